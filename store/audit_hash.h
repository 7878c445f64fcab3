/* The link of the audit log's chain, for the database that makes it and a package that shows it. */
#ifndef STORE_AUDIT_HASH_H
#define STORE_AUDIT_HASH_H

#include <sha2.h>

enum {
    AUDIT_HASHED_FIELDS = 8
};

/* The SHA-256 of the previous hash ("" for the first), the entry's number, instant, login, role,
 * week, action and detail, each followed by a NUL. */
void audit_hash(const char *const fields[AUDIT_HASHED_FIELDS],
                char hash[SHA256_DIGEST_STRING_LENGTH]);

#endif
