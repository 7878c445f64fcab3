#include "solver/dispatch/layout.h"

#include "solver/model/participant_rows.h"

static void lay_out_slot(struct dispatch_layout *layout, int index, int hour)
{
    const struct model *model = layout->model;
    const struct unit *unit = &model->units[index];
    const struct trajectory *trajectory = &layout->trajectories[index];
    struct sifting *sifting = &layout->sifting;
    struct slot *slot = &layout->units[index].slots[hour];
    *slot =
        (struct slot){0, sifting->column_count, sifting->column_count, NONE, {NONE, NONE}, NONE};
    if (!trajectory->states[hour]) {
        return;
    }
    struct range range = unit_range(unit, model->hours, trajectory->states, hour);
    slot->least_mw = range.lo;
    for (double from_mw = range.lo; from_mw < range.hi - SHORTEST_SEGMENT_MW;) {
        double to_mw = model_next_break(model, unit, hour, from_mw, range.hi);
        sifting_add_column(sifting, hour, unit_marginal_cost(unit, hour, (from_mw + to_mw) / 2),
                           to_mw - from_mw,
                           clamp(trajectory->mw.at[hour] - from_mw, 0, to_mw - from_mw));
        from_mw = to_mw;
    }
    slot->end_column = sifting->column_count;
    if (unit->has_take) {
        struct service_capability can = unit_capability(model, unit, DOWNWARD, hour, 1);
        slot->held_column = sifting->column_count;
        for (int speed = 0; speed < SPEEDS; speed++) {
            double most_mw = lesser(can.limit_mw[speed], unit->hi[hour] - unit->lo[hour]);
            sifting_work(sifting, sifting_add_column(sifting, hour, 0, most_mw, 0));
        }
    }
}

static int *new_indices(int count)
{
    int *indices = NEW(int, count);
    for (int at = 0; at < count; at++) {
        indices[at] = NONE;
    }
    return indices;
}

void layout_start(struct dispatch_layout *layout, const struct model *model,
                  struct trajectory *trajectories)
{
    *layout = (struct dispatch_layout){.model = model,
                                       .trajectories = trajectories,
                                       .units = NEW(struct unit_layout, model->unit_count),
                                       .row_at = new_indices(model->row_count * model->hours),
                                       .shortfall_at =
                                           new_indices(model->shortfall_count * model->hours)};
    for (int index = 0; index < model->unit_count; index++) {
        layout->units[index].slots = NEW(struct slot, model->hours);
        for (int period = 0; period < PERIODS; period++) {
            layout->units[index].energy_row[MINIMUM_TAKE][period] = NONE;
            layout->units[index].energy_row[MAXIMUM_ENERGY][period] = NONE;
        }
    }
    for (int hour = 0; hour < model->hours; hour++) {
        for (int index = 0; index < model->unit_count; index++) {
            lay_out_slot(layout, index, hour);
        }
    }
}

void layout_read(struct dispatch_layout *layout)
{
    for (int hour = 0; hour < layout->model->hours; hour++) {
        for (int index = 0; index < layout->model->unit_count; index++) {
            const struct slot *slot = &layout->units[index].slots[hour];
            double mw = slot->least_mw;
            for (int column = slot->first_column; column < slot->end_column; column++) {
                mw += layout->sifting.columns[column].lp.value;
            }
            layout->trajectories[index].mw.at[hour] = mw;
        }
    }
}

double layout_held_mw(const struct dispatch_layout *layout, const struct slot *slot,
                      enum speed speed)
{
    return layout->sifting.columns[slot->held_column + (int)speed].lp.value;
}

void layout_add_output(struct dispatch_layout *layout, const struct slot *slot, double factor)
{
    struct sifting *sifting = &layout->sifting;
    sifting->rows[sifting->row_count - 1].lp.least -= factor * slot->least_mw;
    for (int column = slot->first_column; column < slot->end_column && factor != 0; column++) {
        sifting_add_entry(sifting, column, factor);
    }
}

void layout_free(struct dispatch_layout *layout)
{
    for (int index = 0; index < layout->model->unit_count; index++) {
        free(layout->units[index].slots);
    }
    free(layout->units);
    free(layout->row_at);
    free(layout->shortfall_at);
    sifting_free(&layout->sifting);
}
