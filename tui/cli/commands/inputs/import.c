#include "tui/actions/inputs/import.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/print.h"

static enum status print_outcome(struct session *session, const struct import_result *result,
                                 struct error *error)
{
    struct opened_week week;
    enum status status = opened_week_open(&week, session, result->name, DEPTH_STATE, error);
    if (result->unchanged) {
        print_line("%s is in %s already, with the same inputs.", result->name, session->path);
    } else {
        print_line("Imported %s into %s as revision %d.%s", result->name, session->path,
                   result->revision, week.state.stale ? " Its runs are now stale." : "");
    }
    if (status == STATUS_OK) {
        next_print(&week.state);
    }
    opened_week_close(&week);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct import_request request = {
        .folder = arguments->operands[0],
        .name = option_text(arguments, "name"),
        .replace = option_given(arguments, "replace"),
        .reason = option_text(arguments, "reason"),
        .require_trigger = option_given(arguments, "require-trigger"),
    };
    struct import_result result = {0};
    struct session session;
    enum status status = access_open(arguments, true, &session, error);
    if (status == STATUS_OK) {
        status = import_week(&session, &request, &result, error);
    }
    print_findings(&result.findings);
    if (status == STATUS_OK) {
        status = print_outcome(&session, &result, error);
    } else if (result.name_taken) {
        error_set(error,
                  "%s; --replace puts these in their place and keeps the others on record, and "
                  "--name makes another week of them",
                  error->message);
    } else if (findings_errors(&result.findings) > 0) {
        int count = findings_errors(&result.findings);
        error_set(error, "nothing is imported: the week has %d error%s", count,
                  count == 1 ? "" : "s");
    }
    findings_free(&result.findings);
    session_close(&session);
    return status;
}

static const struct option_spec options[] = {
    {.name = "name", .value = "NAME", .help = "store it under this name instead of its own"},
    {.name = "replace", .help = "replace the inputs of a week of that name; they stay on record"},
    {.name = "reason", .value = "TEXT", .help = "why they are replaced, for the record"},
    {.name = "require-trigger", .help = "refuse a folder without the AFC Trigger file"},
    {0},
};

const struct command command_import = {
    .name = "import",
    .group = GROUP_WEEK,
    .operands = "FOLDER",
    .summary = "read a week folder into the database",
    .details = "The database keeps every table and savecase, so the folder is not needed again.\n"
               "A week with errors is refused, and all of them are listed. The database is\n"
               "created if there is none, with you as its first operator.\n",
    .options = options,
    .run = run,
};
