#include "tui/actions/background.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

#include "core/base/memory.h"

struct background {
    pthread_t thread;
    atomic_bool done;
    void (*work)(void *context);
    void *context;
};

static void *run_work(void *argument)
{
    struct background *background = argument;
    background->work(background->context);
    atomic_store(&background->done, true);
    return NULL;
}

struct background *background_start(void (*work)(void *context), void *context)
{
    struct background *background = NEW(struct background, 1);
    background->work = work;
    background->context = context;
    atomic_init(&background->done, false);
    /* The handlers of these two draw, so they must run on the thread that owns the terminal. */
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGTSTP);
    sigaddset(&blocked, SIGWINCH);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    int failure = pthread_create(&background->thread, NULL, run_work, background);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (failure != 0) {
        free(background);
        return NULL;
    }
    return background;
}

bool background_done(const struct background *background)
{
    return atomic_load(&background->done);
}

void *background_finish(struct background *background)
{
    pthread_join(background->thread, NULL);
    void *context = background->context;
    free(background);
    return context;
}
