/* The range of reasonableness (4.4): values that are allowed, but more likely a slip than meant.
 * The tables' descriptions give each numeric column one of the ranges here. */
#ifndef CORE_INPUT_USUAL_H
#define CORE_INPUT_USUAL_H

#include "core/base/names.h"
#include "core/input/sheet.h"

enum {
    USUAL_MISTAKES = 4
};

/* The size that a value has, whatever its sign. 0 is always usual. */
struct usual_range {
    double least;
    double most;
    const char *mistaken[USUAL_MISTAKES]; /* units that people use instead, the likeliest first */
    const char *if_small;                 /* what else a value below `least` may be, or NULL */
    double spread; /* the factor by which it may differ from its neighbours' median; 0 for any */
    bool by_name;  /* its neighbours are only the rows of the same name */
    bool limit;    /* a row of nines stands for no limit */
};

/* How many times another column a column usually is. A name's rows are added up first. */
struct usual_proportion {
    const char *column; /* NULL ends a list */
    const char *base;
    double least;
    double most;
};

extern const struct usual_range usual_unit_mw, usual_unit_limit, usual_load, usual_requirement,
    usual_transfer, usual_ramp, usual_daily_mwh, usual_weekly_mwh, usual_hourly_mwh, usual_kw,
    usual_kwh, usual_heat_rate, usual_gas_price, usual_fuel_price, usual_daily_fuel_price,
    usual_fuel_adder, usual_energy_price, usual_market_price, usual_adder, usual_retail_rate,
    usual_cost, usual_penalty, usual_day_hours, usual_week_hours, usual_past_hours, usual_notice,
    usual_starts, usual_share, usual_penalty_factor, usual_voltage, usual_emission_adder,
    usual_dollars, usual_monthly_charge, usual_audit_cost, usual_billing_units, usual_year_hours,
    usual_tax;

bool usual_holds(const struct usual_range *usual, double value);

/* "; is it in kW?" if one of the column's mistaken units would make the value usual, else "". */
struct figure usual_hint(const struct column_spec *column, double value);

/* Whether it is 999 or more, in nothing but nines, as people write "no limit". */
bool usual_is_nines(double value);

/* Whether a heat rate is below the one before it by no more than rounding explains. */
bool usual_falls_by_rounding(double before, double after);

/* Whether `mw` is above `limit_mw` by no more than rounding explains. */
bool usual_a_hair_above(double mw, double limit_mw);

/* Warns of each value that is outside its column's range, far from its neighbours or out of
 * proportion, and of a row that is a total. Rows whose name is in `unjudged`, which may be NULL,
 * are passed over. */
void usual_check(const struct sheet *sheet, const struct names *unjudged,
                 struct findings *findings);

#endif
