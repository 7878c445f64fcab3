#include "core/input/usual.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "core/base/spelling.h"
#include "core/input/unit_of_measure.h"

#define ROUNDING_SHARE 0.002 /* 18 Btu/kWh of 9,000 */
#define ROUNDING_MW 0.0501   /* of a figure with one decimal */

enum {
    MOST_TOLD = 5, /* of one column, since a wrong unit is wrong in every row */
    FEWEST_NEIGHBOURS = 3,
};

/* One cell that is neither blank nor 0. */
struct sized_cell {
    int row;
    int group;
    double size;
    double median; /* of its group; 0 if it has too few neighbours */
};

static bool within(double size, double least, double most)
{
    return size >= least && size <= most;
}

/* The first of the column's mistaken units in which `size` would be from `least` to `most`. */
static const char *likely_unit(const struct column_spec *column, double size, double least,
                               double most)
{
    const struct usual_range *usual = column->usual;
    for (int at = 0; at < USUAL_MISTAKES && usual->mistaken[at] != NULL; at++) {
        double factor =
            measure_factor(usual->mistaken[at], column->unit != NULL ? column->unit : "1");
        if (factor > 0 && within(size * factor, least, most)) {
            return usual->mistaken[at];
        }
    }
    return NULL;
}

static struct figure hint_toward(const struct column_spec *column, double size, double least,
                                 double most)
{
    const char *unit = likely_unit(column, size, least, most);
    struct figure hint = {""};
    if (unit != NULL) {
        snprintf(hint.text, sizeof hint.text, "; is it in %s?", unit);
    } else if (size < least && column->usual->if_small != NULL) {
        snprintf(hint.text, sizeof hint.text, "; is it %s?", column->usual->if_small);
    }
    return hint;
}

bool usual_holds(const struct usual_range *usual, double value)
{
    return within(fabs(value), usual->least, usual->most);
}

struct figure usual_hint(const struct column_spec *column, double value)
{
    const struct usual_range *usual = column->usual;
    if (usual == NULL || usual_holds(usual, value)) {
        return (struct figure){""};
    }
    return hint_toward(column, fabs(value), usual->least, usual->most);
}

bool usual_is_nines(double value)
{
    double digits = log10(floor(value) + 1);
    return value >= 999 && fabs(digits - round(digits)) < 1e-12;
}

bool usual_falls_by_rounding(double before, double after)
{
    return after < before && before - after <= ROUNDING_SHARE * before;
}

bool usual_a_hair_above(double mw, double limit_mw)
{
    return mw > limit_mw && mw - limit_mw <= fmax(ROUNDING_MW, ROUNDING_SHARE * limit_mw);
}

static bool out_of_range(const struct usual_range *usual, double size)
{
    return size > 0 && !within(size, usual->least, usual->most) &&
           !(usual->limit && usual_is_nines(size));
}

static bool stands_out(const struct usual_range *usual, const struct sized_cell *cell)
{
    return cell->median > 0 &&
           !within(cell->size, cell->median / usual->spread, cell->median * usual->spread);
}

static void tell(const struct sheet *sheet, const struct column_spec *column,
                 const struct sized_cell *cell, const char *value, int more,
                 struct findings *findings)
{
    const struct usual_range *usual = column->usual;
    struct buffer cause = {0};
    buffer_print(&cause, "%s%s%s is ", value, column->unit != NULL ? " " : "",
                 column->unit != NULL ? column->unit : "");
    struct figure hint = usual_hint(column, cell->size);
    if (!out_of_range(usual, cell->size)) {
        buffer_print(&cause, "far from the %.6g of the rows like it", cell->median);
        hint = hint_toward(column, cell->size, cell->median / 3, cell->median * 3);
    } else if (usual->least > 0) {
        buffer_print(&cause, "outside the usual %.10g to %.10g", usual->least, usual->most);
    } else {
        buffer_print(&cause, "beyond the usual %.10g", usual->most);
    }
    buffer_print(&cause, "%s",
                 hint.text[0] != '\0' ? hint.text : "; is a digit or the decimal point misplaced?");
    if (more > 0) {
        buffer_print(&cause, " The same goes for %d more row%s", more, more > 1 ? "s" : "");
    }
    findings_add(findings, SEVERITY_WARNING, sheet_place(sheet, cell->row, column->name), "%s",
                 cause.bytes);
    buffer_free(&cause);
}

static int compare_sizes(const void *left, const void *right)
{
    const struct sized_cell *a = left;
    const struct sized_cell *b = right;
    return a->group != b->group ? a->group - b->group : (a->size > b->size) - (a->size < b->size);
}

static int compare_rows(const void *left, const void *right)
{
    return ((const struct sized_cell *)left)->row - ((const struct sized_cell *)right)->row;
}

static void find_medians(struct sized_cell *cells, int count)
{
    qsort(cells, (size_t)count, sizeof *cells, compare_sizes);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && cells[end].group == cells[first].group) {
            end++;
        }
        for (int at = first; at < end && end - first >= FEWEST_NEIGHBOURS; at++) {
            cells[at].median = cells[(first + end) / 2].size;
        }
    }
    qsort(cells, (size_t)count, sizeof *cells, compare_rows);
}

/* The first column that names something, or NONE. */
static int name_column(const struct table_spec *table)
{
    for (int column = 0; column < table->column_count; column++) {
        enum column_type type = table->columns[column].type;
        if (table->columns[column].required && (type == COLUMN_NAME || type == COLUMN_WORD)) {
            return column;
        }
    }
    return NONE;
}

static const char *row_name(const struct sheet *sheet, int row, int column)
{
    const char *name = column != NONE ? sheet->rows[row].cells[column] : NULL;
    return name != NULL ? name : "";
}

static int gather(const struct sheet *sheet, int column, const struct names *unjudged,
                  struct sized_cell *cells)
{
    int named = name_column(sheet->spec);
    struct names groups = {0};
    int count = 0;
    for (int row = 0; row < sheet->row_count; row++) {
        const char *text = sheet->rows[row].cells[column];
        const char *name = row_name(sheet, row, named);
        if (text == NULL || text_equal(text, "0") || sheet->rows[row].damaged ||
            (unjudged != NULL && names_find(unjudged, name) != NONE)) {
            continue;
        }
        cells[count] = (struct sized_cell){.row = row, .size = fabs(strtod(text, NULL))};
        if (sheet->spec->columns[column].usual->by_name) {
            names_add(&groups, name, row);
            cells[count].group = names_find(&groups, name);
        }
        count++;
    }
    names_free(&groups);
    return count;
}

static void check_column(const struct sheet *sheet, int index, const struct names *unjudged,
                         struct findings *findings)
{
    const struct column_spec *column = &sheet->spec->columns[index];
    struct sized_cell *cells = NEW(struct sized_cell, sheet->row_count);
    int count = gather(sheet, index, unjudged, cells);
    if (column->usual->spread > 0) {
        find_medians(cells, count);
    }
    int odd = 0;
    for (int at = 0; at < count; at++) {
        if (out_of_range(column->usual, cells[at].size) || stands_out(column->usual, &cells[at])) {
            cells[odd++] = cells[at];
        }
    }
    for (int at = 0; at < odd && at < MOST_TOLD; at++) {
        tell(sheet, column, &cells[at], sheet->rows[cells[at].row].cells[index],
             at == MOST_TOLD - 1 ? odd - MOST_TOLD : 0, findings);
    }
    free(cells);
}

/* The sums of a proportion's two columns, over one name's rows that have both. */
struct proportion_sums {
    double part;
    double base;
};

static struct figure proportion_hint(const struct table_spec *table,
                                     const struct usual_proportion *proportion, double ratio)
{
    const struct column_spec *part = &table->columns[table_column(table, proportion->column)];
    const struct column_spec *base = &table->columns[table_column(table, proportion->base)];
    if (ratio < 0) {
        return (struct figure){"; is its sign wrong?"};
    }
    struct figure hint = hint_toward(part, ratio, proportion->least, proportion->most);
    const char *unit = likely_unit(base, 1 / ratio, 1 / proportion->most, 1 / proportion->least);
    if (hint.text[0] == '\0' && unit != NULL) {
        snprintf(hint.text, sizeof hint.text, "; is that in %s?", unit);
    }
    return hint.text[0] != '\0' ? hint : (struct figure){"; is one of them in another unit?"};
}

static void check_proportion(const struct sheet *sheet, const struct usual_proportion *proportion,
                             struct findings *findings)
{
    int named = name_column(sheet->spec);
    struct names groups = {0};
    struct proportion_sums *sums = NEW(struct proportion_sums, sheet->row_count);
    for (int row = 0; row < sheet->row_count; row++) {
        double part = sheet_number(sheet, row, proportion->column, 0);
        double base = sheet_number(sheet, row, proportion->base, 0);
        if (part != 0 && base != 0) {
            const char *name = row_name(sheet, row, named);
            int first =
                named == NONE || names_add(&groups, name, row) ? row : names_find(&groups, name);
            sums[first].part += part;
            sums[first].base += base;
        }
    }
    for (int row = 0, told = 0; row < sheet->row_count && told < MOST_TOLD; row++) {
        double ratio = sums[row].base != 0 ? sums[row].part / sums[row].base : 0;
        struct place place = sheet_place(sheet, row, proportion->column);
        if (ratio != 0 && !within(ratio, proportion->least, proportion->most)) {
            told++;
            if (!findings_mention(findings, place) &&
                !findings_mention(findings, sheet_place(sheet, row, proportion->base))) {
                findings_add(findings, SEVERITY_WARNING, place,
                             "%s is out of proportion to the %s of %s%s",
                             sheet_text(sheet, row, proportion->column), proportion->base,
                             sheet_text(sheet, row, proportion->base),
                             proportion_hint(sheet->spec, proportion, ratio).text);
            }
        }
    }
    free(sums);
    names_free(&groups);
}

static void check_settings(const struct sheet *sheet, struct findings *findings)
{
    for (int at = 0; at < sheet->spec->setting_count; at++) {
        const struct column_spec *setting = &sheet->spec->settings[at];
        int row = sheet_find(sheet, "setting", setting->name);
        if (setting->usual == NULL || row == NONE) {
            continue;
        }
        const char *value = sheet_text(sheet, row, "value");
        struct sized_cell cell = {.row = row, .size = fabs(strtod(value, NULL))};
        if (out_of_range(setting->usual, cell.size)) {
            tell(sheet, setting, &cell, value, 0, findings);
        }
    }
}

static bool is_named_total(const char *name)
{
    static const char *const words[] = {"total", "totals", "subtotal", "grand total", "sum"};
    for (int at = 0; at < COUNT_OF(words); at++) {
        if (spelling_same(name, words[at])) {
            return true;
        }
    }
    const char *last = strrchr(name, ' ');
    return strncasecmp(name, "total ", strlen("total ")) == 0 ||
           (last != NULL && strcasecmp(last, " total") == 0);
}

/* Whether the last row's MW are the sum of the rows above, in a column that every row has. */
static bool ends_in_sum(const struct sheet *sheet)
{
    int last = sheet->row_count - 1;
    for (int at = 0; at < sheet->spec->column_count && last >= FEWEST_NEIGHBOURS; at++) {
        const struct column_spec *column = &sheet->spec->columns[at];
        if (!column->required || column->unit == NULL || !text_equal(column->unit, "MW")) {
            continue;
        }
        double sum = 0;
        double first = sheet_number(sheet, 0, column->name, 0);
        bool varied = false;
        for (int row = 0; row < last; row++) {
            double value = sheet_number(sheet, row, column->name, 0);
            sum += value;
            varied |= value != first && value > 0 && first > 0;
        }
        if (varied && fabs(sheet_number(sheet, last, column->name, 0) - sum) < 1e-6 * sum) {
            return true;
        }
    }
    return false;
}

static void check_totals(const struct sheet *sheet, struct findings *findings)
{
    int named = name_column(sheet->spec);
    struct names told = {0};
    for (int row = 0; row < sheet->row_count; row++) {
        const char *name = row_name(sheet, row, named);
        bool total = is_named_total(name) || (row == sheet->row_count - 1 && ends_in_sum(sheet));
        if (total && names_add(&told, name, row)) {
            findings_add(findings, SEVERITY_WARNING, sheet_place(sheet, row, NULL),
                         "this looks like a total of other rows, but it is read as a row of its "
                         "own; if it is a total, take it out");
        }
    }
    names_free(&told);
}

void usual_check(const struct sheet *sheet, const struct names *unjudged, struct findings *findings)
{
    if (sheet->spec->setting_count > 0) {
        check_settings(sheet, findings);
        return;
    }
    for (int column = 0; column < sheet->spec->column_count; column++) {
        if (sheet->spec->columns[column].usual != NULL) {
            check_column(sheet, column, unjudged, findings);
        }
    }
    for (const struct usual_proportion *proportion = sheet->spec->proportions;
         proportion != NULL && proportion->column != NULL; proportion++) {
        check_proportion(sheet, proportion, findings);
    }
    check_totals(sheet, findings);
}
