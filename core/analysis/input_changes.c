#include "core/analysis/input_changes.h"

#include <string.h>

#include "core/base/names.h"
#include "core/input/cell.h"

/* With the first column, these tell one row of a table from another. */
static const char *const key_columns[] = {"hour", "day", "kind", "rule"};

static const char *value_of(const struct sheet *sheet, int row, int column)
{
    const char *cell = sheet->rows[row].cells[column];
    const char *fallback = cell_spec(sheet, row, column)->fallback;
    return cell != NULL ? cell : fallback != NULL ? fallback : "";
}

/* "DELTA, hour 16". */
static char *row_name(const struct sheet *sheet, int row)
{
    struct buffer name = {0};
    buffer_print(&name, "%s", value_of(sheet, row, 0));
    for (int at = 0; at < COUNT_OF(key_columns); at++) {
        int column = table_column(sheet->spec, key_columns[at]);
        if (column > 0) {
            buffer_print(&name, ", %s %s", key_columns[at], value_of(sheet, row, column));
        }
    }
    return buffer_take(&name);
}

/* "pmax 100, pmin 20": every cell that says something. */
static char *row_text(const struct sheet *sheet, int row, int first_column)
{
    struct buffer text = {0};
    for (int column = first_column; column < sheet->spec->column_count; column++) {
        const char *value = value_of(sheet, row, column);
        const struct column_spec *spec = &sheet->spec->columns[column];
        if (!text_equal(value, spec->fallback != NULL ? spec->fallback : "")) {
            buffer_print(&text, "%s%s %s", text.size > 0 ? ", " : "", spec->name, value);
        }
    }
    return buffer_take(&text);
}

/* The rows of the two sheets that are one and the same: each has the other's index, or NONE. */
struct pairing {
    const struct sheet *sheets[2];
    int *partner[2];
};

/* Pairs rows that have no partner yet and are equal, wholly or by name, in their order. */
static void pair_rows(struct pairing *pairing, bool wholly)
{
    struct names keys = {0};
    int *first = NEW(int, pairing->sheets[0]->row_count); /* [key]: its next row to be paired */
    int *next = NEW(int, pairing->sheets[0]->row_count);  /* [row]: the next with its key */
    for (int side = 0; side < 2; side++) {
        const struct sheet *sheet = pairing->sheets[side];
        for (int step = 0; step < sheet->row_count; step++) {
            int row = side == 0 ? sheet->row_count - 1 - step : step;
            if (pairing->partner[side][row] != NONE) {
                continue;
            }
            char *key = wholly ? row_text(sheet, row, 0) : row_name(sheet, row);
            bool is_new = side == 0 && names_add(&keys, key, row);
            int slot = names_find(&keys, key);
            if (side == 0) {
                next[row] = is_new ? NONE : first[slot];
                first[slot] = row;
            } else if (slot != NONE && first[slot] != NONE) {
                pairing->partner[1][row] = first[slot];
                pairing->partner[0][first[slot]] = row;
                first[slot] = next[first[slot]];
            }
            free(key);
        }
    }
    names_free(&keys);
    free(first);
    free(next);
}

static void start_row(struct listing *listing, const struct sheet *sheet, int row, const char *item)
{
    char *name = row_name(sheet, row);
    listing_print(listing, "%s.csv", sheet->spec->name);
    listing_text(listing, name);
    listing_text(listing, item);
    listing_text(listing, "");
    free(name);
}

static void add_no_figures(struct listing *listing)
{
    listing_text(listing, "");
    listing_text(listing, "");
    listing_text(listing, "");
}

static void add_whole_row(struct listing *listing, const struct sheet *sheet, int row,
                          const char *what)
{
    char *text = row_text(sheet, row, 1);
    start_row(listing, sheet, row, "row");
    add_no_figures(listing);
    listing_print(listing, "%s%s%s", what, text[0] != '\0' ? ": " : "", text);
    free(text);
}

static int decimals_of(const char *figure)
{
    const char *point = strchr(figure, '.');
    return point != NULL ? (int)strlen(point + 1) : 0;
}

static void add_cell(struct listing *listing, enum column_type type, const char *was,
                     const char *now)
{
    if (type != COLUMN_NUMBER && type != COLUMN_INTEGER) {
        add_no_figures(listing);
        listing_print(listing, "from \"%s\" to \"%s\"", was, now);
        return;
    }
    listing_text(listing, was);
    listing_text(listing, now);
    if (was[0] == '\0' || now[0] == '\0') {
        listing_text(listing, "");
        listing_text(listing, was[0] == '\0' ? "was blank" : "now blank");
        return;
    }
    listing_number(listing, strtod(now, NULL) - strtod(was, NULL),
                   decimals_of(was) > decimals_of(now) ? decimals_of(was) : decimals_of(now));
    listing_text(listing, "");
}

static void add_sheet(const struct sheet *before, const struct sheet *after,
                      struct listing *listing)
{
    struct pairing pairing = {{before, after},
                              {NEW(int, before->row_count), NEW(int, after->row_count)}};
    for (int side = 0; side < 2; side++) {
        for (int row = 0; row < pairing.sheets[side]->row_count; row++) {
            pairing.partner[side][row] = NONE;
        }
    }
    pair_rows(&pairing, true);
    pair_rows(&pairing, false);
    for (int row = 0; row < after->row_count; row++) {
        int earlier = pairing.partner[1][row];
        if (earlier == NONE) {
            add_whole_row(listing, after, row, "added");
        }
        for (int column = 1; earlier != NONE && column < after->spec->column_count; column++) {
            const char *was = value_of(before, earlier, column);
            const char *now = value_of(after, row, column);
            if (!text_equal(was, now)) {
                start_row(listing, after, row, after->spec->columns[column].name);
                add_cell(listing, cell_spec(after, row, column)->type, was, now);
            }
        }
    }
    for (int row = 0; row < before->row_count; row++) {
        if (pairing.partner[0][row] == NONE) {
            add_whole_row(listing, before, row, "removed");
        }
    }
    free(pairing.partner[0]);
    free(pairing.partner[1]);
}

/* A savecase that only one side has shows as a row of cases.csv. */
static void add_savecases(const struct submission *before, const struct submission *after,
                          struct listing *listing)
{
    for (int at = 0; at < after->case_file_count; at++) {
        const struct case_file *now = &after->case_files[at];
        const struct case_file *was = submission_case(before, now->name);
        if (was != NULL &&
            (was->size != now->size || memcmp(was->bytes, now->bytes, now->size) != 0)) {
            listing_text(listing, "savecases");
            listing_text(listing, now->name);
            listing_text(listing, "file");
            listing_text(listing, "");
            add_no_figures(listing);
            listing_text(listing, "its contents differ");
        }
    }
}

void input_changes_add(const struct submission *before, const struct submission *after,
                       struct listing *listing)
{
    for (int table = 0; table < TABLE_COUNT; table++) {
        add_sheet(&before->sheets[table], &after->sheets[table], listing);
    }
    add_savecases(before, after, listing);
}
