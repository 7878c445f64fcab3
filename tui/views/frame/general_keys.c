/* The keys that work on every screen. */
#include "tui/views/frame/frame.h"
#include "tui/views/tasks/export.h"
#include "tui/views/tasks/import.h"
#include "tui/views/tasks/launch.h"
#include "tui/views/tasks/validate.h"

static void next_page(struct screen *screen)
{
    screen_turn_to(screen, (screen->page + 1) % screen_page_count(screen));
}

static void previous_page(struct screen *screen)
{
    int count = screen_page_count(screen);
    screen_turn_to(screen, (screen->page + count - 1) % count);
}

const struct binding page_bindings[] = {
    {{PRESS_TAB}, "Page", "Next page of this screen", next_page, 0},
    {{PRESS_BACK_TAB}, NULL, "Page before", previous_page, 0},
    {{0}, NULL, NULL, NULL, 0},
};

static void answer_lesson(struct screen *screen)
{
    const struct workstation_options *options = screen->workstation->options;
    options->lesson_act(options->context, screen);
}

const struct binding lesson_bindings[] = {
    {{'L'}, "Lesson", "Read the lesson's step, or answer its question", answer_lesson, 0},
    {{0}, NULL, NULL, NULL, 0},
};

static void show_worklist(struct screen *screen)
{
    screen_show(screen, &view_worklist);
}

const struct binding week_bindings[] = {
    {{'J'}, NULL, "The worklist: what needs judgement", show_worklist, 0},
    {{'v'}, NULL, "Validate the week", validate_and_show, 0},
    {{'r'}, NULL, "Launch the runs", launch_ask, OPERATOR_EDIT},
    {{'x'}, NULL, "Export the package, whole or one participant's", export_ask, FOR_EXPORTER},
    {{0}, NULL, NULL, NULL, 0},
};

static void show_weeks(struct screen *screen)
{
    screen_show(screen, &view_weeks);
}

const struct binding database_bindings[] = {
    {{'w'}, NULL, "Choose another week", show_weeks, 0},
    {{'i'}, NULL, "Import a week folder", import_ask, FOR_OPERATOR},
    {{0}, NULL, NULL, NULL, 0},
};

const struct binding desk_bindings[] = {
    {{'w'}, NULL, "Choose another week", show_weeks, 0},
    {{0}, NULL, NULL, NULL, 0},
};

static void show_menu(struct screen *screen)
{
    struct workstation *workstation = screen->workstation;
    struct menu_item *items = NEW(struct menu_item, workstation->screen_count);
    const struct view **views = NEW(const struct view *, workstation->screen_count);
    int count = 0;
    int current = 0;
    for (int at = 0; at < workstation->screen_count; at++) {
        const struct view *view = workstation->screens[at].view;
        if (screen_offered(&workstation->screens[at])) {
            current = view == screen->view ? count : current;
            items[count] = (struct menu_item){view->key, view->title, view->summary};
            views[count++] = view;
        }
    }
    int chosen = dialog_menu(screen->display, "Screens", items, count, current);
    if (chosen != NONE) {
        screen_show(screen, views[chosen]);
    }
    free(views);
    free(items);
}

static void go_back(struct screen *screen)
{
    if (screen->table->filter[0] != '\0') {
        table_filter(screen->table, "");
    } else if (screen->below != NULL) {
        screen_close(screen);
    } else if (screen->week != NULL) {
        screen_show(screen, &view_week);
    }
}

static void leave(struct screen *screen)
{
    screen->workstation->leaving = true;
}

const struct binding detail_bindings[] = {
    {{'q'}, "Back", "Go back to the screen before", screen_close, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct binding menu_bindings[] = {
    {{'m'}, "Menu", "Menu of all screens", show_menu, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct binding general_bindings[] = {
    {{'T'}, NULL, "Choose a theme", appearance_choose, 0},
    {{PRESS_ESCAPE, PRESS_BACKSPACE}, NULL, "Clear the filter, or go back", go_back, 0},
    {{'q', 'Q'}, "Quit", "Quit; a run goes on without you", leave, 0},
    {{0}, NULL, NULL, NULL, 0},
};
