#include "solver/cuts/cut_prices.h"

void cut_prices_renew(struct cut_prices *prices, struct cut_list *cuts, int most_idle)
{
    struct cut_prices kept = {NEW(struct priced_cut, prices->count + cuts->count), 0};
    int taken = 0;
    for (int at = 0; at < prices->count; at++) {
        while (taken < cuts->count && cuts->items[taken].hour < prices->cuts[at].cut.hour) {
            kept.cuts[kept.count++].cut = cuts->items[taken++];
        }
        if (prices->cuts[at].idle < most_idle) {
            kept.cuts[kept.count++] = prices->cuts[at];
        } else {
            free(prices->cuts[at].cut.terms);
        }
    }
    while (taken < cuts->count) {
        kept.cuts[kept.count++].cut = cuts->items[taken++];
    }
    free(prices->cuts);
    free(cuts->items);
    *cuts = (struct cut_list){0};
    *prices = kept;
}

struct cut_prices cut_prices_within(const struct cut_prices *prices, struct hour_band band)
{
    struct cut_prices within = {0};
    for (int at = prices->count - 1; at >= 0 && prices->cuts[at].cut.hour >= band.first; at--) {
        within.cuts = &prices->cuts[at];
        within.count += prices->cuts[at].cut.hour < band.end;
    }
    return within;
}

/* The share of what cuts charge for the row's miss that its penalty has room for. */
static double room_for(const struct model *model, const struct hourly *multipliers,
                       const struct hourly *charged, int index, int hour)
{
    const struct row *row = &model->rows[index];
    if (row->shortfall_count == 0) {
        return greater(0, row->cap - fabs(multipliers[index].at[hour])) / charged[index].at[hour];
    }
    double share = 1;
    for (int at = 0; at < row->shortfall_count; at++) {
        const struct shared_shortfall *shared = &model->shortfalls[row->shortfalls[at]];
        double room = shared->penalty;
        double wanted = 0;
        for (int other = 0; other < shared->row_count; other++) {
            room -= multipliers[shared->rows[other]].at[hour];
            wanted += charged[shared->rows[other]].at[hour];
        }
        share = lesser(share, greater(0, room) / wanted);
    }
    return share;
}

void cut_prices_limit(struct cut_prices *prices, const struct model *model,
                      const struct hourly *multipliers, struct hourly *scratch)
{
    for (const struct priced_cut *one = prices->cuts; one < prices->cuts + prices->count; one++) {
        for (int at = 0; at < one->cut.row_count; at++) {
            struct weighted_row part = one->cut.rows[at];
            scratch[part.row].at[one->cut.hour] += one->price * fabs(part.weight);
        }
    }
    for (struct priced_cut *one = prices->cuts; one < prices->cuts + prices->count; one++) {
        double share = 1;
        for (int at = 0; at < one->cut.row_count && one->price > 0; at++) {
            share = lesser(
                share, room_for(model, multipliers, scratch, one->cut.rows[at].row, one->cut.hour));
        }
        one->price *= share;
    }
    for (const struct priced_cut *one = prices->cuts; one < prices->cuts + prices->count; one++) {
        for (int at = 0; at < one->cut.row_count; at++) {
            scratch[one->cut.rows[at].row].at[one->cut.hour] = 0;
        }
    }
}

double cut_prices_offer(const struct cut_prices *prices, struct unit_earnings *earnings)
{
    double worth = 0;
    for (const struct priced_cut *one = prices->cuts; one < prices->cuts + prices->count; one++) {
        const struct cut *cut = &one->cut;
        worth += one->price * cut->need;
        for (int at = 0; at < cut->term_count && one->price > 0; at++) {
            const struct cut_term *term = &cut->terms[at];
            earnings[term->unit].on.at[cut->hour] += one->price * term->on;
            earnings[term->unit].mw.at[cut->hour] += one->price * term->slope;
        }
    }
    return worth;
}

void cut_prices_move(struct cut_prices *prices, const struct trajectory *trajectories,
                     struct step_size step_size)
{
    for (struct priced_cut *one = prices->cuts; one < prices->cuts + prices->count; one++) {
        const struct cut *cut = &one->cut;
        double shortfall = cut->need;
        for (const struct cut_term *term = cut->terms; term < cut->terms + cut->term_count;
             term++) {
            const struct trajectory *trajectory = &trajectories[term->unit];
            shortfall -= trajectory->on.at[cut->hour] *
                         (term->on + term->slope * trajectory->mw.at[cut->hour]);
        }
        struct momentum momentum = {&one->mean, &one->square, &one->acceleration};
        one->price = step_multiplier(step_size, one->price, shortfall, momentum, 0);
        one->idle = one->price > 0 ? 0 : one->idle + 1;
    }
}

void cut_prices_copy(struct cut_prices *copy, const struct cut_prices *prices)
{
    *copy =
        (struct cut_prices){COPY(struct priced_cut, prices->cuts, prices->count), prices->count};
    for (struct priced_cut *one = copy->cuts; one < copy->cuts + copy->count; one++) {
        one->cut.terms = COPY(struct cut_term, one->cut.terms, one->cut.term_count);
    }
}

void cut_prices_free(struct cut_prices *prices)
{
    for (int at = 0; at < prices->count; at++) {
        free(prices->cuts[at].cut.terms);
    }
    free(prices->cuts);
    *prices = (struct cut_prices){0};
}
