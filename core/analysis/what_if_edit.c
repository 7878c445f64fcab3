/* A what-if's changes, made in a copy of the inputs. Rows are changed or added but never removed,
 * so that the official schedules still line up with the resources. */
#include <string.h>

#include "core/analysis/what_if.h"
#include "core/input/cell.h"

const char *const change_kind_names[CHANGE_KIND_COUNT] = {"price", "limit", "out",
                                                          "in",    "cell",  "all-in price"};

struct what_if_edit {
    struct submission *copy;
    const struct cycle *official;
    const struct week *week;
    const struct change *change;
    int from_hour; /* from 1, with the blanks filled in */
    int to_hour;
};

static void set_hours(struct sheet *sheet, int row, int from_hour, int to_hour)
{
    sheet_set(sheet, row, "from_hour", text_fixed(from_hour, 0).text);
    sheet_set(sheet, row, "to_hour", text_fixed(to_hour, 0).text);
}

static void add_schedule(const struct what_if_edit *editing, const char *kind, int from_hour,
                         int to_hour)
{
    struct sheet *sheet = &editing->copy->sheets[TABLE_SCHEDULES];
    int row = sheet_add_row(sheet, 0);
    sheet_set(sheet, row, "resource", editing->change->subject);
    sheet_set(sheet, row, "kind", kind);
    set_hours(sheet, row, from_hour, to_hour);
}

static enum status check_whole_week(const struct what_if_edit *editing, const char *what,
                                    struct error *error)
{
    if (editing->from_hour > 1 || editing->to_hour < editing->week->calendar.hours) {
        return FAIL(error, STATUS_REFUSED, "%s holds for the whole week, so it takes no hours",
                    what);
    }
    return STATUS_OK;
}

static enum status put_in(const struct what_if_edit *editing, int index, struct error *error)
{
    const struct resource *offer = &editing->week->resources[index];
    const struct validation *validation = &editing->official->study->validation;
    if (!validation->takes_part[offer->participant]) {
        return FAIL(error, STATUS_REFUSED, "%s cannot come in, since %s is a Non-PNC this week",
                    offer->name, editing->week->participants[offer->participant].name);
    }
    if (validation->removed[index]) {
        return check_whole_week(editing, "admitting a removed offer", error);
    }
    int spans = 0;
    int hour = editing->from_hour - 1;
    while (hour < editing->to_hour) {
        int end = hour;
        while (end < editing->to_hour && resource_available(offer, end)) {
            end++;
        }
        if (end > hour) {
            add_schedule(editing, "MUST_TAKE", hour + 1, end);
            spans++;
        }
        hour = end + 1;
    }
    return spans > 0 ? STATUS_OK
                     : FAIL(error, STATUS_REFUSED, "%s is not available in any of those hours",
                            offer->name);
}

static enum status change_resource(const struct what_if_edit *editing, struct error *error)
{
    const struct change *change = editing->change;
    int index = names_find(&editing->week->resource_names, change->subject);
    if (index == NONE) {
        return FAIL(error, STATUS_REFUSED, "there is no offer or resource %s", change->subject);
    }
    if (change->kind == CHANGE_IN) {
        return put_in(editing, index, error);
    }
    if (change->kind == CHANGE_OUT) {
        add_schedule(editing, "OUTAGE", editing->from_hour, editing->to_hour);
        return STATUS_OK;
    }
    const struct resource *resource = &editing->week->resources[index];
    struct sheet *sheet =
        &editing->copy->sheets[resource->is_offer ? TABLE_OFFERS : TABLE_RESOURCES];
    enum status status = check_whole_week(editing, "a price", error);
    return status == STATUS_OK
               ? cell_enter(sheet, resource->row, "energy_price", change->value, error)
               : status;
}

static enum status change_limit(const struct what_if_edit *editing, struct error *error)
{
    const struct change *change = editing->change;
    int pocket = names_find(&editing->week->pocket_names, change->subject);
    if (pocket != NONE) {
        enum status status = check_whole_week(editing, "a pocket's import limit", error);
        return status == STATUS_OK ? cell_enter(&editing->copy->sheets[TABLE_POCKETS],
                                                editing->week->pockets[pocket].row, "import_mw",
                                                change->value, error)
                                   : status;
    }
    if (names_find(&editing->week->flowgate_names, change->subject) == NONE) {
        return FAIL(error, STATUS_REFUSED, "there is no flowgate or pocket %s", change->subject);
    }
    struct sheet *sheet = &editing->copy->sheets[TABLE_FLOWGATE_LIMITS];
    int row = sheet_add_row(sheet, 0);
    sheet_set(sheet, row, "flowgate", change->subject);
    set_hours(sheet, row, editing->from_hour, editing->to_hour);
    return cell_enter(sheet, row, "ttc_mw", change->value, error);
}

static bool picks_row(const struct what_if_edit *editing, const struct sheet *sheet, int row)
{
    const char *subject = editing->change->subject;
    bool named = text_equal(sheet_text(sheet, row, sheet->spec->columns[0].name), subject);
    bool numbered = subject[0] == '#' && text_equal(subject + 1, text_fixed(row + 1, 0).text);
    int hour = table_column(sheet->spec, "hour") == NONE ? editing->from_hour
                                                         : sheet_integer(sheet, row, "hour", 0);
    return (named || numbered) && hour >= editing->from_hour && hour <= editing->to_hour;
}

static enum status change_rows(const struct what_if_edit *editing, struct sheet *sheet,
                               struct error *error)
{
    const struct change *change = editing->change;
    const char *key = sheet->spec->columns[0].name;
    enum status status = STATUS_OK;
    int picked = 0;
    for (int row = 0; status == STATUS_OK && row < sheet->row_count; row++) {
        if (picks_row(editing, sheet, row)) {
            status = cell_enter(sheet, row, change->column, change->value, error);
            picked++;
        }
    }
    if (picked > 0) {
        return status;
    }
    /* A setting or a penalty at its default has no row yet. */
    if (sheet->spec != &week_tables[TABLE_WEEK] && sheet->spec != &week_tables[TABLE_PENALTIES]) {
        return FAIL(error, STATUS_REFUSED, "%s has no row whose %s is %s", sheet->spec->name, key,
                    change->subject);
    }
    int row = sheet_add_row(sheet, 0);
    status = cell_enter(sheet, row, key, change->subject, error);
    return status == STATUS_OK ? cell_enter(sheet, row, change->column, change->value, error)
                               : status;
}

static enum status change_cell(const struct what_if_edit *editing, struct error *error)
{
    const struct change *change = editing->change;
    const char *table = change->table ? change->table : "";
    for (int id = 0; id < TABLE_COUNT; id++) {
        const struct table_spec *spec = &week_tables[id];
        if (!text_equal(spec->name, table)) {
            continue;
        }
        if (!change->column || table_column(spec, change->column) == NONE) {
            return FAIL(error, STATUS_REFUSED, "%s has no column %s", table,
                        change->column ? change->column : "without a name");
        }
        enum status status = table_column(spec, "hour") == NONE
                                 ? check_whole_week(editing, "that cell", error)
                                 : STATUS_OK;
        return status == STATUS_OK ? change_rows(editing, &editing->copy->sheets[id], error)
                                   : status;
    }
    return FAIL(error, STATUS_REFUSED, "there is no input table %s", table);
}

static enum status make_change(struct submission *copy, const struct cycle *official,
                               struct change change, struct error *error)
{
    const struct week *week = &official->study->week;
    change.subject = change.subject ? change.subject : "";
    change.value = change.value ? change.value : "";
    struct what_if_edit editing = {
        .copy = copy,
        .official = official,
        .week = week,
        .change = &change,
        .from_hour = change.from_hour == 0 ? 1 : change.from_hour,
        .to_hour = change.to_hour == 0 ? week->calendar.hours : change.to_hour,
    };
    if (editing.from_hour < 1 || editing.to_hour > week->calendar.hours ||
        editing.to_hour < editing.from_hour) {
        return FAIL(error, STATUS_REFUSED, "the hours must lie from 1 to %d, the earlier one first",
                    week->calendar.hours);
    }
    bool needs_value =
        change.kind == CHANGE_PRICE || change.kind == CHANGE_ALL_IN || change.kind == CHANGE_LIMIT;
    if (needs_value && change.value[strspn(change.value, " ")] == '\0') {
        return FAIL(error, STATUS_REFUSED, "give the new %s of %s", change_kind_names[change.kind],
                    change.subject);
    }
    if (change.kind == CHANGE_LIMIT) {
        return change_limit(&editing, error);
    }
    return change.kind == CHANGE_CELL ? change_cell(&editing, error)
                                      : change_resource(&editing, error);
}

enum status what_if_edit(struct submission *copy, const struct cycle *official,
                         const struct change *changes, int change_count, struct error *error)
{
    enum status status = STATUS_OK;
    for (int i = 0; status == STATUS_OK && i < change_count; i++) {
        status = make_change(copy, official, changes[i], error);
    }
    return status;
}
