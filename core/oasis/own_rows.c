#include "core/oasis/own_rows.h"

#include "core/base/names.h"
#include "core/oasis/rows.h"

const enum table_id own_tables[OWN_TABLE_COUNT] = {
    TABLE_PARTICIPANTS, TABLE_LOAD,        TABLE_RESOURCES, TABLE_OFFERS,
    TABLE_CURVES,       TABLE_FUEL_PRICES, TABLE_SCHEDULES};

bool is_own_table(enum table_id table)
{
    for (int at = 0; at < OWN_TABLE_COUNT; at++) {
        if (own_tables[at] == table) {
            return true;
        }
    }
    return false;
}

void own_rows_filter(struct submission *own, const struct submission *whole,
                     const char *participant)
{
    struct names resources = {0};
    submission_start(own);
    for (int at = 0; at < OWN_TABLE_COUNT; at++) {
        enum table_id table = own_tables[at];
        const struct sheet *sheet = &whole->sheets[table];
        bool names_participant = table_column(sheet->spec, "participant") != NONE;
        own->sheets[table].present = true;
        for (int row = 0; row < sheet->row_count; row++) {
            const char *name = sheet_text(sheet, row, sheet->spec->columns[0].name);
            if (names_participant ? !text_equal(sheet_text(sheet, row, "participant"), participant)
                                  : names_find(&resources, name) == NONE) {
                continue;
            }
            rows_copy(&own->sheets[table], sheet, row);
            if (table == TABLE_RESOURCES || table == TABLE_OFFERS) {
                names_add(&resources, name, row);
            }
        }
    }
    names_free(&resources);
}

void own_rows_view(struct submission *view, const struct submission *whole, const char *participant)
{
    static const char *const posted[] = {"name",         "start",      "hours",
                                         "rules",        "henry_hub",  "houston_ship_channel",
                                         "on_peak_from", "on_peak_to", "on_peak_days"};
    own_rows_filter(view, whole, participant);
    for (int at = 0; at < COUNT_OF(posted); at++) {
        int row = sheet_find(&whole->sheets[TABLE_WEEK], "setting", posted[at]);
        if (row != NONE) {
            rows_copy(&view->sheets[TABLE_WEEK], &whole->sheets[TABLE_WEEK], row);
        }
    }
    for (int row = 0; row < whole->sheets[TABLE_PENALTIES].row_count; row++) {
        rows_copy(&view->sheets[TABLE_PENALTIES], &whole->sheets[TABLE_PENALTIES], row);
    }
}

void own_rows_add_limits(struct submission *view, const struct submission *whole,
                         const char *participant)
{
    const struct sheet *reservations = &whole->sheets[TABLE_RESERVATIONS];
    view->sheets[TABLE_RESERVATIONS].present = reservations->present;
    for (int row = 0; row < reservations->row_count; row++) {
        if (text_equal(sheet_text(reservations, row, "customer_code"), participant)) {
            rows_copy(&view->sheets[TABLE_RESERVATIONS], reservations, row);
        }
    }
    const struct sheet *plants = &whole->sheets[TABLE_PLANTS];
    for (int row = 0; row < plants->row_count; row++) {
        const char *source = sheet_text(plants, row, "source");
        if (sheet_find(&view->sheets[TABLE_RESOURCES], "source", source) != NONE ||
            sheet_find(&view->sheets[TABLE_OFFERS], "source", source) != NONE) {
            rows_copy(&view->sheets[TABLE_PLANTS], plants, row);
        }
    }
}

static bool sheets_differ(const struct sheet *left, const struct sheet *right)
{
    bool differ = left->row_count != right->row_count;
    for (int column = 0; column < left->spec->column_count; column++) {
        const char *name = left->spec->columns[column].name;
        if (text_starts_with(name, "ict_") || text_equal(name, "attested")) {
            continue;
        }
        for (int row = 0; !differ && row < left->row_count; row++) {
            differ = !text_equal(sheet_text(left, row, name), sheet_text(right, row, name));
        }
    }
    return differ;
}

bool own_rows_differ(const struct submission *left, const struct submission *right,
                     const char *participant)
{
    struct submission left_own;
    struct submission right_own;
    own_rows_filter(&left_own, left, participant);
    own_rows_filter(&right_own, right, participant);
    bool differ = false;
    for (int at = 0; !differ && at < OWN_TABLE_COUNT; at++) {
        differ = sheets_differ(&left_own.sheets[own_tables[at]], &right_own.sheets[own_tables[at]]);
    }
    submission_free(&left_own);
    submission_free(&right_own);
    return differ;
}
