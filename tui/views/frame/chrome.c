/* What surrounds every screen: the title bar, the tabs, the pages, the lesson, the message line and
 * the key bar. */
#include <string.h>

#include "tui/views/frame/frame.h"

enum {
    ROOMY_WIDTH = 100,
    LESSON_ROWS = 4,
};

static char *stage_text(const struct week_state *state)
{
    const struct job *job = &state->job;
    if (job->state != JOB_RUNNING) {
        return text_copy(stage_titles[state->stage]);
    }
    if (job->pass == 0) {
        return text_copy("run starting");
    }
    return text_format("running Run %d, pass %d  %.0f%%", (int)job->run, job->pass,
                       100 * job->fraction);
}

static void draw_title(const struct workstation *workstation, struct canvas line)
{
    const struct session *session = workstation->options->session;
    const char *banner = workstation->options->banner;
    banner = banner == NULL && session != NULL && session->training ? "TRAINING" : banner;
    canvas_repeat(line, 0, 0, line.width, STYLE_BAR, " ");
    if (session != NULL) {
        char *person = text_format("%s " MARK_DOT " %s ", session->login, session_title(session));
        line.width = canvas_right(line, 0, STYLE_BAR, person) - 1;
        free(person);
    }
    int column = canvas_text(line, 0, 0, STYLE_BAR_KEY, " wpp ") + 1;
    if (banner != NULL) {
        column = canvas_print(line, 0, column, STYLE_BANNER, " %s ", banner) + 2;
    }
    if (workstation->week == NULL) {
        canvas_text(line, 0, column, STYLE_BAR,
                    session != NULL ? "Weekly Procurement Process"
                                    : workstation->screens[0].view->title);
        return;
    }
    const struct week_state *state = &workstation->week->state;
    struct canvas name = canvas_part(line, 0, 0, 1, column + line.width / 3);
    column = canvas_text(name, 0, column, STYLE_BAR_KEY, state->name);
    char *text = stage_text(state);
    column = canvas_print(line, 0, column, STYLE_BAR, " " MARK_DOT " %s", text);
    free(text);
    if (state->stale) {
        canvas_text(line, 0, column + 2, STYLE_BANNER, " STALE RUNS ");
    }
}

static const struct screen *root_of(const struct screen *screen)
{
    while (screen->below != NULL) {
        screen = screen->below;
    }
    return screen;
}

static bool is_tab(const struct view *view)
{
    return view->key >= '0' && view->key <= '9';
}

static void draw_tabs(const struct workstation *workstation, struct canvas line)
{
    int needed = -1;
    for (int at = 0; at < workstation->screen_count; at++) {
        const struct view *view = workstation->screens[at].view;
        needed += is_tab(view) && screen_offered(&workstation->screens[at])
                      ? (int)strlen(view->title) + 2
                      : 0;
    }
    const char *pad = line.width >= ROOMY_WIDTH ? " " : "";
    int column = 0;
    for (int at = 0; at < workstation->screen_count; at++) {
        const struct view *view = workstation->screens[at].view;
        bool here = &workstation->screens[at] == root_of(workstation->current);
        if (is_tab(view) && screen_offered(&workstation->screens[at])) {
            /* In a narrow window the other titles are cut to three letters. */
            int letters = here || needed <= line.width ? (int)strlen(view->title) : 3;
            column = canvas_print(line, 0, column, here ? STYLE_TAB : STYLE_KEY, "%s%c%s", pad,
                                  view->key, pad);
            column = canvas_print(line, 0, column, here ? STYLE_TAB : STYLE_TEXT, "%.*s%s", letters,
                                  view->title, pad);
            column += pad[0] == '\0' ? 1 : 0;
        }
    }
}

static void draw_pages(const struct screen *screen, struct canvas line)
{
    const struct view *view = screen->view;
    canvas_repeat(line, 0, 0, line.width, STYLE_BORDER, MARK_ACROSS);
    int column = 0;
    if (!is_tab(view)) {
        struct canvas name = canvas_part(line, 0, 0, 1, view->pages ? line.width / 3 : line.width);
        column = 1 + canvas_print(name, 0, column, STYLE_HEADING, " %s ",
                                  screen->subject[0] != '\0' ? screen->subject : view->title);
    }
    for (int page = 0; view->pages != NULL && view->pages[page] != NULL; page++) {
        bool here = page == screen->page;
        column = canvas_print(line, 0, column, here ? STYLE_HEADING : STYLE_QUIET,
                              here ? "[%s]" : " %s ", view->pages[page]);
    }
    if (screen->caption[0] != '\0') {
        char *caption = text_format(" %s ", screen->caption);
        canvas_right(canvas_part(line, 0, column, 1, line.width), 0, STYLE_STRONG, caption);
        free(caption);
    }
}

static void draw_status(const struct workstation *workstation, struct canvas line)
{
    const struct screen *screen = workstation->current;
    const struct table *table = screen->table;
    if (workstation->message != NULL) {
        canvas_wrap(line, 0, workstation->message_style, workstation->message);
        return;
    }
    if (!screen->usable || listing_rows(&table->listing) == 0) {
        return;
    }
    char *place =
        text_format("%s of %s", text_grouped(int_min(table->cursor + 1, table->count), 0).text,
                    text_grouped(table->count, 0).text);
    line.width = canvas_right(line, 0, STYLE_QUIET, place) - 1;
    free(place);
    if (table->filter[0] != '\0') {
        canvas_print(line, 0, 0, STYLE_WARNING, "Filter: %s (%s hidden; Esc clears)", table->filter,
                     text_grouped(listing_rows(&table->listing) - table->count, 0).text);
    }
}

static void draw_lesson(const char *lesson, struct canvas *window)
{
    int rows = canvas_wrap(canvas_part(canvas_inset(*window), 0, 0, 0, window->width), 0,
                           STYLE_BANNER, lesson);
    struct canvas strip = canvas_take_bottom(window, int_min(rows, LESSON_ROWS));
    for (int row = 0; row < strip.rows; row++) {
        canvas_repeat(strip, row, 0, strip.width, STYLE_BANNER, " ");
    }
    canvas_wrap(canvas_inset(strip), 0, STYLE_BANNER, lesson);
}

void chrome_draw(void *context, struct canvas window)
{
    struct workstation *workstation = context;
    struct screen *screen = workstation->current;
    if (window.rows == 0) {
        return;
    }
    draw_title(workstation, canvas_take_top(&window, 1));
    if (screen->session != NULL) {
        draw_tabs(workstation, canvas_take_top(&window, 1));
    }
    draw_pages(screen, canvas_take_top(&window, 1));
    keymap_draw_bar(screen, canvas_take_bottom(&window, 1));
    if (workstation->lesson != NULL) {
        draw_lesson(workstation->lesson, &window);
    }
    const char *message = workstation->message != NULL ? workstation->message : "";
    struct canvas unseen = canvas_part(canvas_inset(window), 0, 0, 0, window.width);
    struct canvas status =
        canvas_take_bottom(&window, int_clamp(canvas_wrap(unseen, 0, STYLE_TEXT, message), 1, 2));
    draw_status(workstation, canvas_inset(status));
    if (screen_outdated(screen)) {
        return;
    }
    if (!screen->usable) {
        canvas_wrap(canvas_inset(window), 1, STYLE_TEXT, screen->obstacle.message);
    } else if (screen->view->draw != NULL) {
        screen->view->draw(screen, window);
    } else {
        screen_draw_table(screen, window);
    }
}
