#include "core/results/summary.h"
#include "tui/actions/inputs/import.h"
#include "tui/actions/inputs/load.h"
#include "tui/actions/runs/solve.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/appearance.h"
#include "tui/cli/output/print.h"
#include "tui/views/tasks/import.h"

static enum status print_solved(struct study *study, struct error *error)
{
    struct cycle cycle;
    cycle_start(&cycle, study, CYCLE_WHOLE);
    enum status status = solve_cycle(&cycle, &(struct solve_settings){0}, NULL, error);
    if (status == STATUS_OK) {
        char *summary = summary_text(&cycle);
        print_text(summary);
        free(summary);
    }
    cycle_free(&cycle);
    return status;
}

static enum status solve_canned(struct error *error)
{
    struct study study;
    enum status status = load_embedded(&study, CANNED_FOLDER, error);
    if (status == STATUS_OK) {
        load_network(&study);
        status = load_status(&study, error);
    }
    if (status == STATUS_OK) {
        status = print_solved(&study, error);
    }
    study_free(&study);
    return status;
}

static enum status open_canned(const struct arguments *arguments, struct session *session,
                               struct error *error)
{
    if (!session_has_week(session, CANNED_NAME)) {
        struct import_request request = {.folder = CANNED_FOLDER, .embedded = true};
        struct import_result result;
        enum status status = import_week(session, &request, &result, error);
        findings_free(&result.findings);
        if (status != STATUS_OK) {
            return status;
        }
    }
    struct workstation_options options = appearance_options(arguments);
    options.session = session;
    options.week = CANNED_NAME;
    return workstation_run(&options, error);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    if (!terminal_present()) {
        return solve_canned(error);
    }
    struct session session;
    enum status status = access_open(arguments, true, &session, error);
    if (status == STATUS_OK) {
        status = open_canned(arguments, &session, error);
    }
    session_close(&session);
    return status;
}

static const struct option_spec options[] = {OPTION_THEME, OPTION_ASCII, {0}};

const struct command command_demo = {
    .name = "demo",
    .group = GROUP_WORKSTATION,
    .operands = "",
    .summary = "open the workstation on the canned week",
    .details = "It imports that week, as " CANNED_NAME ", unless the database has it. Without a\n"
               "terminal it solves the week, prints the summary and uses no database.",
    .options = options,
    .run = run,
};
