#include "tui/cli/output/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "core/results/summary.h"

enum {
    USUAL_COLUMNS = 80
};

/* A signal handler can reach nothing but a global. */
static volatile sig_atomic_t interrupted;

static void note_interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

/* Fills the line but for its last column, where a terminal might wrap. */
static void draw(const char *text)
{
    struct winsize size = {0};
    bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1;
    int width = (known ? size.ws_col : USUAL_COLUMNS) - 1;
    fprintf(stderr, "\r%-*.*s\r", width, width, text);
}

static bool show_progress(void *context, const struct solve_progress *progress)
{
    const struct progress_line *line = context;
    if (line->shown) {
        char *text = summary_progress(line->run, line->pass, progress);
        draw(interrupted ? "Finishing with the best so far; Ctrl-C again gives up" : text);
        free(text);
    }
    return !interrupted;
}

void progress_start(struct progress_line *line, struct solve_settings *settings)
{
    *line = (struct progress_line){.shown = isatty(STDERR_FILENO), .pass = 1};
    interrupted = 0;
    struct sigaction action = {.sa_handler = note_interrupt,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &action, &line->before);
    settings->progress = show_progress;
    settings->context = line;
}

void progress_announce(void *context, enum run_id run, int number)
{
    struct progress_line *line = context;
    line->run = run;
    line->pass = number;
}

void progress_end(struct progress_line *line)
{
    sigaction(SIGINT, &line->before, NULL);
    if (line->shown) {
        draw("");
    }
}
