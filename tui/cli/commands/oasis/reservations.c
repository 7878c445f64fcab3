#include "tui/actions/oasis/reservations.h"
#include "tui/cli/output/oasis_output.h"

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    const char *path = option_text(arguments, "from");
    if (path == NULL) {
        return oasis_print(arguments, week, reservations_list, error);
    }
    struct findings findings = {0};
    enum status status = reservations_replace(week, path, &findings, error);
    if (status == STATUS_OK) {
        print_line("%s has the reservations of %s, as revision %d.", week->state.name, path,
                   week->state.revision);
        oasis_note_stale(week);
    }
    return oasis_print_findings(&findings, status, error);
}

static enum status run_reservations(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

static const struct option_spec options[] = {
    {.name = "from",
     .value = "FILE",
     .help = "replace them with a transstatus download or a table"},
    OPTION_CSV,
    {0},
};

const struct command command_reservations = {
    .name = "reservations",
    .group = GROUP_OASIS,
    .operands = "WEEK",
    .summary = "list a week's reservations, or take them from an OASIS download",
    .details = "wpp talks to OASIS through files only; it sends nothing over a network.",
    .options = options,
    .run = run_reservations,
};
