#include "solver/exact/unit_output.h"

#include <math.h>

#include "solver/exact/unit_states.h"
#include "solver/model/participant_rows.h"

/* The outputs outside a neighbourhood's hours have been rounded, so ramps to them are eased. */
#define EDGE_MW 1e-4

struct output_writer {
    const struct model *model;
    const struct unit *unit;
    struct program *program;
    struct unit_hour *hours;
};

struct segment {
    int column;
    double from_mw;
    double to_mw;
};

/* How many hours of a start's ramp, and of a stop's, go into one row. */
struct ramp_steps {
    int startup;
    int shutdown;
};

static int fewer(int left, int right)
{
    return left < right ? left : right;
}

static struct variable start_before(const struct output_writer *writer, int hour, int step)
{
    return hour - step >= 0 ? writer->hours[hour - step].start : constant(0);
}

static struct variable stop_after(const struct output_writer *writer, int hour, int step)
{
    return hour + 1 + step < writer->model->hours ? writer->hours[hour + 1 + step].stop
                                                  : constant(0);
}

/* Takes from the segment what is above a cap, if that change of state is still open. */
static void add_cap(struct program *program, struct segment segment, double cap_mw,
                    struct variable change)
{
    if (change.column != NONE) {
        program_add(program, clamp(cap_mw, segment.from_mw, segment.to_mw) - segment.to_mw, change);
    }
}

static void add_segment_row(const struct output_writer *writer, int hour, struct segment segment,
                            struct ramp_steps steps)
{
    struct program *program = writer->program;
    program_add(program, -1, (struct variable){segment.column, 0});
    program_add(program, segment.to_mw - segment.from_mw, writer->hours[hour].on);
    for (int step = 0; step < steps.startup; step++) {
        add_cap(program, segment, writer->unit->startup.cap_mw[step],
                start_before(writer, hour, step));
    }
    for (int step = 0; step < steps.shutdown; step++) {
        add_cap(program, segment, writer->unit->shutdown.cap_mw[step],
                stop_after(writer, hour, step));
    }
    program_end_row(program, ROW_LAZY, 0);
}

static struct ramp_steps all_steps(const struct unit *unit)
{
    int min_up = unit->resource->min_up;
    return (struct ramp_steps){fewer(unit->startup.steps, min_up),
                               fewer(unit->shutdown.steps, min_up)};
}

/* One row can take only starts and stops that the minimum up time keeps from going together. */
static void add_segment_rows(const struct output_writer *writer, int hour, struct segment segment)
{
    int min_up = writer->unit->resource->min_up;
    struct ramp_steps all = all_steps(writer->unit);
    add_segment_row(writer, hour, segment,
                    (struct ramp_steps){all.startup, fewer(all.shutdown, min_up - all.startup)});
    if (all.startup + all.shutdown > min_up) {
        add_segment_row(writer, hour, segment,
                        (struct ramp_steps){min_up - all.shutdown, all.shutdown});
    }
}

/* The most output, under the starts and stops that are fixed. */
static double highest_mw(const struct output_writer *writer, int hour)
{
    const struct unit *unit = writer->unit;
    struct ramp_steps all = all_steps(unit);
    double hi = unit->hi[hour];
    for (int step = 0; step < all.startup; step++) {
        hi = start_before(writer, hour, step).value > 0 ? lesser(hi, unit->startup.cap_mw[step])
                                                        : hi;
    }
    for (int step = 0; step < all.shutdown; step++) {
        hi =
            stop_after(writer, hour, step).value > 0 ? lesser(hi, unit->shutdown.cap_mw[step]) : hi;
    }
    return hi;
}

static void add_segments(const struct output_writer *writer, int hour)
{
    const struct unit *unit = writer->unit;
    struct unit_hour *now = &writer->hours[hour];
    struct program *program = writer->program;
    now->least_mw = unit->lo[hour];
    program_charge(
        program,
        resource_hourly_cost(unit->resource, writer->model->calendar->day[hour], now->least_mw),
        now->on);
    now->first_segment = program->column_count;
    double hi = highest_mw(writer, hour);
    for (double from_mw = now->least_mw; from_mw < hi - SHORTEST_SEGMENT_MW;) {
        double to_mw = model_next_break(writer->model, unit, hour, from_mw, hi);
        struct variable column = program_continuous(
            program, unit_marginal_cost(unit, hour, (from_mw + to_mw) / 2), to_mw - from_mw);
        add_segment_rows(writer, hour, (struct segment){column.column, from_mw, to_mw});
        from_mw = to_mw;
    }
    now->end_segment = program->column_count;
}

/* Such a unit is never free to de-commit, and its flexibility counts against its take. */
static void add_held_columns(const struct output_writer *writer, int hour)
{
    const struct unit *unit = writer->unit;
    struct unit_hour *now = &writer->hours[hour];
    struct program *program = writer->program;
    struct service_capability can = unit_capability(writer->model, unit, DOWNWARD, hour, 1);
    for (int speed = 0; speed < SPEEDS; speed++) {
        double most_mw = lesser(can.limit_mw[speed], unit->hi[hour] - unit->lo[hour]);
        now->held[speed] = program_continuous(program, 0, most_mw);
        program_add(program, most_mw, now->on);
        program_add(program, -1, now->held[speed]);
        program_add(program, speed == SPEED_HOURLY ? -1 : 0, now->held[SPEED_INTRA]);
        program_end_row(program, ROW_LAZY, 0);
    }
    unit_hour_add_output(program, now, 1);
    program_add(program, -now->least_mw, now->on);
    for (int speed = 0; speed < SPEEDS; speed++) {
        program_add(program, -1, now->held[speed]);
    }
    program_end_row(program, ROW_LAZY, 0);
}

/* In the form that own_constraints.c gives. */
static void add_ramps(const struct output_writer *writer, int hour, double ease_mw)
{
    const struct unit *unit = writer->unit;
    const struct resource *resource = unit->resource;
    struct program *program = writer->program;
    const struct unit_hour initial = {.on = constant(1), .least_mw = resource->initial_mw};
    const struct unit_hour *now = &writer->hours[hour];
    const struct unit_hour *before = hour > 0 ? now - 1 : &initial;
    double hi_before = hour > 0 ? unit->hi[hour - 1] : resource->initial_mw;
    double rise_mw = lesser(unit->rise_mw, unit->hi[hour] - before->least_mw);
    double fall_mw = lesser(unit->fall_mw, hi_before - now->least_mw);
    unit_hour_add_output(program, now, -1);
    unit_hour_add_output(program, before, 1);
    program_add(program, rise_mw, now->on);
    program_add(program, lesser(resource->startup_mw, unit->hi[hour]) - rise_mw, now->start);
    program_add(program, -before->least_mw, now->stop);
    program_end_row(program, ROW_LAZY, -ease_mw);
    unit_hour_add_output(program, now, 1);
    unit_hour_add_output(program, before, -1);
    program_add(program, fall_mw, now->on);
    program_add(program, -fall_mw - now->least_mw, now->start);
    program_add(program, lesser(resource->shutdown_mw, hi_before), now->stop);
    program_end_row(program, ROW_LAZY, -ease_mw);
}

static void add_period_limits(struct formulation *formulation, int index,
                              struct limit_period period)
{
    struct program *program = &formulation->program;
    const struct unit_hour *hours = formulation->units[index];
    const struct period_limits *limits = period.limits;
    double penalty = formulation->model->problem->week->penalty[CONSTRAINT_PLANT_GENERATION];
    struct variable used = unit_states_used(formulation, index, period);
    if (limits->min_hours > 1) {
        for (int hour = period.first; hour < period.end; hour++) {
            program_add(program, 1, hours[hour].on);
        }
        program_add(program, -ceil(limits->min_hours), used);
        program_end_row(program, ROW_LAZY, 0);
    }
    if (limits->min_mwh > 0) {
        for (int hour = period.first; hour < period.end; hour++) {
            unit_hour_add_output(program, &hours[hour], 1);
            program_add(program, -1, hours[hour].held[SPEED_INTRA]);
            program_add(program, -1, hours[hour].held[SPEED_HOURLY]);
        }
        program_add(program, -limits->min_mwh, used);
        program_end_soft_row(program, ROW_LAZY, 0, penalty);
    }
    if (isfinite(limits->max_mwh)) {
        for (int hour = period.first; hour < period.end; hour++) {
            unit_hour_add_output(program, &hours[hour], -1);
        }
        program_add(program, limits->max_mwh, used);
        program_end_soft_row(program, ROW_AT_LEAST, 0, penalty);
    }
}

void unit_output_add(struct formulation *formulation, int index)
{
    const struct model *model = formulation->model;
    const struct neighbourhood *near = &formulation->neighbourhood;
    const struct unit *unit = &model->units[index];
    struct output_writer writer = {model, unit, &formulation->program, formulation->units[index]};
    for (int hour = 0; hour < model->hours; hour++) {
        struct unit_hour *now = &writer.hours[hour];
        const struct dispatch *fixed =
            stretches_have(near->hours, hour) ? NULL : &near->around->resources[unit->index];
        for (int speed = 0; speed < SPEEDS; speed++) {
            now->held[speed] =
                constant(fixed != NULL ? fixed->held_mw[service_of[DOWNWARD][speed]][hour] : 0);
        }
        if (fixed != NULL) {
            now->least_mw = fixed->mw[hour];
        } else if (!is_zero(now->on)) {
            add_segments(&writer, hour);
            if (unit->has_take) {
                add_held_columns(&writer, hour);
            }
        }
    }
    for (int hour = near->hours.first; hour <= near->hours.end && hour < model->hours; hour++) {
        bool inside = stretches_have(near->hours, hour);
        bool at_edge = inside != stretches_have(near->hours, hour - 1);
        if (hour > 0 ? at_edge || (inside && unit->ramped) : unit->resource->initial_hours > 0) {
            add_ramps(&writer, hour, hour > 0 && at_edge ? EDGE_MW : 0);
        }
    }
    for (int at = 0; at < PERIODS; at++) {
        struct limit_period period = unit_period(unit, model->calendar, at);
        const struct period_limits *limits = period.limits;
        if (period.first < near->hours.end && period.end > near->hours.first &&
            (limits->min_hours > 1 || limits->min_mwh > 0 || isfinite(limits->max_mwh))) {
            add_period_limits(formulation, index, period);
        }
    }
}
