#include "solver/search/iterate.h"

#include <math.h>

#include "solver/model/flowgate_rows.h"

/* An active block is let go only with this many margins to spare. */
#define RELEASE_MARGINS 3.0

struct merit {
    double cost; /* $/MWh at full output */
    int unit;
};

static int by_cost(const void *left, const void *right)
{
    const struct merit *first = left;
    const struct merit *second = right;
    if (first->cost != second->cost) {
        return first->cost < second->cost ? -1 : 1;
    }
    return first->unit - second->unit;
}

/* Prices a balance row at the unit that its load reaches, and returns the sum of price times load.
 */
static double price_by_merit(const struct model *model, const struct row *row, double *prices)
{
    struct merit *order = NEW(struct merit, row->member_count);
    for (int at = 0; at < row->member_count; at++) {
        const struct unit *unit = &model->units[row->members[at].unit];
        order[at].unit = row->members[at].unit;
        order[at].cost = resource_hourly_cost(unit->resource, 0, unit->size_mw) / unit->size_mw;
    }
    qsort(order, (size_t)row->member_count, sizeof *order, by_cost);
    double value = 0;
    for (int hour = 0; hour < model->hours; hour++) {
        double left_mw = row->need[hour];
        for (int at = 0; at < row->member_count && left_mw > 0; at++) {
            left_mw -= model->units[order[at].unit].hi[hour];
            prices[hour] = clamp(order[at].cost, row->floor, row->cap);
        }
        value += fabs(prices[hour] * row->need[hour]);
    }
    free(order);
    return value;
}

void iterate_start(struct iterate *iterate, const struct model *model)
{
    *iterate = (struct iterate){
        .multipliers = NEW_ALIGNED(struct hourly, model->row_count),
        .own_multipliers = NEW_ALIGNED(struct own_constraints, model->unit_count),
        .trajectories = NEW_ALIGNED(struct trajectory, model->unit_count),
        .active = {NEW(uint32_t, model->row_count), NEW(int, model->row_count), 0},
    };
    double value = 0;
    double mwh = 0;
    for (int index = 0; index < model->row_count; index++) {
        const struct row *row = &model->rows[index];
        if (row->kind == ROW_BALANCE) {
            iterate->active.blocks[index] = row->blocks;
            value += price_by_merit(model, row, iterate->multipliers[index].at);
            for (int hour = 0; hour < model->hours; hour++) {
                mwh += fabs(row->need[hour]);
            }
        }
    }
    iterate->price_scale = value > 0 ? value / mwh : 1;
    for (int unit = 0; unit < model->unit_count; unit++) {
        for (int hour = 0; hour < model->hours; hour++) {
            iterate->trajectories[unit].mw.at[hour] = model->units[unit].lo[hour];
        }
    }
}

void iterate_copy(struct iterate *copy, const struct iterate *iterate, const struct model *model)
{
    *copy = *iterate;
    copy->multipliers = COPY_ALIGNED(struct hourly, iterate->multipliers, model->row_count);
    copy->own_multipliers =
        COPY_ALIGNED(struct own_constraints, iterate->own_multipliers, model->unit_count);
    copy->trajectories = COPY_ALIGNED(struct trajectory, iterate->trajectories, model->unit_count);
    copy->active.blocks = COPY(uint32_t, iterate->active.blocks, model->row_count);
    copy->active.flowgate_rows = COPY(int, iterate->active.flowgate_rows, model->row_count);
}

void iterate_free(struct iterate *iterate)
{
    free(iterate->multipliers);
    free(iterate->own_multipliers);
    free(iterate->trajectories);
    free(iterate->active.blocks);
    free(iterate->active.flowgate_rows);
    *iterate = (struct iterate){0};
}

void iterate_follow(struct iterate *iterate, const struct model *model,
                    const struct schedule *schedule)
{
    for (int index = 0; index < model->unit_count; index++) {
        const struct unit *unit = &model->units[index];
        const struct dispatch *dispatch = &schedule->resources[unit->index];
        struct trajectory *trajectory = &iterate->trajectories[index];
        trajectory_set_states(trajectory, dispatch->on);
        for (int hour = 0; hour < model->hours; hour++) {
            trajectory->mw.at[hour] = clamp(dispatch->mw[hour], unit->lo[hour], unit->hi[hour]);
        }
    }
}

void rows_count(const struct model *model, const struct trajectory *trajectories,
                struct hourly *shortfall)
{
    rows_count_band(model, trajectories, band_of(0, model->hours), shortfall);
}

VECTORISED void rows_count_band(const struct model *model, const struct trajectory *trajectories,
                                struct hour_band band, struct hourly *shortfall)
{
    for (int row = 0; row < model->row_count; row++) {
        const double *need = model->rows[row].need;
        EACH_HOUR (hour, band.blocks) {
            shortfall[row].at[hour] = need[hour];
        }
    }
    for (int index = 0; index < model->unit_count; index++) {
        const struct unit *unit = &model->units[index];
        const struct trajectory *trajectory = &trajectories[index];
        for (int at = 0; at < unit->term_count; at++) {
            struct term_scratch scratch;
            const struct term term =
                term_in_week(&unit->terms[at], unit, trajectory->states, &scratch);
            double *left = shortfall[term.row].at;
            EACH_HOUR (hour, band.blocks & unit->blocks & model->rows[term.row].blocks) {
                left[hour] -=
                    term_supply(&term, hour, trajectory->on.at[hour], trajectory->mw.at[hour]);
            }
        }
        struct hourly mw = {{0}};
        EACH_HOUR (hour, band.blocks & unit->blocks) {
            mw.at[hour] = trajectory->on.at[hour] * trajectory->mw.at[hour];
        }
        flowgate_rows_relieve(model, unit, mw.at, band, shortfall);
    }
}

void iterate_activate(struct iterate *iterate, const struct model *model,
                      const struct hourly *shortfall)
{
    struct active_set *active = &iterate->active;
    active->flowgate_count = 0;
    for (int index = 0; index < model->row_count; index++) {
        const struct row *row = &model->rows[index];
        uint32_t blocks = row->kind == ROW_BALANCE ? row->blocks : 0;
        for (int hour = 0; hour < model->hours; hour++) {
            bool was_active = (active->blocks[index] & block_of(hour)) != 0;
            double margin_mw = was_active ? RELEASE_MARGINS * row->margin_mw : row->margin_mw;
            if (iterate->multipliers[index].at[hour] != 0 ||
                shortfall[index].at[hour] > -margin_mw) {
                blocks |= block_of(hour);
            }
        }
        active->blocks[index] = blocks & row->blocks;
        if (row->kind == ROW_FLOWGATE && active->blocks[index] != 0) {
            active->flowgate_rows[active->flowgate_count++] = index;
        }
    }
}
