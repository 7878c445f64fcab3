#include <string.h>

#include "tui/actions/inputs/edit.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/rows.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/print.h"

struct edit_request {
    enum table_id table;
    const char *name; /* of the rows, or NULL */
    char **columns;
    struct edit_cell *cells;
    int cell_count;
    struct edit *edits;
    int edit_count;
};

static enum status read_operands(const struct arguments *arguments, struct edit_request *request,
                                 struct error *error)
{
    request->columns = NEW(char *, arguments->operand_count);
    request->cells = NEW(struct edit_cell, arguments->operand_count);
    for (int at = 2; at < arguments->operand_count; at++) {
        const char *word = arguments->operands[at];
        size_t length = strcspn(word, "=");
        if (word[length] == '=') {
            char *column = text_format("%.*s", (int)length, word);
            request->columns[request->cell_count] = column;
            request->cells[request->cell_count++] = (struct edit_cell){column, word + length + 1};
        } else if (at == 2 && !option_given(arguments, "add")) {
            request->name = word;
        } else {
            return FAIL(error, STATUS_USAGE, "'%s' is not of the form COLUMN=VALUE", word);
        }
    }
    if (option_given(arguments, "remove") != (request->cell_count == 0)) {
        return FAIL(error, STATUS_USAGE, "give either COLUMN=VALUE or --remove");
    }
    if (option_given(arguments, "remove") && option_given(arguments, "add")) {
        return FAIL(error, STATUS_USAGE, "give either --add or --remove");
    }
    return rows_find_table(arguments->operands[1], &request->table, error);
}

static void add_edit(struct edit_request *request, enum edit_kind kind, int row)
{
    *APPEND(struct edit, request->edits, request->edit_count) =
        (struct edit){kind, request->table, row, request->cells, request->cell_count};
}

static enum status plan_edits(const struct arguments *arguments, const struct sheet *sheet,
                              struct edit_request *request, struct error *error)
{
    if (option_given(arguments, "add")) {
        add_edit(request, EDIT_ADD, NONE);
        return STATUS_OK;
    }
    bool removes = option_given(arguments, "remove");
    bool *picked = NULL;
    enum status status = rows_pick(arguments, sheet, request->name, &picked, error);
    for (int row = 0; status == STATUS_OK && row < sheet->row_count; row++) {
        if (picked[row]) {
            /* Each removal moves the later rows up by one. */
            add_edit(request, removes ? EDIT_REMOVE : EDIT_CHANGE,
                     removes ? row - request->edit_count : row);
        }
    }
    free(picked);
    if (status == STATUS_OK && request->edit_count == 0) {
        return FAIL(error, STATUS_REFUSED, "no row of %s fits; --add makes a new one",
                    sheet->spec->name);
    }
    if (status == STATUS_OK && request->edit_count > 1 && !option_given(arguments, "all")) {
        return FAIL(error, STATUS_REFUSED,
                    "%d rows of %s fit; pick one with --where or --row, or give --all",
                    request->edit_count, sheet->spec->name);
    }
    return status;
}

static enum status edit_rows(const struct arguments *arguments, struct opened_week *week,
                             struct edit_request *request, struct error *error)
{
    struct findings errors = {0};
    enum status status =
        plan_edits(arguments, &week->study->submission.sheets[request->table], request, error);
    if (status == STATUS_OK) {
        status = edit_apply(week, request->edits, request->edit_count,
                            option_text(arguments, "reason"), &errors, error);
    }
    if (errors.count > 1) {
        print_findings(&errors);
    }
    findings_free(&errors);
    return status;
}

/* As in `week henry_hub=3.10`: what stands before the sign names a row, and not a column. */
static bool sets_a_value(const struct edit_request *request)
{
    return (request->table == TABLE_WEEK || request->table == TABLE_PENALTIES) &&
           request->name == NULL && request->cell_count == 1 &&
           table_column(&week_tables[request->table], request->cells[0].column) == NONE;
}

static enum status edit(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    struct edit_request request = {0};
    int revision = week->state.revision;
    enum status status = read_operands(arguments, &request, error);
    if (status == STATUS_OK && sets_a_value(&request)) {
        status = edit_value(week, request.table, request.cells[0].column, request.cells[0].text,
                            option_text(arguments, "reason"), error);
    } else if (status == STATUS_OK) {
        status = edit_rows(arguments, week, &request, error);
    }
    if (status == STATUS_OK && week->state.revision == revision) {
        print_line("That is how it was already.");
    } else if (status == STATUS_OK) {
        print_line("The inputs of %s are now at revision %d.%s", week->state.name,
                   week->state.revision, week->state.stale ? " Its runs are stale." : "");
        if (!session_at_desk(week->session)) {
            next_print(&week->state);
        }
    }
    for (int at = 0; at < request.cell_count; at++) {
        free(request.columns[at]);
    }
    free(request.columns);
    free(request.cells);
    free(request.edits);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_INPUTS, edit, error);
}

static const struct option_spec options[] = {
    WHERE_OPTION,
    {.name = "row", .value = "N", .help = "the row with that number in 'wpp inputs'"},
    {.name = "all", .help = "every row that fits, if there are several"},
    {.name = "add", .help = "add a row"},
    {.name = "remove", .help = "remove the row"},
    {.name = "reason", .value = "TEXT", .help = "why, for the record"},
    {0},
};

const struct command command_edit = {
    .name = "edit",
    .group = GROUP_WEEK,
    .operands = "WEEK TABLE [NAME] [COLUMN=VALUE...]",
    .summary = "change, add or remove a row of the inputs",
    .details = "NAME picks the rows that have it in their first column. A change that would make\n"
               "a data error is refused; any other marks the runs as stale. Examples:\n"
               "\n"
               "  wpp edit WEEK offers OFFER1 pmax=180 energy_price=31.50\n"
               "  wpp edit WEEK load EMO --where hour=64 load_mw=2150\n"
               "  wpp edit WEEK week henry_hub=3.10\n"
               "  wpp edit WEEK penalties line_flow=2500\n"
               "  wpp edit WEEK schedules --add resource=UNIT1 kind=TMR min_mw=90\n"
               "  wpp edit WEEK schedules --row 3 ict_recommendation=DISAGREE\n"
               "  wpp edit WEEK schedules --row 3 --remove\n",
    .options = options,
    .run = run,
};
