#include "tui/actions/decision/export.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status write_package(const struct arguments *arguments, struct opened_week *week,
                                 struct error *error)
{
    const char *folder = option_text(arguments, "out");
    const char *participant = option_text(arguments, "participant");
    enum status status = access_recall(arguments, week, error);
    if (status == STATUS_OK) {
        status = export_package(week, folder, participant, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    print_line("Wrote %s's package of %s to %s (%s).",
               participant != NULL ? participant : "the ICT", week->state.name, folder,
               export_week_status(week));
    if (week->session->read_only) {
        print_note("note: the database is open read-only, so this export is not on record");
    }
    if (!headline_finished(&week->state.headline)) {
        print_note("warning: %s", week->state.headline.runs[RUN_1].done ? "its Run 1 was cancelled"
                                                                        : "it has no Run 1");
    }
    return STATUS_OK;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, write_package, error);
}

static const struct option_spec options[] = {
    {.name = "out", .value = "DIR", .help = "the new folder", .required = true},
    {.name = "participant", .value = "NAME", .help = "only what that participant may see"},
    {.name = "cycle", .value = "N", .help = "earlier runs, as in 'wpp show WEEK cycles'"},
    {0},
};

const struct command command_export = {
    .name = "export",
    .group = GROUP_WEEK,
    .operands = "WEEK",
    .summary = "write a week's result package",
    .details = "The package appears whole or not at all, and says how the week stands: it can be\n"
               "written before the ICT has decided. 'wpp verify DIR' checks it.\n",
    .options = options,
    .run = run,
};
