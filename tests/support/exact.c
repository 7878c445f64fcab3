#include "tests/support/exact.h"

#include <math.h>

#include "tests/support/exact_program.h"

static int bounds_kind(double least, double most)
{
    if (isinf(least)) {
        return isinf(most) ? GLP_FR : GLP_UP;
    }
    return isinf(most) ? GLP_LO : least == most ? GLP_FX : GLP_DB;
}

int exact_column(struct exact_program *program, double cost, double most)
{
    int column = glp_add_cols(program->glpk, 1);
    glp_set_col_bnds(program->glpk, column, bounds_kind(0, most), 0, most);
    glp_set_obj_coef(program->glpk, column, cost);
    return column;
}

void exact_add(struct exact_program *program, double value, int column)
{
    program->entry_count++;
    program->entry_columns[program->entry_count] = column;
    program->entry_values[program->entry_count] = value;
}

void exact_row(struct exact_program *program, double least, double most)
{
    int row = glp_add_rows(program->glpk, 1);
    glp_set_row_bnds(program->glpk, row, bounds_kind(least, most), least, most);
    glp_set_mat_row(program->glpk, row, program->entry_count, program->entry_columns,
                    program->entry_values);
    program->entry_count = 0;
}

static int miss(struct exact_program *program, enum constraint constraint)
{
    return exact_column(program, program->problem->week->penalty[constraint], INFINITY);
}

static void add_requirements(struct exact_program *program, int hour)
{
    static const enum constraint constraints[SERVICE_COUNT] = {
        CONSTRAINT_AGC,           CONSTRAINT_AGC,
        CONSTRAINT_RESERVE_INTRA, CONSTRAINT_RESERVE_HOURLY,
        CONSTRAINT_FLEX_INTRA,    CONSTRAINT_FLEX_HOURLY,
        CONSTRAINT_FLEX_DAILY};
    const struct problem *problem = program->problem;
    const struct week *week = problem->week;
    int misses[SERVICE_COUNT];
    for (int service = 0; service < SERVICE_COUNT; service++) {
        misses[service] = miss(program, constraints[service]);
        bool hourly = service == SERVICE_RESERVE_HOURLY || service == SERVICE_FLEX_HOURLY;
        double required_mw = 0;
        for (int part = hourly ? service - 1 : service; part <= service; part++) {
            required_mw += problem->needs[0].service_mw[part].at[hour];
            exact_add(program, 1, misses[part]);
            for (int index = 0; index < week->resource_count; index++) {
                if (problem->lineup[index] != LINEUP_OUT) {
                    exact_add(program, 1, program->columns[index][hour].held[part]);
                }
            }
        }
        exact_row(program, required_mw, INFINITY);
    }
    for (int index = 0; index < week->resource_count; index++) {
        exact_add(program, 1, program->columns[index][hour].mw);
    }
    exact_add(program, 1, miss(program, CONSTRAINT_LOAD_BALANCE));
    exact_add(program, -1, miss(program, CONSTRAINT_LOAD_BALANCE));
    exact_row(program, problem->needs[0].load_mw.at[hour], problem->needs[0].load_mw.at[hour]);
}

static bool is_at(const struct resource *resource, const int *sources, int source_count)
{
    bool found = false;
    for (int at = 0; at < source_count; at++) {
        found |= sources[at] == resource->source;
    }
    return found;
}

static void add_transmission(struct exact_program *program, int hour)
{
    const struct problem *problem = program->problem;
    const struct week *week = problem->week;
    for (int flowgate = 0; flowgate < week->flowgate_count; flowgate++) {
        for (int index = 0; index < week->resource_count; index++) {
            exact_add(program,
                      network_response(problem->network, week, &problem->resources[index], flowgate,
                                       hour),
                      program->columns[index][hour].mw);
        }
        exact_add(program, -1, miss(program, CONSTRAINT_LINE_FLOW));
        exact_row(program, -INFINITY,
                  problem->flowgate_limit_mw[flowgate].at[hour] -
                      problem->network->fixed_mw[flowgate].at[hour]);
    }
    for (int source = 0; source < week->source_count; source++) {
        for (int index = 0; index < week->resource_count; index++) {
            exact_add(program, problem->resources[index].source == source,
                      program->columns[index][hour].mw);
        }
        exact_add(program, -1, miss(program, CONSTRAINT_PLANT_GENERATION));
        exact_row(program, -INFINITY,
                  week->sources[source].pmax_mw - week->sources[source].sold_mw.at[hour]);
    }
}

static void add_pocket(struct exact_program *program, const struct pocket *pocket, int hour)
{
    const struct week *week = program->problem->week;
    const struct resource *resources = program->problem->resources;
    double local_mw = pocket->load_mw.at[hour] - pocket->import_mw;
    for (int index = 0; index < week->resource_count; index++) {
        exact_add(program, is_at(&resources[index], pocket->sources, pocket->source_count),
                  program->columns[index][hour].mw);
    }
    exact_add(program, 1, miss(program, CONSTRAINT_LINE_FLOW));
    exact_row(program, local_mw, INFINITY);
    int missing = miss(program, CONSTRAINT_LOAD_POCKET);
    for (int lost = 0; lost < week->resource_count && pocket->min_capacity; lost++) {
        for (int index = 0; index < week->resource_count; index++) {
            if (index != lost && is_at(&resources[index], pocket->sources, pocket->source_count)) {
                exact_add(program, resource_hi(&resources[index], hour),
                          program->columns[index][hour].on);
            }
        }
        exact_add(program, pocket->unit_mw, missing);
        exact_row(program, local_mw, INFINITY);
    }
}

static void add_nomogram(struct exact_program *program, const struct nomogram *nomogram, int hour)
{
    const struct week *week = program->problem->week;
    for (int index = 0; index < week->resource_count; index++) {
        exact_add(program,
                  is_at(&week->resources[index], nomogram->sources, nomogram->source_count),
                  program->columns[index][hour].on);
    }
    exact_add(program, 1, miss(program, CONSTRAINT_LOAD_POCKET));
    bool applies = week->pockets[nomogram->pocket].load_mw.at[hour] >= nomogram->load_mw;
    exact_row(program, applies ? nomogram->units : 0, INFINITY);
}

double exact_optimum(const struct problem *problem, struct schedule *states)
{
    const struct week *week = problem->week;
    struct exact_program program = {.problem = problem, .glpk = glp_create_prob()};
    program.columns = memory_new((size_t)week->resource_count, sizeof *program.columns);
    for (int index = 0; index < week->resource_count; index++) {
        exact_add_resource(&program, index);
    }
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        add_requirements(&program, hour);
        add_transmission(&program, hour);
        for (int at = 0; at < week->pocket_count; at++) {
            add_pocket(&program, &week->pockets[at], hour);
        }
        for (int at = 0; at < week->nomogram_count; at++) {
            add_nomogram(&program, &week->nomograms[at], hour);
        }
    }
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.presolve = GLP_ON;
    options.tol_int = 1e-8;
    bool solved =
        glp_intopt(program.glpk, &options) == 0 && glp_mip_status(program.glpk) == GLP_OPT;
    double optimum = solved ? glp_mip_obj_val(program.glpk) : INFINITY;
    schedule_start(states, week->resource_count);
    for (int index = 0; index < week->resource_count && solved; index++) {
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            states->resources[index].on[hour] =
                glp_mip_col_val(program.glpk, program.columns[index][hour].on) > 0.5;
        }
    }
    free(program.columns);
    glp_delete_prob(program.glpk);
    glp_free_env();
    return optimum;
}
