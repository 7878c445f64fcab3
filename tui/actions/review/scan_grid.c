#include "tui/actions/review/scan_grid.h"

#include "core/analysis/scan/scan_flowgates.h"
#include "solver/network/scan/scanner.h"
#include "store/formats/raw/raw.h"
#include "tui/actions/action.h"
#include "tui/actions/inputs/edit.h"
#include "tui/actions/inputs/load.h"

enum status scan_grid(struct scan *scan, const struct cycle *cycle, struct error *error)
{
    const struct week *week = &cycle->study->week;
    struct findings repeated = {0};
    struct savecase *savecases = raw_read_week(week, &repeated);
    enum status status = scanner_run(scan, cycle, savecases, error);
    raw_free_week(savecases, week);
    findings_free(&repeated);
    return status;
}

static enum status add_findings(struct submission *changed, const struct week *week,
                                const struct scan *scan, const int *findings, int count,
                                struct buffer *names, struct error *error)
{
    if (count == 0 && scan_add_flowgates(changed, week, scan, names) == 0) {
        return FAIL(error, STATUS_REFUSED,
                    "the scan has no finding that could become a new flowgate");
    }
    enum status status = STATUS_OK;
    for (int at = 0; at < count && status == STATUS_OK; at++) {
        status =
            scan_add_flowgate(changed, week, scan, &scan->findings[findings[at]], names, error);
    }
    return status;
}

enum status scan_grid_enforce(struct opened_week *week, const struct scan *scan,
                              const int *findings, int count, const char *reason,
                              struct buffer *names, struct error *error)
{
    struct action action = {.name = "scan", .role = ROLE_OPERATOR, .week = week};
    enum status status = action_allowed(&action, error);
    if (status != STATUS_OK) {
        return status;
    }
    struct submission changed;
    struct study study = {0};
    submission_copy(&changed, &week->study->submission);
    status = add_findings(&changed, &week->study->week, scan, findings, count, names, error);
    status = status != STATUS_OK ? status : edit_check(week, &changed, &study, error);
    if (status == STATUS_OK) {
        action_detail(&action, "added as flowgates from the scan: %s", names->bytes);
        action_reason(&action, reason);
        status = action_begin(&action, error);
    }
    if (status == STATUS_OK) {
        action_store_inputs(&action, &study, action.detail.bytes);
    }
    submission_free(&changed);
    study_free(&study);
    return action_end(&action, status, error);
}

enum status scan_grid_secure(struct study *study, struct cycle *cycle, bool last,
                             struct secure_round *round, struct error *error)
{
    struct scan scan;
    struct submission changed;
    struct buffer names = {0};
    submission_copy(&changed, &study->submission);
    enum status status = scan_grid(&scan, cycle, error);
    *round = (struct secure_round){.finding_count = scan.finding_count};
    if (status == STATUS_OK && !last) {
        round->added_count = scan_add_flowgates(&changed, &study->week, &scan, &names);
    }
    scan_free(&scan);
    if (round->added_count > 0) {
        cycle_free(cycle);
        study_free(study);
        load_submission(study, &changed);
        load_network(study);
        status = load_status(study, error);
    }
    submission_free(&changed);
    buffer_free(&names);
    return status;
}
