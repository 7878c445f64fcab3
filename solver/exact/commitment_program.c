#include "solver/exact/commitment_program.h"

#include <math.h>

#include "solver/cuts/separation.h"
#include "solver/exact/shared_rows.h"
#include "solver/exact/unit_output.h"
#include "solver/exact/unit_states.h"
#include "solver/mip/gomory.h"
#include "solver/search/iterate.h"

/* A round of cuts is idle if it closes less than this share of what is left to the cutoff. */
#define WORTHWHILE_SHARE 0.01

enum {
    CUTS_AN_HOUR = 6,
    GOMORY_CUTS = 40,
    MOST_IDLE_ROUNDS = 3
};

void formulation_build(struct formulation *formulation, const struct model *model,
                       const struct neighbourhood *neighbourhood)
{
    *formulation = (struct formulation){
        .model = model,
        .neighbourhood = *neighbourhood,
        .program.constant = model->fixed_cost,
        .units = memory_new((size_t)model->unit_count, sizeof *formulation->units),
        .misses = memory_new((size_t)model->row_count, sizeof *formulation->misses),
        .shortfalls = memory_new((size_t)model->shortfall_count, sizeof *formulation->shortfalls),
        .has_row = memory_new((size_t)model->row_count, sizeof *formulation->has_row),
    };
    for (int unit = 0; unit < model->unit_count; unit++) {
        unit_states_add(formulation, unit);
        unit_output_add(formulation, unit);
    }
    for (int hour = neighbourhood->hours.first; hour < neighbourhood->hours.end; hour++) {
        if (stretches_have(neighbourhood->hours, hour)) {
            shared_rows_add(formulation, hour);
        }
    }
}

void formulation_free(struct formulation *formulation)
{
    program_free(&formulation->program);
    free(formulation->units);
    free(formulation->misses);
    free(formulation->shortfalls);
    free(formulation->has_row);
}

/* As shares on, and outputs while on. */
static void read_point(const struct formulation *formulation, const double *values,
                       struct trajectory *point)
{
    const struct neighbourhood *near = &formulation->neighbourhood;
    for (int unit = 0; unit < formulation->model->unit_count; unit++) {
        for (int hour = near->hours.first; hour < near->hours.end; hour++) {
            const struct unit_hour *now = &formulation->units[unit][hour];
            double on = variable_value(now->on, values);
            double above_mw = 0;
            for (int column = now->first_segment; column < now->end_segment; column++) {
                above_mw += values[column];
            }
            point[unit].on.at[hour] = on;
            point[unit].mw.at[hour] = now->least_mw + (on > 1e-6 ? above_mw / on : 0);
        }
    }
}

void formulation_read(const struct formulation *formulation, const double *values,
                      struct trajectory *trajectories)
{
    read_point(formulation, values, trajectories);
    for (int unit = 0; unit < formulation->model->unit_count; unit++) {
        struct trajectory *trajectory = &trajectories[unit];
        for (int hour = 0; hour < formulation->model->hours; hour++) {
            trajectory->states[hour] = trajectory->on.at[hour] > 0.5;
            trajectory->on.at[hour] = trajectory->states[hour];
        }
    }
}

static void add_hour_cuts(struct formulation *formulation, struct linear_relaxation *relaxation)
{
    const struct model *model = formulation->model;
    const struct neighbourhood *near = &formulation->neighbourhood;
    struct trajectory *point = NEW_ALIGNED(struct trajectory, model->unit_count);
    struct hourly *shortfall = NEW_ALIGNED(struct hourly, model->row_count);
    struct cut_list cuts = {0};
    read_point(formulation, relaxation->values, point);
    rows_count(model, point, shortfall);
    for (int hour = near->hours.first; hour < near->hours.end; hour++) {
        if (stretches_have(near->hours, hour)) {
            relaxation->simplex.tableau.basis.work +=
                cuts_separate(model, point, shortfall, hour, CUTS_AN_HOUR, &cuts);
        }
    }
    for (int at = 0; at < cuts.count; at++) {
        shared_rows_add_cut(formulation, &cuts.items[at]);
    }
    cut_list_free(&cuts);
    free(point);
    free(shortfall);
}

void formulation_tighten(struct formulation *formulation, struct linear_relaxation *relaxation,
                         double cutoff, int most_rounds)
{
    double before = -INFINITY;
    for (int round = 0, idle = 0;
         linear_relaxation_solve(relaxation, cutoff, false) == SIMPLEX_OPTIMAL; round++) {
        double bound = relaxation->bound;
        idle = bound - before < WORTHWHILE_SHARE * (cutoff - bound) ? idle + 1 : 0;
        if (round == most_rounds || idle == MOST_IDLE_ROUNDS) {
            break;
        }
        before = bound;
        gomory_add_cuts(&formulation->program, relaxation, GOMORY_CUTS);
        add_hour_cuts(formulation, relaxation);
    }
}

double formulation_cost_around(const struct formulation *formulation,
                               struct linear_relaxation *relaxation)
{
    const struct model *model = formulation->model;
    const struct neighbourhood *near = &formulation->neighbourhood;
    double cost = INFINITY;
    for (int holding = 1; holding >= 0; holding--) {
        for (int unit = 0; unit < model->unit_count; unit++) {
            const bool *on = near->around->resources[model->units[unit].index].on;
            for (int hour = near->hours.first; hour < near->hours.end; hour++) {
                int column = formulation->units[unit][hour].on.column;
                if (column != NONE) {
                    tableau_bound(&relaxation->simplex.tableau, column, holding && on[hour],
                                  !holding || on[hour]);
                }
            }
        }
        if (holding && linear_relaxation_solve(relaxation, INFINITY, true) == SIMPLEX_OPTIMAL) {
            cost = relaxation->bound;
        }
    }
    return cost;
}
