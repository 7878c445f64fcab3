#include "tui/actions/review/kept_work.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "store/db/digest.h"
#include "tui/actions/runs/detach.h"

#define KEPT_SUFFIX ".work"

enum {
    KEPT_DAYS = 14,
    POLL_MICROSECONDS = 50000,
    READ_BYTES = 4096,
};

enum kept_state {
    KEPT_WORKING, /* or dead, if no one holds the file's lock */
    KEPT_ANSWERED,
    KEPT_FAILED, /* the answer is the message */
};

/* What the worker writes. The file has this, the byte that asks it to stop, the request and the
 * answer. Only this release on this machine reads it, so it is written as it lies in memory. */
struct kept_header {
    enum kept_state state;
    enum status status;
    int64_t cycle_id;
    size_t request_size;
    enum run_id run;
    int pass;
    char stage[JOB_STAGE_SIZE];
    double fraction;
    double objective;
    double lower_bound;
    double seconds;
};

#define STOP_AT ((off_t)sizeof(struct kept_header))
#define REQUEST_AT (STOP_AT + 1)

static char *kept_folder(void)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    return state != NULL && state[0] == '/' ? text_format("%s/wpp", state)
                                            : text_format("%s/.local/state/wpp", home ? home : "");
}

/* A week that is imported again into a new database at the same path is another week. */
static char *kept_path(const struct opened_week *week, const struct buffer *request)
{
    const struct week_state *state = &week->state;
    char *database = realpath(week->session->path, NULL);
    struct buffer key = {0};
    buffer_print(&key, "%s\n%s\n%s\n", WPP_VERSION, database ? database : "", state->name);
    if (request != NULL) {
        buffer_print(&key, "%lld %lld %d %.2f\n", (long long)state->revised_at,
                     (long long)state->cycle_id, state->stale,
                     state->headline.runs[RUN_1].objective);
        buffer_add(&key, request->bytes, request->size);
    }
    char *folder = kept_folder();
    char *path = text_format("%s/%s" KEPT_SUFFIX, folder, digest_of(key.bytes, key.size).text);
    free(folder);
    free(database);
    buffer_free(&key);
    return path;
}

/* Makes the folder, and clears it of work that no one has come back for. */
static void prepare_folder(void)
{
    char *folder = kept_folder();
    for (char *slash = strchr(folder + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(folder, S_IRWXU);
        *slash = '/';
    }
    mkdir(folder, S_IRWXU);
    DIR *entries = opendir(folder);
    free(folder);
    if (entries == NULL) {
        return;
    }
    for (const struct dirent *entry = readdir(entries); entry != NULL; entry = readdir(entries)) {
        const char *suffix = strrchr(entry->d_name, '.');
        struct stat file;
        if (suffix != NULL && text_equal(suffix, KEPT_SUFFIX) &&
            fstatat(dirfd(entries), entry->d_name, &file, 0) == 0 &&
            time(NULL) - file.st_mtime > (time_t)KEPT_DAYS * SECONDS_PER_DAY) {
            unlinkat(dirfd(entries), entry->d_name, 0);
        }
    }
    closedir(entries);
}

static int open_kept(const char *path)
{
    return open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, S_IRUSR | S_IWUSR);
}

static bool write_at(int file, const void *bytes, size_t size, off_t at)
{
    return pwrite(file, bytes, size, at) == (ssize_t)size;
}

static void read_from(int file, off_t at, struct buffer *bytes)
{
    char piece[READ_BYTES];
    for (ssize_t size = 1; size > 0; at += size) {
        size = pread(file, piece, sizeof piece, at);
        buffer_add(bytes, piece, size > 0 ? (size_t)size : 0);
    }
}

static struct kept_header header_of(int file)
{
    struct kept_header header;
    if (pread(file, &header, sizeof header, 0) != (ssize_t)sizeof header) {
        return (struct kept_header){.objective = INFINITY, .lower_bound = -INFINITY};
    }
    header.stage[sizeof header.stage - 1] = '\0';
    return header;
}

static bool worker_alive(int file)
{
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    return fcntl(file, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
}

/* Does nothing if the work is going on or answered. The worker inherits the file with its lock. */
static enum status launch(const struct opened_week *week, const char *path,
                          const struct buffer *request, struct error *error)
{
    int file = open_kept(path);
    if (file < 0) {
        return FAIL(error, STATUS_FAILED, "cannot keep the work in %s: %s", path, strerror(errno));
    }
    enum status status = STATUS_OK;
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (fcntl(file, F_OFD_SETLK, &lock) == 0 && header_of(file).state != KEPT_ANSWERED) {
        struct kept_header header = {.cycle_id = week->state.cycle_id,
                                     .request_size = request->size,
                                     .stage = "starting",
                                     .objective = INFINITY,
                                     .lower_bound = -INFINITY};
        const char *const words[] = {
            "wpp",         "kept-work", "--db",           week->session->path,
            "--read-only", "--",        week->state.name, NULL};
        bool written = ftruncate(file, 0) == 0 && write_at(file, &header, sizeof header, 0) &&
                       write_at(file, request->bytes, request->size, REQUEST_AT);
        if (written) {
            status = detach_program(week->session->program, words, file, error);
        } else {
            status = FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
        }
    }
    close(file);
    return status;
}

/* False if the watcher has left while the work goes on. */
static bool follow(int file, const struct kept_watch *watch)
{
    while (header_of(file).state == KEPT_WORKING && worker_alive(file)) {
        struct kept_header header = header_of(file);
        struct solve_progress progress = {.stage = header.stage,
                                          .fraction = header.fraction,
                                          .objective = header.objective,
                                          .lower_bound = header.lower_bound,
                                          .seconds = header.seconds};
        if (watch->announce != NULL && header.pass > 0) {
            watch->announce(watch->context, header.run, header.pass);
        }
        if (watch->progress != NULL && !watch->progress(watch->context, &progress)) {
            if ((watch->gone != NULL && *watch->gone) || !write_at(file, "\1", 1, STOP_AT)) {
                return false;
            }
        }
        usleep(POLL_MICROSECONDS);
    }
    return true;
}

static bool stop_asked(int file)
{
    char stop = 0;
    return pread(file, &stop, 1, STOP_AT) == 1 && stop != 0;
}

enum status kept_work_ask(struct opened_week *week, const struct buffer *request,
                          const struct kept_watch *watch, struct buffer *answer,
                          struct error *error)
{
    prepare_folder();
    char *path = kept_path(week, request);
    enum status status = launch(week, path, request, error);
    int file = status == STATUS_OK ? open_kept(path) : NONE;
    if (status == STATUS_OK && !follow(file, watch)) {
        status = FAIL(error, STATUS_FAILED, "the work goes on; ask again for its answer");
    }
    if (status == STATUS_OK) {
        struct kept_header header = header_of(file);
        read_from(file, REQUEST_AT + (off_t)request->size, answer);
        if (header.state == KEPT_WORKING) {
            status = FAIL(error, STATUS_FAILED, "its process ended without an answer; ask again");
        } else if (header.state == KEPT_FAILED) {
            status = FAIL(error, header.status, "%s", answer->bytes);
        }
        /* Neither a failure nor the answer of work that was stopped is given a second time. */
        if (status != STATUS_OK || stop_asked(file)) {
            unlink(path);
        }
    }
    if (file >= 0) {
        close(file);
    }
    free(path);
    return status;
}

void kept_work_remember(const struct opened_week *week, const struct buffer *request)
{
    prepare_folder();
    char *path = kept_path(week, NULL);
    int file = open_kept(path);
    if (file >= 0) {
        if (ftruncate(file, 0) != 0 || !write_at(file, request->bytes, request->size, 0)) {
            unlink(path);
        }
        close(file);
    }
    free(path);
}

bool kept_work_recall(const struct opened_week *week, struct buffer *request)
{
    char *path = kept_path(week, NULL);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    free(path);
    if (file >= 0) {
        read_from(file, 0, request);
        close(file);
    }
    return request->size > 0;
}

static bool take_progress(void *context, const struct solve_progress *progress)
{
    struct kept_header *header = context;
    snprintf(header->stage, sizeof header->stage, "%s", progress->stage);
    header->fraction = progress->fraction;
    header->objective = progress->objective;
    header->lower_bound = progress->lower_bound;
    header->seconds = progress->seconds;
    return write_at(DETACH_KEPT_DESCRIPTOR, header, sizeof *header, 0) &&
           !stop_asked(DETACH_KEPT_DESCRIPTOR);
}

static void take_pass(void *context, enum run_id run, int number)
{
    struct kept_header *header = context;
    header->run = run;
    header->pass = number;
}

enum status kept_work_perform(struct opened_week *week, kept_function function, struct error *error)
{
    const int file = DETACH_KEPT_DESCRIPTOR;
    struct kept_header header = header_of(file);
    struct buffer request = {0};
    struct buffer answer = {0};
    read_from(file, REQUEST_AT, &request);
    if (header.request_size == 0 || header.request_size != request.size ||
        (fcntl(file, F_GETFD) & FD_CLOEXEC) != 0) {
        buffer_free(&request);
        return FAIL(error, STATUS_REFUSED, "no work is waiting to be done");
    }
    struct kept_watch watch = {
        .progress = take_progress, .announce = take_pass, .context = &header};
    enum status status = STATUS_OK;
    if (header.cycle_id == week->state.cycle_id) {
        status = function(week, &request, &watch, &answer, error);
    } else {
        status = FAIL(error, STATUS_REFUSED, "the runs have just changed; ask again");
    }
    if (status != STATUS_OK) {
        buffer_free(&answer);
        buffer_print(&answer, "%s", error->message);
    }
    header.state = status == STATUS_OK ? KEPT_ANSWERED : KEPT_FAILED;
    header.status = status;
    if (!write_at(file, answer.bytes, answer.size, REQUEST_AT + (off_t)request.size) ||
        !write_at(file, &header, sizeof header, 0)) {
        status = FAIL(error, STATUS_FAILED, "cannot write the answer: %s", strerror(errno));
    }
    buffer_free(&request);
    buffer_free(&answer);
    return status;
}
