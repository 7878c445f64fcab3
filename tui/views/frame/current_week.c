/* The week that every screen shows. */
#include "tui/actions/training/lesson.h"
#include "tui/views/frame/frame.h"

void current_week_close(struct opened_week *week)
{
    if (week != NULL) {
        opened_week_close(week);
        free(week);
    }
}

enum status current_week_open(struct workstation *workstation, const char *name,
                              struct error *error)
{
    struct opened_week *week = NEW(struct opened_week, 1);
    enum status status =
        opened_week_open(week, workstation->options->session, name, DEPTH_STATE, error);
    if (status != STATUS_OK) {
        current_week_close(week);
        return status;
    }
    while (workstation->current->below != NULL) {
        screen_close(workstation->current);
    }
    lesson_take_seat(week);
    struct opened_week *before = workstation->week;
    workstation->week = week;
    workstation->hour = 0;
    workstation->unreadable = false;
    workstation->was_running = week->state.job.state == JOB_RUNNING;
    workstation->changes++;
    /* Filters, cursors and what-ifs were about the other week. */
    for (int at = 0; at < workstation->screen_count; at++) {
        struct screen *screen = &workstation->screens[at];
        const struct view *view = screen->view;
        if (view->needs >= NEEDS_WEEK) {
            screen_free(screen);
            screen_start(screen, workstation, view, "");
        }
        screen->week = week;
    }
    current_week_close(before);
    return STATUS_OK;
}

bool screen_open_week(struct screen *screen, const char *name)
{
    struct error error;
    return screen_report(screen, current_week_open(screen->workstation, name, &error), &error,
                         NULL);
}

void screen_watch_run(struct screen *screen)
{
    screen->workstation->was_running = true;
    screen->workstation->changes++;
}
