#include "tui/actions/training/training.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "store/formats/week_folder.h"
#include "store/training/canned_week.h"
#include "store/training/lessons.h"
#include "tui/actions/inputs/import.h"
#include "tui/actions/runs/run.h"

static enum status make_folder(struct training *training, const char *folder, struct error *error)
{
    if (folder) {
        training->folder = text_copy(folder);
        if (mkdir(folder, S_IRWXU | S_IRWXG | S_IRWXO) != 0 && errno != EEXIST) {
            return FAIL(error, STATUS_FAILED, "cannot make %s: %s", folder, strerror(errno));
        }
        return STATUS_OK;
    }
    const char *parent = getenv("TMPDIR");
    parent = parent && parent[0] ? parent : "/tmp";
    training->folder = text_format("%s/wpp-training-XXXXXX", parent);
    training->temporary = mkdtemp(training->folder) != NULL;
    return training->temporary ? STATUS_OK
                               : FAIL(error, STATUS_FAILED, "cannot make a folder in %s: %s",
                                      parent, strerror(errno));
}

/* The week is imported from a folder like any other, which the trainee can also look into. */
static enum status add_week(struct training *training, const char *name, struct error *error)
{
    char *path = text_format("%s/%s", training->folder, name);
    enum status status = STATUS_OK;
    if (access(path, F_OK) != 0) {
        struct submission submission;
        struct bundle bundle = {0};
        status = canned_week_read(&submission, name, error);
        if (status == STATUS_OK) {
            week_folder_write(&bundle, "", &submission);
            status = publish_folder(path, &bundle, error);
        }
        bundle_free(&bundle);
        submission_free(&submission);
    }
    if (status == STATUS_OK) {
        struct import_request request = {.folder = path, .name = name};
        struct import_result result;
        status = import_week(&training->session, &request, &result, error);
        findings_free(&result.findings);
    }
    free(path);
    return status;
}

static enum status add_weeks(struct training *training, struct error *error)
{
    struct listing lessons;
    enum status status = lessons_read(&lessons, error);
    for (int row = 0; status == STATUS_OK && row < listing_rows(&lessons); row++) {
        const char *name = listing_cell(&lessons, row, 0);
        if (!session_has_week(&training->session, name)) {
            status = add_week(training, name, error);
        }
    }
    listing_free(&lessons);
    return status;
}

/* It is looked at read-only, since opening a database to write may bring it up to date. */
static enum status check_not_real(const char *path, struct error *error)
{
    if (access(path, F_OK) != 0) {
        return STATUS_OK;
    }
    struct session session;
    struct session_options options = {.path = path, .read_only = true};
    enum status status = session_open(&session, &options, error);
    if (status == STATUS_OK && !session.training) {
        status = FAIL(error, STATUS_REFUSED, "%s is not a training database", path);
    }
    session_close(&session);
    return status;
}

enum status training_open(struct training *training, const char *folder, struct error *error)
{
    *training = (struct training){0};
    enum status status = make_folder(training, folder, error);
    training->path = text_format("%s/training.db", training->folder);
    if (status == STATUS_OK) {
        status = check_not_real(training->path, error);
    }
    if (status == STATUS_OK) {
        struct session_options options = {.path = training->path, .create = true, .training = true};
        status = session_open(&training->session, &options, error);
    }
    return status == STATUS_OK ? add_weeks(training, error) : status;
}

/* A run is a process of its own, and would go on writing to a folder that is being removed. */
static void stop_run(struct session *session, const char *name)
{
    const int most_waits = 250;
    const struct timespec pause = {.tv_nsec = 20000000};
    struct opened_week week;
    struct error ignored;
    if (opened_week_open(&week, session, name, DEPTH_STATE, &ignored) == STATUS_OK &&
        run_cancel(&week, &ignored) == STATUS_OK) {
        for (int wait = 0; wait < most_waits && week.state.job.state == JOB_RUNNING; wait++) {
            nanosleep(&pause, NULL);
            opened_week_refresh(&week, NULL, &ignored);
        }
    }
    opened_week_close(&week);
}

static void stop_runs(struct session *session)
{
    struct week_state *states = NULL;
    int count = 0;
    struct error ignored;
    if (session->database && session_weeks(session, &states, &count, &ignored) == STATUS_OK) {
        for (int i = 0; i < count; i++) {
            if (states[i].job.state == JOB_RUNNING) {
                stop_run(session, states[i].name);
            }
        }
    }
    free(states);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    remove(path);
    return 0;
}

void training_close(struct training *training)
{
    const int open_folders = 8;
    if (training->temporary) {
        stop_runs(&training->session);
    }
    session_close(&training->session);
    if (training->temporary) {
        nftw(training->folder, remove_entry, open_folders, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    }
    free(training->folder);
    free(training->path);
    *training = (struct training){0};
}
