#include "solver/mip/gomory.h"

#include <math.h>

/* A cut from a nearly whole value would magnify the tableau's rounding. */
#define LEAST_FRACTION 0.02

/* A coefficient below this share of the largest is replaced by its most generous value, and the
 * right-hand side is eased by that share of the sizes involved, for what rounding may have done. */
#define SMALL_SHARE 1e-5
#define SAFETY_SHARE 1e-9

#define LEAST_DEPTH 1e-3
#define MOST_PARALLEL 0.8

enum {
    MOST_ENTRIES = 200
};

/* In the tableau's scaled columns, with a length of 1. */
struct gomory_cut {
    struct program_entry *entries;
    int count;
    double least;
    double merit;
    int position;
};

/* Writes the cut into `dense`, by column, and returns its right-hand side. */
static double round_row(const struct dual_simplex *simplex, int position, double *dense)
{
    const struct tableau *tableau = &simplex->tableau;
    double fraction = tableau->positions[position].value;
    double least = 1;
    for (int at = 0; at < simplex->touched_count; at++) {
        int index = simplex->touched[at];
        const struct tableau_variable *variable = &tableau->variables[index];
        if (variable->position != NONE || variable->lower == variable->upper) {
            continue;
        }
        double side = variable->value > variable->lower ? -1 : 1;
        double entry = side * simplex->pivot_row[index];
        if (index < tableau->column_count && tableau->program->columns[index].binary) {
            entry -= floor(entry);
            entry -= entry > fraction ? 1 : 0;
        }
        double factor = side * (entry > 0 ? entry / fraction : -entry / (1 - fraction));
        least += factor * variable->value;
        if (index < tableau->column_count) {
            dense[index] += factor;
            continue;
        }
        EACH_ENTRY (term, &tableau->rows, index - tableau->column_count) {
            dense[term->index] += factor * term->value;
        }
    }
    return least;
}

/* Its merit is 0 if it is not worth having. It leaves `dense` zeroed. */
static struct gomory_cut tidy_cut(const struct linear_relaxation *relaxation, double *dense,
                                  double least)
{
    const struct tableau *tableau = &relaxation->simplex.tableau;
    struct gomory_cut cut = {.least = least};
    double largest = 0;
    for (int column = 0; column < tableau->column_count; column++) {
        largest = fabs(dense[column]) > largest ? fabs(dense[column]) : largest;
    }
    double activity = 0;
    double square = 0;
    for (int column = 0; column < tableau->column_count; column++) {
        double value = dense[column];
        if (fabs(value) > SMALL_SHARE * largest) {
            *APPEND(struct program_entry, cut.entries, cut.count) =
                (struct program_entry){column, value};
            activity += value * relaxation->values[column] / tableau->scales[column];
            square += value * value;
            cut.least -= SAFETY_SHARE * fabs(value);
        } else if (value > 0) {
            cut.least -= value * tableau->variables[column].upper;
        }
        dense[column] = 0;
    }
    double length = sqrt(square);
    if (cut.count == 0 || cut.count > MOST_ENTRIES || cut.least - activity < LEAST_DEPTH * length) {
        return cut;
    }
    cut.merit = (cut.least - activity) / length / sqrt(cut.count);
    cut.least /= length;
    for (int at = 0; at < cut.count; at++) {
        cut.entries[at].value /= length;
    }
    return cut;
}

static int by_merit(const void *left, const void *right)
{
    const struct gomory_cut *first = left;
    const struct gomory_cut *second = right;
    if (first->merit != second->merit) {
        return first->merit > second->merit ? -1 : 1;
    }
    return first->position - second->position;
}

static double cosine(const struct gomory_cut *first, const struct gomory_cut *second)
{
    double sum = 0;
    for (int left = 0, right = 0; left < first->count && right < second->count;) {
        int order = first->entries[left].index - second->entries[right].index;
        sum += order == 0 ? first->entries[left].value * second->entries[right].value : 0;
        left += order <= 0;
        right += order >= 0;
    }
    return sum;
}

static int add_best(struct program *program, const struct tableau *tableau, struct gomory_cut *cuts,
                    int count, int most)
{
    int added = 0;
    qsort(cuts, (size_t)count, sizeof *cuts, by_merit);
    for (const struct gomory_cut *cut = cuts; cut < cuts + count && added < most; cut++) {
        if (cut->merit == 0) {
            continue;
        }
        for (int at = 0; at < cut->count; at++) {
            struct program_entry entry = cut->entries[at];
            program_add(program, entry.value / tableau->scales[entry.index],
                        (struct variable){entry.index, 0});
        }
        program_end_row(program, ROW_LAZY, cut->least);
        added++;
        for (struct gomory_cut *later = cuts + (cut - cuts) + 1; later < cuts + count; later++) {
            later->merit =
                later->merit > 0 && cosine(cut, later) < MOST_PARALLEL ? later->merit : 0;
        }
    }
    return added;
}

int gomory_add_cuts(struct program *program, struct linear_relaxation *relaxation, int most)
{
    struct dual_simplex *simplex = &relaxation->simplex;
    struct tableau *tableau = &simplex->tableau;
    struct gomory_cut *cuts = NEW(struct gomory_cut, tableau->row_count);
    double *dense = NEW(double, tableau->column_count);
    int count = 0;
    tableau_refresh(tableau);
    for (int position = 0; position < tableau->row_count; position++) {
        const struct tableau_position *basic = &tableau->positions[position];
        if (basic->variable < tableau->column_count && program->columns[basic->variable].binary &&
            basic->value > LEAST_FRACTION && basic->value < 1 - LEAST_FRACTION) {
            simplex_row(simplex, position);
            cuts[count] = tidy_cut(relaxation, dense, round_row(simplex, position, dense));
            cuts[count++].position = position;
            tableau->basis.work += 4.0 * tableau->column_count;
        }
    }
    int added = add_best(program, tableau, cuts, count, most);
    for (int at = 0; at < count; at++) {
        free(cuts[at].entries);
    }
    free(cuts);
    free(dense);
    return added;
}
