#include "solver/model/local_rows.h"

#include <math.h>

/* A resource in the run, free (with a unit) or fixed (with a dispatch). */
struct local {
    const struct resource *resource;
    int unit;
    const struct dispatch *fixed;
};

struct source_group {
    struct local *locals;
    int count;
};

/* One group for each source. */
static struct source_group *group_by_source(const struct model *model)
{
    const struct problem *problem = model->problem;
    struct source_group *groups = NEW(struct source_group, problem->week->source_count);
    int unit = 0;
    for (int resource = 0; resource < problem->week->resource_count; resource++) {
        if (problem->lineup[resource] != LINEUP_OUT) {
            struct source_group *group = &groups[problem->resources[resource].source];
            const struct dispatch *fixed = model_fixed(model, resource);
            *APPEND(struct local, group->locals, group->count) =
                (struct local){&problem->resources[resource], fixed == NULL ? unit++ : NONE, fixed};
        }
    }
    return groups;
}

/* The caller frees `locals`. */
static struct source_group group_at(const struct source_group *by_source, const int *sources,
                                    int source_count)
{
    struct source_group group = {0};
    for (int at = 0; at < source_count; at++) {
        bool repeated = false;
        for (int earlier = 0; earlier < at; earlier++) {
            repeated |= sources[earlier] == sources[at];
        }
        for (int local = 0; local < by_source[sources[at]].count && !repeated; local++) {
            *APPEND(struct local, group.locals, group.count) = by_source[sources[at]].locals[local];
        }
    }
    return group;
}

static double fixed_mw(const struct source_group *group, int hour)
{
    double mw = 0;
    for (int at = 0; at < group->count; at++) {
        mw += group->locals[at].fixed != NULL ? group->locals[at].fixed->mw[hour] : 0;
    }
    return mw;
}

static void add_terms(struct model *model, const struct source_group *group, struct term term)
{
    for (int at = 0; at < group->count && term.row != NONE; at++) {
        if (group->locals[at].unit != NONE) {
            model_add_term(model, group->locals[at].unit, term);
        }
    }
}

static void add_plant_row(struct model *model, int source, const struct source_group *group)
{
    const struct week *week = model->problem->week;
    const struct source *plant = &week->sources[source];
    struct hourly need = model_no_need();
    for (int hour = 0; hour < model->hours && group->count > 0; hour++) {
        double room_mw = plant->pmax_mw - plant->sold_mw.at[hour] - fixed_mw(group, hour);
        double most_mw = 0;
        for (int at = 0; at < group->count; at++) {
            int unit = group->locals[at].unit;
            most_mw += unit != NONE ? model->units[unit].hi[hour] : 0;
        }
        need.at[hour] = most_mw > room_mw ? -room_mw : -VAST;
    }
    struct row row = {
        .kind = ROW_PLANT, .subject = source, .cap = week->penalty[CONSTRAINT_PLANT_GENERATION]};
    int index = model_add_row(model, row, &need);
    add_terms(model, group, (struct term){.row = index, .slope = model->minus_ones});
}

static void add_import_row(struct model *model, int pocket, const struct source_group *group)
{
    const struct problem *problem = model->problem;
    struct hourly need = model_no_need();
    for (int hour = 0; hour < model->hours; hour++) {
        double local_mw = problem->week->pockets[pocket].load_mw.at[hour] -
                          problem->pocket_limit_mw[pocket].at[hour] - fixed_mw(group, hour);
        need.at[hour] = local_mw > 0 ? local_mw : -VAST;
    }
    struct row row = {
        .kind = ROW_IMPORT, .subject = pocket, .cap = problem->week->penalty[CONSTRAINT_LINE_FLOW]};
    int index = model_add_row(model, row, &need);
    add_terms(model, group, (struct term){.row = index, .slope = model->ones});
}

/* The capacity that is on, without the resource `lost`, covers what cannot be imported. */
static void add_capacity_row(struct model *model, int pocket, const struct source_group *group,
                             int lost, int shortfall)
{
    struct hourly need = model_no_need();
    for (int hour = 0; hour < model->hours; hour++) {
        double local_mw = model->shortfalls[shortfall].most_mw[hour];
        for (int at = 0; at < group->count; at++) {
            const struct local *local = &group->locals[at];
            if (at != lost && local->fixed != NULL && local->fixed->on[hour]) {
                local_mw -= resource_hi(local->resource, hour);
            }
        }
        need.at[hour] = local_mw > 0 ? local_mw : -VAST;
    }
    struct row row = {
        .kind = ROW_COMMITMENT, .subject = pocket, .cap = model->shortfalls[shortfall].penalty};
    int index = model_add_row(model, row, &need);
    if (index == NONE) {
        return;
    }
    model_share(model, shortfall, index);
    for (int at = 0; at < group->count; at++) {
        int unit = group->locals[at].unit;
        if (at != lost && unit != NONE) {
            model_add_term(model, unit,
                           (struct term){.row = index, .offset = model->units[unit].hi});
        }
    }
}

static void add_capacity_rows(struct model *model, int pocket, const struct source_group *group)
{
    const struct week *week = model->problem->week;
    const struct pocket *area = &week->pockets[pocket];
    if (!area->min_capacity || area->unit_mw <= 0) {
        return;
    }
    struct hourly local = {{0}};
    for (int hour = 0; hour < model->hours; hour++) {
        local.at[hour] = greater(0, area->load_mw.at[hour] - area->import_mw);
    }
    int shortfall =
        model_add_shortfall(model, week->penalty[CONSTRAINT_LOAD_POCKET] / area->unit_mw, &local);
    for (int lost = group->count > 0 ? 0 : NONE; lost < group->count; lost++) {
        add_capacity_row(model, pocket, group, lost, shortfall);
    }
}

/* Each unit counts as so many MW, which puts this row's price on the scale of the others. */
static void add_nomogram_row(struct model *model, const struct nomogram *nomogram,
                             const struct source_group *group)
{
    const struct week *week = model->problem->week;
    double each_mw = 1;
    for (int at = 0; at < group->count; at++) {
        each_mw += group->locals[at].resource->pmax / group->count;
    }
    struct hourly need = model_no_need();
    for (int hour = 0; hour < model->hours; hour++) {
        double units = nomogram->units;
        for (int at = 0; at < group->count; at++) {
            units -= group->locals[at].fixed != NULL && group->locals[at].fixed->on[hour] ? 1 : 0;
        }
        if (units > 0 && week->pockets[nomogram->pocket].load_mw.at[hour] >= nomogram->load_mw) {
            need.at[hour] = units * each_mw;
        }
    }
    struct row row = {.kind = ROW_COMMITMENT,
                      .subject = nomogram->pocket,
                      .cap = week->penalty[CONSTRAINT_LOAD_POCKET] / each_mw};
    int index = model_add_row(model, row, &need);
    add_terms(model, group,
              (struct term){.row = index, .offset = cache_constant(&model->cache, each_mw)});
}

void local_rows_add(struct model *model)
{
    const struct week *week = model->problem->week;
    struct source_group *by_source = group_by_source(model);
    for (int source = 0; source < week->source_count; source++) {
        add_plant_row(model, source, &by_source[source]);
    }
    for (int pocket = 0; pocket < week->pocket_count; pocket++) {
        const struct pocket *area = &week->pockets[pocket];
        struct source_group group = group_at(by_source, area->sources, area->source_count);
        add_import_row(model, pocket, &group);
        add_capacity_rows(model, pocket, &group);
        free(group.locals);
    }
    for (int at = 0; at < week->nomogram_count; at++) {
        const struct nomogram *nomogram = &week->nomograms[at];
        struct source_group group = group_at(by_source, nomogram->sources, nomogram->source_count);
        add_nomogram_row(model, nomogram, &group);
        free(group.locals);
    }
    for (int source = 0; source < week->source_count; source++) {
        free(by_source[source].locals);
    }
    free(by_source);
}
