#include "solver/model/flowgate_rows.h"

#include <math.h>

/* A flowgate is active once its flow is within this share of its limit. */
#define ACTIVE_SHARE 0.03

static void find_spans(struct model *model)
{
    const int *set_of_hour = model->problem->network->set_of_hour;
    for (int first = 0, end = 1; end <= model->hours; end++) {
        if (end == model->hours || set_of_hour[end] != set_of_hour[first]) {
            if (set_of_hour[first] != NONE) {
                *APPEND(struct factor_span, model->spans, model->span_count) =
                    (struct factor_span){first, end, set_of_hour[first]};
            }
            first = end;
        }
    }
}

/* The most that the free units could add to the flow. */
static double worst_flow(const struct model *model, const struct row *row, int set)
{
    double mw = 0;
    for (int at = 0; at < model->unit_count; at++) {
        const struct unit *unit = &model->units[at];
        mw += greater(0, -flowgate_slope(model, unit, row, set)) * unit->size_mw;
    }
    return mw;
}

static void add_flowgate_row(struct model *model, int flowgate)
{
    const struct problem *problem = model->problem;
    const struct week *week = problem->week;
    const double *limit_mw = problem->flowgate_limit_mw[flowgate].at;
    struct row row = {
        .kind = ROW_FLOWGATE, .subject = flowgate, .cap = week->penalty[CONSTRAINT_LINE_FLOW]};
    struct hourly need = model_no_need();
    for (const struct factor_span *span = model->spans; span < model->spans + model->span_count;
         span++) {
        struct hourly flow = {{0}};
        for (int resource = 0; resource < week->resource_count; resource++) {
            const struct dispatch *fixed = model_fixed(model, resource);
            if (fixed == NULL) {
                continue;
            }
            double response = network_response(
                problem->network, week, &problem->resources[resource], flowgate, span->first);
            for (int hour = span->first; hour < span->end; hour++) {
                flow.at[hour] += response * fixed->mw[hour];
            }
        }
        double worst_mw = worst_flow(model, &row, span->set);
        for (int hour = span->first; hour < span->end; hour++) {
            double room_mw =
                limit_mw[hour] - problem->network->fixed_mw[flowgate].at[hour] - flow.at[hour];
            if (worst_mw > room_mw) {
                need.at[hour] = -room_mw;
                row.margin_mw = greater(row.margin_mw, ACTIVE_SHARE * fabs(limit_mw[hour]));
            }
        }
    }
    model_add_row(model, row, &need);
}

void flowgate_rows_add(struct model *model)
{
    const struct network *network = model->problem->network;
    if (network->set_count == 0) {
        return;
    }
    find_spans(model);
    for (int flowgate = 0; flowgate < network->flowgate_count; flowgate++) {
        add_flowgate_row(model, flowgate);
    }
}

VECTORISED void flowgate_rows_relieve(const struct model *model, const struct unit *unit,
                                      const double *mw, struct hour_band band,
                                      struct hourly *shortfall)
{
    for (const struct factor_span *span = model->spans; span < model->spans + model->span_count;
         span++) {
        int first = span->first > band.first ? span->first : band.first;
        int end = span->end < band.end ? span->end : band.end;
        while (first < end && mw[first] == 0) {
            first++;
        }
        for (int row = model->first_flowgate_row; row < model->row_count && first < end; row++) {
            double slope = flowgate_slope(model, unit, &model->rows[row], span->set);
            double *restrict left = shortfall[row].at;
            for (int hour = first; hour < end && slope != 0; hour++) {
                left[hour] -= slope * mw[hour];
            }
        }
    }
}
