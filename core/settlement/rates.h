/* The tariff's rates, each with its effective dates. Start from {0}. */
#ifndef CORE_SETTLEMENT_RATES_H
#define CORE_SETTLEMENT_RATES_H

#include "core/base/names.h"
#include "core/settlement/tables.h"

struct rate {
    char *rider;
    char *item;
    int rate_class;   /* NONE if it is the same for every class */
    struct date from; /* zeros if the tariff gives no date, like `to` */
    struct date to;
    bool blank; /* the tariff leaves the figure to be filled in */
    struct decimal value;
    enum rate_unit unit;
    bool discounted; /* by Rider IHE */
    char *except;    /* the schedules that it leaves out, with spaces between them */
    bool proposed;
    bool own;    /* the user gave it */
    bool filled; /* it was blank until rates_fill */
};

struct rates {
    struct rate *items;
    int count;
};

/* Adds a sheet's rows. A user's `own` rows must each name a rate that is there
 * already, from which they take whatever they leave blank but the figure and the dates. */
void rates_add(struct rates *rates, const struct sheet *sheet, bool own, struct findings *findings);

/* Fills in a blank from text such as "MVLMR.credit=2.50". STATUS_USAGE if it names no blank. */
enum status rates_fill(struct rates *rates, const char *assignment, struct findings *findings,
                       struct error *error);
void rates_free(struct rates *rates);

/* The rates of one billing month: those that are in force on its first day. */
struct tariff {
    const struct rates *rates;
    struct date month;
    struct findings *findings;
};

/* The row with the latest start, the last one added if several tie. NULL if there is none or if it
 * has ended. */
const struct rate *tariff_find(const struct tariff *tariff, const char *rider, const char *item,
                               int rate_class);

/* The same, but a rate that is not in force or is blank gives NULL and an error that asks for it.
 * It is an error too if the rate has a figure and rates_fill was given another for it. */
const struct rate *tariff_need(const struct tariff *tariff, const char *rider, const char *item,
                               int rate_class);

/* The figure of tariff_need, or zero. */
struct decimal tariff_value(const struct tariff *tariff, const char *rider, const char *item,
                            int rate_class);

/* Fills a new listing with the rates of the month, or with all if its year is 0. */
void tariff_list(const struct tariff *tariff, struct listing *listing);

#endif
