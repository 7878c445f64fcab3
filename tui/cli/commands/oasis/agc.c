#include "tui/actions/oasis/offer_requests.h"
#include "tui/cli/output/oasis_output.h"

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    return oasis_print(arguments, week, offer_requests_list_agc, error);
}

static enum status run_agc(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

static const struct option_spec options[] = {OPTION_CSV, {0}};

const struct command command_agc = {
    .name = "agc",
    .group = GROUP_OASIS,
    .operands = "WEEK",
    .summary = "list the AGC reservations to confirm, withdraw or undesignate",
    .details = "An AGC or reserve offer from a plant without NRIS rides on a reservation that\n"
               "the participant made itself, and must settle itself (Attachment 2).",
    .options = options,
    .run = run_agc,
};
