#include "core/analysis/adjustment.h"

#include "core/analysis/commitment.h"
#include "core/analysis/phrase.h"

const char *const adjustment_kind_names[ADJUSTMENT_KIND_COUNT + 1] = {"cycle", "delay-start",
                                                                      "shut-down", NULL};

char *adjustment_text(const struct adjustment *adjustment, const struct week *week)
{
    static const char *const verbs[ADJUSTMENT_KIND_COUNT] = {"cycle", "delay the start of",
                                                             "shut down"};
    return text_format(
        "%s %s%s: off %s", verbs[adjustment->kind], week->resources[adjustment->resource].name,
        adjustment->kind == ADJUSTMENT_SHUT_DOWN ? " early" : "",
        phrase_hours(&week->calendar, adjustment->first_hour, adjustment->last_hour).text);
}

static enum status check_lineup(const struct cycle *cycle, int index, struct error *error)
{
    const struct week *week = &cycle->study->week;
    if (!cycle->runs[RUN_0].done || !cycle->runs[RUN_1].done) {
        return FAIL(error, STATUS_REFUSED, "an adjustment needs both Run 0 and Run 1");
    }
    if (index < 0 || index >= week->resource_count) {
        return FAIL(error, STATUS_REFUSED, "there is no such resource");
    }
    const struct resource *resource = &week->resources[index];
    if (cycle->tests[resource->participant].failed) {
        return FAIL(error, STATUS_REFUSED,
                    "%s failed Hold Harmless and is fixed at its Run 0 schedule, so %s cannot be "
                    "adjusted",
                    week->participants[resource->participant].name, resource->name);
    }
    if (cycle->runs[RUN_1].problem.lineup[index] == LINEUP_OUT) {
        return FAIL(error, STATUS_REFUSED, "%s takes no part in Run 1", resource->name);
    }
    return STATUS_OK;
}

/* Finds the run that the adjustment cuts into, and fills in the hour that it leaves open. */
static enum status place_in_run(struct adjustment *adjustment, const struct dispatch *dispatch,
                                const struct week *week, struct hour_span *run, struct error *error)
{
    const struct calendar *calendar = &week->calendar;
    const char *name = week->resources[adjustment->resource].name;
    bool delay = adjustment->kind == ADJUSTMENT_DELAY_START;
    int hour = delay ? adjustment->last_hour : adjustment->first_hour;
    if (hour < 0 || hour >= calendar->hours) {
        return FAIL(error, STATUS_REFUSED, "the %s hour off must be one from 1 to %d",
                    delay ? "last" : "first", calendar->hours);
    }
    if (!dispatch->on[hour]) {
        return FAIL(error, STATUS_REFUSED, "%s is already off in %s", name,
                    calendar_label(calendar, hour).text);
    }
    *run = commitment_run(dispatch, calendar, hour);
    if (delay && adjustment->first_hour == NONE) {
        adjustment->first_hour = run->first_hour;
    }
    if (adjustment->kind == ADJUSTMENT_SHUT_DOWN && adjustment->last_hour == NONE) {
        adjustment->last_hour = run->last_hour;
    }
    if (adjustment->first_hour < run->first_hour || adjustment->last_hour > run->last_hour ||
        adjustment->last_hour < adjustment->first_hour) {
        return FAIL(error, STATUS_REFUSED,
                    "the first and last hour off must lie, in that order, within %s's run, %s",
                    name, phrase_hours(calendar, run->first_hour, run->last_hour).text);
    }
    return STATUS_OK;
}

static enum status check_kind(const struct adjustment *adjustment, const struct dispatch *dispatch,
                              const struct week *week, struct hour_span run, struct error *error)
{
    const struct resource *resource = &week->resources[adjustment->resource];
    struct figure hours = phrase_hours(&week->calendar, run.first_hour, run.last_hour);
    bool has_start = dispatch_starts(dispatch, resource, run.first_hour);
    bool from_start = has_start && adjustment->first_hour == run.first_hour;
    bool to_end = adjustment->last_hour == run.last_hour;
    if (adjustment->kind == ADJUSTMENT_DELAY_START && !has_start) {
        return FAIL(error, STATUS_REFUSED,
                    "%s is on when the week begins, so has no start to delay", resource->name);
    }
    bool fits[ADJUSTMENT_KIND_COUNT] = {!from_start && !to_end, from_start, to_end};
    if (!fits[adjustment->kind]) {
        return FAIL(error, STATUS_REFUSED, "%s runs %s, so those hours off are %s", resource->name,
                    hours.text,
                    from_start ? "a delayed start"
                    : to_end   ? "an early shut-down"
                               : "a cycle");
    }
    return STATUS_OK;
}

enum status adjustment_check(struct adjustment *adjustment, const struct cycle *cycle,
                             struct error *error)
{
    enum status status = check_lineup(cycle, adjustment->resource, error);
    if (status != STATUS_OK) {
        return status;
    }
    const struct week *week = &cycle->study->week;
    const struct run *run_1 = &cycle->runs[RUN_1];
    const struct dispatch *dispatch = &run_1->solution.schedule.resources[adjustment->resource];
    struct hour_span run;
    status = place_in_run(adjustment, dispatch, week, &run, error);
    if (status == STATUS_OK) {
        status = check_kind(adjustment, dispatch, week, run, error);
    }
    if (status == STATUS_OK) {
        struct hour_span off = {adjustment->first_hour, adjustment->last_hour};
        status = commitment_check_off(&run_1->problem.resources[adjustment->resource], dispatch,
                                      &week->calendar, off, error);
    }
    return status;
}

/* Dispatches the commitment as one more pass of Run 1. Its problem is the last pass's or a narrower
 * one, so that pass's bound still holds. */
static enum status add_dispatch(struct cycle *cycle, const struct schedule *commitment,
                                dispatch_function dispatch, struct error *error)
{
    const struct run *run = &cycle->runs[RUN_1];
    struct solution solution = {0};
    enum status status = dispatch(&run->problem, commitment, &solution, error);
    if (status == STATUS_OK) {
        solution.lower_bound = run->solution.lower_bound;
        solution.outcome = run->solution.outcome == OUTCOME_GAP_REACHED ? OUTCOME_CONVERGED
                                                                        : run->solution.outcome;
        cycle_add_pass(cycle, RUN_1, &solution);
    }
    return status;
}

/* Whoever fails Hold Harmless goes back to Run 0. The others keep their commitment, which the
 * operator has reviewed and perhaps adjusted, so the repeat of Run 1 is a dispatch. */
static enum status settle(struct cycle *cycle, struct schedule *commitment,
                          dispatch_function dispatch, struct error *error)
{
    const struct week *week = &cycle->study->week;
    enum status status = add_dispatch(cycle, commitment, dispatch, error);
    while (status == STATUS_OK && cycle_hold_harmless(cycle)) {
        for (int index = 0; index < week->resource_count; index++) {
            if (cycle->tests[week->resources[index].participant].failed) {
                commitment->resources[index] =
                    cycle->runs[RUN_0].solution.schedule.resources[index];
            }
        }
        status = add_dispatch(cycle, commitment, dispatch, error);
    }
    return status;
}

static double own_miss(const struct evaluation *evaluation, const struct violation *like)
{
    for (int i = 0; i < evaluation->violation_count; i++) {
        const struct violation *violation = &evaluation->violations[i];
        if (violation->kind == like->kind && violation->subject == like->subject &&
            violation->constraint == like->constraint && violation->hour == like->hour) {
            return violation->amount;
        }
    }
    return 0;
}

/* The redispatch may break a term of any resource, not only of the one that was adjusted. */
static enum status check_result(const struct cycle *adjusted, const struct cycle *cycle,
                                struct error *error)
{
    const struct week *week = &cycle->study->week;
    const struct evaluation *result = &adjusted->runs[RUN_1].evaluation;
    if (result->breach_count > 0) {
        const struct breach *breach = &result->breaches[0];
        return FAIL(error, STATUS_REFUSED, "%s would break a hard rule in %s: %s",
                    week->resources[breach->resource].name,
                    calendar_label(&week->calendar, breach->hour).text, breach->rule);
    }
    for (int i = 0; i < result->violation_count; i++) {
        const struct violation *violation = &result->violations[i];
        if (violation->kind == SUBJECT_RESOURCE &&
            violation->amount >
                own_miss(&cycle->runs[RUN_1].evaluation, violation) + REPORTED_AMOUNT) {
            return FAIL(error, STATUS_REFUSED,
                        "%s would miss its minimum take or maximum energy by %s MWh, in the period "
                        "from %s",
                        week->resources[violation->subject].name, phrase_mw(violation->amount).text,
                        calendar_label(&week->calendar, violation->hour).text);
        }
    }
    double excess = result->objective - cycle->runs[RUN_0].evaluation.objective;
    if (excess > HOLD_HARMLESS_DOLLARS) {
        return FAIL(error, STATUS_REFUSED,
                    "with its penalties, Run 1 would cost %s more than Run 0, which it never may",
                    phrase_price(excess).text);
    }
    return STATUS_OK;
}

enum status adjustment_apply(struct cycle *adjusted, const struct cycle *cycle,
                             struct adjustment *adjustment, dispatch_function dispatch,
                             struct error *error)
{
    enum status status = adjustment_check(adjustment, cycle, error);
    if (status != STATUS_OK) {
        return status;
    }
    struct schedule commitment;
    schedule_copy(&commitment, &cycle->runs[RUN_1].solution.schedule);
    struct dispatch *unit = &commitment.resources[adjustment->resource];
    for (int hour = adjustment->first_hour; hour <= adjustment->last_hour; hour++) {
        unit->on[hour] = false;
        unit->mw[hour] = 0;
        for (int service = 0; service < HELD_SERVICES; service++) {
            unit->held_mw[service][hour] = 0;
        }
    }
    char *text = adjustment_text(adjustment, &cycle->study->week);
    cycle_copy(adjusted, cycle);
    cycle_note(adjusted, "operational adjustment: %s", text);
    status = settle(adjusted, &commitment, dispatch, error);
    if (status == STATUS_OK) {
        status = check_result(adjusted, cycle, error);
    }
    if (status != STATUS_OK) {
        cycle_free(adjusted);
    }
    free(text);
    schedule_free(&commitment);
    return status;
}
