#include "tui/actions/inputs/validate.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/assessment.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/print.h"

/* A control area can be oversold in both directions. */
static enum status verify_subject(struct opened_week *week, const char *subject, const char *note,
                                  struct error *error)
{
    enum status status =
        FAIL(error, STATUS_REFUSED, "%s has no oversell at '%s'", week->state.name, subject);
    int verified = 0;
    for (int at = 0; at < week->study->validation.oversell_count; at++) {
        if (text_equal(week->study->validation.oversells[at].subject, subject)) {
            status = validate_verify_oversell(week, at, note, error);
            verified += status == STATUS_OK ? 1 : 0;
        }
        if (status == STATUS_FAILED || week->study == NULL) {
            return STATUS_FAILED;
        }
    }
    return verified > 0 ? STATUS_OK : status;
}

static enum status verify(const struct arguments *arguments, struct opened_week *week,
                          struct error *error)
{
    const char *subject = operand_text(arguments, 1);
    const char *note = option_text(arguments, "note");
    enum status status = subject != NULL ? verify_subject(week, subject, note, error)
                                         : validate_verify_oversell(week, NONE, note, error);
    if (status == STATUS_OK) {
        print_line("Recorded. Oversells that still await the ICT: %d.",
                   week->state.unverified_count);
        next_print(&week->state);
    }
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_INPUTS, verify, error);
}

static const struct option_spec options[] = {
    NOTE_OPTION,
    {0},
};

const struct command command_verify_oversell = {
    .name = "verify-oversell",
    .group = GROUP_WEEK,
    .operands = "WEEK [SUBJECT]",
    .summary = "record that the ICT verified an oversell",
    .details = "SUBJECT is a source or a control area, as in 'wpp show WEEK oversells'; without\n"
               "it, every oversell is recorded. The record holds until the arithmetic changes.\n",
    .options = options,
    .run = run,
};
