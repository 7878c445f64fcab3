/* An owned resource or a third party's offer, and what it costs and can hold in an hour. */
#ifndef CORE_WEEK_RESOURCE_H
#define CORE_WEEK_RESOURCE_H

#include <limits.h>
#include <stdbool.h>

#include "core/week/calendar.h"

enum {
    MINUTES_PER_HOUR = 60,
    INTRA_RESERVE_MINUTES = 10,
    AGE_NEVER = INT_MAX,
};

/* The heat rate from the block before (or 0 MW) up to `to_mw`. */
struct heat_block {
    double to_mw;
    double mmbtu_per_mwh;
};

/* Limits over a day, or over the week. */
struct period_limits {
    double min_mwh;
    double max_mwh;
    double min_hours;
    double max_starts;
};

/* "No limit" and "never" are INFINITY. Pointers belong to the week, so a copy is a plain one. */
struct resource {
    const char *name;
    bool is_offer;
    int row; /* in resources.csv's or offers.csv's sheet */
    int participant;
    int source;
    const char *supplier; /* these three are "" for an owned resource */
    const char *por;
    const char *pod;

    double pmin;
    double pmax;
    const struct heat_block *blocks; /* at least one; they rise in MW, and the last ends at pmax */
    int block_count;
    double fuel_price[WEEK_DAYS]; /* $/MMBtu, with the adder */
    double energy_price;
    double no_load_cost;
    double start_cost;
    double warm_after; /* hours off */
    double warm_start_cost;
    double cold_after;
    double cold_start_cost;

    int min_up; /* hours, at least 1 */
    int min_down;
    double ramp_up; /* MW/minute */
    double ramp_down;
    double startup_mw;
    double shutdown_mw;
    int initial_hours; /* on if positive, off if negative */
    double initial_mw; /* 0 if off */
    struct period_limits daily;
    struct period_limits weekly;

    double agc_mw;
    double agc_min;
    bool reserves;
    double start_minutes;
    double notice_down; /* minutes */
    double decommit_notice;
    bool released_by_age; /* as in edition 2 of the rules; see resource_decommit_age */

    /* By hour, after schedules.csv and an offer's days. */
    double floor_mw[WEEK_HOURS];
    double ceiling_mw[WEEK_HOURS];
    bool in_service[WEEK_HOURS];
    bool must_run[WEEK_HOURS];
    bool agc_idle[WEEK_HOURS]; /* its AGC is not called on: its participant requires none */
};

/* How soon a participant needs each kind of flexibility (5.1.3). */
struct thresholds {
    double intra_minutes;
    double hourly_minutes;
    double daily_minutes;
};

/* The range when on. `lo` counts agc_min while it regulates, and an offer's 1 MW. */
double resource_lo(const struct resource *resource, int hour);
double resource_hi(const struct resource *resource, int hour);
bool resource_available(const struct resource *resource, int hour);

/* Dollars for an hour on at `mw` on that day, and for a start after so many hours off. */
double resource_hourly_cost(const struct resource *resource, int day, double mw);
double resource_start_cost(const struct resource *resource, int hours_off);

/* Its hours on so far under the states `on`, with this hour and initial_hours; 0 if it is off. */
int resource_age(const struct resource *resource, const bool *on, int hour);

/* The least age at which all its output counts as daily flexibility in that hour, and at which it
 * can de-commit within `minutes`. AGE_NEVER if no age will do. */
int resource_daily_age(const struct resource *resource, const struct thresholds *thresholds,
                       int hour);
int resource_decommit_age(const struct resource *resource, const struct thresholds *thresholds,
                          int hour, double minutes);

/* Whether it has reached those ages under the states `on`. */
bool resource_daily_flexible(const struct resource *resource, const struct thresholds *thresholds,
                             const bool *on, int hour);
bool resource_can_decommit(const struct resource *resource, const struct thresholds *thresholds,
                           const bool *on, int hour, double minutes);

/* MW that it can ramp down within `minutes`, whatever its output; may be INFINITY. */
double resource_ramp_reach(const struct resource *resource, double minutes);

/* MW of reserve that it can deliver from off within `minutes`. */
double resource_offline_reserve(const struct resource *resource, int hour, double minutes);

#endif
