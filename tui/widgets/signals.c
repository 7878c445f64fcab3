#include "tui/widgets/signals.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core/base/memory.h"

enum {
    RESET_SEQUENCE_SIZE = 256
};

static const int caught[] = {SIGWINCH, SIGINT,  SIGTERM, SIGHUP, SIGQUIT,
                             SIGSEGV,  SIGABRT, SIGBUS,  SIGFPE, SIGILL};

/* A handler can reach nothing but a global. */
static struct {
    volatile sig_atomic_t ending;
    pid_t owner;
    struct termios modes;
    char reset_sequence[RESET_SEQUENCE_SIZE];
    struct sigaction before[COUNT_OF(caught)];
} watch;

static void restore_terminal(void)
{
    /* A child that was forked to make a run must leave the terminal alone. */
    if (watch.owner == getpid() &&
        write(STDOUT_FILENO, watch.reset_sequence, strlen(watch.reset_sequence)) >= 0) {
        tcsetattr(STDIN_FILENO, TCSANOW, &watch.modes);
    }
}

static void on_signal(int number)
{
    if (number == SIGWINCH) {
        return; /* it has ended the wait for a key, and the next frame asks for the size */
    }
    bool request = number == SIGINT || number == SIGTERM || number == SIGHUP;
    if (request && (!watch.ending || number == SIGHUP) && watch.owner == getpid()) {
        watch.ending = 1;
        return;
    }
    restore_terminal();
    for (int at = 0; at < COUNT_OF(caught); at++) {
        if (caught[at] == number) {
            sigaction(number, &watch.before[at], NULL);
        }
    }
    raise(number);
}

void signals_catch(const struct termios *modes, const char *reset_sequence)
{
    watch.ending = 0;
    watch.owner = getpid();
    watch.modes = *modes;
    snprintf(watch.reset_sequence, sizeof watch.reset_sequence, "%s", reset_sequence);
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    for (int at = 0; at < COUNT_OF(caught); at++) {
        sigaction(caught[at], &action, &watch.before[at]);
    }
    atexit(restore_terminal); /* running out of memory exits from anywhere */
}

void signals_release(bool dropped)
{
    for (int at = 0; at < COUNT_OF(caught); at++) {
        bool ignored = dropped && caught[at] == SIGHUP;
        sigaction(caught[at],
                  ignored ? &(struct sigaction){.sa_handler = SIG_IGN} : &watch.before[at], NULL);
    }
    watch.owner = 0;
}

bool signals_ending(void)
{
    return watch.ending != 0;
}
