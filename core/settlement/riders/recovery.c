#include "core/settlement/riders/recovery.h"

#include "core/settlement/peak.h"

/* Rider RPCEA, III and V. */
static const struct date RPCEA_FIRST = {2014, 4, 1};
static const struct date RPCEA_LAST = {2015, 3, 1};
static const struct date RPCEA_TRUE_UP = {2015, 5, 1};

static bool is_of(const struct sheet *sheet, int row, const char *rider)
{
    return text_equal(sheet_text(sheet, row, "rider"), rider);
}

/* The rider's row for the first month after `month`, or NONE. */
static int next_row(const struct sheet *sheet, const char *rider, struct date month)
{
    int next = NONE;
    for (int row = 0; row < sheet->row_count; row++) {
        struct date own = sheet_date(sheet, row, "month");
        if (is_of(sheet, row, rider) && months_between(month, own) > 0 &&
            (next == NONE || months_between(own, sheet_date(sheet, next, "month")) > 0)) {
            next = row;
        }
    }
    return next;
}

static void check_sequence(const struct sheet *sheet, const char *rider, struct findings *findings)
{
    struct date before = {0};
    for (int row = next_row(sheet, rider, before); row != NONE;
         row = next_row(sheet, rider, before)) {
        struct date month = sheet_date(sheet, row, "month");
        if (before.year != 0 && months_between(before, month) > 1) {
            ROW_ERROR(findings, sheet, row, "month", "%s has no row for %s", rider,
                      month_text(month_plus(before, 1)).text);
        } else if (before.year == 0 && text_equal(rider, "RPCEA") &&
                   months_between(RPCEA_FIRST, month) != 0) {
            ROW_ERROR(findings, sheet, row, "month", "RPCEA's rows begin with %s",
                      month_text(RPCEA_FIRST).text);
        }
        before = month;
    }
}

void recovery_check(const struct sheet *sheet, const struct tariff *tariff)
{
    enum {
        MOST_ROWS = 2000
    };
    struct findings *findings = tariff->findings;
    if (sheet->row_count > MOST_ROWS) {
        FILE_ERROR(findings, sheet, "it has more than %d rows", MOST_ROWS);
        return;
    }
    struct names seen = {0};
    for (int row = 0; row < sheet->row_count; row++) {
        struct date month = sheet_date(sheet, row, "month");
        char *key =
            text_format("%s of %s", month_text(month).text, sheet_text(sheet, row, "rider"));
        if (month.day != 1) {
            ROW_ERROR(findings, sheet, row, "month", "give the month's first day");
        } else if (!names_add(&seen, key, row)) {
            ROW_ERROR(findings, sheet, row, "month", "%s is listed twice", key);
        } else if (!is_of(sheet, row, "RPCEA") && sheet_has(sheet, row, "carrying_cost")) {
            ROW_ERROR(findings, sheet, row, "carrying_cost", "only RPCEA has carrying costs");
        }
        free(key);
    }
    names_free(&seen);
    for (const char *const *rider = recovered_rider_names; *rider != NULL; rider++) {
        check_sequence(sheet, *rider, findings);
    }
}

bool recovery_complete(const struct sheet *sheet, const struct tariff *tariff, const char *rider)
{
    struct decimal billed = {0};
    struct date latest = {0};
    for (int row = 0; row < sheet->row_count; row++) {
        struct date month = sheet_date(sheet, row, "month");
        if (is_of(sheet, row, rider) && months_between(month, tariff->month) > 0) {
            decimal_add(&billed, sheet_decimal(sheet, row, "billed"));
            latest = months_between(latest, month) > 0 ? month : latest;
        }
    }
    const struct rate *approved =
        latest.year != 0 ? tariff_need(tariff, rider, "approved", NONE) : NULL;
    if (approved == NULL) {
        return false;
    }
    bool complete = !decimal_less(billed, approved->value);
    if (!complete && months_between(latest, tariff->month) > 1) {
        findings_add(tariff->findings, SEVERITY_WARNING, (struct place){.file = sheet->file},
                     "%s is on record only to %s, and may have reached its approved amount since",
                     rider, month_text(latest).text);
    }
    return complete;
}

static void list_line(struct listing *listing, const char *rider, struct date month,
                      const struct decimal amounts[4], const char *note)
{
    listing_text(listing, rider);
    listing_text(listing, month_text(month).text);
    for (int at = 0; at < 4; at++) {
        listing_text(listing, decimal_text(amounts[at], CENT_PLACES).text);
    }
    listing_text(listing, note);
}

static void list_rider(const struct sheet *sheet, const struct tariff *tariff, const char *rider,
                       struct listing *listing)
{
    bool trued_up = text_equal(rider, "RPCEA");
    struct date month = {0};
    struct decimal total = {0};
    struct decimal left = tariff_value(tariff, rider, "approved", NONE);
    for (int row = next_row(sheet, rider, month); row != NONE;
         row = next_row(sheet, rider, month)) {
        struct decimal billed = sheet_decimal(sheet, row, "billed");
        struct decimal carrying = sheet_decimal(sheet, row, "carrying_cost");
        month = sheet_date(sheet, row, "month");
        bool ended = trued_up ? months_between(RPCEA_LAST, month) > 0 : decimal_sign(left) <= 0;
        decimal_add(&total, billed);
        left = decimal_plus(decimal_minus(left, billed), carrying);
        const char *note = !trued_up && !ended && decimal_sign(left) <= 0 ? "the last month" : "";
        list_line(listing, rider, month, (struct decimal[]){billed, carrying, total, left},
                  ended && decimal_sign(billed) > 0 ? "billed after the rider ended" : note);
    }
    if (trued_up && months_between(RPCEA_LAST, month) >= 0) {
        list_line(listing, rider, RPCEA_TRUE_UP, (struct decimal[]){{0}, {0}, total, left},
                  decimal_sign(left) < 0 ? "over-recovery, to the fuel balance"
                                         : "under-recovery, to the fuel balance");
    }
}

void recovery_list(const struct sheet *sheet, const struct tariff *tariff, struct listing *listing)
{
    listing_start(listing, "rider,month,#billed,#carrying_cost,#billed_so_far,#remaining,note");
    for (const char *const *rider = recovered_rider_names; *rider != NULL; rider++) {
        if (sheet_find(sheet, "rider", *rider) != NONE) {
            list_rider(sheet, tariff, *rider, listing);
        }
    }
}
