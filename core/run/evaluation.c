#include "core/run/evaluation.h"

#include <math.h>

#include "core/run/flows.h"

/* What the resources at one source do together. */
struct source_total {
    bool in_run;
    struct series mw;
    struct series units_on;
    struct series committed_mw; /* the `hi` of those that are on */
    struct series largest_mw;   /* and the largest of them */
};

struct evaluator {
    struct evaluation *evaluation;
    const struct problem *problem;
    const struct week *week;
    struct needs *supplied;       /* [participant] */
    struct source_total *sources; /* [source] */
};

static double missed(double amount)
{
    return amount > TOLERANCE_MW ? amount : 0;
}

static void miss(const struct evaluator *evaluator, enum constraint constraint,
                 enum subject_kind kind, int subject, int hour, double amount)
{
    if (amount > TOLERANCE_MW) {
        struct evaluation *evaluation = evaluator->evaluation;
        *APPEND(struct violation, evaluation->violations, evaluation->violation_count) =
            (struct violation){constraint, kind, subject, hour, amount};
        evaluation->penalty_cost[constraint] += evaluator->week->penalty[constraint] * amount;
    }
}

static double cost_of(const struct resource *resource, const struct dispatch *dispatch,
                      const struct calendar *calendar)
{
    double cost = 0;
    for (int hour = 0; hour < calendar->hours; hour++) {
        if (dispatch->on[hour]) {
            cost += dispatch_start_cost(dispatch, resource, hour);
            cost += resource_hourly_cost(resource, calendar->day[hour], dispatch->mw[hour]);
        }
    }
    return cost;
}

/* By how much a resource misses its limits over a day or the week. */
struct period_misses {
    double mwh;
    double starts;
};

static struct period_misses period_misses(const struct resource *resource,
                                          const struct dispatch *dispatch,
                                          const struct period_limits *limits, int first, int end)
{
    struct dispatch_totals totals = dispatch_totals(dispatch, resource, first, end);
    if (totals.hours_on == 0) {
        return (struct period_misses){0};
    }
    double flexible_mwh = 0;
    for (int hour = first; hour < end; hour++) {
        flexible_mwh += dispatch->held_mw[SERVICE_FLEX_INTRA][hour] +
                        dispatch->held_mw[SERVICE_FLEX_HOURLY][hour];
    }
    return (struct period_misses){
        .mwh = missed(limits->min_mwh - (totals.mwh - flexible_mwh)) +
               missed(totals.mwh - limits->max_mwh),
        .starts = missed(totals.starts - limits->max_starts),
    };
}

static void check_periods(const struct evaluator *evaluator, int index,
                          const struct dispatch *dispatch)
{
    const struct calendar *calendar = &evaluator->week->calendar;
    const struct resource *resource = &evaluator->problem->resources[index];
    struct period_misses weekly =
        period_misses(resource, dispatch, &resource->weekly, 0, calendar->hours);
    for (int day = 0; day < calendar->days; day++) {
        int first = calendar->day_start[day];
        struct period_misses daily = period_misses(resource, dispatch, &resource->daily, first,
                                                   calendar->day_start[day + 1]);
        /* The week's miss is listed under its first hour, as the first day's is. */
        miss(evaluator, CONSTRAINT_PLANT_GENERATION, SUBJECT_RESOURCE, index, first,
             daily.mwh + (day == 0 ? weekly.mwh : 0));
        miss(evaluator, CONSTRAINT_MAX_STARTS, SUBJECT_RESOURCE, index, first,
             daily.starts + (day == 0 ? weekly.starts : 0));
    }
}

static void add_to_totals(const struct evaluator *evaluator, const struct resource *resource,
                          const struct dispatch *dispatch)
{
    const struct thresholds *thresholds =
        &evaluator->week->participants[resource->participant].thresholds;
    struct needs *supplied = &evaluator->supplied[resource->participant];
    struct source_total *source = &evaluator->sources[resource->source];
    source->in_run = true;
    for (int hour = 0; hour < evaluator->week->calendar.hours; hour++) {
        double mw = dispatch->mw[hour];
        supplied->load_mw.at[hour] += mw;
        source->mw.at[hour] += mw;
        for (int service = 0; service < HELD_SERVICES; service++) {
            supplied->service_mw[service].at[hour] += dispatch->held_mw[service][hour];
        }
        if (resource_daily_flexible(resource, thresholds, dispatch->on, hour)) {
            supplied->service_mw[SERVICE_FLEX_DAILY].at[hour] += mw;
        }
        if (dispatch->on[hour]) {
            double hi = resource_hi(resource, hour);
            source->units_on.at[hour]++;
            source->committed_mw.at[hour] += hi;
            source->largest_mw.at[hour] = fmax(source->largest_mw.at[hour], hi);
        }
    }
}

static void check_requirements(const struct evaluator *evaluator, int participant, int hour)
{
    const struct needs *needs = &evaluator->problem->needs[participant];
    const struct needs *supplied = &evaluator->supplied[participant];
    double lack[SERVICE_COUNT];
    for (int service = 0; service < SERVICE_COUNT; service++) {
        lack[service] =
            needs->service_mw[service].at[hour] - supplied->service_mw[service].at[hour];
    }
    /* What is spare within the hour counts toward the hourly requirement (5.1.5). */
    const double amounts[CONSTRAINT_COUNT] = {
        [CONSTRAINT_LOAD_BALANCE] = fabs(needs->load_mw.at[hour] - supplied->load_mw.at[hour]),
        [CONSTRAINT_AGC] = missed(lack[SERVICE_AGC_UP]) + missed(lack[SERVICE_AGC_DOWN]),
        [CONSTRAINT_RESERVE_INTRA] = lack[SERVICE_RESERVE_INTRA],
        [CONSTRAINT_RESERVE_HOURLY] =
            lack[SERVICE_RESERVE_HOURLY] + fmin(0, lack[SERVICE_RESERVE_INTRA]),
        [CONSTRAINT_FLEX_INTRA] = lack[SERVICE_FLEX_INTRA],
        [CONSTRAINT_FLEX_HOURLY] = lack[SERVICE_FLEX_HOURLY] + fmin(0, lack[SERVICE_FLEX_INTRA]),
        [CONSTRAINT_FLEX_DAILY] = lack[SERVICE_FLEX_DAILY],
    };
    for (enum constraint constraint = 0; constraint < CONSTRAINT_COUNT; constraint++) {
        miss(evaluator, constraint, SUBJECT_PARTICIPANT, participant, hour, amounts[constraint]);
    }
}

static void check_flowgates(const struct evaluator *evaluator)
{
    for (int flowgate = 0; flowgate < evaluator->week->flowgate_count; flowgate++) {
        const struct series *flow_mw = &evaluator->evaluation->flow_mw[flowgate];
        const struct series *limit_mw = &evaluator->problem->flowgate_limit_mw[flowgate];
        for (int hour = 0; hour < evaluator->week->calendar.hours; hour++) {
            miss(evaluator, CONSTRAINT_LINE_FLOW, SUBJECT_FLOWGATE, flowgate, hour,
                 flow_mw->at[hour] - limit_mw->at[hour]);
        }
    }
}

static void check_plants(const struct evaluator *evaluator)
{
    for (int index = 0; index < evaluator->week->source_count; index++) {
        const struct source *source = &evaluator->week->sources[index];
        const struct source_total *total = &evaluator->sources[index];
        for (int hour = 0; total->in_run && hour < evaluator->week->calendar.hours; hour++) {
            miss(evaluator, CONSTRAINT_PLANT_GENERATION, SUBJECT_SOURCE, index, hour,
                 total->mw.at[hour] + source->sold_mw.at[hour] - source->pmax_mw);
        }
    }
}

static void check_pocket(const struct evaluator *evaluator, int index, int hour)
{
    const struct pocket *pocket = &evaluator->week->pockets[index];
    double import_mw = pocket->load_mw.at[hour];
    double committed_mw = 0;
    double largest_mw = 0;
    for (int at = 0; at < pocket->source_count; at++) {
        const struct source_total *total = &evaluator->sources[pocket->sources[at]];
        import_mw -= total->mw.at[hour];
        committed_mw += total->committed_mw.at[hour];
        largest_mw = fmax(largest_mw, total->largest_mw.at[hour]);
    }
    evaluator->evaluation->import_mw[index].at[hour] = import_mw;
    miss(evaluator, CONSTRAINT_LINE_FLOW, SUBJECT_POCKET, index, hour,
         import_mw - evaluator->problem->pocket_limit_mw[index].at[hour]);
    if (pocket->min_capacity) {
        double short_mw =
            pocket->load_mw.at[hour] - pocket->import_mw - (committed_mw - largest_mw);
        miss(evaluator, CONSTRAINT_LOAD_POCKET, SUBJECT_POCKET, index, hour,
             short_mw / pocket->unit_mw);
    }
}

static void check_nomogram(const struct evaluator *evaluator, int index, int hour)
{
    const struct nomogram *nomogram = &evaluator->week->nomograms[index];
    if (evaluator->week->pockets[nomogram->pocket].load_mw.at[hour] < nomogram->load_mw) {
        return;
    }
    double missing = nomogram->units;
    for (int at = 0; at < nomogram->source_count; at++) {
        missing -= evaluator->sources[nomogram->sources[at]].units_on.at[hour];
    }
    miss(evaluator, CONSTRAINT_LOAD_POCKET, SUBJECT_NOMOGRAM, index, hour, missing);
}

static void check_resources(const struct evaluator *evaluator, const struct schedule *schedule)
{
    struct evaluation *evaluation = evaluator->evaluation;
    for (int index = 0; index < evaluator->week->resource_count; index++) {
        const struct resource *resource = &evaluator->problem->resources[index];
        const struct dispatch *dispatch = &schedule->resources[index];
        hard_rules_check(evaluator->problem, index, dispatch, &evaluation->breaches,
                         &evaluation->breach_count);
        if (evaluator->problem->lineup[index] == LINEUP_OUT) {
            continue;
        }
        double cost = cost_of(resource, dispatch, &evaluator->week->calendar);
        evaluation->resource_cost[index] = cost;
        evaluation->participant_cost[resource->participant] += cost;
        evaluation->production_cost += cost;
        check_periods(evaluator, index, dispatch);
        add_to_totals(evaluator, resource, dispatch);
    }
}

static int compare_violations(const void *left_item, const void *right_item)
{
    const struct violation *left = left_item;
    const struct violation *right = right_item;
    if (left->constraint != right->constraint) {
        return (int)left->constraint - (int)right->constraint;
    }
    if (left->kind != right->kind) {
        return (int)left->kind - (int)right->kind;
    }
    return left->subject != right->subject ? left->subject - right->subject
                                           : left->hour - right->hour;
}

void evaluation_make(struct evaluation *evaluation, const struct problem *problem,
                     const struct schedule *schedule)
{
    const struct week *week = problem->week;
    *evaluation = (struct evaluation){
        .participant_cost = NEW(double, week->participant_count),
        .resource_cost = NEW(double, week->resource_count),
        .flow_mw = flows_of(problem, schedule),
        .import_mw = NEW(struct series, week->pocket_count),
    };
    struct evaluator evaluator = {evaluation, problem, week,
                                  NEW(struct needs, week->participant_count),
                                  NEW(struct source_total, week->source_count)};
    check_resources(&evaluator, schedule);
    check_flowgates(&evaluator);
    check_plants(&evaluator);
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        for (int participant = 0; participant < week->participant_count; participant++) {
            if (problem->takes_part[participant]) {
                check_requirements(&evaluator, participant, hour);
            }
        }
        for (int pocket = 0; pocket < week->pocket_count; pocket++) {
            check_pocket(&evaluator, pocket, hour);
        }
        for (int nomogram = 0; nomogram < week->nomogram_count; nomogram++) {
            check_nomogram(&evaluator, nomogram, hour);
        }
    }
    free(evaluator.supplied);
    free(evaluator.sources);
    if (evaluation->violation_count > 0) {
        qsort(evaluation->violations, (size_t)evaluation->violation_count, sizeof(struct violation),
              compare_violations);
    }
    evaluation->objective = evaluation->production_cost;
    for (int constraint = 0; constraint < CONSTRAINT_COUNT; constraint++) {
        evaluation->objective += evaluation->penalty_cost[constraint];
    }
}

void evaluation_free(struct evaluation *evaluation)
{
    free(evaluation->participant_cost);
    free(evaluation->resource_cost);
    free(evaluation->flow_mw);
    free(evaluation->import_mw);
    free(evaluation->violations);
    free(evaluation->breaches);
    *evaluation = (struct evaluation){0};
}

int evaluation_reported(const struct evaluation *evaluation, enum constraint constraint)
{
    int count = 0;
    for (int at = 0; at < evaluation->violation_count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        count += violation->constraint == constraint && violation_reported(violation) ? 1 : 0;
    }
    return count;
}

int evaluation_all_reported(const struct evaluation *evaluation)
{
    int count = 0;
    for (enum constraint constraint = 0; constraint < CONSTRAINT_COUNT; constraint++) {
        count += evaluation_reported(evaluation, constraint);
    }
    return count;
}

const char *violation_subject(const struct week *week, const struct violation *violation)
{
    switch (violation->kind) {
    case SUBJECT_PARTICIPANT:
        return week->participants[violation->subject].name;
    case SUBJECT_RESOURCE:
        return week->resources[violation->subject].name;
    case SUBJECT_SOURCE:
        return week->sources[violation->subject].name;
    case SUBJECT_FLOWGATE:
        return week->flowgates[violation->subject].name;
    case SUBJECT_POCKET:
        return week->pockets[violation->subject].name;
    case SUBJECT_NOMOGRAM:
        return week->nomograms[violation->subject].name;
    }
    return "";
}

const char *violation_unit(enum constraint constraint, enum subject_kind kind)
{
    /* A resource's limits on energy are over a day or the week. */
    bool energy = constraint == CONSTRAINT_PLANT_GENERATION && kind == SUBJECT_RESOURCE;
    return energy ? "MWh" : constraint_specs[constraint].amount_unit;
}

bool violation_reported(const struct violation *violation)
{
    return violation->amount > REPORTED_AMOUNT;
}

bool flexibility_tolerated(const struct week *week, int participant, double missed_mw)
{
    return missed_mw <= week->participants[participant].flex_tolerance_mw + REPORTED_AMOUNT;
}

bool violation_breaks_offer(const struct week *week, const struct violation *violation)
{
    return violation->kind == SUBJECT_RESOURCE && week->resources[violation->subject].is_offer &&
           violation_reported(violation);
}
