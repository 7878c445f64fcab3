/* The training lessons, and how far each has got. */
#include "tui/actions/training/lesson.h"
#include "tui/views/view.h"

/* The cursor moves on past the lessons that are done. */
static enum status load(struct screen *screen, struct error *error)
{
    if (!screen->session->training) {
        return FAIL(error, STATUS_REFUSED,
                    "The lessons have a scratch database of their own, so that nothing here can "
                    "come to harm. Leave the workstation and run: wpp train");
    }
    struct listing listing;
    enum status status = lesson_list(screen->session, &listing, error);
    table_fill(screen->table, &listing, NULL);
    for (int moves = 1;
         moves < screen->table->count && text_equal(table_cell(screen->table, "progress"), "done");
         moves++) {
        table_move(screen->table, 1);
    }
    return status;
}

static void begin(struct screen *screen)
{
    if (screen->table->count > 0 && screen_open_week(screen, table_cell(screen->table, "lesson"))) {
        screen_show(screen, &view_week);
    }
}

static const struct binding bindings[] = {
    {{PRESS_ENTER}, "Begin", "Open the lesson's week", begin, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_lessons = {
    .name = "lessons",
    .title = "Lessons",
    .summary = "learn the weekly process on canned weeks",
    .key = 'L',
    .order = 190,
    .needs = NEEDS_DATABASE,
    .audience = AUDIENCE_ALL,
    .load = load,
    .bindings = bindings,
};
