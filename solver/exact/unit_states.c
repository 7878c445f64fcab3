#include "solver/exact/unit_states.h"

#include <math.h>

static bool is_one(struct variable variable)
{
    return variable.column == NONE && variable.value == 1;
}

static struct variable state_of(struct formulation *formulation, int index, int hour)
{
    const struct neighbourhood *near = &formulation->neighbourhood;
    const struct unit *unit = &formulation->model->units[index];
    const struct resource *resource = unit->resource;
    if (near->around != NULL && !(stretches_have(near->hours, hour) && near->free[index][hour])) {
        return constant(near->around->resources[unit->index].on[hour]);
    }
    int initial = resource->initial_hours;
    if (resource->must_run[hour] || (initial > 0 && hour + initial < resource->min_up)) {
        return constant(1);
    }
    if (!unit->available[hour] || (initial <= 0 && hour - initial < resource->min_down)) {
        return constant(0);
    }
    return program_binary(&formulation->program, false);
}

static void add_changes(struct program *program, const struct unit *unit, struct unit_hour *hours,
                        int hour)
{
    struct unit_hour *now = &hours[hour];
    struct variable before = hour > 0 ? now[-1].on : constant(unit->resource->initial_hours > 0);
    if (before.column == NONE && now->on.column == NONE) {
        now->start = constant(now->on.value > before.value);
        now->stop = constant(now->on.value < before.value);
        return;
    }
    bool may_start = !is_zero(now->on) && !is_one(before) && unit->last_end[hour] > hour;
    bool may_stop = !is_one(now->on) && !is_zero(before) &&
                    (hour > 0 ? unit->first_start[hour] < hour : unit->initial_may_end[0]);
    now->start = may_start ? program_binary(program, true) : constant(0);
    now->stop = may_stop ? program_binary(program, true) : constant(0);
    program_add(program, 1, now->on);
    program_add(program, -1, before);
    program_add(program, -1, now->start);
    program_add(program, 1, now->stop);
    program_end_row(program, ROW_EXACTLY, 0);
}

static void add_minimum_times(struct program *program, const struct resource *resource,
                              const struct unit_hour *hours, int hour)
{
    program_add(program, 1, hours[hour].on);
    for (int at = hour; at >= 0 && at > hour - resource->min_up; at--) {
        program_add(program, -1, hours[at].start);
    }
    program_end_row(program, ROW_LAZY, 0);
    program_add(program, -1, hours[hour].on);
    for (int at = hour; at >= 0 && at > hour - resource->min_down; at--) {
        program_add(program, -1, hours[at].stop);
    }
    program_end_row(program, ROW_LAZY, -1);
}

/* A start saves so much if the unit has stopped fewer than `below` hours before it. */
static void add_start_saving(struct program *program, const struct resource *resource,
                             const struct unit_hour *hours, int hour, int below)
{
    double saving = resource_start_cost(resource, below) - resource_start_cost(resource, below - 1);
    int first = hour - below + 1 > 0 ? hour - below + 1 : 0;
    int last = hour - resource->min_down;
    bool sure = false;
    bool possible = false;
    for (int at = first; at <= last; at++) {
        sure |= is_one(hours[at].stop);
        possible |= !is_zero(hours[at].stop);
    }
    if (saving <= 0 || !possible || sure) {
        program_charge(program, sure ? -fmax(saving, 0) : 0, hours[hour].start);
        return;
    }
    struct variable warm = program_continuous(program, -saving, 1);
    program_add(program, -1, warm);
    program_add(program, 1, hours[hour].start);
    program_end_row(program, ROW_AT_LEAST, 0);
    program_add(program, -1, warm);
    for (int at = first; at <= last; at++) {
        program_add(program, 1, hours[at].stop);
    }
    program_end_row(program, ROW_AT_LEAST, 0);
}

static void add_start_cost(struct program *program, const struct resource *resource,
                           const struct unit_hour *hours, int hour)
{
    int longest_off = hour + (resource->initial_hours < 0 ? -resource->initial_hours : 0);
    program_charge(program, resource_start_cost(resource, longest_off), hours[hour].start);
    double warm = ceil(resource->warm_after);
    double cold = ceil(resource->cold_after);
    if (warm <= longest_off && warm != cold) {
        add_start_saving(program, resource, hours, hour, (int)warm);
    }
    if (cold <= longest_off) {
        add_start_saving(program, resource, hours, hour, (int)cold);
    }
}

struct variable unit_states_used(struct formulation *formulation, int index,
                                 struct limit_period period)
{
    struct program *program = &formulation->program;
    const struct unit_hour *hours = formulation->units[index];
    bool possible = false;
    for (int hour = period.first; hour < period.end; hour++) {
        if (is_one(hours[hour].on)) {
            return constant(1);
        }
        possible |= !is_zero(hours[hour].on);
    }
    if (!possible) {
        return constant(0);
    }
    struct variable used = program_binary(program, false);
    for (int hour = period.first; hour < period.end; hour++) {
        program_add(program, 1, used);
        program_add(program, -1, hours[hour].on);
        program_end_row(program, ROW_LAZY, 0);
    }
    return used;
}

static void add_most_starts(struct formulation *formulation, int index, struct limit_period period)
{
    struct program *program = &formulation->program;
    for (int hour = period.first; hour < period.end; hour++) {
        program_add(program, -1, formulation->units[index][hour].start);
    }
    program_end_soft_row(program, ROW_LAZY, -period.limits->max_starts,
                         formulation->model->problem->week->penalty[CONSTRAINT_MAX_STARTS]);
}

void unit_states_add(struct formulation *formulation, int index)
{
    const struct model *model = formulation->model;
    const struct unit *unit = &model->units[index];
    struct program *program = &formulation->program;
    struct unit_hour *hours = formulation->units[index];
    int first_column = program->column_count;
    for (int hour = 0; hour < model->hours; hour++) {
        hours[hour].on = state_of(formulation, index, hour);
        add_changes(program, unit, hours, hour);
    }
    bool any_free = program->column_count > first_column;
    for (int hour = 0; hour < model->hours; hour++) {
        if (any_free) {
            add_minimum_times(program, unit->resource, hours, hour);
        }
        if (!is_zero(hours[hour].start)) {
            add_start_cost(program, unit->resource, hours, hour);
        }
    }
    for (int at = 0; at < PERIODS; at++) {
        struct limit_period period = unit_period(unit, model->calendar, at);
        if (isfinite(period.limits->max_starts)) {
            add_most_starts(formulation, index, period);
        }
    }
}
