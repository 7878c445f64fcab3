#include "core/process/state.h"

#include <string.h>

const char *const role_names[ROLE_COUNT + 1] = {"none",   "operator",    "ict",
                                                "viewer", "participant", NULL};
const char *const role_titles[ROLE_COUNT + 1] = {"no role", "operator",    "ICT reviewer",
                                                 "viewer",  "participant", NULL};
const char *const stage_names[STAGE_COUNT + 1] = {"imported", "validated", "run0",
                                                  "run1",     "submitted", "approved",
                                                  "rejected", "cancelled", NULL};
const char *const stage_titles[STAGE_COUNT + 1] = {"imported", "validated",    "Run 0",
                                                   "Run 1",    "with the ICT", "approved",
                                                   "rejected", "cancelled",    NULL};
const char *const launch_scope_names[LAUNCH_SCOPE_COUNT + 1] = {"whole", "run0", "run1", NULL};
const char *const job_state_names[JOB_STATE_COUNT + 1] = {"none",   "running", "done", "cancelled",
                                                          "failed", "dead",    NULL};
const char *const flexibility_names[FLEXIBILITY_FINDING_COUNT + 1] = {"", "none", "adjustable",
                                                                      "infeasible", NULL};
const char *const concern_names[CONCERN_COUNT + 1] = {"reliability", "tlr", "tradeoff", NULL};
const char *const concern_titles[CONCERN_COUNT + 1] = {
    "reliability would be compromised", "TLR events would increase significantly",
    "the tradeoff against denying service is not reasonable", NULL};

static struct run_headline run_headline_of(const struct run *run)
{
    if (!run->done) {
        return (struct run_headline){0};
    }
    const struct evaluation *evaluation = &run->evaluation;
    struct run_headline headline = {
        .done = true,
        .outcome = run->solution.outcome,
        .objective = evaluation->objective,
        .production_cost = evaluation->production_cost,
        .lower_bound = run->solution.lower_bound,
    };
    headline.violations = evaluation_all_reported(evaluation);
    return headline;
}

static bool beyond_tolerance(const struct week *week, const struct violation *violation)
{
    return constraint_is_flexibility(violation->constraint) &&
           !flexibility_tolerated(week, violation->subject, violation->amount);
}

struct headline headline_of(const struct cycle *cycle)
{
    struct headline headline = {
        .runs = {run_headline_of(&cycle->runs[RUN_0]), run_headline_of(&cycle->runs[RUN_1])}};
    if (!cycle->runs[RUN_1].done) {
        return headline;
    }
    const struct week *week = &cycle->study->week;
    const struct evaluation *evaluation = &cycle->runs[RUN_1].evaluation;
    headline.savings = savings_of(cycle);
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        headline.offers_selected += award_of(cycle, offer).status == OFFER_CONFIRMED ? 1 : 0;
    }
    for (int participant = 0; participant < week->participant_count; participant++) {
        headline.hold_harmless_failures += cycle->tests[participant].failed ? 1 : 0;
    }
    for (int at = 0; at < evaluation->violation_count; at++) {
        headline.flexibility_shortfalls +=
            beyond_tolerance(week, &evaluation->violations[at]) ? 1 : 0;
    }
    return headline;
}

bool run_headline_finished(const struct run_headline *run)
{
    return run->done && run->outcome != OUTCOME_CANCELLED;
}

bool headline_finished(const struct headline *headline)
{
    return run_headline_finished(&headline->runs[RUN_0]) &&
           run_headline_finished(&headline->runs[RUN_1]);
}

bool state_closed(const struct week_state *state)
{
    return state->stage >= STAGE_APPROVED;
}

bool state_refuses_offers(const struct week_state *state)
{
    return state->stage == STAGE_REJECTED || state->stage == STAGE_CANCELLED;
}

void state_redact(struct week_state *state)
{
    struct week_state known = {
        .id = state->id,
        .saturday = state->saturday,
        .stage = state->stage,
        .revision = state->revision,
        .cycle_id = state->cycle_id,
        .job = {.id = state->job.id, .state = state->job.state, .login = "Weekly Operations"},
        .finding.id = state->finding.id,
        .decision.id = state->decision.id,
    };
    memcpy(known.name, state->name, sizeof known.name);
    if (state->stage == STAGE_CANCELLED) {
        memcpy(known.decision.assessment.note, state->decision.assessment.note, NOTE_SIZE);
    }
    *state = known;
}

int state_word(const char *const *words, const char *word, int absent)
{
    for (int at = 0; words[at] != NULL; at++) {
        if (text_equal(words[at], word)) {
            return at;
        }
    }
    return absent;
}
