#include "core/settlement/lqf/coverage.h"

enum {
    DAY_HOURS = 24,
    WEEK_OF_HOURS = 7 * DAY_HOURS,
    STEADY_PERCENT = 90, /* of the hours from a QF's first row to its last */
};

/* The hours, from index 0, in which something has rows. */
struct row_span {
    int first;
    int last;
    int count;
};

static void extend(struct row_span *span, int index)
{
    span->first = span->count++ == 0 ? index : span->first;
    span->last = index;
}

/* A QF that puts nothing needs no row, so only a long silence is suspect: a day, or a quarter of a
 * folder that is shorter than a month. */
static bool check_all_qfs(const struct month *month, const struct sheet *sheet,
                          struct findings *findings)
{
    int listed = 0;
    for (int index = 0; index < month->hour_count; index++) {
        listed += month->hours[index].listed ? 1 : 0;
    }
    bool whole = true;
    for (int first = 0; first < month->hour_count; first++) {
        int end = first;
        while (end < month->hour_count && month->hours[end].listed &&
               month->hours[end].put_count == 0) {
            end++;
        }
        if (end - first >= DAY_HOURS || (end - first > 1 && 4 * (end - first) >= listed)) {
            findings_add(findings, SEVERITY_WARNING, (struct place){.file = sheet->file},
                         "hours %d to %d have no row, so no QF is paid for them; if the file is "
                         "whole, give those hours a row of 0 MWh",
                         first + 1, end);
            whole = false;
        }
        first = end;
    }
    return whole;
}

/* A file that is sorted by QF and cut short leaves the other QFs whole. */
static void check_each_qf(const struct month *month, const struct sheet *sheet,
                          struct findings *findings)
{
    struct row_span *spans = NEW(struct row_span, month->qf_count);
    struct row_span all = {0};
    for (int index = 0; index < month->hour_count; index++) {
        for (int at = 0; at < month->hours[index].put_count; at++) {
            extend(&spans[month->hours[index].puts[at].qf], index);
            extend(&all, index);
        }
    }
    for (int qf = 0; qf < month->qf_count; qf++) {
        struct row_span span = spans[qf];
        if (span.count >= DAY_HOURS &&
            100 * span.count >= STEADY_PERCENT * (span.last - span.first + 1) &&
            (span.first - all.first >= DAY_HOURS || all.last - span.last >= DAY_HOURS)) {
            findings_add(findings, SEVERITY_WARNING, (struct place){.file = sheet->file},
                         "%s has rows only from hour %d to hour %d; if it put nothing in the "
                         "others, give them a row of 0 MWh",
                         month->qfs[qf], span.first + 1, span.last + 1);
        }
    }
    free(spans);
}

/* Trades are few, so it takes a week of daily ones and then a week of none. */
static void check_trade_days(const struct month *month, const struct sheet *sheet,
                             struct findings *findings)
{
    struct row_span days = {0};
    for (int index = 0; index < month->hour_count; index++) {
        if (month->hours[index].trade_count > 0 &&
            (days.count == 0 || days.last / DAY_HOURS != index / DAY_HOURS)) {
            extend(&days, index);
        }
    }
    int spanned = days.last / DAY_HOURS - days.first / DAY_HOURS + 1;
    if (month->dated && days.count >= WEEK_DAYS && 2 * days.count > spanned &&
        (days.first >= WEEK_OF_HOURS ||
         month->hour_count - days.last > WEEK_OF_HOURS + DAY_HOURS)) {
        findings_add(findings, SEVERITY_WARNING, (struct place){.file = sheet->file},
                     "it has trades on most days from day %d to day %d, and none on the others; "
                     "is part of the month missing?",
                     days.first / DAY_HOURS + 1, days.last / DAY_HOURS + 1);
    }
}

static char *row_text(const struct sheet *sheet, int row)
{
    struct buffer text = {0};
    for (int column = 0; column < sheet->spec->column_count; column++) {
        buffer_print(&text, "%s\n", sheet_text(sheet, row, sheet->spec->columns[column].name));
    }
    return buffer_take(&text);
}

/* Two trades may be alike, but not every one of a day's worth. */
static void check_repeated_trades(const struct sheet *sheet, struct findings *findings)
{
    struct names seen = {0};
    bool *repeated = NEW(bool, sheet->row_count);
    int originals = 0;
    int first_repeat = NONE;
    int its_original = NONE;
    for (int row = 0; row < sheet->row_count; row++) {
        char *text = row_text(sheet, row);
        if (!names_add(&seen, text, row)) {
            int original = names_find(&seen, text);
            originals += repeated[original] ? 0 : 1;
            repeated[original] = true;
            its_original = first_repeat == NONE ? original : its_original;
            first_repeat = first_repeat == NONE ? row : first_repeat;
        }
        free(text);
    }
    if (first_repeat != NONE) {
        bool all = originals == (int)seen.count && originals >= DAY_HOURS;
        findings_add(findings, all ? SEVERITY_ERROR : SEVERITY_WARNING,
                     sheet_place(sheet, first_repeat, NULL),
                     "this trade repeats line %d, and %d of the %d rows repeat an earlier one; if "
                     "they were pasted in twice remove them, and else tell them apart by party or "
                     "logged",
                     sheet->rows[its_original].line, sheet->row_count - (int)seen.count,
                     sheet->row_count);
    }
    free(repeated);
    names_free(&seen);
}

void coverage_check(const struct month *month, const struct sheet *sheets,
                    struct findings *findings)
{
    if (month->qf_count > 0 && check_all_qfs(month, &sheets[SHEET_QF], findings)) {
        check_each_qf(month, &sheets[SHEET_QF], findings);
    }
    check_trade_days(month, &sheets[SHEET_TRADES], findings);
    check_repeated_trades(&sheets[SHEET_TRADES], findings);
}
