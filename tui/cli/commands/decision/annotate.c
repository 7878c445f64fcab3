#include "tui/actions/decision/decide.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status annotate(const struct arguments *arguments, struct opened_week *week,
                            struct error *error)
{
    static const char *const runs[] = {"run0", "run1", NULL};
    int constraint = state_word(constraint_names, arguments->operands[1], NONE);
    int run = RUN_1;
    int hour = 0;
    if (constraint == NONE) {
        return FAIL(error, STATUS_USAGE,
                    "'%s' is no constraint; 'wpp show WEEK violations' names them",
                    arguments->operands[1]);
    }
    if (option_choice(arguments, "run", runs, &run, error) != STATUS_OK ||
        option_integer(arguments, "hour", 1, WEEK_HOURS, &hour, error) != STATUS_OK) {
        return STATUS_USAGE;
    }
    struct annotation annotation = {
        .run = (enum run_id)run,
        .constraint = (enum constraint)constraint,
        .subject = arguments->operands[2],
        .hour = hour > 0 ? hour - 1 : NONE,
        .disagrees = option_given(arguments, "disagree"),
        .note = option_text(arguments, "note"),
    };
    enum status status = decide_annotate(week, &annotation, error);
    if (status == STATUS_OK) {
        print_line("Noted%s.",
                   annotation.disagrees ? ", and flagged for the regulators' report" : "");
    }
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, annotate, error);
}

static const struct option_spec options[] = {
    {.name = "note", .value = "TEXT", .help = "what the ICT has to say", .required = true},
    {.name = "hour", .value = "N", .help = "that hour alone, instead of all"},
    {.name = "run", .value = "RUN", .help = "run0, or run1 (the default)"},
    {.name = "disagree", .help = "flag it for the regulators' report"},
    {0},
};

const struct command command_annotate = {
    .name = "annotate",
    .group = GROUP_DECIDE,
    .operands = "WEEK CONSTRAINT SUBJECT",
    .summary = "add the ICT's note to a violation",
    .details = "CONSTRAINT and SUBJECT are as in 'wpp show WEEK violations'.\n",
    .options = options,
    .run = run,
};
