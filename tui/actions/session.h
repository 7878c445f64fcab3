/* One person at one database. */
#ifndef TUI_ACTIONS_SESSION_H
#define TUI_ACTIONS_SESSION_H

#include "core/process/state.h"

struct session_options {
    const char *path; /* NULL for $WPP_DB, else wpp/wpp.db under the XDG data folder */
    bool read_only;
    bool create;       /* if there is none; whoever creates it is its first operator */
    bool training;     /* create it as a training database, which it then always is */
    bool desk;         /* the caller is fit for a participant's login, which is refused otherwise */
    const char *login; /* for tests; NULL for the login of the real user id */
};

struct session {
    struct database *database;
    const char *path;
    char login[LOGIN_SIZE];
    enum role role;                     /* as last seen; each action looks again */
    char participant[PARTICIPANT_SIZE]; /* whose desk this is, or "" */
    bool revoked; /* the login may no longer see what it could when the session began */
    bool read_only;
    bool training;       /* one person plays both roles, and may approve what they submitted */
    bool created;        /* by this session */
    const char *program; /* what a run is started as: this program, unless a test names another */

    /* The session's own. */
    int64_t seen_version;
    int seen_jobs;
    int64_t version;
};

/* Before anything else in the program: see store/lent_group.h. */
void session_prepare_program(void);

/* Close it whatever the status. */
enum status session_open(struct session *session, const struct session_options *options,
                         struct error *error);
void session_close(struct session *session);

/* Whether it is a participant's, which is shown nothing of any other participant (4.1). */
bool session_at_desk(const struct session *session);

/* Whether the person may make that role's changes. A trainee has every role of the staff. */
bool session_acts_as(const struct session *session, enum role role);

/* A number that grows whenever anyone changes the database or a run dies. It takes microseconds,
 * so a screen asks on every tick. It also brings `role` and `revoked` up to date. */
int64_t session_version(struct session *session);

/* The role's title, "trainee" or "read-only"; at a desk, the participant's name. */
const char *session_title(const struct session *session);

/* The state of every week, the latest Saturday first, redacted at a desk. The caller frees the
 * array. */
enum status session_weeks(struct session *session, struct week_state **states, int *count,
                          struct error *error);

/* Whether there is a week of exactly that name. */
bool session_has_week(struct session *session, const char *name);

#endif
