#include <strings.h>

#include "tui/cli/options/settlement_options.h"

static const struct {
    const char *name;
    enum settlement_report report;
} riders[] = {
    {"SRC", SETTLE_SRC_ALLOCATION},
    {"SCO", SETTLE_SCO_ALLOCATION},
    {"RPSCOC", SETTLE_RPSCOC_ALLOCATION},
};

static enum status run_rider_allocation(const struct arguments *arguments, struct error *error)
{
    struct decimal amount = {0};
    enum status status = option_dollars(arguments, "amount", &amount, error);
    if (status != STATUS_OK) {
        return status;
    }
    const char *rider = operand_text(arguments, 0);
    for (int at = 0; at < COUNT_OF(riders); at++) {
        if (strcasecmp(rider, riders[at].name) == 0) {
            struct settlement_request request = {
                .report = riders[at].report,
                .amount = option_given(arguments, "amount") ? &amount : NULL,
            };
            return settlement_print(arguments, NULL, request, error);
        }
    }
    return FAIL(error, STATUS_USAGE, "RIDER is SRC, SCO or RPSCOC, not %s", rider);
}

static const struct option_spec options[] = {
    {.name = "amount", .value = "DOLLARS", .help = "the year's amount (else the tariff's)"},
    OPTION_RATE_MONTH,
    OPTION_RATES,
    OPTION_CSV,
    {0},
};

const struct command command_rider_allocation = {
    .name = "rider-allocation",
    .group = GROUP_SETTLEMENT,
    .operands = "RIDER",
    .summary = "allocate the cost of SRC, SCO or RPSCOC to the rate classes",
    .options = options,
    .run = run_rider_allocation,
};
