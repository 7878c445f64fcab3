#include "solver/model/participant_rows.h"

#include <math.h>

const enum service service_of[DIRECTIONS][SPEEDS] = {
    {SERVICE_AGC_UP, SERVICE_RESERVE_INTRA, SERVICE_RESERVE_HOURLY},
    {SERVICE_AGC_DOWN, SERVICE_FLEX_INTRA, SERVICE_FLEX_HOURLY},
};

static const enum constraint constraint_of[DIRECTIONS][SPEEDS] = {
    {CONSTRAINT_AGC, CONSTRAINT_RESERVE_INTRA, CONSTRAINT_RESERVE_HOURLY},
    {CONSTRAINT_AGC, CONSTRAINT_FLEX_INTRA, CONSTRAINT_FLEX_HOURLY},
};

/* A set of requirements: AGC or not, and the others up to `slowest` (SPEED_AGC for none). */
struct service_set {
    bool agc;
    enum speed slowest;
};

static const struct service_set service_sets[] = {
    {true, SPEED_AGC},   {false, SPEED_INTRA}, {false, SPEED_HOURLY},
    {true, SPEED_INTRA}, {true, SPEED_HOURLY},
};

/* A participant's free units and fixed resources. */
struct fleet {
    int participant;
    const struct needs *needs;
    int *units;
    int unit_count;
    int *fixed;
    int fixed_count;
};

static const struct thresholds *thresholds_of(const struct model *model, const struct unit *unit)
{
    return &model->problem->week->participants[unit->resource->participant].thresholds;
}

/* The age of a unit that has never been off. */
static int greatest_age(const struct unit *unit, int hour)
{
    return hour + 1 + (unit->resource->initial_hours > 0 ? unit->resource->initial_hours : 0);
}

struct service_capability unit_capability(const struct model *model, const struct unit *unit,
                                          enum direction direction, int hour, int age)
{
    const struct resource *resource = unit->resource;
    const struct thresholds *thresholds = thresholds_of(model, unit);
    double edge_mw = direction == UPWARD ? unit->hi[hour] : unit->lo[hour];
    struct service_capability can = {.limit_mw = {resource->agc_mw}, .edge_mw = {edge_mw}};
    for (int speed = SPEED_INTRA; speed < SPEEDS; speed++) {
        bool intra = speed == SPEED_INTRA;
        can.edge_mw[speed] = edge_mw;
        if (direction == UPWARD) {
            double minutes = intra ? INTRA_RESERVE_MINUTES : MINUTES_PER_HOUR;
            can.limit_mw[speed] = resource->reserves ? minutes * resource->ramp_up : 0;
            can.offline_mw[speed] = resource_offline_reserve(resource, hour, minutes);
            continue;
        }
        double minutes = intra ? thresholds->intra_minutes : thresholds->hourly_minutes;
        if (age >= resource_decommit_age(resource, thresholds, hour, minutes)) {
            can.limit_mw[speed] = INFINITY;
            can.edge_mw[speed] = 0;
        } else {
            can.limit_mw[speed] = resource_ramp_reach(resource, minutes);
        }
    }
    return can;
}

static bool in_set(struct service_set set, int speed)
{
    return speed == SPEED_AGC ? set.agc : speed <= (int)set.slowest;
}

/* The term of a unit that is at most `age` hours into its run. */
static struct term term_at_age(struct model *model, const struct unit *unit,
                               enum direction direction, struct service_set set, int age)
{
    struct hourly limit = {{0}};
    struct hourly offset = {{0}};
    struct hourly off = {{0}};
    for (int hour = 0; hour < model->hours; hour++) {
        if (unit->available[hour]) {
            struct service_capability can = unit_capability(
                model, unit, direction, hour, (int)lesser(age, greatest_age(unit, hour)));
            double limit_mw = (set.agc ? can.limit_mw[SPEED_AGC] : 0) +
                              (set.slowest != SPEED_AGC ? can.limit_mw[set.slowest] : 0);
            limit.at[hour] = limit_mw < unit->size_mw ? limit_mw : VAST;
            offset.at[hour] = (direction == UPWARD ? 1 : -1) * can.edge_mw[set.slowest];
            off.at[hour] = can.offline_mw[set.slowest];
        }
    }
    return (struct term){.limit = cache_keep(&model->cache, &limit),
                         .offset = cache_keep(&model->cache, &offset),
                         .slope = direction == UPWARD ? model->minus_ones : model->ones,
                         .off = cache_keep(&model->cache, &off)};
}

static struct term service_term(struct model *model, const struct unit *unit,
                                enum direction direction, struct service_set set)
{
    struct term term = term_at_age(model, unit, direction, set, AGE_NEVER);
    const struct thresholds *thresholds = thresholds_of(model, unit);
    double minutes =
        set.slowest == SPEED_INTRA ? thresholds->intra_minutes : thresholds->hourly_minutes;
    for (int hour = 0; hour < model->hours && direction == DOWNWARD && set.slowest != SPEED_AGC;
         hour++) {
        int age = resource_decommit_age(unit->resource, thresholds, hour, minutes);
        term.young_hours = age != AGE_NEVER ? age - 1 : term.young_hours;
    }
    if (term.young_hours > 0) {
        struct term young = term_at_age(model, unit, direction, set, 1);
        term.young_limit = young.limit;
        term.young_offset = young.offset;
    }
    return term;
}

static struct term daily_flexibility_term(struct model *model, const struct unit *unit)
{
    struct term term = {
        .slope = model->ones, .young_limit = model->zeros, .young_offset = model->zeros};
    struct hourly limit = {{0}};
    for (int hour = 0; hour < model->hours; hour++) {
        int age = resource_daily_age(unit->resource, thresholds_of(model, unit), hour);
        limit.at[hour] = greatest_age(unit, hour) >= age ? VAST : 0;
        term.young_hours = age != AGE_NEVER ? age - 1 : term.young_hours;
    }
    term.limit = cache_keep(&model->cache, &limit);
    return term;
}

/* A set whose AGC or slowest requirement is nil asks no more than a smaller set does. */
static struct hourly service_need(const struct model *model, const struct fleet *fleet,
                                  enum direction direction, struct service_set set)
{
    const enum service *services = service_of[direction];
    const struct series *required = fleet->needs->service_mw;
    struct hourly need = model_no_need();
    for (int hour = 0; hour < model->hours; hour++) {
        if (required[services[set.slowest]].at[hour] <= 0 ||
            (set.agc && required[services[SPEED_AGC]].at[hour] <= 0)) {
            continue;
        }
        need.at[hour] = 0;
        for (int speed = 0; speed < SPEEDS; speed++) {
            need.at[hour] += in_set(set, speed) ? required[services[speed]].at[hour] : 0;
            for (int at = 0; at < fleet->fixed_count && in_set(set, speed); at++) {
                need.at[hour] -=
                    model_fixed(model, fleet->fixed[at])->held_mw[services[speed]][hour];
            }
        }
    }
    return need;
}

static void add_service_row(struct model *model, const struct fleet *fleet,
                            enum direction direction, struct service_set set)
{
    const double *penalty = model->problem->week->penalty;
    struct row row = {.kind = ROW_SERVICE, .subject = fleet->participant};
    row.cap = penalty[constraint_of[direction][set.slowest]];
    row.cap = set.agc ? lesser(row.cap, penalty[CONSTRAINT_AGC]) : row.cap;
    struct hourly need = service_need(model, fleet, direction, set);
    int index = model_add_row(model, row, &need);
    if (index == NONE) {
        return;
    }
    for (int speed = 0; speed < SPEEDS; speed++) {
        if (!in_set(set, speed)) {
            continue;
        }
        enum service service = service_of[direction][speed];
        int *shortfall = &model->participants[fleet->participant].shortfall[service];
        if (*shortfall == NONE) {
            struct hourly most = {{0}};
            for (int hour = 0; hour < model->hours; hour++) {
                most.at[hour] = fleet->needs->service_mw[service].at[hour];
            }
            *shortfall =
                model_add_shortfall(model, penalty[constraint_of[direction][speed]], &most);
        }
        model->rows[index].services |= 1U << service;
        model_share(model, *shortfall, index);
    }
    for (int at = 0; at < fleet->unit_count; at++) {
        struct term term = service_term(model, &model->units[fleet->units[at]], direction, set);
        term.row = index;
        model_add_term(model, fleet->units[at], term);
    }
}

static void add_daily_flexibility_row(struct model *model, const struct fleet *fleet)
{
    const struct problem *problem = model->problem;
    const struct thresholds *thresholds =
        &problem->week->participants[fleet->participant].thresholds;
    struct hourly need = model_no_need();
    for (int hour = 0; hour < model->hours; hour++) {
        double required_mw = fleet->needs->service_mw[SERVICE_FLEX_DAILY].at[hour];
        for (int at = 0; at < fleet->fixed_count; at++) {
            const struct dispatch *fixed = model_fixed(model, fleet->fixed[at]);
            if (resource_daily_flexible(&problem->resources[fleet->fixed[at]], thresholds,
                                        fixed->on, hour)) {
                required_mw -= fixed->mw[hour];
            }
        }
        need.at[hour] = required_mw > 0 ? required_mw : -VAST;
    }
    struct row row = {.kind = ROW_SERVICE,
                      .subject = fleet->participant,
                      .services = 1U << SERVICE_FLEX_DAILY,
                      .cap = problem->week->penalty[CONSTRAINT_FLEX_DAILY]};
    int index = model_add_row(model, row, &need);
    for (int at = 0; at < fleet->unit_count && index != NONE; at++) {
        struct term term = daily_flexibility_term(model, &model->units[fleet->units[at]]);
        term.row = index;
        model_add_term(model, fleet->units[at], term);
    }
}

static void add_balance_row(struct model *model, const struct fleet *fleet)
{
    double penalty = model->problem->week->penalty[CONSTRAINT_LOAD_BALANCE];
    struct hourly need = {{0}};
    for (int hour = 0; hour < model->hours; hour++) {
        need.at[hour] = fleet->needs->load_mw.at[hour];
        for (int at = 0; at < fleet->fixed_count; at++) {
            need.at[hour] -= model_fixed(model, fleet->fixed[at])->mw[hour];
        }
    }
    struct row row = {
        .kind = ROW_BALANCE, .subject = fleet->participant, .floor = -penalty, .cap = penalty};
    int index = model_add_row(model, row, &need);
    model->participants[fleet->participant].balance_row = index;
    for (int at = 0; at < fleet->unit_count; at++) {
        model_add_term(model, fleet->units[at], (struct term){.row = index, .slope = model->ones});
    }
}

static struct fleet fleet_of(const struct model *model, int participant)
{
    const struct problem *problem = model->problem;
    struct fleet fleet = {.participant = participant, .needs = &problem->needs[participant]};
    for (int unit = 0; unit < model->unit_count; unit++) {
        if (model->units[unit].resource->participant == participant) {
            *APPEND(int, fleet.units, fleet.unit_count) = unit;
        }
    }
    for (int resource = 0; resource < problem->week->resource_count; resource++) {
        if (problem->lineup[resource] == LINEUP_FIXED &&
            problem->resources[resource].participant == participant) {
            *APPEND(int, fleet.fixed, fleet.fixed_count) = resource;
        }
    }
    return fleet;
}

void participant_rows_add(struct model *model)
{
    int count = model->problem->week->participant_count;
    model->participants = NEW(struct participant_rows, count);
    for (int participant = 0; participant < count; participant++) {
        model->participants[participant].balance_row = NONE;
        for (int service = 0; service < SERVICE_COUNT; service++) {
            model->participants[participant].shortfall[service] = NONE;
        }
        struct fleet fleet = fleet_of(model, participant);
        if (fleet.unit_count > 0) {
            add_balance_row(model, &fleet);
            for (int set = 0; set < COUNT_OF(service_sets); set++) {
                add_service_row(model, &fleet, UPWARD, service_sets[set]);
                add_service_row(model, &fleet, DOWNWARD, service_sets[set]);
            }
            add_daily_flexibility_row(model, &fleet);
        }
        free(fleet.units);
        free(fleet.fixed);
    }
}
