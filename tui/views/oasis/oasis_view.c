/* What passes between Weekly Operations and OASIS, all of it as files. */
#include "tui/actions/oasis/exchange.h"
#include "tui/actions/oasis/offer_requests.h"
#include "tui/actions/oasis/reservations.h"
#include "tui/actions/records.h"
#include "tui/views/tasks/oasis.h"
#include "tui/widgets/facts.h"

enum {
    PAGE_QUEUE,
    PAGE_REQUESTS,
    PAGE_AGC,
    PAGE_RESERVATIONS,
    PAGE_FILES,
    PAGE_COUNT,
};

enum {
    PANE_ROWS = 5
};

static const char *const pages[] = {"Queue", "Requests", "AGC", "Reservations", "Files", NULL};

static enum style style_duty(const char *cell)
{
    return text_equal(cell, "keep") || text_equal(cell, "wait") ? STYLE_TEXT
           : text_equal(cell, "cleared")                        ? STYLE_GOOD
                                                                : STYLE_WARNING;
}

static const struct table_column queue_columns[] = {
    {"assignment_ref", "Request", 0, NULL},
    {"verdict", NULL, 0, style_duty},
    {"status", NULL, 0, NULL},
    {"customer", NULL, 0, NULL},
    {"mw", NULL, AS_LISTED, NULL},
    {"reason", NULL, 0, NULL},
    {"start", NULL, 0, NULL},
    {"stop", NULL, 0, NULL},
    {0},
};

static const struct table_column request_columns[] = {
    {"offer", NULL, 0, NULL},
    {"participant", NULL, 0, NULL},
    {"status", NULL, 0, table_outcome_style},
    {"subclass", NULL, 0, NULL},
    {"requested_mw", "Asked MW", 1, NULL},
    {"granted_mw", NULL, 1, NULL},
    {"assignment_ref", "Request", 0, NULL},
    {"source", NULL, 0, NULL},
    {"entered_by", NULL, 0, NULL},
    {0},
};

static const struct table_column agc_columns[] = {
    {"assignment_ref", "Request", 0, NULL},
    {"participant", NULL, 0, NULL},
    {"action", NULL, 0, style_duty},
    {"reserved_mw", NULL, 1, NULL},
    {"keep_mw", NULL, 1, NULL},
    {"source", NULL, 0, NULL},
    {"offers", NULL, 0, NULL},
    {"due", NULL, 0, NULL},
    {0},
};

static const struct {
    records_lister list;
    const struct table_column *columns;
    const char *empty;
} contents[PAGE_COUNT] = {
    {reservations_list_queue, queue_columns, "This week has no reservations or requests."},
    {offer_requests_list, request_columns, "This week has no offers."},
    {offer_requests_list_agc, agc_columns,
     "No participant holds an AGC reservation for this week (Attachment 2)."},
    {reservations_list, NULL, "This week has no reservations. d reads an OASIS download."},
    {exchange_list, NULL, "No file has been written or taken in for this week yet."},
};

static enum status load(struct screen *screen, struct error *error)
{
    struct listing listing;
    enum status status = contents[screen->page].list(screen->week, &listing, error);
    screen->table->empty = contents[screen->page].empty;
    screen->table->key_columns = screen->page == PAGE_AGC || screen->page == PAGE_FILES ? 3 : 1;
    table_fill(screen->table, &listing, contents[screen->page].columns);
    screen_caption(screen, "through files only");
    return status;
}

static void draw_grants(const struct table *table, struct canvas pane)
{
    static const char *const days[WEEK_DAYS] = {"sat_mw", "sun_mw", "mon_mw", "tue_mw",
                                                "wed_mw", "thu_mw", "fri_mw"};
    const char *status = table_cell(table, "status");
    facts_heading(&pane, table_cell(table, "offer"));
    if (text_equal(table_cell(table, "entered_by"), "participant")) {
        facts_text(&pane, STYLE_QUIET, "It rides on the participant's own reservation: see AGC.");
    }
    if (!text_equal(status, "CONFIRMED")) {
        facts_text(&pane, STYLE_TEXT, "%s",
                   text_equal(status, "RECEIVED")
                       ? "It stays RECEIVED until the ICT has decided the week (6.4)."
                       : "No service is granted.");
        return;
    }
    struct buffer grants = {0};
    for (int day = 0; day < WEEK_DAYS; day++) {
        buffer_print(&grants, "  %s %s", weekday_names[day],
                     text_grouped(strtod(table_cell(table, days[day]), NULL), 1).text);
    }
    facts_text(&pane, STYLE_TEXT, "Daily firm network service, in MW:");
    facts_text(&pane, STYLE_GOOD, "%s", grants.bytes);
    buffer_free(&grants);
}

static void draw_reason(const struct table *table, int page, struct canvas pane)
{
    facts_heading(&pane, table_cell(table, "assignment_ref"));
    facts_text(&pane, STYLE_TEXT, "%s: %s.",
               table_cell(table, page == PAGE_QUEUE ? "verdict" : "action"),
               table_cell(table, "reason"));
    if (page == PAGE_QUEUE) {
        facts_text(&pane, STYLE_QUIET, "From %s to %s.", table_cell(table, "start"),
                   table_cell(table, "stop"));
    } else if (table_cell(table, "due")[0] != '\0') {
        facts_text(&pane, STYLE_QUIET, "Due by %s.", table_cell(table, "due"));
    }
}

static void draw(struct screen *screen, struct canvas canvas)
{
    if (table_row(screen->table) != NONE && screen->page <= PAGE_AGC) {
        struct canvas pane = screen_take_pane(screen, &canvas, PANE_ROWS);
        if (screen->page == PAGE_REQUESTS) {
            draw_grants(screen->table, pane);
        } else {
            draw_reason(screen->table, screen->page, pane);
        }
    }
    screen_draw_table(screen, canvas);
}

static bool offers(const struct screen *screen, int key)
{
    return key != 'u' || state_closed(&screen->week->state) ||
           session_acts_as(screen->session, ROLE_OPERATOR);
}

static const struct binding bindings[] = {
    {{'c'},
     "Clear",
     "Clear the Queue (7.3)",
     oasis_clear_queue,
     ON_PAGE(PAGE_QUEUE) | OPERATOR_EDIT},
    {{'u'},
     "Upload",
     "Write the upload that ends the cleared requests",
     oasis_write_clearances,
     ON_PAGE(PAGE_QUEUE) | FOR_OPERATOR},
    {{'d'},
     "Download",
     "Take the reservations from an OASIS download",
     oasis_read_reservations,
     ON_PAGE(PAGE_QUEUE) | ON_PAGE(PAGE_RESERVATIONS) | OPERATOR_EDIT},
    {{'u'},
     "Upload",
     "Write the requests, or after the decision their answers",
     oasis_write_upload,
     ON_PAGE(PAGE_REQUESTS) | FOR_STAFF},
    {{'d'},
     "Numbers",
     "Read the numbers that OASIS gave the requests",
     oasis_read_numbers,
     ON_PAGE(PAGE_REQUESTS) | FOR_STAFF},
    {{'D'}, "Desk", "Set the OASIS codes and mail addresses", oasis_edit_settings, FOR_OPERATOR},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_oasis = {
    .name = "oasis",
    .title = "OASIS",
    .summary = "the queue, the offers' requests, uploads",
    .key = 'o',
    .order = 200,
    .needs = NEEDS_INPUTS,
    .pages = pages,
    .load = load,
    .draw = draw,
    .bindings = bindings,
    .offers = offers,
};
