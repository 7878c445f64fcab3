#include "tui/actions/review/explore.h"

#include <math.h>

#include "core/analysis/phrase.h"
#include "core/analysis/why.h"
#include "core/results/summary.h"
#include "solver/solver.h"
#include "tui/actions/inputs/load.h"
#include "tui/actions/review/adjust.h"

static char *summary_of(struct opened_week *week, const struct variant *variant,
                        const struct difference *difference, int adjustments, enum effort effort)
{
    struct buffer text = {0};
    char *effect = difference_text(difference);
    buffer_print(&text, "%s", effect);
    free(effect);
    const struct run *run = &variant->cycle.runs[RUN_1];
    double gap = gap_percent(run->evaluation.objective, run->solution.lower_bound);
    double direct = variant->held_objective - week->cycle->runs[RUN_1].evaluation.objective;
    if (!isfinite(direct)) {
        buffer_print(&text, " Shifts within the proven gap of %.2f%% may be the solver's own.",
                     gap);
    } else if (fabs(direct - difference->objective) >= 1) {
        buffer_print(
            &text,
            " With the other units committed as before, the objective would change by %s. The rest "
            "comes from recommitting them, and may be partly the solver's own (proven gap %.2f%%).",
            phrase_dollars(direct).text, gap);
    }
    if (adjustments > 0) {
        buffer_print(&text, " The what-if may undo an operational adjustment.");
    }
    if (effort > week->cycle->effort) {
        buffer_print(&text, " The official runs were only quick, so some of the difference may be "
                            "what more search finds anyway.");
    }
    if (week->state.stale) {
        buffer_print(&text, " Both rest on the inputs of the stale runs, not on the present ones.");
    }
    if (summary_caveat(&variant->cycle)) {
        buffer_print(&text, " %s", summary_caveat(&variant->cycle));
    }
    return buffer_take(&text);
}

static enum status report(struct opened_week *week, const struct variant *variant,
                          enum effort effort, struct exploration *exploration, struct error *error)
{
    struct listing adjustments;
    enum status status = adjust_list(week, &adjustments, error);
    exploration->difference = difference_of(week->cycle, &variant->cycle);
    exploration->summary =
        summary_of(week, variant, &exploration->difference, listing_rows(&adjustments), effort);
    difference_list(week->cycle, &variant->cycle, &exploration->changes);
    why_list_offers(&variant->cycle, &exploration->reasons);
    listing_free(&adjustments);
    return status;
}

enum status explore_announced(struct opened_week *week, const struct change *changes,
                              int change_count, struct cycle_driver driver,
                              struct exploration *exploration, struct error *error)
{
    *exploration = (struct exploration){0};
    enum status status = opened_week_need_run(week, RUN_1, error);
    if (status != STATUS_OK) {
        return status;
    }
    struct submission changed;
    submission_copy(&changed, &week->cycle->study->submission);
    status = what_if_edit(&changed, week->cycle, changes, change_count, error);
    if (status != STATUS_OK) {
        submission_free(&changed);
        return status;
    }
    struct study study = {.submission = changed};
    study_build_like(&study, &week->cycle->study->week);
    load_network(&study);
    struct variant variant;
    driver.solve = driver.solve ? driver.solve : solver_solve;
    status = load_status(&study, error);
    if (status == STATUS_OK) {
        status = what_if_run(&variant, &study, week->cycle, changes, change_count, &driver,
                             solver_dispatch, error);
    }
    if (status == STATUS_OK) {
        status = report(week, &variant, driver.settings.effort, exploration, error);
        cycle_free(&variant.cycle);
    }
    study_free(&study);
    return status;
}

enum status explore_what_if(struct opened_week *week, const struct change *changes,
                            int change_count, const struct solve_settings *settings,
                            struct exploration *exploration, struct error *error)
{
    struct cycle_driver driver = {.settings = settings ? *settings : (struct solve_settings){0}};
    return explore_announced(week, changes, change_count, driver, exploration, error);
}

void exploration_free(struct exploration *exploration)
{
    free(exploration->summary);
    listing_free(&exploration->changes);
    listing_free(&exploration->reasons);
    *exploration = (struct exploration){0};
}
