#include "core/settlement/lqf/month.h"

#include "core/settlement/peak.h"

bool month_read_start(const struct sheet *sheet, struct date *start, struct findings *findings)
{
    if (sheet->row_count != 1) {
        FILE_ERROR(findings, sheet, "it needs one row below its header, and has %d",
                   sheet->row_count);
        return false;
    }
    *start = sheet_date(sheet, 0, "start");
    if (start->day != 1) {
        ROW_ERROR(findings, sheet, 0, "start", "%s is not the first day of a month",
                  date_text(*start).text);
    }
    return start->day == 1;
}

bool month_has_hour(const struct month *month, const struct sheet *sheet, int row,
                    struct findings *findings)
{
    bool inside = !month->dated || sheet_integer(sheet, row, "hour", 1) <= month->hour_count;
    if (!inside) {
        ROW_ERROR(findings, sheet, row, "hour", "%s has only %d hours",
                  month_text(month->start).text, month->hour_count);
    }
    return inside;
}

void month_free(struct month *month)
{
    for (int unit = 0; unit < month->unit_count; unit++) {
        free(month->units[unit].points);
    }
    for (int hour = 0; hour < month->hour_count; hour++) {
        free(month->hours[hour].actuals);
        free(month->hours[hour].puts);
        free(month->hours[hour].trades);
    }
    free(month->units);
    free(month->qfs);
    free(month->hours);
    names_free(&month->qf_names);
    *month = (struct month){0};
}
