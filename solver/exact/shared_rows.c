#include "solver/exact/shared_rows.h"

#include <math.h>

#include "solver/model/flowgate_rows.h"
#include "solver/model/participant_rows.h"

/* A neighbourhood has a flowgate that has less to spare than so many of its margins, plus the most
 * that one of the free units could add to it. */
#define NEAR_MARGINS 1.0

/* Adds what the term gives above the least output, times `factor`. */
static void add_slopes(struct program *program, const struct unit_hour *now,
                       const struct term *term, int hour, double factor)
{
    double mw = now->least_mw;
    for (int column = now->first_segment; column < now->end_segment; column++) {
        double length_mw = program->columns[column].upper;
        if (term->offset[hour] + term->slope[hour] * (mw + length_mw / 2) < term->limit[hour]) {
            program_add(program, factor * term->slope[hour], (struct variable){column, 0});
        }
        mw += length_mw;
    }
}

/* Adds the starts that would leave the unit young in this hour, times `factor`. */
static void add_youth(struct program *program, const struct unit_hour *now, const struct term *term,
                      int hour, double factor)
{
    for (int back = 0; back < term->young_hours && back <= hour; back++) {
        program_add(program, factor, now[-back].start);
    }
}

/* What the unit withholds by being young, beyond what it would at its least output. */
static struct variable further_loss(struct formulation *formulation, struct member member, int hour)
{
    struct program *program = &formulation->program;
    const struct unit *unit = &formulation->model->units[member.unit];
    const struct unit_hour *now = &formulation->units[member.unit][hour];
    const struct term *term = &unit->terms[member.term];
    bool may_be_young = false;
    for (int back = 0; back < term->young_hours && back <= hour; back++) {
        may_be_young |= !is_zero(now[-back].start);
    }
    if (!may_be_young || is_zero(now->on)) {
        return constant(0);
    }
    double most_mw =
        term_youth_loss(term, hour, unit->hi[hour]) - term_youth_loss(term, hour, unit->lo[hour]);
    if (most_mw < SHORTEST_SEGMENT_MW) {
        return constant(0);
    }
    struct term young = term_young(term);
    struct variable loss = program_continuous(program, 0, most_mw);
    program_add(program, 1, loss);
    add_slopes(program, now, term, hour, -1);
    add_slopes(program, now, &young, hour, 1);
    program_add(program, most_mw, now->on);
    add_youth(program, now, term, hour, -most_mw);
    program_end_row(program, ROW_LAZY, 0);
    return loss;
}

static void add_member(struct formulation *formulation, const struct row *row, struct member member,
                       int hour)
{
    struct program *program = &formulation->program;
    const struct unit *unit = &formulation->model->units[member.unit];
    const struct unit_hour *now = &formulation->units[member.unit][hour];
    const struct term *term = &unit->terms[member.term];
    bool has_columns = false;
    for (int speed = 0; speed < SPEEDS && unit->has_take; speed++) {
        if ((row->services & 1U << service_of[DOWNWARD][speed]) != 0) {
            program_add(program, 1, now->held[speed]);
            has_columns = true;
        }
    }
    if (has_columns) {
        return;
    }
    program_add(program, term->off[hour], constant(1));
    program_add(program, term_on(term, hour, now->least_mw) - term->off[hour], now->on);
    add_slopes(program, now, term, hour, 1);
    if (term->young_hours > 0 && !is_zero(now->on)) {
        add_youth(program, now, term, hour, -term_youth_loss(term, hour, now->least_mw));
    }
}

static void add_supply(struct formulation *formulation, const struct row *row, int hour)
{
    const struct model *model = formulation->model;
    struct variable *losses = NEW(struct variable, row->member_count);
    for (int at = 0; at < row->member_count; at++) {
        losses[at] = further_loss(formulation, row->members[at], hour);
    }
    for (int at = 0; at < row->member_count; at++) {
        add_member(formulation, row, row->members[at], hour);
        program_add(&formulation->program, -1, losses[at]);
    }
    free(losses);
    for (int unit = 0; unit < model->unit_count && row->kind == ROW_FLOWGATE; unit++) {
        int set = model->problem->network->set_of_hour[hour];
        unit_hour_add_output(&formulation->program, &formulation->units[unit][hour],
                             flowgate_slope(model, &model->units[unit], row, set));
    }
}

static void add_row(struct formulation *formulation, int index, int hour)
{
    const struct model *model = formulation->model;
    const struct row *row = &model->rows[index];
    struct program *program = &formulation->program;
    struct row_misses *misses = &formulation->misses[index][hour];
    *misses = (struct row_misses){constant(0), constant(0)};
    formulation->has_row[index][hour] = true;
    add_supply(formulation, row, hour);
    if (row->kind == ROW_BALANCE) {
        double most_mw = -row->need[hour];
        for (int at = 0; at < row->member_count; at++) {
            most_mw += model->units[row->members[at].unit].hi[hour];
        }
        misses->under =
            program_continuous(program, row->cap, row->need[hour] - program_draft_least(program));
        misses->over = program_continuous(program, row->cap, most_mw);
        program_add(program, 1, misses->under);
        program_add(program, -1, misses->over);
        program_end_row(program, ROW_EXACTLY, row->need[hour]);
    } else if (row->shortfall_count > 0) {
        for (int at = 0; at < row->shortfall_count; at++) {
            program_add(program, 1, formulation->shortfalls[row->shortfalls[at]][hour]);
        }
        program_end_row(program, ROW_LAZY, row->need[hour]);
    } else {
        misses->under = program_end_soft_row(program, ROW_LAZY, row->need[hour], row->cap);
    }
}

static bool is_far_flowgate(const struct formulation *formulation, int index, int hour)
{
    const struct model *model = formulation->model;
    const struct row *row = &model->rows[index];
    const struct hourly *shortfall = formulation->neighbourhood.shortfall;
    if (row->kind != ROW_FLOWGATE || shortfall == NULL) {
        return false;
    }
    double reach_mw = 0;
    for (int unit = 0; unit < model->unit_count; unit++) {
        if (formulation->units[unit][hour].on.column != NONE) {
            int set = model->problem->network->set_of_hour[hour];
            double slope = flowgate_slope(model, &model->units[unit], row, set);
            reach_mw = greater(reach_mw, fabs(slope) * model->units[unit].hi[hour]);
        }
    }
    return -shortfall[index].at[hour] > NEAR_MARGINS * row->margin_mw + reach_mw;
}

void shared_rows_add(struct formulation *formulation, int hour)
{
    const struct model *model = formulation->model;
    for (int at = 0; at < model->shortfall_count; at++) {
        const struct shared_shortfall *shared = &model->shortfalls[at];
        formulation->shortfalls[at][hour] =
            program_continuous(&formulation->program, shared->penalty, shared->most_mw[hour]);
    }
    for (int row = 0; row < model->row_count; row++) {
        if (model->rows[row].need[hour] > -VAST && !is_far_flowgate(formulation, row, hour)) {
            add_row(formulation, row, hour);
        }
    }
}

void shared_rows_add_cut(struct formulation *formulation, const struct cut *cut)
{
    struct program *program = &formulation->program;
    for (int at = 0; at < cut->row_count; at++) {
        if (!formulation->has_row[cut->rows[at].row][cut->hour]) {
            return;
        }
    }
    for (const struct cut_term *term = cut->terms; term < cut->terms + cut->term_count; term++) {
        const struct unit_hour *now = &formulation->units[term->unit][cut->hour];
        program_add(program, term->on, now->on);
        unit_hour_add_output(program, now, term->slope);
    }
    for (const struct weighted_row *part = cut->rows; part < cut->rows + cut->row_count; part++) {
        const struct row *row = &formulation->model->rows[part->row];
        const struct row_misses *misses = &formulation->misses[part->row][cut->hour];
        program_add(program, fabs(part->weight), part->weight > 0 ? misses->under : misses->over);
        for (int at = 0; at < row->shortfall_count; at++) {
            program_add(program, part->weight,
                        formulation->shortfalls[row->shortfalls[at]][cut->hour]);
        }
    }
    program_end_row(program, ROW_LAZY, cut->need);
}
