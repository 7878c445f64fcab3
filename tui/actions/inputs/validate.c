#include "tui/actions/inputs/validate.h"

#include "core/results/results.h"
#include "store/db/inputs/oversells.h"
#include "store/db/weeks.h"
#include "tui/actions/action.h"
#include "tui/actions/inputs/load.h"

enum status validate_week(struct opened_week *week, struct error *error)
{
    struct action action = {
        .name = "validate", .role = ROLE_OPERATOR, .when = WHEN_UNDECIDED, .week = week};
    enum status status = action_allowed(&action, error);
    if (status == STATUS_OK) {
        status = opened_week_need(week, DEPTH_INPUTS, error);
    }
    if (status == STATUS_OK) {
        load_network(week->study);
        status = load_status(week->study, error);
    }
    if (status == STATUS_OK) {
        status = action_begin(&action, error);
    }
    if (status == STATUS_OK) {
        const struct findings *findings = &week->study->findings;
        weeks_mark_validated(action.database, week->state.id);
        action_detail(&action, "validated revision %d; removals %d, warnings %d",
                      week->state.revision, findings->total[SEVERITY_REMOVAL],
                      findings->total[SEVERITY_WARNING]);
    }
    return action_end(&action, status, error);
}

enum status validate_verify_oversell(struct opened_week *week, int oversell, const char *note,
                                     struct error *error)
{
    struct action action = {.name = "verify-oversell", .when = WHEN_UNDECIDED, .week = week};
    enum status status = action_begin(&action, error);
    if (status == STATUS_OK) {
        action_detail(&action, "the ICT verified ");
        if (oversells_verify(action.database, &week->state, oversell, false,
                             action_stamp(&action, note), &action.detail) == 0) {
            status = FAIL(error, STATUS_REFUSED, "%s",
                          week->state.oversell_count == 0 ? "the week has no oversell"
                                                          : "that has been verified already");
        }
        action_reason(&action, note);
    }
    return action_end(&action, status, error);
}

static void add_header(struct buffer *header, const struct listing *listing)
{
    for (int column = 0; column < listing->column_count; column++) {
        buffer_print(header, "%s%s%s", header->size > 0 ? "," : "",
                     listing->columns[column].numeric ? "#" : "", listing->columns[column].name);
    }
}

/* A row that the listing lacks is blank. */
static void add_cells(struct listing *joined, const struct listing *listing, int row)
{
    for (int column = 0; column < listing->column_count; column++) {
        listing_text(joined, row < listing_rows(listing) ? listing_cell(listing, row, column) : "");
    }
}

enum status validate_list_oversells(struct opened_week *week, struct listing *listing,
                                    struct error *error)
{
    *listing = (struct listing){0};
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    if (status != STATUS_OK) {
        return status;
    }
    struct listing arithmetic;
    struct listing records;
    struct buffer header = {0};
    results_oversells(week->study, &arithmetic);
    oversells_list(week->session->database, &week->state, &records);
    add_header(&header, &arithmetic);
    add_header(&header, &records);
    char *names = buffer_take(&header);
    listing_start(listing, names);
    for (int row = 0; row < listing_rows(&arithmetic); row++) {
        add_cells(listing, &arithmetic, row);
        add_cells(listing, &records, row);
    }
    free(names);
    listing_free(&records);
    listing_free(&arithmetic);
    return database_status(week->session->database, error);
}

static const char *cell_of(const struct listing *listing, int row, const char *column)
{
    return listing_cell(listing, row, listing_column(listing, column));
}

enum status validate_name_unverified(struct opened_week *week, char **text, struct error *error)
{
    struct listing oversells = {0};
    struct buffer names = {0};
    enum status status = week->state.unverified_count > 0
                             ? validate_list_oversells(week, &oversells, error)
                             : STATUS_OK;
    for (int row = 0; row < listing_rows(&oversells); row++) {
        if (!text_equal(cell_of(&oversells, row, "verified"), "yes")) {
            buffer_print(&names, "%s%s by %g MW (%s)", names.size > 0 ? ", " : "",
                         cell_of(&oversells, row, "subject"),
                         strtod(cell_of(&oversells, row, "over_mw"), NULL),
                         cell_of(&oversells, row, "offers"));
        }
    }
    listing_free(&oversells);
    *text = buffer_take(&names);
    return status;
}
