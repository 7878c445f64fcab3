/* A month's settlement. `wpp settlement` opens it alone, with a settlement_source as its data; it
 * is not among the weekly screens. */
#include <math.h>

#include "core/settlement/lqf/avoided_cost.h"
#include "core/settlement/peak.h"
#include "tui/actions/settlement/month_package.h"
#include "tui/views/panes/settlement_pages.h"
#include "tui/views/tasks/export.h"
#include "tui/views/view.h"
#include "tui/widgets/chart.h"

enum {
    HOUR_PAGES = ON_PAGE(PAGE_STACK) | ON_PAGE(PAGE_UNITS) | ON_PAGE(PAGE_TRADES),
    TICK_DAYS = 5,
    FINDING_COLUMNS = 5,
};

struct state {
    struct settlement *settlement;
    struct findings findings; /* of the present page */
    int hour;                 /* of the pages that show one; 0 until it is chosen */
    int loaded_page;
    double *prices; /* for the chart, one for each row of the Hours page */
};

static int cursor_hour(const struct table *table)
{
    return (int)strtol(table_cell(table, "hour"), NULL, 10);
}

static bool shows_one_hour(const struct screen *screen)
{
    return (HOUR_PAGES & ON_PAGE(screen->page)) != 0;
}

static void keep_prices(struct state *state, const struct listing *hours)
{
    int column = listing_column(hours, "avoided_cost");
    free(state->prices);
    state->prices = NEW(double, listing_rows(hours));
    for (int row = 0; row < listing_rows(hours); row++) {
        const char *cell = listing_cell(hours, row, column);
        state->prices[row] = cell[0] != '\0' ? strtod(cell, NULL) : NAN;
    }
}

/* A page whose report is refused shows the findings instead. */
static void fill_page(struct screen *screen)
{
    struct state *state = screen->state;
    const struct settlement_page *page = &settlement_pages[screen->page];
    struct settlement_request request = {.report = page->report,
                                         .hour = shows_one_hour(screen) ? state->hour : 0};
    struct listing listing;
    struct error error;
    findings_free(&state->findings);
    enum status status =
        settlement_report(state->settlement, &request, &listing, &state->findings, &error);
    if (status == STATUS_USAGE) {
        findings_add(&state->findings, SEVERITY_ERROR, (struct place){0}, "%s", error.message);
    }
    if (status != STATUS_OK) {
        listing_free(&listing);
        findings_list(&state->findings, &listing);
    } else if (screen->page == PAGE_HOURS) {
        keep_prices(state, &listing);
    }
    screen->table->key_columns = status == STATUS_OK ? page->key_columns : FINDING_COLUMNS;
    screen->table->empty = page->empty;
    table_fill(screen->table, &listing, status == STATUS_OK ? page->columns : NULL);
}

static enum status load(struct screen *screen, struct error *error)
{
    struct state *state = screen->state;
    if (state->settlement == NULL) {
        enum status status = settlement_open(&state->settlement, screen->data, error);
        if (status != STATUS_OK) {
            settlement_close(state->settlement);
            state->settlement = NULL;
            return status;
        }
    }
    int chosen = cursor_hour(&screen->tables[PAGE_HOURS]);
    if (state->loaded_page == PAGE_HOURS && screen->page != PAGE_HOURS && chosen > 0) {
        state->hour = chosen;
    }
    fill_page(screen);
    if (state->hour == 0 && shows_one_hour(screen) && cursor_hour(screen->table) > 0) {
        /* The Hours page had errors when it was left, so no hour has been chosen. */
        state->hour = cursor_hour(screen->table);
        fill_page(screen);
    }
    if (screen->page == PAGE_HOURS && state->loaded_page != PAGE_HOURS) {
        table_select(screen->table, "hour", text_fixed(state->hour, 0).text);
    }
    state->loaded_page = screen->page;
    return STATUS_OK;
}

static struct figure label_day(const void *context, int row)
{
    const struct listing *hours = context;
    struct date date = canonical_date(listing_cell(hours, row, listing_column(hours, "date")));
    if (date.year == 0) {
        long hour = strtol(listing_cell(hours, row, listing_column(hours, "hour")), NULL, 10);
        return hour % 24 == 1 ? text_fixed((double)hour, 0) : (struct figure){""};
    }
    bool first = text_equal(listing_cell(hours, row, listing_column(hours, "he")), "1");
    return first && date.day % TICK_DAYS == 1 ? text_fixed(date.day, 0) : (struct figure){""};
}

static void draw_chart(const struct screen *screen, struct canvas canvas)
{
    const struct state *state = screen->state;
    struct chart chart = {.title = "$/MWh",
                          .count = listing_rows(&screen->table->listing),
                          .series = {{"Avoided cost", state->prices}},
                          .cursor = table_row(screen->table),
                          .decimals = PRICE_PLACES,
                          .tick = label_day,
                          .context = &screen->table->listing};
    chart_draw(&chart, canvas_inset(canvas));
}

/* Says which folder and which hour this is, and whether anything is wrong with it. */
static void draw_heading(const struct screen *screen, struct canvas line)
{
    const struct state *state = screen->state;
    const struct settlement_source *source = screen->data;
    const struct month *month = settlement_month(state->settlement);
    int errors = findings_errors(&state->findings);
    int warnings = state->findings.total[SEVERITY_WARNING];
    if (errors + warnings > 0) {
        int count = errors > 0 ? errors : warnings;
        char *text = text_format("%d %s%s: %s", count, errors > 0 ? "error" : "warning",
                                 count == 1 ? "" : "s",
                                 errors > 0 ? "mend the files, then press R" : "press e");
        line.width = canvas_right(line, 0, errors > 0 ? STYLE_BAD : STYLE_WARNING, text) - 1;
        free(text);
    }
    int column = 0;
    bool dated = month != NULL && month->dated;
    if (shows_one_hour(screen) && errors == 0) {
        column = canvas_print(line, 0, column, STYLE_STRONG, "Hour %d  ", state->hour);
    }
    if (dated && column > 0) {
        struct clock_hour clock = month_clock(month->start, state->hour);
        column = canvas_print(line, 0, column, STYLE_STRONG, "%s %s HE %d  ",
                              weekday_names[date_weekday(clock.date)], date_text(clock.date).text,
                              clock.ending);
    } else if (dated) {
        column = canvas_print(line, 0, column, STYLE_STRONG, "%s  ", month_text(month->start).text);
    }
    canvas_text(line, 0, column, STYLE_QUIET, source->canned ? "the canned month" : source->folder);
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct state *state = screen->state;
    draw_heading(screen, canvas_inset(canvas_take_top(&canvas, 1)));
    if (findings_errors(&state->findings) > 0) {
        struct canvas pane = canvas_inset(canvas_take_bottom(&canvas, 4));
        canvas_heading(pane, 0, "Cause");
        canvas_wrap(pane, 1, STYLE_TEXT, table_cell(screen->table, "cause"));
    } else if (screen->page == PAGE_HOURS) {
        draw_chart(screen, canvas_take_top(&canvas, canvas.rows * 2 / 5));
    } else if (screen->page == PAGE_TRADES && table_cell(screen->table, "note")[0] != '\0') {
        const char *limit = table_cell(screen->table, "price_limit");
        canvas_print(canvas_inset(canvas_take_bottom(&canvas, 1)), 0, 0, STYLE_TEXT, "%s%s%s",
                     table_cell(screen->table, "note"),
                     limit[0] != '\0' ? "; the price to beat was $" : "", limit);
    }
    screen_draw_table(screen, canvas);
}

static void open_hour(struct screen *screen)
{
    struct state *state = screen->state;
    if (cursor_hour(screen->table) > 0) {
        state->hour = cursor_hour(screen->table);
        screen_turn_to(screen, PAGE_STACK);
    }
}

static void show_hours(struct screen *screen)
{
    if (screen->table->filter[0] != '\0') {
        table_filter(screen->table, "");
    } else {
        screen_turn_to(screen, PAGE_HOURS);
    }
}

static void go_to_hour(struct screen *screen, int hour)
{
    struct state *state = screen->state;
    const struct month *month = settlement_month(state->settlement);
    if (month == NULL || hour < 1 || hour > month->hour_count ||
        month->hours[hour - 1].actual_count == 0) {
        screen_say(screen, STYLE_WARNING, "There is no such hour.");
    } else if (screen->page != PAGE_HOURS) {
        state->hour = hour;
        screen_reload(screen);
    } else if (!table_select(screen->table, "hour", text_fixed(hour, 0).text)) {
        screen_say(screen, STYLE_WARNING, "The filter hides hour %d.", hour);
    }
}

static void step(struct screen *screen, int direction)
{
    const struct state *state = screen->state;
    go_to_hour(screen, screen->page == PAGE_HOURS ? cursor_hour(screen->table) + 24 * direction
                                                  : state->hour + direction);
}

static void later(struct screen *screen)
{
    step(screen, 1);
}

static void earlier(struct screen *screen)
{
    step(screen, -1);
}

static void ask_hour(struct screen *screen)
{
    char *text = dialog_line(screen->display, "Go to hour:", "of the month, counted from 1", NULL,
                             NULL, NULL);
    if (text != NULL) {
        long hour = strtol(text, NULL, 10);
        go_to_hour(screen, hour > 0 && hour <= SETTLEMENT_MOST_HOURS ? (int)hour : 0);
    }
    free(text);
}

static void show_findings(struct screen *screen)
{
    const struct state *state = screen->state;
    struct buffer all = {0};
    for (int at = 0; at < state->findings.count; at++) {
        const struct finding *finding = &state->findings.items[at];
        char *text = finding_text(finding);
        buffer_print(&all, "%s: %s\n", severity_names[finding->severity], text);
        free(text);
    }
    dialog_text(screen->display, "Findings", all.size > 0 ? all.bytes : "This page has none.");
    buffer_free(&all);
}

static void read_again(struct screen *screen)
{
    struct state *state = screen->state;
    struct settlement *fresh = NULL;
    struct error error;
    enum status status = settlement_open(&fresh, screen->data, &error);
    settlement_close(status == STATUS_OK ? state->settlement : fresh);
    state->settlement = status == STATUS_OK ? fresh : state->settlement;
    screen_report(screen, status, &error, "The folder has been read again.");
}

static void export_month(struct screen *screen)
{
    const struct state *state = screen->state;
    const struct month *month = settlement_month(state->settlement);
    struct figure name =
        month != NULL && month->dated ? month_text(month->start) : (struct figure){"month"};
    char *suggestion = export_suggest(name.text, "package", "");
    char *path =
        dialog_path(screen->display, "Export", "A new folder for the month's package:", suggestion);
    if (path != NULL) {
        struct findings findings = {0};
        struct error error;
        dialog_busy(screen->display, "Writing the files.", -1);
        enum status status = month_package_write(state->settlement, path, &findings, &error);
        char *done =
            text_format("Exported to %s%s", path,
                        findings.count > 0 ? ", with the warnings of its findings.csv" : "");
        screen_report(screen, status, &error, done);
        free(done);
        findings_free(&findings);
    }
    free(path);
    free(suggestion);
}

static void release(struct screen *screen)
{
    struct state *state = screen->state;
    settlement_close(state->settlement);
    findings_free(&state->findings);
    free(state->prices);
}

static const struct binding bindings[] = {
    {{PRESS_ENTER},
     "Stack",
     "The sources behind this hour's price",
     open_hour,
     ON_PAGE(PAGE_HOURS) | ON_PAGE(PAGE_EMERGENCY)},
    {{']'}, NULL, "24 hours on", later, ON_PAGE(PAGE_HOURS)},
    {{'['}, NULL, "24 hours back", earlier, ON_PAGE(PAGE_HOURS)},
    {{'['}, "Earlier", "The hour before", earlier, HOUR_PAGES},
    {{']'}, "Later", "The next hour", later, HOUR_PAGES},
    {{'t'}, "Time", "Go to an hour of the month", ask_hour, ON_PAGE(PAGE_HOURS) | HOUR_PAGES},
    {{PRESS_ESCAPE, PRESS_BACKSPACE}, NULL, "Clear the filter, or go to the hours", show_hours, 0},
    {{'e'}, NULL, "The errors and warnings of this page", show_findings, 0},
    {{'R'}, NULL, "Read the folder again", read_again, 0},
    {{'x'}, NULL, "Export the month as a package for the audit", export_month, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_settlement = {
    .name = "settlement",
    .title = "Settlement",
    .summary = "avoided cost, QF statements and the riders",
    .detail = true,
    .needs = NEEDS_NOTHING,
    .pages = settlement_page_titles,
    .state_size = sizeof(struct state),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
};
