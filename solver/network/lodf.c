#include "solver/network/lodf.h"

#include <math.h>

#include "solver/network/outage.h"

enum {
    MOST_OUT = LIMIT_CONTINGENT_ELEMENTS
};

static const double least_pivot = 1e-13;

static void add_term(struct lodf *lodf, const struct savecase *savecase, int index, double weight)
{
    const struct branch *branch = &savecase->branches[index];
    weight *= branch->susceptance;
    lodf->terms[lodf->term_count++] = (struct lodf_term){branch->from, branch->to, weight};
    lodf->shift_mw -= weight * branch->shift_radians * savecase->base_mva;
}

/* Gauss-Jordan elimination. The right-hand side is the last column, and becomes the solution. */
static bool solve_dense(double rows[MOST_OUT][MOST_OUT + 1], int size)
{
    for (int column = 0; column < size; column++) {
        int best = column;
        for (int row = column + 1; row < size; row++) {
            best = fabs(rows[row][column]) > fabs(rows[best][column]) ? row : best;
        }
        double pivot = rows[best][column];
        if (!(fabs(pivot) >= least_pivot)) {
            return false;
        }
        for (int at = column; at <= size; at++) {
            double scaled = rows[best][at] / pivot;
            rows[best][at] = rows[column][at];
            rows[column][at] = scaled;
        }
        for (int row = 0; row < size; row++) {
            double multiple = row == column ? 0 : rows[row][column];
            for (int at = column; at <= size; at++) {
                rows[row][at] -= multiple * rows[column][at];
            }
        }
    }
    return true;
}

/* An outage acts as a transfer between the branch's ends, just so large that all of it stays on the
 * branch. With H the outaged branches' flows per MW of such transfers, and m the flowgate's, the
 * weights of the flows before the outage are m (I - H)^-1. */
static bool add_outage_terms(struct lodf *lodf, const struct grid *grid,
                             const struct outage *outage)
{
    const struct savecase *savecase = grid->savecase;
    double rows[MOST_OUT][MOST_OUT + 1];
    for (int row = 0; row < outage->count; row++) {
        double *angles = NEW(double, savecase->bus_count);
        angles[savecase->branches[outage->branches[row]].from] = 1;
        angles[savecase->branches[outage->branches[row]].to] = -1;
        grid_solve(grid, angles);
        for (int column = 0; column < outage->count; column++) {
            const struct branch *branch = &savecase->branches[outage->branches[column]];
            rows[row][column] = (row == column ? 1 : 0) -
                                branch->susceptance * (angles[branch->from] - angles[branch->to]);
        }
        rows[row][outage->count] = lodf_flow(lodf, angles);
        free(angles);
    }
    if (!solve_dense(rows, outage->count)) {
        return false;
    }
    for (int row = 0; row < outage->count; row++) {
        add_term(lodf, savecase, outage->branches[row], rows[row][outage->count]);
    }
    return true;
}

enum status lodf_build(struct lodf *lodf, const struct grid *grid,
                       const struct located_element *elements, int count, struct error *error)
{
    const struct savecase *savecase = grid->savecase;
    struct outage outage = {.count = 0};
    *lodf = (struct lodf){0};
    for (int at = 0; at < count; at++) {
        if (elements[at].contingent && !outage_add(&outage, grid, &elements[at])) {
            return FAIL(error, STATUS_REFUSED,
                        "the contingency takes out more than the limit of %d branches", MOST_OUT);
        }
    }
    lodf->islanded = islands_split_by(&grid->islands, outage.branches, outage.count);
    if (lodf->islanded) {
        return STATUS_OK;
    }
    lodf->terms = NEW(struct lodf_term, count + outage.count);
    for (int at = 0; at < count; at++) {
        int branch = elements[at].branch;
        if (!elements[at].contingent && savecase->branches[branch].in_service &&
            !outage_has(&outage, branch)) {
            add_term(lodf, savecase, branch, elements[at].direction);
        }
    }
    if (!add_outage_terms(lodf, grid, &outage)) {
        return FAIL(error, STATUS_REFUSED,
                    "after the contingency the DC power flow has no solution; do negative "
                    "reactances cancel others?");
    }
    return STATUS_OK;
}

double lodf_flow(const struct lodf *lodf, const double *angles)
{
    double mw = 0;
    for (int at = 0; at < lodf->term_count; at++) {
        const struct lodf_term *term = &lodf->terms[at];
        mw += term->weight * (angles[term->from] - angles[term->to]);
    }
    return mw;
}

void lodf_free(struct lodf *lodf)
{
    free(lodf->terms);
    *lodf = (struct lodf){0};
}
