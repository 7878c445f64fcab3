#include "store/audit_hash.h"

#include <string.h>

void audit_hash(const char *const fields[AUDIT_HASHED_FIELDS],
                char hash[SHA256_DIGEST_STRING_LENGTH])
{
    SHA2_CTX context;
    SHA256Init(&context);
    for (int at = 0; at < AUDIT_HASHED_FIELDS; at++) {
        SHA256Update(&context, (const uint8_t *)fields[at], strlen(fields[at]) + 1);
    }
    SHA256End(&context, hash);
}
