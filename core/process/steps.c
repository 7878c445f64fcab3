#include "core/process/steps.h"

static enum step step_of(const struct week_state *state)
{
    if (state_closed(state)) {
        bool exportable = state->cycle_id != 0 && !state->stale;
        return exportable && state->exported_at == 0 ? STEP_EXPORT : STEP_NONE;
    }
    if (state->stage == STAGE_SUBMITTED) {
        return STEP_DECIDE;
    }
    if (state->job.state == JOB_RUNNING) {
        return STEP_WAIT;
    }
    if (state->stage == STAGE_IMPORTED) {
        return STEP_VALIDATE;
    }
    /* Once the runs are made, the ICT verifies what is left when it approves. */
    if (state->unverified_count > 0 &&
        !(state->stage == STAGE_RUN_1 && headline_finished(&state->headline))) {
        return STEP_VERIFY_OVERSELLS;
    }
    if (state->stage == STAGE_VALIDATED || !run_headline_finished(&state->headline.runs[RUN_0])) {
        return STEP_RUN;
    }
    if (!headline_finished(&state->headline)) {
        return STEP_RUN_1;
    }
    return state->headline.flexibility_shortfalls > 0 ? STEP_ADJUST : STEP_SUBMIT;
}

struct next_step next_step_of(const struct week_state *state)
{
    static const struct next_step steps[STEP_COUNT] = {
        {STEP_VALIDATE, ROLE_OPERATOR, "Validate the inputs", "validate"},
        {STEP_VERIFY_OVERSELLS, ROLE_OPERATOR, "Record that the ICT verified each oversell",
         "verify-oversell"},
        {STEP_RUN, ROLE_OPERATOR, "Make Run 0 and Run 1", "run"},
        {STEP_RUN_1, ROLE_OPERATOR, "Make Run 1", "run --only run1"},
        {STEP_WAIT, ROLE_NONE, "Wait for the run to end", "watch"},
        {STEP_ADJUST, ROLE_OPERATOR, "Look for an adjustment that restores flexibility",
         "remedies"},
        {STEP_SUBMIT, ROLE_OPERATOR, "Record the finding and submit it to the ICT", "submit"},
        {STEP_DECIDE, ROLE_ICT, "The ICT approves or rejects the results", "approve"},
        {STEP_EXPORT, ROLE_NONE, "Export the package", "export"},
        {STEP_NONE, ROLE_NONE, "Nothing more is due", NULL},
    };
    return steps[step_of(state)];
}
