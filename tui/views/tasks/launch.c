#include "tui/views/tasks/launch.h"

#include "tui/actions/runs/run.h"
#include "tui/views/tasks/validate.h"
#include "tui/widgets/form.h"

enum {
    FIELD_RUNS,
    FIELD_GAP,
    FIELD_TIME_LIMIT,
    FIELD_EFFORT,
    FIELD_COUNT
};

static const char *const scopes[LAUNCH_SCOPE_COUNT + 1] = {"both", "run0", "run1", NULL};

static const struct column_spec fields[FIELD_COUNT] = {
    {.name = "runs",
     .type = COLUMN_KEYWORD,
     .required = true,
     .keywords = scopes,
     .help = "Run 1 alone carries on from the week's Run 0"},
    {.name = "gap",
     .type = COLUMN_NUMBER,
     .high = 100,
     .unit = "percent",
     .help = "Stop once the schedule is proven this close to the best; blank for the default"},
    {.name = "time_limit",
     .type = COLUMN_NUMBER,
     .high = SECONDS_PER_DAY,
     .unit = "seconds",
     .help = "For each run, which then keeps its best schedule so far; blank for none"},
    {.name = "effort",
     .type = COLUMN_KEYWORD,
     .required = true,
     .keywords = effort_names,
     .help = "Quick takes seconds; thorough takes minutes, finds margins and goes to the ICT"},
};

static enum status submit(void *context, const char *const *values, struct error *error)
{
    struct launch launch = {
        .scope = (enum launch_scope)state_word(scopes, values[FIELD_RUNS], LAUNCH_WHOLE),
        .settings = {.effort =
                         (enum effort)state_word(effort_names, values[FIELD_EFFORT], EFFORT_QUICK),
                     .gap_percent = strtod(values[FIELD_GAP], NULL),
                     .time_limit_seconds = strtod(values[FIELD_TIME_LIMIT], NULL)}};
    return run_launch(context, &launch, error);
}

void launch_ask(struct screen *screen)
{
    const struct week_state *state = &screen->week->state;
    if (!screen_may(screen, ROLE_OPERATOR)) {
        return;
    }
    if (state->unverified_count > 0) {
        validate_and_show(screen);
        screen_say(screen, STYLE_WARNING,
                   "The ICT must verify each oversell before the runs. Record that with o.");
        return;
    }
    const char *initial[FIELD_COUNT] = {
        scopes[state->stage == STAGE_RUN_0 ? LAUNCH_RUN_1 : LAUNCH_WHOLE],
        [FIELD_EFFORT] = effort_names[EFFORT_QUICK]};
    struct form form = {.title = "Launch the runs",
                        .intro = "Run 0 uses owned resources only; Run 1 adds the offers. The runs "
                                 "go on if you quit or your connection drops.",
                        .accept = "Launch",
                        .fields = fields,
                        .field_count = FIELD_COUNT,
                        .initial = initial,
                        .submit = submit,
                        .context = screen->week};
    if (form_run(screen->display, &form)) {
        screen_turn_to(screen_show(screen, &view_runs), 0);
        screen_watch_run(screen);
    }
}
