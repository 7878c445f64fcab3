#include "tui/actions/read_ahead.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

struct read_ahead {
    pthread_t thread;
    atomic_bool done;
    const struct session *owner; /* only its path and login are read, which never change */
    struct week_state wanted;
    enum depth depth;
    struct opened_week week;
};

static void *read_week(void *context)
{
    struct read_ahead *reading = context;
    struct session_options options = {
        .path = reading->owner->path, .login = reading->owner->login, .read_only = true};
    struct session session;
    struct error ignored;
    if (session_open(&session, &options, &ignored) == STATUS_OK) {
        opened_week_open(&reading->week, &session, reading->wanted.name, reading->depth, &ignored);
    }
    reading->week.session = NULL;
    session_close(&session);
    atomic_store(&reading->done, true);
    return NULL;
}

struct read_ahead *read_ahead_start(const struct opened_week *week, enum depth depth)
{
    struct read_ahead *reading = NEW(struct read_ahead, 1);
    reading->owner = week->session;
    reading->wanted = week->state;
    reading->depth = depth;
    atomic_init(&reading->done, false);
    /* The handlers of these two draw, so they must run on the thread that owns the terminal. */
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGTSTP);
    sigaddset(&blocked, SIGWINCH);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    int failure = pthread_create(&reading->thread, NULL, read_week, reading);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (failure != 0) {
        free(reading);
        return NULL;
    }
    return reading;
}

bool read_ahead_done(const struct read_ahead *reading)
{
    return atomic_load(&reading->done);
}

void read_ahead_finish(struct read_ahead *reading, struct opened_week *loaded)
{
    pthread_join(reading->thread, NULL);
    *loaded = reading->week;
    free(reading);
}
