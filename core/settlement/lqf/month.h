/* A month of Schedule LQF's inputs, checked and arranged by hour. Its names point into the sheets
 * that it was built from, which must outlive it. */
#ifndef CORE_SETTLEMENT_LQF_MONTH_H
#define CORE_SETTLEMENT_LQF_MONTH_H

#include "core/base/names.h"
#include "core/settlement/tables.h"

struct heat_point {
    double mw;
    double heat_rate; /* Btu/kWh */
};

struct month_unit {
    const char *name;
    double fuel_price;
    double penalty_factor;
    double adders; /* O&M, SO2 and NOx, in $/MWh */
    struct heat_point *points;
    int point_count;
};

/* A unit on economic dispatch in an hour. */
struct actual {
    int unit;
    double mw;
    double low_mw;
    double high_mw;
    double fuel_price;
};

struct qf_put {
    int qf;
    struct decimal mwh;
};

struct trade {
    enum trade_kind kind;
    const char *party;
    double mw;
    double price;
    int64_t logged;        /* TRADE_NOT_LOGGED if it has no time */
    double logged_part;    /* of a second */
    double notice_minutes; /* NAN if none is recorded */
    double price_limit;    /* what a rejected offer was screened against; NAN if it was not */
    const char *barred;    /* why it has no part in the avoided cost; NULL if it has */
    int row;
};

#define TRADE_NOT_LOGGED INT64_MAX

struct month_hour {
    bool listed; /* in actuals.csv */
    struct actual *actuals;
    int actual_count;
    struct qf_put *puts;
    int put_count;
    struct trade *trades; /* in the order in which they were logged */
    int trade_count;
    struct decimal qf_mwh;
    double forecast_mwh;
    bool priced; /* by avoided_cost_price */
    struct decimal price;
};

struct month {
    bool dated;        /* month.csv was there; then every hour of the month has actuals */
    struct date start; /* its first day */
    struct month_unit *units;
    int unit_count;
    const char **qfs;
    int qf_count;
    struct names qf_names;
    struct month_hour *hours; /* hours[0] is hour 1 */
    int hour_count;
};

/* Reads month.csv, which must be present. False after a finding. */
bool month_read_start(const struct sheet *sheet, struct date *start, struct findings *findings);

/* False, after a finding, if the row's hour is past the end of a dated month. */
bool month_has_hour(const struct month *month, const struct sheet *sheet, int row,
                    struct findings *findings);
void month_free(struct month *month);

#endif
