#include "solver/cuts/hour_rows.h"

#include <math.h>

#include "solver/model/flowgate_rows.h"

/* Nearer than this to off or on is wholly so. */
#define WHOLE 1e-6

static double term_at(const struct hour_term *term, double mw)
{
    return lesser(term->limit, term->offset + term->slope * mw);
}

static void fill_terms(const struct model *model, const struct row *row, int hour,
                       struct hour_term *terms)
{
    for (int unit = 0; unit < model->unit_count; unit++) {
        terms[unit] = (struct hour_term){.limit = VAST};
        if (row->kind == ROW_FLOWGATE) {
            terms[unit].slope = flowgate_slope(model, &model->units[unit], row,
                                               model->problem->network->set_of_hour[hour]);
        }
    }
    for (int at = 0; at < row->member_count; at++) {
        struct member member = row->members[at];
        const struct term *term = &model->units[member.unit].terms[member.term];
        terms[member.unit] = (struct hour_term){term->limit[hour], term->offset[hour],
                                                term->slope[hour], term->off[hour]};
    }
}

/* The most that a unit which is partly on gives to the row or takes from it. */
static double largest_fraction(const struct hour_rows *rows, const struct hour_term *terms)
{
    double largest = 0;
    for (int at = 0; at < rows->running_count; at++) {
        const struct hour_unit *unit = &rows->units[rows->running[at]];
        const struct hour_term *term = &terms[rows->running[at]];
        if (unit->on < 1) {
            largest = greater(largest, fabs(term_at(term, unit->mw) - term->off));
        }
    }
    return largest;
}

void hour_rows_gather(struct hour_rows *rows, const struct model *model,
                      const struct trajectory *point, const struct hourly *shortfall, int hour)
{
    *rows = (struct hour_rows){.hour = hour,
                               .units = NEW(struct hour_unit, model->unit_count),
                               .unit_count = model->unit_count,
                               .running = NEW(int, model->unit_count)};
    for (int index = 0; index < model->unit_count; index++) {
        const struct unit *unit = &model->units[index];
        double on = unit->available[hour] ? point[index].on.at[hour] : 0;
        on = on < WHOLE ? 0 : on > 1 - WHOLE ? 1 : on;
        double mw = clamp(point[index].mw.at[hour], unit->lo[hour], unit->hi[hour]);
        rows->units[index] = (struct hour_unit){on, mw, unit->lo[hour], unit->hi[hour]};
        if (on > 0) {
            rows->running[rows->running_count++] = index;
        }
    }
    for (int index = 0; index < model->row_count; index++) {
        const struct row *row = &model->rows[index];
        double spare = -shortfall[index].at[hour];
        if (row->need[hour] <= -VAST || (row->kind != ROW_BALANCE && spare > row->margin_mw)) {
            continue;
        }
        struct hour_row own = {index, row->kind == ROW_BALANCE, row->need[hour], -spare,
                               NEW(struct hour_term, model->unit_count)};
        fill_terms(model, row, hour, own.terms);
        if (own.is_balance || spare < greater(largest_fraction(rows, own.terms) / 2, 1)) {
            *APPEND(struct hour_row, rows->rows, rows->row_count) = own;
        } else {
            free(own.terms);
        }
    }
}

void hour_rows_free(struct hour_rows *rows)
{
    for (int at = 0; at < rows->row_count; at++) {
        free(rows->rows[at].terms);
    }
    free(rows->rows);
    free(rows->units);
    free(rows->running);
}

static double sum_at(const struct hour_rows *rows, const struct row_sum *sum, int unit, double mw)
{
    double value = 0;
    for (int at = 0; at < sum->count; at++) {
        value += sum->parts[at].weight * term_at(&rows->rows[sum->parts[at].row].terms[unit], mw);
    }
    return value;
}

struct unit_share hour_rows_share(const struct hour_rows *rows, const struct row_sum *sum, int unit)
{
    const struct hour_unit *own = &rows->units[unit];
    struct unit_share share = {0};
    /* The sum is concave, so it is highest at an end of the range or at a kink. */
    double most = greater(sum_at(rows, sum, unit, own->lo), sum_at(rows, sum, unit, own->hi));
    for (int at = 0; at < sum->count; at++) {
        const struct hour_term *term = &rows->rows[sum->parts[at].row].terms[unit];
        share.off += sum->parts[at].weight * term->off;
        share.tangent += sum->parts[at].weight * hour_term_slope(term, own->mw);
        if (term->limit < VAST && term->slope != 0) {
            double kink_mw = (term->limit - term->offset) / term->slope;
            most = greater(most, sum_at(rows, sum, unit, clamp(kink_mw, own->lo, own->hi)));
        }
    }
    double now = sum_at(rows, sum, unit, own->mw);
    double base_mw = share.tangent > 0 ? own->lo : own->hi;
    double above = share.tangent * (own->mw - base_mw);
    if (most - now <= above + WHOLE) {
        share.size = most - share.off;
        share.loss = most - now;
    } else {
        share.size = now - above - share.off;
        share.loss = above;
        share.slope = share.tangent;
        share.base_mw = base_mw;
    }
    return share;
}
