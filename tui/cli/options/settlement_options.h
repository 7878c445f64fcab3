/* What the settlement subcommands share: the options for rates, and the printing of a report. */
#ifndef TUI_CLI_OPTIONS_SETTLEMENT_OPTIONS_H
#define TUI_CLI_OPTIONS_SETTLEMENT_OPTIONS_H

#include "tui/actions/settlement/settle.h"
#include "tui/cli/output/print.h"

#define OPTION_RATES                                                                               \
    {                                                                                              \
        .name = "rates", .value = "FILE", .help = "your own rates, with their effective dates"     \
    }
#define OPTION_BLANK_RATE                                                                          \
    {                                                                                              \
        .name = "rate", .value = "RIDER.ITEM=RATE", .repeats = true,                               \
        .help = "a rate that the tariff leaves blank"                                              \
    }
#define OPTION_RATE_MONTH                                                                          \
    {                                                                                              \
        .name = "month", .value = "YYYY-MM", .help = "the billing month whose rates apply"         \
    }

/* From --rates and --rate. The caller frees `blank_rates`. */
struct settlement_source settlement_source_from(const struct arguments *arguments,
                                                const char *folder);

/* Leaves `*amount` alone if the option is not given, and gives STATUS_USAGE for a bad one. */
enum status option_dollars(const struct arguments *arguments, const char *name,
                           struct decimal *amount, struct error *error);

/* Prints the findings and then, unless one is an error, the report. It takes the request's month
 * from --month. `folder` may be NULL. */
enum status settlement_print(const struct arguments *arguments, const char *folder,
                             struct settlement_request request, struct error *error);

#endif
