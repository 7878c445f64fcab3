#include "solver/model/model.h"

#include <math.h>

struct hourly model_no_need(void)
{
    struct hourly need;
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        need.at[hour] = -VAST;
    }
    return need;
}

const struct dispatch *model_fixed(const struct model *model, int resource)
{
    const struct problem *problem = model->problem;
    return problem->lineup[resource] == LINEUP_FIXED ? &problem->fixed->resources[resource] : NULL;
}

int model_add_row(struct model *model, struct row row, const struct hourly *need)
{
    for (int hour = 0; hour < model->hours; hour++) {
        row.blocks |= need->at[hour] > -VAST ? block_of(hour) : 0;
    }
    if (row.blocks == 0) {
        return NONE;
    }
    row.need = cache_keep(&model->cache, need);
    *APPEND(struct row, model->rows, model->row_count) = row;
    return model->row_count - 1;
}

void model_add_term(struct model *model, int unit, struct term term)
{
    struct unit *owner = &model->units[unit];
    struct row *row = &model->rows[term.row];
    term.limit = term.limit != NULL ? term.limit : model->unlimited;
    term.offset = term.offset != NULL ? term.offset : model->zeros;
    term.slope = term.slope != NULL ? term.slope : model->zeros;
    term.off = term.off != NULL ? term.off : model->zeros;
    double effect_mw = 0;
    for (int hour = 0; hour < model->hours; hour++) {
        double best_mw = term.slope[hour] > 0 ? owner->hi[hour] : owner->lo[hour];
        term.kinked |= term.offset[hour] + term.slope[hour] * best_mw > term.limit[hour];
        effect_mw = greater(effect_mw, fabs(term_on(&term, hour, owner->lo[hour])));
        effect_mw = greater(effect_mw, fabs(term_on(&term, hour, owner->hi[hour])));
        effect_mw = greater(effect_mw, term.off[hour]);
    }
    if (effect_mw > 0) {
        row->margin_mw = greater(row->margin_mw, effect_mw);
        *APPEND(struct member, row->members, row->member_count) =
            (struct member){unit, owner->term_count};
        *APPEND(struct term, owner->terms, owner->term_count) = term;
    }
}

int model_add_shortfall(struct model *model, double penalty, const struct hourly *most_mw)
{
    *APPEND(struct shared_shortfall, model->shortfalls, model->shortfall_count) =
        (struct shared_shortfall){.penalty = penalty,
                                  .most_mw = cache_keep(&model->cache, most_mw)};
    return model->shortfall_count - 1;
}

void model_share(struct model *model, int shortfall, int row)
{
    struct shared_shortfall *shared = &model->shortfalls[shortfall];
    *APPEND(int, shared->rows, shared->row_count) = row;
    *APPEND(int, model->rows[row].shortfalls, model->rows[row].shortfall_count) = shortfall;
}

void model_free(struct model *model)
{
    for (int at = 0; at < model->unit_count; at++) {
        unit_free(&model->units[at]);
    }
    for (int at = 0; at < model->row_count; at++) {
        free(model->rows[at].members);
        free(model->rows[at].shortfalls);
    }
    for (int at = 0; at < model->shortfall_count; at++) {
        free(model->shortfalls[at].rows);
    }
    free(model->units);
    free(model->rows);
    free(model->shortfalls);
    free(model->participants);
    free(model->spans);
    cache_free(&model->cache);
}
