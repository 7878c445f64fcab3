/* The rows of the flowgates. Nearly every unit has a term in each and few of them ever bind, so
 * their terms are not stored but made when needed. */
#ifndef SOLVER_MODEL_FLOWGATE_ROWS_H
#define SOLVER_MODEL_FLOWGATE_ROWS_H

#include "solver/model/model.h"

/* Leaves out the hours in which no dispatch could overload the flowgate. */
void flowgate_rows_add(struct model *model);

/* The unit's slope in a flowgate's row: the relief for each MW, under one set of factors. */
INLINED double flowgate_slope(const struct model *model, const struct unit *unit,
                              const struct row *row, int set)
{
    /* A smaller response is what rounding leaves of none. */
    const double least = 1e-10;
    const struct network *network = model->problem->network;
    if (unit->source_point == NONE || unit->sink_point == NONE) {
        return 0;
    }
    const double *factor = &network->sets[set].factor[row->subject];
    size_t stride = (size_t)network->flowgate_count;
    double slope =
        factor[(size_t)unit->sink_point * stride] - factor[(size_t)unit->source_point * stride];
    return slope > least || slope < -least ? slope : 0;
}

/* Subtracts from each flowgate row's `shortfall` (indexed by row) what the unit's output gives. */
void flowgate_rows_relieve(const struct model *model, const struct unit *unit, const double *mw,
                           struct hour_band band, struct hourly *shortfall);

#endif
