#include <time.h>

#include "core/process/steps.h"
#include "tui/actions/records.h"
#include "tui/actions/runs/run.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/print.h"

static void list_item(struct listing *listing, const char *item, const char *value)
{
    listing_text(listing, item);
    listing_text(listing, value);
}

static void list_runs(const struct week_state *state, struct listing *listing)
{
    const struct headline *headline = &state->headline;
    for (int run = 0; run < RUN_COUNT && headline->runs[run].done; run++) {
        const struct run_headline *made = &headline->runs[run];
        listing_text(listing, run_names[run]);
        listing_print(listing, "objective $%s, proven gap %.3f%% (%s), violations: %d",
                      text_grouped(made->objective, 2).text,
                      gap_percent(made->objective, made->lower_bound), outcome_names[made->outcome],
                      made->violations);
    }
    if (state_refuses_offers(state)) {
        list_item(listing, "bought", "nothing: every offer is refused");
    } else if (headline->runs[RUN_1].done) {
        listing_text(listing, "savings");
        listing_print(listing, "$%s in production cost",
                      text_grouped(headline->savings.production_cost, 2).text);
        listing_text(listing, "bought");
        listing_print(listing, "%s MWh; offers selected: %d",
                      text_grouped(headline->savings.bought_mwh, 1).text,
                      headline->offers_selected);
    }
}

static void list_determination(struct listing *listing, const char *item, const char *verdict,
                               const struct determination *determination)
{
    if (determination->id == 0) {
        return;
    }
    const struct assessment *assessment = &determination->assessment;
    struct buffer text = {0};
    buffer_print(&text, "%s, by %s at %s", verdict, determination->login,
                 central_text(determination->at).text);
    for (int concern = 0; concern < CONCERN_COUNT; concern++) {
        if (assessment->concerns[concern]) {
            buffer_print(&text, "; %s", concern_titles[concern]);
        }
    }
    if (assessment->note[0] != '\0') {
        buffer_print(&text, ": %s", assessment->note);
    }
    list_item(listing, item, text.bytes);
    buffer_free(&text);
}

static void list_state(const struct opened_week *week, struct listing *listing)
{
    const struct week_state *state = &week->state;
    listing_start(listing, "item,value");
    list_item(listing, "week", state->name);
    if (week->session->training) {
        list_item(listing, "database", "for training");
    }
    list_item(listing, "start", date_text(state->saturday).text);
    list_item(listing, "stage", stage_titles[state->stage]);
    listing_text(listing, "inputs");
    listing_print(listing, "revision %d of %s; offers: %d", state->revision,
                  central_text(state->revised_at).text, state->offer_count);
    if (state->oversell_count > 0) {
        listing_text(listing, "oversells");
        listing_print(listing, "%d; awaiting the ICT: %d", state->oversell_count,
                      state->unverified_count);
    }
    list_item(listing, "runs", records_runs_word(state));
    if (state->job.state != JOB_NONE) {
        char *job = run_describe(&state->job);
        listing_text(listing, "job");
        listing_print(listing, "%s (launched by %s)", job, state->job.login);
        free(job);
    }
    if (!state->stale) {
        list_runs(state, listing);
    }
    list_determination(listing, "finding",
                       state->finding.assessment.feasible ? "feasible" : "not feasible",
                       &state->finding);
    list_determination(listing, "decision", stage_titles[state->stage], &state->decision);
    list_item(listing, "exported",
              state->exported_at != 0 ? central_text(state->exported_at).text : "no");
}

/* The figures that the sentences hold, as numbers. */
static void list_figure(struct listing *listing, const char *prefix, const char *item, double value,
                        int decimals)
{
    listing_print(listing, "%s%s", prefix, item);
    listing_number(listing, value, decimals);
}

static void list_figures(const struct week_state *state, struct listing *listing)
{
    const struct headline *headline = &state->headline;
    list_figure(listing, "", "revision", state->revision, 0);
    list_figure(listing, "", "offers", state->offer_count, 0);
    list_figure(listing, "", "unverified_oversells", state->unverified_count, 0);
    for (int run = 0; run < RUN_COUNT && headline->runs[run].done && !state->stale; run++) {
        const struct run_headline *made = &headline->runs[run];
        list_figure(listing, run_names[run], "_objective", made->objective, 2);
        list_figure(listing, run_names[run], "_lower_bound", made->lower_bound, 2);
        list_figure(listing, run_names[run], "_violations", made->violations, 0);
    }
    if (headline->runs[RUN_1].done && !state->stale && !state_refuses_offers(state)) {
        list_figure(listing, "", "production_cost_savings", headline->savings.production_cost, 2);
        list_figure(listing, "", "bought_mwh", headline->savings.bought_mwh, 1);
        list_figure(listing, "", "offers_selected", headline->offers_selected, 0);
    }
}

static enum status show_status(const struct arguments *arguments, struct opened_week *week,
                               struct error *error)
{
    (void)error;
    struct listing listing;
    list_state(week, &listing);
    if (print_for_program(arguments)) {
        list_item(&listing, "next", next_step_of(&week->state).text);
        list_figures(&week->state, &listing);
        return print_and_free(arguments, &listing, STATUS_OK);
    }
    for (int row = 0; row < listing_rows(&listing); row++) {
        print_line("%-10s %s", listing_cell(&listing, row, 0), listing_cell(&listing, row, 1));
    }
    listing_free(&listing);
    print_line("%s", "");
    deadlines_list(&week->state, time(NULL), &listing);
    print_and_free(arguments, &listing, STATUS_OK);
    print_line("%s", "");
    next_print(&week->state);
    return STATUS_OK;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, show_status, error);
}

static const struct option_spec options[] = {
    OPTION_CSV,
    {0},
};

const struct command command_status = {
    .name = "status",
    .group = GROUP_INSPECT,
    .operands = "WEEK",
    .summary = "show where a week stands, its deadlines and the next step",
    .options = options,
    .run = run,
};
