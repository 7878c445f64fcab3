#include "tui/actions/administration/administer.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "store/db/administration/audit.h"
#include "store/db/administration/users.h"
#include "store/db/inputs/revisions.h"
#include "store/db/runs/cycles.h"
#include "tui/actions/action.h"
#include "tui/actions/announce.h"

static bool could_be_login(const char *login)
{
    for (const char *letter = login; *letter != '\0'; letter++) {
        if ((unsigned char)*letter <= ' ' || iscntrl((unsigned char)*letter) || *letter == ':') {
            return false;
        }
    }
    return login[0] != '\0' && strlen(login) < LOGIN_SIZE;
}

static enum status give_role(struct session *session, const char *login, enum role role,
                             const char *participant, struct error *error)
{
    if (role == ROLE_PARTICIPANT && (participant == NULL || participant[0] == '\0' ||
                                     strlen(participant) >= PARTICIPANT_SIZE)) {
        return FAIL(error, STATUS_REFUSED,
                    "name the participant as participants.csv does, in at most %d bytes",
                    PARTICIPANT_SIZE - 1);
    }
    struct action action = {.name = "role", .role = ROLE_OPERATOR, .session = session};
    enum status status = action_begin(&action, error);
    if (status == STATUS_OK && !could_be_login(login)) {
        status = FAIL(error, STATUS_REFUSED, "'%s' cannot be a Unix login", login);
    }
    if (status == STATUS_OK) {
        enum role before = users_role(action.database, login);
        users_set_role(action.database, login, role, participant, action_stamp(&action, NULL));
        action_detail(&action, "%s: from %s to %s", login, role_names[before], role_names[role]);
        if (participant != NULL) {
            action_detail(&action, " %s", participant);
        }
        if (users_operators(action.database) == 0) {
            status =
                FAIL(error, STATUS_REFUSED, "%s is the only operator; name another first", login);
        }
    }
    status = action_end(&action, status, error);
    session_version(session);
    return status;
}

enum status administer_role(struct session *session, const char *login, enum role role,
                            struct error *error)
{
    return give_role(session, login, role, NULL, error);
}

enum status administer_participant(struct session *session, const char *login,
                                   const char *participant, struct error *error)
{
    return give_role(session, login, ROLE_PARTICIPANT, participant, error);
}

enum status administer_check_audit(struct session *session, struct audit_head *head,
                                   struct error *error)
{
    struct digest hash;
    enum status status = STATUS_OK;
    database_begin(session->database, TRANSACTION_READ);
    if (!audit_check(session->database, &head->entries, &hash)) {
        status =
            FAIL(error, STATUS_FAILED, "the audit log is broken: entry %lld is changed or missing",
                 (long long)head->entries + 1);
    }
    snprintf(head->hash, sizeof head->hash, "%s", hash.text);
    return database_end(session->database, status, error);
}

enum status administer_check_database(struct session *session, struct error *error)
{
    struct database *database = session->database;
    struct week_state *weeks = NULL;
    int count = 0;
    database_begin(database, TRANSACTION_READ);
    database_check(database);
    cycles_check(database);
    enum status status = session_weeks(session, &weeks, &count, error);
    for (int at = 0; at < count; at++) {
        for (int revision = 1; revision <= weeks[at].revision; revision++) {
            struct submission submission;
            if (!revisions_load(database, weeks[at].id, revision, &submission)) {
                database_damaged(database, "%s has lost revision %d", weeks[at].name, revision);
            }
            submission_free(&submission);
        }
    }
    free(weeks);
    return database_end(database, status, error);
}

enum status administer_backup(struct session *session, const char *path, struct error *error)
{
    /* A copy of a damaged file would only be a false comfort. */
    database_check(session->database);
    enum status status = database_status(session->database, error);
    struct action action = {.name = "backup", .session = session};
    struct error ignored;
    bool recorded = action_allowed(&action, &ignored) == STATUS_OK;
    if (status == STATUS_OK && recorded) {
        /* A full disk is a good time for a backup, so a failure of this does not stop it. */
        announce_writing(&action, path, &ignored);
    }
    if (status == STATUS_OK) {
        status = database_backup(session->database, path, error);
    }
    if (status != STATUS_OK || !recorded) {
        return status;
    }
    status = action_begin(&action, error);
    action_detail(&action, "copied the database to %s", path);
    status = action_end(&action, status, error);
    if (status != STATUS_OK) {
        error_set(error, "%s is written whole, but that could not be recorded: %s", path,
                  error->message);
    }
    return status;
}
