/* Settlement: a month's folder, and the reports that are made from it. It needs no database and
 * changes nothing. Each file is read when a report first needs it, so a fault in one file holds up
 * only the reports that rest on it. */
#ifndef TUI_ACTIONS_SETTLEMENT_SETTLE_H
#define TUI_ACTIONS_SETTLEMENT_SETTLE_H

#include "core/settlement/riders/true_up.h"
#include "tui/actions/settlement/settlement.h"

enum settlement_report {
    SETTLE_AVOIDED_COST,
    SETTLE_HOURS,
    SETTLE_STACK,
    SETTLE_REDISPATCHES,
    SETTLE_TRADES,
    SETTLE_EMERGENCY_SALES,
    SETTLE_STATEMENTS,
    SETTLE_QF_HOURS,
    SETTLE_CGS_BILLS,
    SETTLE_CGS_CAPACITY,
    SETTLE_CGS_HOURS,
    SETTLE_CGS_PUT,
    SETTLE_CGS_PUT_HOURS,
    SETTLE_RIDER_LINES,
    SETTLE_RECOVERY,
    SETTLE_TRUE_UP,
    SETTLE_SRC_ALLOCATION,
    SETTLE_SCO_ALLOCATION,
    SETTLE_RPSCOC_ALLOCATION,
    SETTLE_RATES,
};

struct settlement_request {
    enum settlement_report report;
    int hour;                         /* from 1; 0 for all */
    const char *name;                 /* a QF or a contract; NULL for all */
    struct date month;                /* for the riders; zeros for that of month.csv */
    const struct sheet *customers;    /* NULL for customers.csv */
    bool with_proposed;               /* bills RCE-3 before it has an effective date */
    struct requirements requirements; /* for the true-up */
    const struct decimal *amount;     /* to allocate; NULL for the tariff's */
};

/* Fills a new listing, which the caller frees whatever the status, and adds to findings that start
 * empty. STATUS_REFUSED if any of them is an error. */
enum status settlement_report(struct settlement *settlement,
                              const struct settlement_request *request, struct listing *listing,
                              struct findings *findings, struct error *error);

#endif
