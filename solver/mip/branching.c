#include "solver/mip/branching.h"

#include <assert.h>
#include <math.h>

#define WHOLE 1e-7
#define LEAST_RISE 1e-3

/* Of all the work, at most so much goes to trials. */
#define TRIAL_SHARE 0.5

enum {
    RELIABLE = 2,  /* observations in each direction */
    LOOKAHEAD = 6, /* trials in a row that find nothing better */
    TRIAL_PIVOTS = 20
};

struct branch_candidate {
    int binary;
    double value;
    double rise[2];
    bool cut_off[2];
};

void branching_start(struct branching *branching, const struct program *program)
{
    *branching = (struct branching){0};
    for (int column = 0; column < program->column_count; column++) {
        if (program->columns[column].binary) {
            *APPEND(struct binary_column, branching->binaries, branching->count) =
                (struct binary_column){.column = column,
                                       .implied = program->columns[column].implied};
        }
    }
}

void branching_free(struct branching *branching)
{
    free(branching->binaries);
}

static bool is_fraction(double value)
{
    return value > WHOLE && value < 1 - WHOLE;
}

bool branching_is_whole(const struct branching *branching, const double *values)
{
    for (int at = 0; at < branching->count; at++) {
        if (is_fraction(values[branching->binaries[at].column])) {
            return false;
        }
    }
    return true;
}

void branching_learn(struct branching *branching, const struct branch_decision *branch,
                     double bound)
{
    const double least_distance = 0.01;
    double rate = fmax(0, bound - branch->parent_bound) / fmax(branch->distance, least_distance);
    struct pseudocost *records[] = {&branching->binaries[branch->binary].pseudocost,
                                    &branching->overall};
    for (int at = 0; at < COUNT_OF(records) && isfinite(rate); at++) {
        records[at]->sum[branch->up] += rate;
        records[at]->count[branch->up]++;
    }
}

static struct branch_decision branch_of(const struct branch_candidate *candidate, bool up,
                                        double bound)
{
    return (struct branch_decision){candidate->binary, up,
                                    up ? 1 - candidate->value : candidate->value, bound};
}

static double score(const struct branch_candidate *candidate)
{
    return fmax(candidate->rise[0], LEAST_RISE) * fmax(candidate->rise[1], LEAST_RISE);
}

static int by_score(const void *left, const void *right)
{
    const struct branch_candidate *first = left;
    const struct branch_candidate *second = right;
    if (score(first) != score(second)) {
        return score(first) > score(second) ? -1 : 1;
    }
    return first->binary - second->binary;
}

/* Implied columns are candidates only if no other is a fraction. */
static int list_candidates(const struct branching *branching, const double *values,
                           struct branch_candidate *candidates)
{
    int count = 0;
    bool any = false;
    for (int at = 0; at < branching->count; at++) {
        any |=
            !branching->binaries[at].implied && is_fraction(values[branching->binaries[at].column]);
    }
    for (int at = 0; at < branching->count; at++) {
        struct branch_candidate candidate = {.binary = at,
                                             .value = values[branching->binaries[at].column]};
        if (!is_fraction(candidate.value) || (branching->binaries[at].implied && any)) {
            continue;
        }
        for (int up = 0; up < 2; up++) {
            const struct pseudocost *known = &branching->binaries[at].pseudocost;
            known = known->count[up] > 0 ? known : &branching->overall;
            double rate = known->count[up] > 0 ? known->sum[up] / known->count[up] : 1;
            candidate.rise[up] = rate * branch_of(&candidate, up, 0).distance;
        }
        candidates[count++] = candidate;
    }
    qsort(candidates, (size_t)count, sizeof *candidates, by_score);
    return count;
}

static void try_candidate(struct branching *branching, struct dual_simplex *simplex, double cutoff,
                          struct branch_candidate *candidate)
{
    double objective = simplex->tableau.objective;
    for (int up = 0; up < 2; up++) {
        double reached = simplex_try(simplex, branching->binaries[candidate->binary].column, up,
                                     cutoff, TRIAL_PIVOTS);
        struct branch_decision branch = branch_of(candidate, up, objective);
        branching_learn(branching, &branch, fmin(reached, cutoff));
        candidate->rise[up] = reached - objective;
        candidate->cut_off[up] = reached >= cutoff;
    }
}

struct branch_choice branching_choose(struct branching *branching,
                                      struct linear_relaxation *relaxation, double cutoff)
{
    struct branch_candidate *candidates = NEW(struct branch_candidate, branching->count);
    int count = list_candidates(branching, relaxation->values, candidates);
    assert(count > 0);
    const struct branch_candidate *best = candidates;
    for (int at = 0, idle = 0; at < count && idle < LOOKAHEAD; at++, idle++) {
        struct branch_candidate *candidate = &candidates[at];
        const struct pseudocost *known = &branching->binaries[candidate->binary].pseudocost;
        double work = linear_relaxation_work(relaxation);
        if (fmin(known->count[0], known->count[1]) < RELIABLE &&
            branching->trial_work < TRIAL_SHARE * work) {
            try_candidate(branching, &relaxation->simplex, cutoff, candidate);
            branching->trial_work += linear_relaxation_work(relaxation) - work;
        }
        if (candidate->cut_off[0] || candidate->cut_off[1]) {
            best = candidate;
            break;
        }
        if (score(candidate) > score(best)) {
            best = candidate;
            idle = 0;
        }
    }
    bool up = best->cut_off[0] || (!best->cut_off[1] && best->rise[1] <= best->rise[0]);
    struct branch_choice choice = {branch_of(best, up, relaxation->bound),
                                   branch_of(best, !up, relaxation->bound), best->cut_off[!up]};
    free(candidates);
    return choice;
}
