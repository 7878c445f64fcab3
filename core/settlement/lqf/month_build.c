#include "core/settlement/lqf/month_build.h"

#include <math.h>

#include "core/input/usual.h"
#include "core/settlement/lqf/coverage.h"
#include "core/settlement/lqf/trades.h"
#include "core/settlement/peak.h"

/* The month under construction. */
struct month_builder {
    struct month *month;
    struct names unit_names;
    struct names reported; /* units with a fault that every hour would repeat */
    struct findings *findings;
};

static void read_units(struct month_builder *builder, const struct sheet *sheet)
{
    struct month *month = builder->month;
    for (int row = 0; row < sheet->row_count; row++) {
        const char *name = sheet_text(sheet, row, "unit");
        if (!names_add(&builder->unit_names, name, month->unit_count)) {
            ROW_ERROR(builder->findings, sheet, row, "unit", "%s is listed twice", name);
            continue;
        }
        *APPEND(struct month_unit, month->units, month->unit_count) = (struct month_unit){
            .name = name,
            .fuel_price = sheet_number(sheet, row, "fuel_price", 0),
            .penalty_factor = sheet_number(sheet, row, "penalty_factor", 1),
            .adders = sheet_number(sheet, row, "om_adder", 0) +
                      sheet_number(sheet, row, "so2_adder", 0) +
                      sheet_number(sheet, row, "nox_adder", 0),
        };
    }
}

static int find_unit(struct month_builder *builder, const struct sheet *sheet, int row)
{
    const char *name = sheet_text(sheet, row, "unit");
    int unit = names_find(&builder->unit_names, name);
    if (unit == NONE && names_add(&builder->reported, name, 0)) {
        ROW_ERROR(builder->findings, sheet, row, "unit", "%s is not in units.csv", name);
    }
    return unit;
}

static int compare_points(const void *left, const void *right)
{
    double difference =
        ((const struct heat_point *)left)->mw - ((const struct heat_point *)right)->mw;
    return (difference > 0) - (difference < 0);
}

static void check_curve(struct month_unit *unit, const struct sheet *sheet,
                        struct findings *findings)
{
    struct heat_point *points = unit->points;
    qsort(points, (size_t)unit->point_count, sizeof *points, compare_points);
    for (int at = 1; at < unit->point_count; at++) {
        if (points[at].mw == points[at - 1].mw) {
            FILE_ERROR(findings, sheet, "%s has two points at %g MW", unit->name, points[at].mw);
        } else if (usual_falls_by_rounding(points[at - 1].heat_rate, points[at].heat_rate)) {
            findings_add(findings, SEVERITY_WARNING, (struct place){.file = sheet->file},
                         "%s's heat rate falls from %g to %g at %g MW, which is taken as rounding "
                         "and levelled",
                         unit->name, points[at - 1].heat_rate, points[at].heat_rate, points[at].mw);
            points[at].heat_rate = points[at - 1].heat_rate;
        } else if (points[at].heat_rate < points[at - 1].heat_rate) {
            FILE_ERROR(findings, sheet,
                       "%s's heat rate falls from %g to %g at %g MW; give the incremental curve, "
                       "which never falls",
                       unit->name, points[at - 1].heat_rate, points[at].heat_rate, points[at].mw);
        }
    }
}

static void read_curves(struct month_builder *builder, const struct sheet *sheet)
{
    struct month *month = builder->month;
    for (int row = 0; row < sheet->row_count; row++) {
        int index = find_unit(builder, sheet, row);
        if (index == NONE) {
            continue;
        }
        struct month_unit *unit = &month->units[index];
        *APPEND(struct heat_point, unit->points, unit->point_count) = (struct heat_point){
            sheet_number(sheet, row, "mw", 0), sheet_number(sheet, row, "heat_rate", 0)};
    }
    for (int unit = 0; unit < month->unit_count; unit++) {
        if (month->units[unit].point_count > 0) {
            check_curve(&month->units[unit], sheet, builder->findings);
        }
    }
}

/* An undated month grows to hold the hour. NULL after a finding. */
static struct month_hour *find_hour(struct month_builder *builder, const struct sheet *sheet,
                                    int row)
{
    struct month *month = builder->month;
    int hour = sheet_integer(sheet, row, "hour", 1);
    if (!month_has_hour(month, sheet, row, builder->findings)) {
        return NULL;
    }
    while (month->hour_count < hour) {
        (void)APPEND(struct month_hour, month->hours, month->hour_count);
    }
    return &month->hours[hour - 1];
}

static void read_actual(struct month_builder *builder, const struct sheet *sheet, int row)
{
    struct month_hour *hour = find_hour(builder, sheet, row);
    int index = find_unit(builder, sheet, row);
    if (hour == NULL) {
        return;
    }
    hour->listed = true;
    if (index == NONE) {
        return;
    }
    const struct month_unit *unit = &builder->month->units[index];
    struct actual *actual = APPEND(struct actual, hour->actuals, hour->actual_count);
    actual->unit = index;
    if (unit->point_count == 0) {
        if (names_add(&builder->reported, unit->name, 0)) {
            ROW_ERROR(builder->findings, sheet, row, "unit", "%s has no curve in heat_rates.csv",
                      unit->name);
        }
        return;
    }
    double first_mw = unit->points[0].mw;
    double last_mw = unit->points[unit->point_count - 1].mw;
    actual->mw = sheet_number(sheet, row, "mw", 0);
    actual->low_mw = fmax(first_mw, sheet_number(sheet, row, "min_mw", first_mw));
    actual->high_mw = fmin(last_mw, sheet_number(sheet, row, "max_mw", last_mw));
    actual->fuel_price = sheet_number(sheet, row, "fuel_price", unit->fuel_price);
    if (actual->low_mw > actual->high_mw) {
        ROW_ERROR(builder->findings, sheet, row, NULL,
                  "%s's minimum of %g MW is above its maximum of %g MW", unit->name, actual->low_mw,
                  actual->high_mw);
    } else if (actual->mw < actual->low_mw || actual->mw > actual->high_mw) {
        findings_add(builder->findings, SEVERITY_WARNING, sheet_place(sheet, row, "mw"),
                     "%s ran at %g MW, outside its range of %g to %g MW", unit->name, actual->mw,
                     actual->low_mw, actual->high_mw);
    }
}

static void read_put(struct month_builder *builder, const struct sheet *sheet, int row)
{
    struct month *month = builder->month;
    struct month_hour *hour = find_hour(builder, sheet, row);
    if (hour == NULL) {
        return;
    }
    const char *name = sheet_text(sheet, row, "qf");
    if (names_add(&month->qf_names, name, month->qf_count)) {
        *APPEND(const char *, month->qfs, month->qf_count) = name;
    }
    struct qf_put put = {names_find(&month->qf_names, name), sheet_decimal(sheet, row, "mwh")};
    *APPEND(struct qf_put, hour->puts, hour->put_count) = put;
    decimal_add(&hour->qf_mwh, put.mwh);
    hour->forecast_mwh += sheet_number(sheet, row, "forecast_mwh", decimal_value(put.mwh));
}

static void read_trades(struct month_builder *builder, const struct sheet *sheet)
{
    enum date_order order = trades_date_order(sheet, builder->findings);
    for (int row = 0; row < sheet->row_count; row++) {
        struct month_hour *hour = find_hour(builder, sheet, row);
        if (hour != NULL) {
            struct trade trade = trade_read(sheet, row, order, builder->findings);
            *APPEND(struct trade, hour->trades, hour->trade_count) = trade;
        }
    }
}

static void check_repeats(struct month_builder *builder, const struct sheet *sheets)
{
    const struct month *month = builder->month;
    int *unit_seen = NEW(int, month->unit_count);
    int *qf_seen = NEW(int, month->qf_count);
    for (int number = 1; number <= month->hour_count; number++) {
        const struct month_hour *hour = &month->hours[number - 1];
        for (int at = 0; at < hour->actual_count; at++) {
            int unit = hour->actuals[at].unit;
            if (unit_seen[unit] == number) {
                FILE_ERROR(builder->findings, &sheets[SHEET_ACTUALS], "hour %d: %s is listed twice",
                           number, month->units[unit].name);
            }
            unit_seen[unit] = number;
        }
        for (int at = 0; at < hour->put_count; at++) {
            int qf = hour->puts[at].qf;
            if (qf_seen[qf] == number) {
                FILE_ERROR(builder->findings, &sheets[SHEET_QF], "hour %d: %s is listed twice",
                           number, month->qfs[qf]);
            }
            qf_seen[qf] = number;
        }
    }
    free(unit_seen);
    free(qf_seen);
}

/* A folder without month.csv may hold any hours, so an hour that no file mentions is no error. */
static void check_gaps(struct month_builder *builder, const struct sheet *sheets)
{
    const struct month *month = builder->month;
    const struct sheet *actuals = &sheets[SHEET_ACTUALS];
    bool *missing = NEW(bool, month->hour_count);
    for (int index = 0; index < month->hour_count; index++) {
        const struct month_hour *hour = &month->hours[index];
        missing[index] =
            !hour->listed && (month->dated || hour->put_count > 0 || hour->trade_count > 0);
        if (!hour->listed && !missing[index] && index > 0 && hour[-1].listed) {
            findings_add(builder->findings, SEVERITY_WARNING, (struct place){.file = actuals->file},
                         "hour %d is in no file, though later hours are", index + 1);
        }
    }
    sheet_report_gaps(actuals, missing, month->hour_count, "actuals", builder->findings);
    free(missing);
    if (month->hour_count == 0) {
        FILE_ERROR(builder->findings, actuals, "there is no hour to price");
    } else if (month->qf_count == 0) {
        findings_add(builder->findings, SEVERITY_WARNING,
                     (struct place){.file = sheets[SHEET_QF].file}, "no QF put any energy");
    }
}

static bool start_month(struct month *month, const struct sheet *sheets, struct findings *findings)
{
    *month = (struct month){.dated = sheets[SHEET_MONTH].present};
    bool complete = true;
    for (int table = SHEET_UNITS; table <= SHEET_QF; table++) {
        complete = sheet_needed(&sheets[table], "the avoided cost", findings) && complete;
    }
    if (month->dated && !month_read_start(&sheets[SHEET_MONTH], &month->start, findings)) {
        return false;
    }
    if (month->dated) {
        month->hour_count = month_hour_count(month->start);
        month->hours = NEW(struct month_hour, month->hour_count);
    }
    return complete;
}

void month_build(struct month *month, const struct sheet *sheets, struct findings *findings)
{
    if (!start_month(month, sheets, findings)) {
        return;
    }
    struct month_builder builder = {.month = month, .findings = findings};
    read_units(&builder, &sheets[SHEET_UNITS]);
    read_curves(&builder, &sheets[SHEET_HEAT_RATES]);
    for (int row = 0; row < sheets[SHEET_ACTUALS].row_count; row++) {
        read_actual(&builder, &sheets[SHEET_ACTUALS], row);
    }
    for (int row = 0; row < sheets[SHEET_QF].row_count; row++) {
        read_put(&builder, &sheets[SHEET_QF], row);
    }
    read_trades(&builder, &sheets[SHEET_TRADES]);
    check_repeats(&builder, sheets);
    check_gaps(&builder, sheets);
    coverage_check(month, sheets, findings);
    trades_screen(month, sheets, findings);
    names_free(&builder.unit_names);
    names_free(&builder.reported);
}
