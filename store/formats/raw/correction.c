#include "store/formats/raw/correction.h"

#include <math.h>

#include "core/base/limits.h"

enum {
    LAST_TABLE = 999999,
    PAIR = 2,   /* a setting and its factor */
    TRIPLE = 3, /* from version 34, the factor has an imaginary part */
    TRIPLES_IN_A_LINE = 6,
    ADJUSTMENT_CIRCUIT = 3,
    ADJUSTMENT_TABLE = 10,
};

static const double lowest_factor = 1e-3;
static const double highest_factor = 1e3;

/* A table that reaches 0 or goes beyond this cannot be one of ratios. */
static const double highest_ratio = 2;

/* Some programs write pairs under a later version's header. */
static int fields_per_point(const struct raw_reader *reader)
{
    const struct raw_record *record = &reader->record;
    bool imaginary = (record->count - 1) % TRIPLE == 0 &&
                     fabs(raw_number(record, 4, 0)) < fabs(raw_number(record, 3, 0));
    return reader->layout >= RAW_34 && imaginary ? TRIPLE : PAIR;
}

/* False once a point of zeros has ended the table. */
static bool read_points(struct raw_reader *reader, int table, int first_field, int step)
{
    struct raw_draft *draft = &reader->draft;
    for (int field = first_field; field < reader->record.count; field += step) {
        struct raw_correction point = {table, raw_real(reader, field, "T", 0),
                                       raw_real(reader, field + 1, "F", 0)};
        if (point.factor == 0) {
            return false;
        }
        if (point.factor < lowest_factor || point.factor > highest_factor) {
            raw_fault(reader, "F", "a factor of correction table %d is not from %g to %g", table,
                      lowest_factor, highest_factor);
        }
        if (raw_has_room(reader, draft->correction_count, LIMIT_BRANCHES, "correction factors")) {
            *APPEND(struct raw_correction, draft->corrections, draft->correction_count) = point;
        }
    }
    return true;
}

/* A full line of triples may be followed by more of them, without the table's number. */
static bool take_further_line(struct raw_reader *reader)
{
    struct raw_cursor ahead = reader->cursor;
    struct raw_record next;
    return reader->record.count >= TRIPLE * TRIPLES_IN_A_LINE && raw_next_line(&ahead, &next) &&
           next.count > 0 && next.count % TRIPLE == 0 && raw_continue_record(reader, "a table");
}

void raw_read_correction(struct raw_reader *reader)
{
    int before = reader->draft.correction_count;
    int table = raw_code(reader, 1, "I", 0, 1, LAST_TABLE);
    int step = fields_per_point(reader);
    bool open = read_points(reader, table, 2, step);
    while (open && step == TRIPLE && take_further_line(reader)) {
        open = read_points(reader, table, 1, step);
    }
    if (reader->spoilt) {
        reader->draft.correction_count = before;
    }
}

void raw_read_adjustment(struct raw_reader *reader)
{
    int table = raw_code(reader, ADJUSTMENT_TABLE, "TABLE", 0, 0, LAST_TABLE);
    if (table == 0) {
        return;
    }
    struct raw_branch wanted = {.winding_count = 2};
    wanted.windings[0].bus = raw_bus(reader, 1, "I");
    wanted.windings[1].bus = raw_bus(reader, 2, "J");
    raw_circuit(reader, ADJUSTMENT_CIRCUIT, wanted.circuit);
    raw_draft_key(&wanted);
    int first = 0;
    if (reader->spoilt || raw_draft_find_branches(&reader->draft, &wanted, &first) != 1) {
        raw_fault(reader, NULL, "correction table %d is not for just one branch", table);
        return;
    }
    reader->draft.branches[first].windings[0].table = table;
}

static int compare_tables(const void *left, const void *right)
{
    return RAW_ORDER(((const struct raw_correction *)left)->table,
                     ((const struct raw_correction *)right)->table);
}

static int compare_settings(const void *left, const void *right)
{
    return RAW_ORDER(((const struct raw_correction *)left)->setting,
                     ((const struct raw_correction *)right)->setting);
}

static int first_of_table(const struct raw_draft *draft, int table)
{
    struct raw_correction wanted = {.table = table};
    return raw_first_from(&wanted, draft->corrections, draft->correction_count, sizeof wanted,
                          compare_tables);
}

double raw_correction_factor(struct raw_reader *reader, const struct raw_winding *winding)
{
    if (winding->table == 0) {
        return 1;
    }
    int first = first_of_table(&reader->draft, winding->table);
    int count = first_of_table(&reader->draft, winding->table + 1) - first;
    if (count == 0) {
        raw_warn(reader, "TAB", "there is no correction table %d, so the reactance is not scaled",
                 winding->table);
        return 1;
    }
    const struct raw_correction *points = &reader->draft.corrections[first];
    bool by_angle =
        winding->by_angle || points[0].setting <= 0 || points[count - 1].setting > highest_ratio;
    struct raw_correction at = {.setting = by_angle ? winding->shift_degrees : winding->ratio};
    int above = raw_first_from(&at, points, count, sizeof at, compare_settings);
    if (above == 0 || above == count) {
        return points[above == 0 ? 0 : count - 1].factor;
    }
    const struct raw_correction *low = &points[above - 1];
    const struct raw_correction *high = &points[above];
    return low->factor + (high->factor - low->factor) *
                             ((at.setting - low->setting) / (high->setting - low->setting));
}
