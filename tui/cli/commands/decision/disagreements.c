#include "tui/actions/records.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status add_week(struct session *session, const char *name, struct listing *all,
                            struct error *error)
{
    struct opened_week week;
    struct listing own = {0};
    enum status status = opened_week_open(&week, session, name, DEPTH_STATE, error);
    if (status == STATUS_OK) {
        status = records_disagreements(&week, &own, error);
    }
    for (int row = 0; row < listing_rows(&own); row++) {
        for (int column = 0; column < own.column_count; column++) {
            listing_text(all, listing_cell(&own, row, column));
        }
    }
    listing_free(&own);
    opened_week_close(&week);
    return status;
}

static enum status list(const struct arguments *arguments, struct session *session,
                        struct error *error)
{
    struct listing all;
    listing_start(&all, DISAGREEMENT_COLUMNS);
    if (arguments->operand_count > 0) {
        return print_and_free(arguments, &all,
                              add_week(session, arguments->operands[0], &all, error));
    }
    struct week_state *states = NULL;
    int count = 0;
    enum status status = session_weeks(session, &states, &count, error);
    for (int at = 0; status == STATUS_OK && at < count; at++) {
        status = add_week(session, states[at].name, &all, error);
    }
    free(states);
    return print_and_free(arguments, &all, status);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_session(arguments, list, error);
}

static const struct option_spec options[] = {
    OPTION_CSV,
    {0},
};

const struct command command_disagreements = {
    .name = "disagreements",
    .group = GROUP_DECIDE,
    .operands = "[WEEK]",
    .summary = "list what is flagged for the regulators' report",
    .details = "A decision that differs from the finding, an annotation that disagrees, and a\n"
               "TMR or GMR order that the ICT advised against; without WEEK, for all weeks.\n",
    .options = options,
    .run = run,
};
