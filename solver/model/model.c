#include "solver/model/model.h"

#include <assert.h>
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
    assert(term.row != NONE && (term.young_hours == 0 || term.young_limit != NULL));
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

static double nearer_break(double next_mw, double from_mw, double mw)
{
    return mw > from_mw + SHORTEST_SEGMENT_MW ? lesser(next_mw, mw) : next_mw;
}

double model_next_break(const struct model *model, const struct unit *unit, int hour,
                        double from_mw, double hi)
{
    double next_mw = hi;
    for (int at = 0; at < unit->heat_step_count; at++) {
        next_mw = nearer_break(next_mw, from_mw, unit->heat_steps[at].mw);
    }
    for (const struct term *term = unit->terms; term < unit->terms + unit->term_count; term++) {
        if (model->rows[term->row].need[hour] <= -VAST) {
            continue;
        }
        if (term->kinked) {
            next_mw = nearer_break(next_mw, from_mw, term_kink_mw(term, hour));
        }
        if (term->young_hours > 0) {
            struct term young = term_young(term);
            next_mw = nearer_break(next_mw, from_mw, term_kink_mw(&young, hour));
        }
    }
    return next_mw < hi - SHORTEST_SEGMENT_MW ? next_mw : hi;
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
