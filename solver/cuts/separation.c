#include "solver/cuts/separation.h"

#include <math.h>

#include "solver/cuts/rounding.h"

#define LEAST_DEPTH 0.005
#define MOST_PARALLEL 0.95
#define LEAST_SLOPE 1e-3
#define NEGLIGIBLE 1e-9

/* For what rounding may have done to a cut's figures. */
#define SAFETY_MW 1e-6

#define SHARE_WORK 15.0

enum {
    MOST_STARTS = 48 /* rows from which a sum is begun */
};

struct separator {
    const struct model *model;
    struct hour_rows rows;
    struct knapsack_item *items;
    double work;
};

struct rounded_sum {
    struct row_sum sum;
    struct rounding rounding;
    double blur;  /* the losses over the largest size: the less, the more like a pure knapsack */
    int marginal; /* the unit that loses the most, or NONE */
    double tangent;
    int order;
};

/* Leaves the separator's items complemented for the rounding. */
static struct rounded_sum round_sum(struct separator *separator, const struct row_sum *sum)
{
    const struct hour_rows *rows = &separator->rows;
    struct rounded_sum result = {.sum = *sum, .blur = INFINITY, .marginal = NONE};
    struct knapsack knapsack = {.items = separator->items};
    double lost = 0;
    for (int at = 0; at < sum->count; at++) {
        double shortfall = sum->parts[at].weight * rows->rows[sum->parts[at].row].shortfall;
        knapsack.need += shortfall;
        lost += fabs(shortfall);
    }
    knapsack.continuous = greater(0, knapsack.need);
    double largest = 0;
    double worst = NEGLIGIBLE;
    for (int at = 0; at < rows->running_count; at++) {
        double on = rows->units[rows->running[at]].on;
        struct unit_share share = hour_rows_share(rows, sum, rows->running[at]);
        double loss = on * share.loss;
        lost += loss;
        knapsack.need += share.slope != 0 ? loss : -loss;
        knapsack.continuous += share.slope != 0 ? loss : 0;
        if (loss > worst && fabs(share.tangent) > NEGLIGIBLE) {
            worst = loss;
            result.marginal = rows->running[at];
            result.tangent = share.tangent;
        }
        if (on < 1 && fabs(share.size) > NEGLIGIBLE) {
            knapsack.items[knapsack.count++] = (struct knapsack_item){share.size, on, false};
            knapsack.need += on * share.size;
            largest = greater(largest, fabs(share.size));
        }
    }
    separator->work += SHARE_WORK * rows->running_count * sum->count;
    if (largest > 0) {
        result.blur = lost / largest;
    }
    if (result.blur < 1) {
        result.rounding = rounding_choose(&knapsack);
        separator->work += 8.0 * knapsack.count * (knapsack.count + 3);
    }
    return result;
}

static bool has_row(const struct row_sum *sum, int row)
{
    for (int at = 0; at < sum->count; at++) {
        if (sum->parts[at].row == row) {
            return true;
        }
    }
    return false;
}

static struct rounded_sum extend(struct separator *separator, struct row_sum sum, int row,
                                 double weight, struct rounded_sum *best)
{
    sum.parts[sum.count++] = (struct weighted_row){row, weight};
    struct rounded_sum result = round_sum(separator, &sum);
    if (result.rounding.depth > best->rounding.depth) {
        *best = result;
    }
    return result;
}

/* Adds one row after another, each the one that best takes out the marginal unit. */
static void eliminate(struct separator *separator, struct rounded_sum now, struct rounded_sum *best)
{
    const struct hour_rows *rows = &separator->rows;
    while (now.marginal != NONE && now.sum.count < MOST_CUT_ROWS) {
        struct rounded_sum next = {.blur = INFINITY, .marginal = NONE};
        for (int row = 0; row < rows->row_count; row++) {
            double slope =
                hour_term_slope(&rows->rows[row].terms[now.marginal], rows->units[now.marginal].mw);
            if (fabs(slope) > LEAST_SLOPE && !has_row(&now.sum, row) &&
                (rows->rows[row].is_balance || slope * now.tangent < 0)) {
                struct rounded_sum longer =
                    extend(separator, now.sum, row, -now.tangent / slope, best);
                next = longer.blur < next.blur ? longer : next;
            }
        }
        now = next;
    }
}

static struct rounded_sum best_from(struct separator *separator, int row, double weight)
{
    const struct hour_rows *rows = &separator->rows;
    const struct row *first = &separator->model->rows[rows->rows[row].row];
    struct rounded_sum best = {0};
    struct rounded_sum alone = extend(separator, (struct row_sum){0}, row, weight, &best);
    eliminate(separator, alone, &best);
    /* With the load, a service is a rule on the capacity that is on, or on the least outputs. */
    for (int other = 0; other < rows->row_count && first->kind == ROW_SERVICE; other++) {
        if (rows->rows[other].row == separator->model->participants[first->subject].balance_row) {
            eliminate(separator, extend(separator, alone.sum, other, 1, &best), &best);
            eliminate(separator, extend(separator, alone.sum, other, -1, &best), &best);
        }
    }
    return best;
}

/* Scales the cut so that the units that are partly on count for about their sizes in MW. */
static void rescale(const struct hour_rows *rows, struct cut *cut)
{
    double coefficient = NEGLIGIBLE;
    double size_mw = 1;
    for (int at = 0; at < cut->term_count; at++) {
        const struct cut_term *term = &cut->terms[at];
        const struct hour_unit *unit = &rows->units[term->unit];
        double given = fabs(term->on + term->slope * unit->mw);
        if (unit->on > 0 && unit->on < 1 && given > coefficient) {
            coefficient = given;
            size_mw = unit->hi;
        }
    }
    double scale = coefficient > NEGLIGIBLE ? size_mw / coefficient : 1;
    cut->need *= scale;
    for (int at = 0; at < cut->term_count; at++) {
        cut->terms[at].on *= scale;
        cut->terms[at].slope *= scale;
    }
    for (int at = 0; at < cut->row_count; at++) {
        cut->rows[at].weight *= scale;
    }
}

/* The need is worked out from the model's own figures, so the cut holds whatever the point. */
static struct cut write_cut(struct separator *separator, const struct row_sum *sum)
{
    const struct hour_rows *rows = &separator->rows;
    struct rounding rounding = round_sum(separator, sum).rounding;
    struct cut cut = {.hour = rows->hour, .row_count = sum->count};
    double need = -SAFETY_MW;
    for (int at = 0; at < sum->count; at++) {
        const struct hour_row *row = &rows->rows[sum->parts[at].row];
        cut.rows[at] = (struct weighted_row){row->row, sum->parts[at].weight};
        need += sum->parts[at].weight * row->need;
    }
    struct unit_share *shares = NEW(struct unit_share, rows->unit_count);
    bool *complemented = NEW(bool, rows->unit_count);
    for (int unit = 0, item = 0; unit < rows->unit_count; unit++) {
        double on = rows->units[unit].on;
        shares[unit] = hour_rows_share(rows, sum, unit);
        bool is_item = on > 0 && on < 1 && fabs(shares[unit].size) > NEGLIGIBLE;
        complemented[unit] = is_item ? separator->items[item++].complemented : on > 0.5;
        need -= shares[unit].off + (complemented[unit] ? shares[unit].size : 0);
    }
    double whole = floor(need / rounding.divisor);
    rounding.remainder = need - whole * rounding.divisor;
    cut.need = (whole + 1) * rounding.remainder;
    for (int unit = 0; unit < rows->unit_count; unit++) {
        struct unit_share share = shares[unit];
        double size = complemented[unit] ? -rounding_apply(&rounding, -share.size)
                                         : rounding_apply(&rounding, share.size);
        cut.need += complemented[unit] ? size : 0;
        if ((size != 0 || share.slope != 0) && separator->model->units[unit].available[cut.hour]) {
            *APPEND(struct cut_term, cut.terms, cut.term_count) =
                (struct cut_term){unit, size - share.slope * share.base_mw, share.slope};
        }
    }
    free(shares);
    free(complemented);
    rescale(rows, &cut);
    return cut;
}

/* Over the states that are fractions at the point. */
static double product(const struct hour_rows *rows, const struct cut *first,
                      const struct cut *second)
{
    double sum = 0;
    for (int left = 0, right = 0; left < first->term_count && right < second->term_count;) {
        const struct cut_term *one = &first->terms[left];
        const struct cut_term *other = &second->terms[right];
        const struct hour_unit *unit = &rows->units[one->unit];
        if (one->unit == other->unit && unit->on > 0 && unit->on < 1) {
            sum += (one->on + one->slope * unit->mw) * (other->on + other->slope * unit->mw);
        }
        left += one->unit <= other->unit;
        right += one->unit >= other->unit;
    }
    return sum;
}

static bool is_new(const struct hour_rows *rows, const struct cut *cut, const struct cut_list *cuts,
                   int first)
{
    for (const struct cut *old = cuts->items + first; old < cuts->items + cuts->count; old++) {
        double lengths = sqrt(product(rows, cut, cut) * product(rows, old, old));
        if (product(rows, cut, old) >= MOST_PARALLEL * lengths) {
            return false;
        }
    }
    return true;
}

static int by_depth(const void *left, const void *right)
{
    const struct rounded_sum *first = left;
    const struct rounded_sum *second = right;
    if (first->rounding.depth != second->rounding.depth) {
        return first->rounding.depth > second->rounding.depth ? -1 : 1;
    }
    return first->order - second->order;
}

double cuts_separate(const struct model *model, const struct trajectory *point,
                     const struct hourly *shortfall, int hour, int most, struct cut_list *cuts)
{
    struct separator separator = {.model = model,
                                  .items = NEW(struct knapsack_item, model->unit_count)};
    struct hour_rows *rows = &separator.rows;
    hour_rows_gather(rows, model, point, shortfall, hour);
    struct rounded_sum *found = NEW(struct rounded_sum, 2 * rows->row_count);
    int count = 0;
    for (int row = 0; row < rows->row_count && row < MOST_STARTS; row++) {
        for (int sign = 1; sign >= (rows->rows[row].is_balance ? -1 : 1); sign -= 2) {
            found[count] = best_from(&separator, row, sign);
            found[count].order = count;
            count += found[count].rounding.depth > LEAST_DEPTH;
        }
    }
    qsort(found, (size_t)count, sizeof *found, by_depth);
    for (int at = 0, first = cuts->count; at < count && cuts->count < first + most; at++) {
        struct cut cut = write_cut(&separator, &found[at].sum);
        if (cuts->count == first || is_new(rows, &cut, cuts, first)) {
            *APPEND(struct cut, cuts->items, cuts->count) = cut;
        } else {
            free(cut.terms);
        }
    }
    free(found);
    free(separator.items);
    hour_rows_free(rows);
    return separator.work;
}
