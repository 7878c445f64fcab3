#include "tui/views/tasks/wait.h"

bool wait_progress(void *context, const struct solve_progress *progress)
{
    struct wait *wait = context;
    int key = terminal_key(wait->display->terminal, 0);
    wait->cancelled = wait->cancelled || key == PRESS_ESCAPE || key == PRESS_CLOSED;
    wait->closed = wait->closed || key == PRESS_CLOSED;
    char *text = text_format("%s. %s", wait->what, wait->cancelled ? "Stopping." : "Esc stops it.");
    dialog_busy(wait->display, text, progress->fraction);
    free(text);
    return !wait->cancelled;
}

struct kept_watch wait_watch(struct wait *wait)
{
    return (struct kept_watch){.progress = wait_progress, .context = wait, .gone = &wait->closed};
}
