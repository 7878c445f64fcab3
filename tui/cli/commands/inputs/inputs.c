#include "tui/actions/decision/export.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/rows.h"
#include "tui/cli/output/print.h"

static void list_tables(const struct submission *submission, struct listing *listing)
{
    listing_start(listing, "table,#rows,holds");
    for (int table = 0; table < TABLE_COUNT; table++) {
        listing_text(listing, week_tables[table].name);
        listing_number(listing, submission->sheets[table].row_count, 0);
        listing_text(listing, week_tables[table].help);
    }
}

static bool column_used(const struct sheet *sheet, const bool *picked, int column)
{
    bool used = sheet->spec->columns[column].required;
    for (int row = 0; !used && row < sheet->row_count; row++) {
        used = picked[row] && sheet->rows[row].cells[column] != NULL;
    }
    return used;
}

/* CSV is the table as a week folder has it. For a person it has row numbers and no empty columns.
 */
static void list_rows(const struct sheet *sheet, const bool *picked, bool csv,
                      struct listing *listing)
{
    const struct table_spec *spec = sheet->spec;
    bool *shown = NEW(bool, spec->column_count);
    struct buffer header = {0};
    buffer_print(&header, "%s", csv ? "" : "#row,");
    for (int column = 0; column < spec->column_count; column++) {
        enum column_type type = spec->columns[column].type;
        shown[column] = csv || column_used(sheet, picked, column);
        if (shown[column]) {
            buffer_print(&header, "%s%s,",
                         type == COLUMN_NUMBER || type == COLUMN_INTEGER ? "#" : "",
                         spec->columns[column].name);
        }
    }
    listing_start(listing, header.bytes);
    buffer_free(&header);
    for (int row = 0; row < sheet->row_count; row++) {
        if (picked[row] && !csv) {
            listing_number(listing, row + 1, 0);
        }
        for (int column = 0; picked[row] && column < spec->column_count; column++) {
            if (shown[column]) {
                listing_text(listing, sheet->rows[row].cells[column]);
            }
        }
    }
    free(shown);
}

static enum status list_table(const struct arguments *arguments,
                              const struct submission *submission, struct listing *listing,
                              struct error *error)
{
    enum table_id table = TABLE_WEEK;
    bool *picked = NULL;
    enum status status = rows_find_table(arguments->operands[1], &table, error);
    const struct sheet *sheet = &submission->sheets[table];
    if (status == STATUS_OK) {
        status = rows_pick(arguments, sheet, operand_text(arguments, 2), &picked, error);
    }
    if (status == STATUS_OK) {
        list_rows(sheet, picked, print_for_program(arguments), listing);
    }
    free(picked);
    return status;
}

static enum status show_inputs(const struct arguments *arguments, struct opened_week *week,
                               struct error *error)
{
    const char *folder = option_text(arguments, "out");
    if (folder != NULL && arguments->operand_count > 1) {
        return FAIL(error, STATUS_USAGE, "--out writes every table; for one, use --csv");
    }
    enum status status = access_recall(arguments, week, error);
    if (status != STATUS_OK) {
        return status;
    }
    if (folder != NULL) {
        status = export_inputs(week, folder, error);
        if (status == STATUS_OK) {
            print_line("Wrote revision %d of %s to %s.", week->state.revision, week->state.name,
                       folder);
        }
        return status;
    }
    struct listing listing = {0};
    if (arguments->operand_count == 1) {
        list_tables(&week->study->submission, &listing);
    } else {
        status = list_table(arguments, &week->study->submission, &listing, error);
    }
    return print_and_free(arguments, &listing, status);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_INPUTS, show_inputs, error);
}

static const struct option_spec options[] = {
    WHERE_OPTION,
    {.name = "revision", .value = "N", .help = "earlier inputs, as in 'wpp show WEEK revisions'"},
    {.name = "out", .value = "DIR", .help = "write all of them as a new week folder"},
    OPTION_CSV,
    {0},
};

const struct command command_inputs = {
    .name = "inputs",
    .group = GROUP_INSPECT,
    .operands = "WEEK [TABLE] [NAME]",
    .summary = "list a week's input tables, or the rows of one",
    .details = "NAME keeps the rows that have it in their first column.\n",
    .options = options,
    .run = run,
};
