#include "core/process/orders.h"

#include "core/base/names.h"

/* The first so many of these tell an order from others, loosely or exactly. */
static const char *const identity[] = {"resource", "kind", "from_hour", "to_hour", "min_mw"};

enum {
    SAME_KIND = 2,
    SAME_HOURS = 4,
    SAME_ORDER = COUNT_OF(identity),
};

static bool alike(const struct sheet *left, int left_row, const struct sheet *right, int right_row,
                  int columns)
{
    for (int at = 0; at < columns; at++) {
        if (!text_equal(sheet_text(left, left_row, identity[at]),
                        sheet_text(right, right_row, identity[at]))) {
            return false;
        }
    }
    return true;
}

static bool has_alike(const struct sheet *among, const struct sheet *sheet, int row, int columns)
{
    for (int at = 0; at < among->row_count; at++) {
        if (alike(among, at, sheet, row, columns)) {
            return true;
        }
    }
    return false;
}

bool orders_any_new(const struct sheet *changed, const struct sheet *stored, const char *kind)
{
    for (int row = 0; row < changed->row_count; row++) {
        if (text_equal(sheet_text(changed, row, "kind"), kind) &&
            !has_alike(stored, changed, row, SAME_KIND)) {
            return true;
        }
    }
    return false;
}

static int find_successor(const struct sheet *changed, const struct sheet *stored, int order)
{
    static const int closeness[] = {SAME_ORDER, SAME_HOURS, SAME_KIND};
    for (int at = 0; at < COUNT_OF(closeness); at++) {
        for (int row = 0; row < changed->row_count; row++) {
            if (alike(changed, row, stored, order, closeness[at]) &&
                (at == 0 || !has_alike(stored, changed, row, closeness[at - 1]))) {
                return row;
            }
        }
    }
    return NONE;
}

void orders_keep_recommendations(struct sheet *changed, const struct sheet *stored)
{
    static const char *const columns[] = {"ict_recommendation", "ict_note"};
    for (int order = 0; order < stored->row_count; order++) {
        bool advised = sheet_has(stored, order, columns[0]) || sheet_has(stored, order, columns[1]);
        int row = advised ? find_successor(changed, stored, order) : NONE;
        for (int at = 0; row != NONE && at < COUNT_OF(columns); at++) {
            sheet_set(changed, row, columns[at], sheet_text(stored, order, columns[at]));
        }
    }
}
