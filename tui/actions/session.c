#include "tui/actions/session.h"

#include <pwd.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "store/database_files.h"
#include "store/db/administration/audit.h"
#include "store/db/administration/users.h"
#include "store/db/connection/open.h"
#include "store/db/runs/jobs.h"
#include "store/db/weeks.h"
#include "store/lent_group.h"

/* Never from the environment, which anyone can set. */
static void find_login(char login[LOGIN_SIZE])
{
    const struct passwd *user = getpwuid(getuid());
    if (user != NULL && strlen(user->pw_name) < LOGIN_SIZE) {
        snprintf(login, LOGIN_SIZE, "%s", user->pw_name);
    } else {
        snprintf(login, LOGIN_SIZE, "#%lu", (unsigned long)getuid());
    }
}

/* NULL if it is unset or empty. */
static const char *environment(const char *name)
{
    const char *value = getenv(name);
    return value != NULL && value[0] != '\0' ? value : NULL;
}

/* The caller frees it. NULL if the user has no home. */
static char *own_database(void)
{
    const char *data = environment("XDG_DATA_HOME");
    if (data != NULL && data[0] == '/') {
        return text_format("%s/wpp/wpp.db", data);
    }
    const char *home = environment("HOME");
    const struct passwd *user = home == NULL ? getpwuid(getuid()) : NULL;
    home = user != NULL ? user->pw_dir : home;
    return home != NULL ? text_format("%s/.local/share/wpp/wpp.db", home) : NULL;
}

/* A folder that cannot be made shows when the file is created, with the same cause. */
static void make_folders_above(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

static void found_database(struct database *database, void *context)
{
    struct session *session = context;
    int64_t now = time(NULL);
    users_set_role(database, session->login, ROLE_OPERATOR, NULL,
                   (struct stamp){now, session->login, ""});
    if (session->training) {
        users_start_training(database);
    }
    audit_append(database, &(struct audit_entry){
                               now, session->login, role_names[ROLE_OPERATOR], "", "create",
                               session->training ? "created a database for training"
                                                 : "created the database, as its first operator"});
    session->created = true;
}

static enum status open_database(struct session *session, const struct session_options *options,
                                 struct error *error)
{
    const char *named = options->path != NULL ? options->path : environment("WPP_DB");
    if (named != NULL && named[0] == '\0') {
        return FAIL(error, STATUS_USAGE, "--db needs the name of a file");
    }
    char *path = named != NULL ? text_copy(named) : own_database();
    if (path == NULL) {
        return FAIL(error, STATUS_FAILED, "you have no home folder; give --db FILE or set WPP_DB");
    }
    bool creates = options->create && !lent_group_held();
    struct database_options opening = {
        .path = path,
        .access = creates ? DATABASE_CREATE : DATABASE_WRITE,
        .found = found_database,
        .context = session,
    };
    if (options->read_only) {
        opening.access = DATABASE_READ;
    } else if (creates && database_files_check_name(path, error) == STATUS_OK) {
        make_folders_above(path);
    }
    enum status status = database_open(&session->database, &opening, error);
    free(path);
    return status;
}

/* Inside a transaction. Whatever does not say that it is fit for a desk is closed to one. */
static enum status admit(struct session *session, bool desk, struct error *error)
{
    users_participant(session->database, session->login, session->participant);
    if (session->role == ROLE_NONE && users_closed(session->database)) {
        return FAIL(error, STATUS_REFUSED,
                    "%s has no role in this database, which holds participants' confidential data; "
                    "an operator gives one with 'wpp role'",
                    session->login);
    }
    if (lent_group_held() && !session_at_desk(session)) {
        return FAIL(error, STATUS_REFUSED, "this copy of wpp is only for participants' logins");
    }
    if (session_at_desk(session) && !desk) {
        return FAIL(error, STATUS_REFUSED, "that is not open to a participant's login (4.1)");
    }
    return STATUS_OK;
}

bool session_acts_as(const struct session *session, enum role role)
{
    return !session->read_only &&
           (session_at_desk(session) ? role == ROLE_PARTICIPANT
                                     : session->training || session->role == role);
}

bool session_at_desk(const struct session *session)
{
    return session->participant[0] != '\0';
}

void session_prepare_program(void)
{
    lent_group_start();
}

enum status session_open(struct session *session, const struct session_options *options,
                         struct error *error)
{
    *session = (struct session){
        .read_only = options->read_only,
        .training = options->training,
        .program = "/proc/self/exe",
    };
    if (options->login != NULL) {
        snprintf(session->login, sizeof session->login, "%s", options->login);
    } else {
        find_login(session->login);
    }
    enum status status = open_database(session, options, error);
    if (status != STATUS_OK) {
        return status;
    }
    session->path = database_path(session->database);
    database_begin(session->database, TRANSACTION_READ);
    session->training = users_in_training(session->database);
    session->role = users_role(session->database, session->login);
    status = database_end(session->database, admit(session, options->desk, error), error);
    if (status != STATUS_OK) {
        session_close(session);
    }
    return status;
}

void session_close(struct session *session)
{
    database_close(session->database);
    *session = (struct session){0};
}

int64_t session_version(struct session *session)
{
    struct database *database = session->database;
    int64_t version = database_version(database);
    if (version == session->seen_version && session->seen_jobs == 0) {
        return session->version;
    }
    database_begin(database, TRANSACTION_READ);
    int jobs = jobs_alive(database);
    enum role role = users_role(database, session->login);
    char participant[PARTICIPANT_SIZE];
    users_participant(database, session->login, participant);
    bool revoked = (role == ROLE_NONE && users_closed(database)) ||
                   (!session->training && !text_equal(participant, session->participant));
    struct error ignored; /* whoever goes on to read meets the same failure */
    if (database_end(database, STATUS_OK, &ignored) != STATUS_OK) {
        return ++session->version;
    }
    session->version += version != session->seen_version || jobs != session->seen_jobs ? 1 : 0;
    session->seen_version = version;
    session->seen_jobs = jobs;
    session->role = role;
    session->revoked = session->revoked || revoked;
    return session->version;
}

const char *session_title(const struct session *session)
{
    if (session_at_desk(session)) {
        return session->participant;
    }
    if (session->read_only) {
        return "read-only";
    }
    return session->training ? "trainee" : role_titles[session->role];
}

enum status session_weeks(struct session *session, struct week_state **states, int *count,
                          struct error *error)
{
    struct listing names;
    weeks_list_names(session->database, &names);
    enum status status = database_status(session->database, error);
    *states = NEW(struct week_state, listing_rows(&names));
    *count = 0;
    while (status == STATUS_OK && *count < listing_rows(&names)) {
        int64_t id = strtoll(listing_cell(&names, *count, 0), NULL, 10);
        status = weeks_read_state(session->database, id, &(*states)[*count], error);
        if (session_at_desk(session)) {
            state_redact(&(*states)[*count]);
        }
        *count += status == STATUS_OK ? 1 : 0;
    }
    listing_free(&names);
    return status;
}

bool session_has_week(struct session *session, const char *name)
{
    struct error ignored;
    bool found = weeks_find(session->database, name) != 0;
    return database_status(session->database, &ignored) == STATUS_OK && found;
}
