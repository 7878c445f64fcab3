#include "tui/actions/oasis/new_week.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static void report(const struct arguments *arguments, const struct new_week *next)
{
    if (!print_for_program(arguments)) {
        print_line("Next week's folder is %s. Before you import it:", next->folder);
        print_text("\n");
    }
    print_listing(arguments, &next->checklist);
    if (findings_errors(&next->findings) > 0) {
        print_note("As it stands it does not pass 'wpp check':");
        print_findings(&next->findings);
    }
}

static enum status work(const struct arguments *arguments, struct session *session,
                        struct error *error)
{
    struct next_week_choices choices = {option_text(arguments, "name"),
                                        option_given(arguments, "keep-offers")};
    struct opened_week week;
    struct new_week next = {0};
    enum status status =
        opened_week_open(&week, session, option_text(arguments, "from"), DEPTH_STATE, error);
    if (status == STATUS_OK) {
        status = new_week_write(&week, option_text(arguments, "out"), &choices, &next, error);
    }
    if (status == STATUS_OK) {
        report(arguments, &next);
    }
    new_week_free(&next);
    opened_week_close(&week);
    return status;
}

static enum status run_new(const struct arguments *arguments, struct error *error)
{
    return access_session(arguments, work, error);
}

static const struct option_spec options[] = {
    {.name = "from", .value = "WEEK", .help = "the approved week before it", .required = true},
    {.name = "out", .value = "DIR", .help = "the new folder (else it is named after the week)"},
    {.name = "name", .value = "NAME", .help = "the new week's name (else by its date)"},
    {.name = "keep-offers", .help = "copy the offers too, as a draft"},
    OPTION_CSV,
    {0},
};

const struct command command_new = {
    .name = "new",
    .group = GROUP_OASIS,
    .summary = "start next week's folder from an approved week",
    .details = "Each resource's initial hours and output come from the approved schedule. Loads,\n"
               "prices and savecases are copies to be replaced; the command lists them.",
    .options = options,
    .run = run_new,
};
