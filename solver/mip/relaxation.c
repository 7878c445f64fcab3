#include "solver/mip/relaxation.h"

#include <math.h>

#define PERTURBATION 2e-7
#define TOLERANCE 1e-7
#define EXACT_TOLERANCE 1e-9

/* In the program's own units, which are MW or whole states. */
#define MISSED 1e-6

enum {
    PIVOTS_AT_A_TIME = 200,
    PIVOTS_FOR_EACH = 20, /* variable, which only cycling could need */
    RELEASE_EVERY = 16,
    MOST_IDLE = 12
};

void linear_relaxation_start(struct linear_relaxation *relaxation, const struct program *program,
                             const atomic_bool *abandon)
{
    *relaxation = (struct linear_relaxation){.abandon = abandon,
                                             .most_work = INFINITY,
                                             .values = NEW(double, program->column_count),
                                             .reduced_costs = NEW(double, program->column_count)};
    simplex_start(&relaxation->simplex, program);
}

void linear_relaxation_free(struct linear_relaxation *relaxation)
{
    simplex_free(&relaxation->simplex);
    free(relaxation->values);
    free(relaxation->reduced_costs);
}

static void activate_new_rows(struct linear_relaxation *relaxation)
{
    struct tableau *tableau = &relaxation->simplex.tableau;
    for (; relaxation->known_rows < tableau->program->row_count; relaxation->known_rows++) {
        if (tableau->program->rows[relaxation->known_rows].sense != ROW_LAZY) {
            tableau_activate(tableau, relaxation->known_rows);
        }
    }
}

/* False if there are none. */
static bool activate_missed_rows(struct linear_relaxation *relaxation)
{
    struct tableau *tableau = &relaxation->simplex.tableau;
    const struct program *program = tableau->program;
    bool *active = NEW(bool, program->row_count);
    int before = tableau->row_count;
    for (int index = 0; index < before; index++) {
        active[tableau->active[index].row] = true;
    }
    for (int row = 0; row < program->row_count; row++) {
        if (!active[row] && program_activity(program, row, relaxation->values) <
                                program->rows[row].least - MISSED) {
            tableau_activate(tableau, row);
        }
    }
    tableau->basis.work += program->entry_count + 5.0 * program->row_count;
    free(active);
    return tableau->row_count > before;
}

static void age_rows(struct linear_relaxation *relaxation)
{
    struct tableau *tableau = &relaxation->simplex.tableau;
    for (int index = 0; index < tableau->row_count; index++) {
        bool slack = tableau->variables[tableau->column_count + index].position != NONE;
        tableau->active[index].idle = slack ? tableau->active[index].idle + 1 : 0;
    }
    if (++relaxation->solves % RELEASE_EVERY == 0) {
        tableau_release(tableau, MOST_IDLE);
    }
}

static void set_accuracy(struct dual_simplex *simplex, bool exactly)
{
    double perturbation = exactly ? 0 : PERTURBATION;
    simplex->tolerance = exactly ? EXACT_TOLERANCE : TOLERANCE;
    simplex->tableau.factorised &= simplex->tableau.perturbation == perturbation;
    simplex->tableau.perturbation = perturbation;
}

static enum simplex_result solve_active(struct linear_relaxation *relaxation, double cutoff)
{
    const struct tableau *tableau = &relaxation->simplex.tableau;
    int left = PIVOTS_FOR_EACH * (tableau->column_count + tableau->row_count);
    enum simplex_result result;
    do {
        result = simplex_solve(&relaxation->simplex, cutoff, PIVOTS_AT_A_TIME);
        left -= PIVOTS_AT_A_TIME;
    } while (result == SIMPLEX_UNFINISHED && left > 0 && !atomic_load(relaxation->abandon) &&
             linear_relaxation_work(relaxation) < relaxation->most_work);
    return result;
}

enum simplex_result linear_relaxation_solve(struct linear_relaxation *relaxation, double cutoff,
                                            bool exactly)
{
    struct tableau *tableau = &relaxation->simplex.tableau;
    age_rows(relaxation);
    activate_new_rows(relaxation);
    set_accuracy(&relaxation->simplex, exactly);
    /* The perturbed objective reaches the cutoff a little before the safe bound does. */
    double stop = cutoff + (exactly ? 0 : 4 * PERTURBATION * fabs(cutoff));
    for (;;) {
        enum simplex_result result = solve_active(relaxation, stop);
        if (result == SIMPLEX_INFEASIBLE) {
            relaxation->bound = INFINITY;
            return result;
        }
        tableau_values(tableau, relaxation->values);
        if (result == SIMPLEX_OPTIMAL && activate_missed_rows(relaxation)) {
            continue;
        }
        relaxation->bound = tableau_safe_bound(tableau, relaxation->reduced_costs);
        if (relaxation->bound >= cutoff) {
            return SIMPLEX_CUT_OFF;
        }
        if (result != SIMPLEX_CUT_OFF) {
            return result;
        }
        stop = INFINITY;
    }
}
