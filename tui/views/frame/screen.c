/* A screen's life, and what it can ask of the frame. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "tui/views/frame/frame.h"

void screen_start(struct screen *screen, struct workstation *workstation, const struct view *view,
                  const char *subject)
{
    *screen = (struct screen){.view = view,
                              .workstation = workstation,
                              .display = &workstation->display,
                              .session = workstation->options->session,
                              .week = workstation->week,
                              .data = workstation->options->data,
                              .state = memory_new(1, view->state_size),
                              .subject = text_copy(subject)};
    screen->table = &screen->tables[0];
}

void screen_free(struct screen *screen)
{
    if (screen->view->release != NULL) {
        screen->view->release(screen);
    }
    for (int page = 0; page < MOST_PAGES; page++) {
        table_free(&screen->tables[page]);
    }
    free(screen->state);
    free(screen->subject);
}

void screens_free_closed(struct workstation *workstation)
{
    while (workstation->closed != NULL) {
        struct screen *screen = workstation->closed;
        workstation->closed = screen->below;
        screen_free(screen);
        free(screen);
    }
}

int screen_page_count(const struct screen *screen)
{
    int count = 0;
    while (screen->view->pages != NULL && screen->view->pages[count] != NULL) {
        count++;
    }
    return int_max(count, 1);
}

static bool at_desk(const struct screen *screen)
{
    return screen->session != NULL && session_at_desk(screen->session);
}

bool screen_offered(const struct screen *screen)
{
    enum audience audience = screen->view->audience;
    return audience == AUDIENCE_ALL || (audience == AUDIENCE_DESK) == at_desk(screen);
}

static enum status meet_needs(struct screen *screen, struct error *error)
{
    enum view_needs needs = screen->view->needs;
    struct opened_week *week = screen->week;
    if (!screen_offered(screen)) {
        return FAIL(error, STATUS_REFUSED,
                    "This screen is %s a participant's login. Press m for yours.",
                    at_desk(screen) ? "not open to" : "only for");
    }
    if (needs < NEEDS_WEEK) {
        return STATUS_OK;
    }
    if (week == NULL) {
        return FAIL(error, STATUS_REFUSED,
                    "No week is open. Press w to choose one, or i to import.");
    }
    enum depth depth = needs == NEEDS_WEEK ? DEPTH_STATE : DEPTH_INPUTS;
    depth = needs >= NEEDS_RESULTS && week->state.cycle_id != 0 ? DEPTH_RESULTS : depth;
    enum status status = opened_week_need(week, depth, error);
    enum run_id run = needs == NEEDS_RUN_0 ? RUN_0 : RUN_1;
    if (status != STATUS_OK || needs < NEEDS_RUN_0 ||
        (week->cycle != NULL && week->cycle->runs[run].done)) {
        return status;
    }
    return FAIL(error, STATUS_REFUSED, "This screen needs Run %d. %s", (int)run,
                week->state.job.state == JOB_RUNNING ? "It fills in when the run has ended."
                                                     : "Press r to launch the runs.");
}

bool screen_outdated(const struct screen *screen)
{
    return screen->loaded == 0 ||
           (screen->week != NULL && screen->generation != screen->week->generation);
}

void screen_prepare(struct screen *screen)
{
    if (screen->loaded == screen->workstation->changes && !screen_outdated(screen)) {
        return;
    }
    screen->loaded = screen->workstation->changes;
    screen->map.heat = NULL;
    screen->caption[0] = '\0';
    screen->usable =
        meet_needs(screen, &screen->obstacle) == STATUS_OK &&
        (screen->view->load == NULL || screen->view->load(screen, &screen->obstacle) == STATUS_OK);
    screen->generation = screen->week != NULL ? screen->week->generation : 0;
}

void screen_say(struct screen *screen, enum style style, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *message = text_vformat(format, values);
    va_end(values);
    free(screen->workstation->message);
    screen->workstation->message = message;
    screen->workstation->message_style = style;
}

bool screen_report(struct screen *screen, enum status status, const struct error *error,
                   const char *done)
{
    screen->workstation->changes++;
    if (status != STATUS_OK) {
        char *text = text_copy(error->message);
        /* A message that starts with a file's name keeps its spelling. */
        if (text[strcspn(text, " ./_")] == ' ') {
            text[0] = (char)toupper((unsigned char)text[0]);
        }
        dialog_text(screen->display, status == STATUS_FAILED ? "Failed" : "Refused", text);
        free(text);
    } else if (done != NULL) {
        screen_say(screen, STYLE_GOOD, MARK_DONE " %s", done);
    }
    return status == STATUS_OK;
}

void screen_reload(struct screen *screen)
{
    screen->loaded = 0;
}

void screen_turn_to(struct screen *screen, int page)
{
    screen->page = int_clamp(page, 0, screen_page_count(screen) - 1);
    screen->table = &screen->tables[screen->page];
    screen_reload(screen);
}

void screen_caption(struct screen *screen, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(screen->caption, sizeof screen->caption, format, values);
    va_end(values);
}

void screen_close(struct screen *screen)
{
    struct workstation *workstation = screen->workstation;
    if (screen == workstation->current && screen->below != NULL) {
        workstation->current = screen->below;
        screen->below = workstation->closed;
        workstation->closed = screen;
    }
}

struct screen *screen_show(struct screen *screen, const struct view *view)
{
    struct workstation *workstation = screen->workstation;
    view = view == &view_week && at_desk(screen) ? &view_desk : view;
    while (workstation->current->below != NULL) {
        screen_close(workstation->current);
    }
    for (int at = 0; at < workstation->screen_count; at++) {
        if (workstation->screens[at].view == view) {
            workstation->current = &workstation->screens[at];
        }
    }
    return workstation->current;
}

struct screen *screen_push(struct screen *screen, const struct view *view, const char *subject)
{
    struct workstation *workstation = screen->workstation;
    struct screen *detail = NEW(struct screen, 1);
    screen_start(detail, workstation, view, subject);
    detail->below = workstation->current;
    workstation->current = detail;
    return detail;
}

void screen_select(struct screen *screen, const char *column, const char *cell)
{
    screen_prepare(screen);
    table_select(screen->table, column, cell);
}

void screen_show_first(struct screen *screen)
{
    bool reviews =
        screen->session->role == ROLE_ICT && screen->week->state.stage == STAGE_SUBMITTED;
    screen_show(screen, reviews ? &view_worklist : &view_week);
}

int screen_hour(const struct screen *screen)
{
    const struct opened_week *week = screen->week;
    const struct study *study = week == NULL  ? NULL
                                : week->cycle ? week->cycle->study
                                              : week->study;
    int hours = study != NULL ? study->week.calendar.hours : WEEK_HOURS;
    return int_clamp(screen->workstation->hour, 0, hours - 1);
}

void screen_go_to_hour(struct screen *screen, int hour)
{
    struct table *table = screen->table;
    int column = screen->map.heat == NULL ? listing_column(&table->listing, "hour") : NONE;
    long nearest = WEEK_HOURS + 1;
    screen->workstation->hour = hour;
    /* Of several rows in that hour, the first from the cursor on. */
    for (int tried = 0, from = table->cursor; column != NONE && tried < table->count; tried++) {
        int position = (from + tried) % table->count;
        long listed =
            strtol(listing_cell(&table->listing, table->rows[position], column), NULL, 10);
        if (listed > hour && listed < nearest) {
            nearest = listed;
            table->cursor = position;
        }
    }
}

void screen_draw_table(struct screen *screen, struct canvas canvas)
{
    enum {
        WIDE_WINDOW = 130,
        NARROWEST_PANE = 40,
        WIDEST_PANE = 70
    };
    struct table *table = screen->table;
    if (screen->map.heat != NULL) {
        heatmap_draw(&screen->map, table, screen_hour(screen), canvas);
        return;
    }
    int spare = canvas.width >= WIDE_WINDOW ? canvas.width - table_width(table, canvas) - 2 : 0;
    if (spare < NARROWEST_PANE || table->count == 0) {
        table_draw(table, canvas);
        return;
    }
    table_draw(table, canvas_take_left(&canvas, canvas.width - int_min(spare, WIDEST_PANE)));
    table_draw_row(table, canvas);
}

struct canvas screen_take_pane(const struct screen *screen, struct canvas *canvas, int rows)
{
    enum {
        LEAST_TABLE_ROWS = 4
    };
    int headings = screen->map.heat != NULL ? 2 : 1;
    int wanted = int_max(headings + listing_rows(&screen->table->listing) + 1, LEAST_TABLE_ROWS);
    rows = int_min(int_max(rows, canvas->rows - wanted), canvas->rows - LEAST_TABLE_ROWS);
    return canvas_inset(canvas_take_bottom(canvas, rows));
}

bool screen_has_run_1(struct screen *screen)
{
    struct error error;
    if (!screen->week->state.headline.runs[RUN_1].done) {
        screen_say(screen, STYLE_WARNING, "That needs Run 1. Press r to launch the runs.");
        return false;
    }
    return opened_week_need_run(screen->week, RUN_1, &error) == STATUS_OK ||
           screen_report(screen, STATUS_REFUSED, &error, NULL);
}

bool screen_may(struct screen *screen, enum role role)
{
    const struct session *session = screen->session;
    if (session->read_only) {
        screen_say(screen, STYLE_BAD,
                   MARK_FAILED " This is a read-only session: it changes nothing.");
        return false;
    }
    if (!session_acts_as(session, role)) {
        screen_say(screen, STYLE_BAD, MARK_FAILED " That is for an %s, and you are %s (%s).",
                   role_titles[role], session->login, session_title(session));
        return false;
    }
    return true;
}
