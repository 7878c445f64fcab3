/* The audit log, whose entries are chained by audit_hash. */
#ifndef STORE_DB_ADMINISTRATION_AUDIT_H
#define STORE_DB_ADMINISTRATION_AUDIT_H

#include "core/base/listing.h"
#include "store/db/connection/database.h"
#include "store/db/digest.h"

struct audit_entry {
    int64_t at;
    const char *login;
    const char *role;
    const char *week; /* "" if it is about none */
    const char *action;
    const char *detail;
};

void audit_append(struct database *database, const struct audit_entry *typed);

/* Follows the chain as far as it holds, to entry `*sound` with the hash `*head`. True if that is
 * every entry that was ever made. */
bool audit_check(struct database *database, int64_t *sound, struct digest *head);

/* `week` may be NULL for all. */
void audit_list(struct database *database, const char *week, bool hashes, struct listing *listing);

#endif
