#include "solver/dispatch/lazy_rows.h"

#include <math.h>

#include "solver/model/flowgate_rows.h"
#include "solver/model/participant_rows.h"

#define MISSED_MW 1e-6

static bool is_downward(const struct row *row)
{
    unsigned downward = 0;
    for (int speed = 0; speed < SPEEDS; speed++) {
        downward |= 1U << service_of[DOWNWARD][speed];
    }
    return (row->services & downward) != 0;
}

static bool covers(const struct row *row, int speed)
{
    return (row->services & 1U << service_of[DOWNWARD][speed]) != 0;
}

static void add_member(struct dispatch_layout *layout, const struct row *row, struct member member,
                       int hour)
{
    struct sifting *sifting = &layout->sifting;
    const struct unit *unit = &layout->model->units[member.unit];
    const bool *on = layout->trajectories[member.unit].states;
    const struct term now = term_in_hour(&unit->terms[member.term], unit, on, hour);
    const struct term *term = &now;
    const struct slot *slot = &layout->units[member.unit].slots[hour];
    double *least = &sifting->rows[sifting->row_count - 1].lp.least;
    if (!on[hour]) {
        *least -= term->off[hour];
        return;
    }
    if (slot->held_column != NONE && is_downward(row)) {
        for (int speed = 0; speed < SPEEDS; speed++) {
            if (covers(row, speed)) {
                sifting_add_entry(sifting, slot->held_column + speed, 1);
            }
        }
        return;
    }
    double mw = slot->least_mw;
    *least -= term_on(term, hour, mw);
    for (int column = slot->first_column; column < slot->end_column; column++) {
        double length_mw = sifting->columns[column].lp.upper;
        double slope = term->slope[hour];
        if (slope != 0 && term->offset[hour] + slope * (mw + length_mw / 2) < term->limit[hour]) {
            sifting_add_entry(sifting, column, slope);
        }
        mw += length_mw;
    }
}

static void add_miss(struct sifting *sifting, int hour, double penalty, double sign)
{
    int column = sifting_add_column(sifting, hour, penalty, INFINITY, 0);
    sifting_work(sifting, column);
    sifting_add_entry(sifting, column, sign);
}

static void add_shared_row(struct dispatch_layout *layout, int index, int hour, double price)
{
    const struct model *model = layout->model;
    const struct row *row = &model->rows[index];
    struct sifting *sifting = &layout->sifting;
    layout->row_at[index * model->hours + hour] =
        sifting_add_row(sifting, row->need[hour], row->kind == ROW_BALANCE, price);
    for (int at = 0; at < row->member_count; at++) {
        add_member(layout, row, row->members[at], hour);
    }
    for (int unit = 0; unit < model->unit_count && row->kind == ROW_FLOWGATE; unit++) {
        int set = model->problem->network->set_of_hour[hour];
        layout_add_output(layout, &layout->units[unit].slots[hour],
                          flowgate_slope(model, &model->units[unit], row, set));
    }
    for (int at = 0; at < row->shortfall_count; at++) {
        const struct shared_shortfall *shared = &model->shortfalls[row->shortfalls[at]];
        int *column = &layout->shortfall_at[row->shortfalls[at] * model->hours + hour];
        if (*column == NONE) {
            *column = sifting_add_column(sifting, hour, shared->penalty, shared->most_mw[hour], 0);
            sifting_work(sifting, *column);
        }
        sifting_add_entry(sifting, *column, 1);
    }
    if (row->shortfall_count == 0) {
        add_miss(sifting, hour, row->cap, 1);
    }
    if (row->kind == ROW_BALANCE) {
        add_miss(sifting, hour, row->cap, -1);
    }
}

/* rows_count credits a unit with all that it could hold; one with columns holds what they say. */
static void count_held_columns(const struct dispatch_layout *layout, int index,
                               struct hourly *shortfall)
{
    const struct model *model = layout->model;
    const struct unit *unit = &model->units[index];
    for (int at = 0; at < unit->term_count; at++) {
        const struct term *term = &unit->terms[at];
        const struct row *row = &model->rows[term->row];
        for (int hour = 0; hour < model->hours && is_downward(row); hour++) {
            const struct slot *slot = &layout->units[index].slots[hour];
            if (slot->held_column == NONE) {
                continue;
            }
            shortfall[term->row].at[hour] +=
                term_on(term, hour, layout->trajectories[index].mw.at[hour]);
            for (int speed = 0; speed < SPEEDS; speed++) {
                shortfall[term->row].at[hour] -=
                    covers(row, speed) ? layout_held_mw(layout, slot, speed) : 0;
            }
        }
    }
}

static void add_shared_rows(struct dispatch_layout *layout, const struct iterate *guess)
{
    const struct model *model = layout->model;
    struct hourly *shortfall = NEW_ALIGNED(struct hourly, model->row_count);
    rows_count(model, layout->trajectories, shortfall);
    for (int index = 0; index < model->unit_count; index++) {
        if (model->units[index].has_take) {
            count_held_columns(layout, index, shortfall);
        }
    }
    for (int hour = 0; hour < model->hours; hour++) {
        for (int row = 0; row < model->row_count; row++) {
            double price = guess != NULL ? guess->multipliers[row].at[hour] : 0;
            enum row_kind kind = model->rows[row].kind;
            if (layout->row_at[row * model->hours + hour] == NONE &&
                (shortfall[row].at[hour] > MISSED_MW || kind == ROW_BALANCE ||
                 (price > 0 && kind != ROW_COMMITMENT))) {
                add_shared_row(layout, row, hour, price);
            }
        }
    }
    free(shortfall);
}

static void add_ramp_rows(struct dispatch_layout *layout, int index,
                          const struct own_constraints *guess)
{
    const struct unit *unit = &layout->model->units[index];
    const struct trajectory *trajectory = &layout->trajectories[index];
    struct slot *slots = layout->units[index].slots;
    for (int hour = 1; hour < layout->model->hours; hour++) {
        for (int way = 0;
             way < DIRECTIONS && trajectory->states[hour - 1] && trajectory->states[hour]; way++) {
            double sign = way == UPWARD ? 1 : -1;
            double limit_mw = way == UPWARD ? unit->rise_mw : unit->fall_mw;
            double price = guess == NULL ? 0 : (way == UPWARD ? guess->rise : guess->fall).at[hour];
            double change_mw = sign * (trajectory->mw.at[hour] - trajectory->mw.at[hour - 1]);
            if (slots[hour].ramp_row[way] == NONE && limit_mw < VAST &&
                (change_mw > limit_mw + MISSED_MW || price > 0)) {
                slots[hour].ramp_row[way] =
                    sifting_add_row(&layout->sifting, -limit_mw, false, price);
                layout_add_output(layout, &slots[hour], -sign);
                layout_add_output(layout, &slots[hour - 1], sign);
            }
        }
    }
}

/* The downward services together stay within the room above `lo`, and the two kinds of flexibility
 * within the hourly reach. */
static void add_held_rows(struct dispatch_layout *layout, int index, int hour)
{
    const struct unit *unit = &layout->model->units[index];
    struct slot *slot = &layout->units[index].slots[hour];
    struct sifting *sifting = &layout->sifting;
    double reach_mw = sifting->columns[slot->held_column + SPEED_HOURLY].lp.upper;
    double flex_mw =
        layout_held_mw(layout, slot, SPEED_INTRA) + layout_held_mw(layout, slot, SPEED_HOURLY);
    double room_mw = layout->trajectories[index].mw.at[hour] - unit->lo[hour];
    if (flex_mw <=
        lesser(reach_mw, room_mw - layout_held_mw(layout, slot, SPEED_AGC)) + MISSED_MW) {
        return;
    }
    slot->held_row = sifting_add_row(sifting, unit->lo[hour], false, 0);
    layout_add_output(layout, slot, 1);
    for (int speed = 0; speed < SPEEDS; speed++) {
        sifting_add_entry(sifting, slot->held_column + speed, -1);
    }
    sifting_add_row(sifting, -reach_mw, false, 0);
    sifting_add_entry(sifting, slot->held_column + SPEED_INTRA, -1);
    sifting_add_entry(sifting, slot->held_column + SPEED_HOURLY, -1);
}

static void add_energy_row(struct dispatch_layout *layout, int index, enum energy_rule rule, int at,
                           double price)
{
    const struct model *model = layout->model;
    const struct slot *slots = layout->units[index].slots;
    struct limit_period period = unit_period(&model->units[index], model->calendar, at);
    bool take = rule == MINIMUM_TAKE;
    double least = take ? period.limits->min_mwh : -period.limits->max_mwh;
    double mwh = 0;
    bool used = false;
    for (int hour = period.first; hour < period.end && least != (take ? 0 : -INFINITY); hour++) {
        used |= layout->trajectories[index].states[hour];
        mwh += (take ? 1 : -1) * layout->trajectories[index].mw.at[hour];
        for (int speed = SPEED_INTRA; speed < SPEEDS && take && slots[hour].held_column != NONE;
             speed++) {
            mwh -= layout_held_mw(layout, &slots[hour], speed);
        }
    }
    if (!used || (mwh >= least - MISSED_MW && price == 0)) {
        return;
    }
    layout->units[index].energy_row[rule][at] =
        sifting_add_row(&layout->sifting, least, false, price);
    for (int hour = period.first; hour < period.end; hour++) {
        layout_add_output(layout, &slots[hour], take ? 1 : -1);
        for (int speed = SPEED_INTRA; speed < SPEEDS && take && slots[hour].held_column != NONE;
             speed++) {
            sifting_add_entry(&layout->sifting, slots[hour].held_column + speed, -1);
        }
    }
    add_miss(&layout->sifting, period.first,
             model->problem->week->penalty[CONSTRAINT_PLANT_GENERATION], 1);
}

static void add_own_rows(struct dispatch_layout *layout, int index,
                         const struct own_constraints *guess)
{
    const struct unit *unit = &layout->model->units[index];
    const struct unit_layout *own = &layout->units[index];
    if (unit->ramped) {
        add_ramp_rows(layout, index, guess);
    }
    for (int hour = 0; hour < layout->model->hours && unit->has_take; hour++) {
        if (own->slots[hour].held_column != NONE && own->slots[hour].held_row == NONE) {
            add_held_rows(layout, index, hour);
        }
    }
    for (int rule = 0; rule < ENERGY_RULES && unit->has_energy_limit; rule++) {
        for (int period = 0; period < PERIODS; period++) {
            if (own->energy_row[rule][period] == NONE) {
                add_energy_row(layout, index, rule, period,
                               guess != NULL ? guess->energy[rule][period] : 0);
            }
        }
    }
}

int lazy_rows_add(struct dispatch_layout *layout, const struct iterate *guess)
{
    int before = layout->sifting.row_count;
    add_shared_rows(layout, guess);
    for (int index = 0; index < layout->model->unit_count; index++) {
        add_own_rows(layout, index, guess != NULL ? &guess->own_multipliers[index] : NULL);
    }
    return layout->sifting.row_count - before;
}
