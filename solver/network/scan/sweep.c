#include "solver/network/scan/sweep.h"

#include <math.h>
#include <string.h>

static const double least_determinant = 1e-13;

/* fmax has rules for NaN that keep a loop from being vectorised. */
static inline double larger(double left, double right)
{
    return left > right ? left : right;
}

void sweep_start(struct sweep *sweep, const struct grid *grid, const struct intact_flows *intact)
{
    int count = grid->savecase->branch_count;
    *sweep = (struct sweep){.grid = grid,
                            .intact = intact,
                            .normal_mw = NEW(double, count),
                            .emergency_mw = NEW(double, count),
                            .factor = {NEW(double, count), NEW(double, count)},
                            .bound_mw = NEW(double, count)};
    for (int at = 0; at < count; at++) {
        const struct branch *branch = &grid->savecase->branches[at];
        sweep->normal_mw[at] =
            branch->in_service && branch->normal_mw > 0 ? branch->normal_mw : INFINITY;
        sweep->emergency_mw[at] =
            branch->in_service && branch->emergency_mw > 0 ? branch->emergency_mw : INFINITY;
    }
}

static void find_factors(const struct sweep *sweep, int out, double *factor)
{
    const struct savecase *savecase = sweep->grid->savecase;
    double *angles = NEW(double, savecase->bus_count);
    angles[savecase->branches[out].from] = 1;
    angles[savecase->branches[out].to] = -1;
    grid_solve(sweep->grid, angles);
    for (int at = 0; at < savecase->branch_count; at++) {
        const struct branch *branch = &savecase->branches[at];
        factor[at] = branch->susceptance * (angles[branch->from] - angles[branch->to]);
    }
    free(angles);
}

/* Each transfer t is just so large that all of it stays on its branch: (I - H) t = f, where H holds
 * the branches' own factors and f their flows. */
static bool find_transfers(struct sweep *sweep)
{
    static const double no_flows[RUN_COUNT * WEEK_HOURS] = {0};
    const struct outage *outage = &sweep->outage;
    double matrix[SWEEP_TERMS][SWEEP_TERMS] = {{1, 0}, {0, 1}};
    const double *flows[SWEEP_TERMS] = {no_flows, no_flows};
    for (int row = 0; row < outage->count && row < SWEEP_TERMS; row++) {
        flows[row] = intact_flows_of(sweep->intact, outage->branches[row]);
        for (int column = 0; column < outage->count && column < SWEEP_TERMS; column++) {
            matrix[row][column] -= sweep->factor[column][outage->branches[row]];
        }
    }
    double determinant = matrix[0][0] * matrix[1][1] - matrix[0][1] * matrix[1][0];
    if (!(fabs(determinant) >= least_determinant)) {
        return false;
    }
    for (int at = 0; at < sweep->intact->reading_count; at++) {
        sweep->transfer_mw[0][at] =
            (matrix[1][1] * flows[0][at] - matrix[0][1] * flows[1][at]) / determinant;
        sweep->transfer_mw[1][at] =
            (matrix[0][0] * flows[1][at] - matrix[1][0] * flows[0][at]) / determinant;
    }
    return true;
}

/* The ranges of a branch's flow and of the transfers bound it in all hours at once, which clears
 * nearly every branch without a look at any hour. */
static void find_bounds(struct sweep *sweep)
{
    double low[SWEEP_TERMS];
    double high[SWEEP_TERMS];
    for (int term = 0; term < SWEEP_TERMS; term++) {
        low[term] = high[term] = sweep->transfer_mw[term][0];
        for (int at = 1; at < sweep->intact->reading_count; at++) {
            low[term] = -larger(-low[term], -sweep->transfer_mw[term][at]);
            high[term] = larger(high[term], sweep->transfer_mw[term][at]);
        }
    }
    const double *restrict first = sweep->factor[0];
    const double *restrict second = sweep->factor[1];
    const double *restrict lowest = sweep->intact->lowest_mw;
    const double *restrict highest = sweep->intact->highest_mw;
    double *restrict bound = sweep->bound_mw;
    int count = sweep->grid->savecase->branch_count;
#pragma omp simd
    for (int at = 0; at < count; at++) {
        double forward = highest[at] + larger(first[at] * low[0], first[at] * high[0]) +
                         larger(second[at] * low[1], second[at] * high[1]);
        double backward = -lowest[at] + larger(-first[at] * low[0], -first[at] * high[0]) +
                          larger(-second[at] * low[1], -second[at] * high[1]);
        bound[at] = larger(forward, backward);
    }
}

bool sweep_take_out(struct sweep *sweep, const struct outage *outage)
{
    if (islands_split_by(&sweep->grid->islands, outage->branches, outage->count)) {
        return false;
    }
    sweep->outage = *outage;
    /* A term that is not used has a transfer of 0, so its old factors do no harm. */
    for (int term = 0; term < outage->count && term < SWEEP_TERMS; term++) {
        find_factors(sweep, outage->branches[term], sweep->factor[term]);
    }
    if (!find_transfers(sweep)) {
        return false;
    }
    find_bounds(sweep);
    return true;
}

static const double *ratings_mw(const struct sweep *sweep)
{
    return sweep->outage.count > 0 ? sweep->emergency_mw : sweep->normal_mw;
}

/* Fills in the branch's readings after the outage, and gives the largest in either direction. */
static double read_branch(const struct sweep *sweep, int branch, double *restrict flow_mw)
{
    const double *restrict before = intact_flows_of(sweep->intact, branch);
    double first = sweep->factor[0][branch];
    double second = sweep->factor[1][branch];
    int count = sweep->intact->reading_count;
    double peak = 0;
#pragma omp simd reduction(max : peak)
    for (int at = 0; at < count; at++) {
        flow_mw[at] =
            before[at] + first * sweep->transfer_mw[0][at] + second * sweep->transfer_mw[1][at];
        peak = larger(peak, fabs(flow_mw[at]));
    }
    return peak;
}

int sweep_next_overloaded(const struct sweep *sweep, int branch)
{
    const double *rating_mw = ratings_mw(sweep);
    double flow_mw[RUN_COUNT * WEEK_HOURS];
    for (; branch < sweep->grid->savecase->branch_count; branch++) {
        if (sweep->bound_mw[branch] > rating_mw[branch] && !outage_has(&sweep->outage, branch) &&
            read_branch(sweep, branch, flow_mw) > rating_mw[branch] + REPORTED_AMOUNT) {
            return branch;
        }
    }
    return NONE;
}

void sweep_observe(const struct sweep *sweep, int branch, struct overload *overload)
{
    const struct intact_flows *intact = sweep->intact;
    double rating_mw = ratings_mw(sweep)[branch];
    double flow_mw[RUN_COUNT * WEEK_HOURS] = {0};
    read_branch(sweep, branch, flow_mw);
    for (int slot = 0; slot < intact->hour_count; slot++) {
        double runs_mw[RUN_COUNT] = {flow_mw[slot], flow_mw[intact->hour_count + slot]};
        if (larger(fabs(runs_mw[RUN_0]), fabs(runs_mw[RUN_1])) > rating_mw) {
            overload_observe(overload, intact->hours[slot], rating_mw, runs_mw);
        }
    }
}

void sweep_free(struct sweep *sweep)
{
    free(sweep->normal_mw);
    free(sweep->emergency_mw);
    free(sweep->factor[0]);
    free(sweep->factor[1]);
    free(sweep->bound_mw);
    memset(sweep, 0, sizeof *sweep);
}
