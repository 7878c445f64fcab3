/* A month's folder, opened for the reports of settle.h. */
#ifndef TUI_ACTIONS_SETTLEMENT_SETTLEMENT_H
#define TUI_ACTIONS_SETTLEMENT_SETTLEMENT_H

#include "core/settlement/lqf/month.h"

struct folder;
struct settlement;

/* Its strings must outlive the settlement. */
struct settlement_source {
    const char *folder; /* NULL for none */
    bool canned;        /* the month that is compiled in, in place of a folder */
    const struct folder
        *package;       /* a month's package, whose inputs/ is read in place of a folder */
    bool package_rates; /* its rates.csv takes the place of all other rates */
    const char *rates_file;
    const char **blank_rates; /* such as "MVLMR.credit=2.50" */
    int blank_rate_count;
};

/* STATUS_REFUSED if there is no such folder. Close it whatever the status. */
enum status settlement_open(struct settlement **settlement, const struct settlement_source *source,
                            struct error *error);
void settlement_close(struct settlement *settlement);

/* The month, once a report has priced it without an error; otherwise NULL. */
const struct month *settlement_month(const struct settlement *settlement);

/* Writes the canned month into a new folder. */
enum status settlement_copy_canned(const char *path, struct error *error);

#endif
