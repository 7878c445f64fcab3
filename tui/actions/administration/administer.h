/* Users, checks and backups. */
#ifndef TUI_ACTIONS_ADMINISTRATION_ADMINISTER_H
#define TUI_ACTIONS_ADMINISTRATION_ADMINISTER_H

#include "tui/actions/session.h"

/* An operator gives a Unix login its role, or with ROLE_NONE takes it away. One operator always
 * remains. */
enum status administer_role(struct session *session, const char *login, enum role role,
                            struct error *error);

/* The same for ROLE_PARTICIPANT, which binds the login to the participant of that name. */
enum status administer_participant(struct session *session, const char *login,
                                   const char *participant, struct error *error);

struct audit_head {
    int64_t entries;
    char hash[DIGEST_SIZE]; /* of the last one */
};

/* Recomputes the audit log's chain. STATUS_FAILED names the first entry that does not fit. */
enum status administer_check_audit(struct session *session, struct audit_head *head,
                                   struct error *error);

/* Checks the file's structure, every reference, and the digest of every input and schedule. */
enum status administer_check_database(struct session *session, struct error *error);

/* Writes a consistent copy as a new file while others go on working. A viewer may, and it is in
 * the audit log unless the session could change nothing. */
enum status administer_backup(struct session *session, const char *path, struct error *error);

#endif
