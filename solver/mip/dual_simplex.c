#include "solver/mip/dual_simplex.h"

#include <math.h>
#include <string.h>

#define DUAL_TOLERANCE 1e-6
#define LEAST_ENTRY 1e-8
#define SMALL_PIVOT 1e-4
#define LEAST_WEIGHT 1e-4

/* The pivot is found twice, by its row and by its column. They must agree to this share. */
#define AGREEMENT 1e-6

/* The basis is factorised again after so many pivots, or once the etas are that many times the
 * size of the rows. */
enum {
    MOST_ETAS = 100,
    FEWEST_ETAS = 20,
    ETA_GROWTH = 2
};

/* A nonbasic variable whose reduced cost turns at the dual step `slack / rate`. */
struct breakpoint {
    int variable;
    double slack;
    double rate;
    double range;
};

struct simplex_step {
    int position;
    double sign; /* 1 if the leaving variable is above its upper bound, -1 if below its lower */
    int entering;
    int flips; /* the first breakpoints, which go to their other bounds */
};

void simplex_start(struct dual_simplex *simplex, const struct program *program)
{
    *simplex = (struct dual_simplex){0};
    tableau_start(&simplex->tableau, program);
}

static void free_arrays(struct dual_simplex *simplex)
{
    free(simplex->pivot_row);
    free(simplex->touched);
    free(simplex->breakpoints);
    free(simplex->inverse_row);
    free(simplex->spare);
    free(simplex->saved_variables);
    free(simplex->saved_positions);
}

void simplex_free(struct dual_simplex *simplex)
{
    free_arrays(simplex);
    tableau_free(&simplex->tableau);
}

static void make_room(struct dual_simplex *simplex)
{
    int rows = simplex->tableau.row_capacity;
    int variables = simplex->tableau.column_count + rows;
    if (variables > simplex->capacity) {
        free_arrays(simplex);
        simplex->capacity = variables;
        simplex->pivot_row = NEW(double, variables);
        simplex->touched = NEW(int, variables + 1);
        simplex->touched_count = 0;
        simplex->breakpoints = NEW(struct breakpoint, variables);
        simplex->inverse_row = NEW(double, rows);
        simplex->spare = NEW(double, rows);
        simplex->saved_variables = NEW(struct tableau_variable, variables);
        simplex->saved_positions = NEW(struct tableau_position, rows);
    }
}

static int choose_leaving(const struct dual_simplex *simplex)
{
    const struct tableau *tableau = &simplex->tableau;
    int chosen = NONE;
    double best = 0;
    for (int at = 0; at < tableau->row_count; at++) {
        const struct tableau_position *position = &tableau->positions[at];
        double below = position->lower - position->value;
        double above = position->value - position->upper;
        double miss = below > above ? below : above;
        if (miss > simplex->tolerance && miss * miss > best * position->weight) {
            best = miss * miss / position->weight;
            chosen = at;
        }
    }
    return chosen;
}

void simplex_row(struct dual_simplex *simplex, int position)
{
    /* Keeps a sum that has cancelled from being listed twice. */
    const double nearly_zero = 1e-100;
    struct tableau *tableau = &simplex->tableau;
    double *restrict row = simplex->pivot_row;
    int *restrict touched = simplex->touched;
    for (int at = 0; at < simplex->touched_count; at++) {
        row[touched[at]] = 0;
    }
    tableau->by_position[position] = 1;
    basis_solve_transposed(&tableau->basis, tableau->by_position, simplex->inverse_row);
    int count = 0;
    int work = 0;
    for (int index = 0; index < tableau->row_count; index++) {
        double times = simplex->inverse_row[index];
        if (times == 0) {
            continue;
        }
        row[tableau->column_count + index] = -times;
        touched[count++] = tableau->column_count + index;
        EACH_ENTRY (entry, &tableau->rows, index) {
            double before = row[entry->index];
            touched[count] = entry->index;
            count += before == 0;
            row[entry->index] = before + times * entry->value + nearly_zero;
            work++;
        }
    }
    simplex->touched_count = count;
    tableau->basis.work += 2.0 * work + 8.0 * count + 4.0 * tableau->row_count;
}

static int list_breakpoints(struct dual_simplex *simplex, double sign)
{
    int count = 0;
    for (int at = 0; at < simplex->touched_count; at++) {
        int index = simplex->touched[at];
        const struct tableau_variable *variable = &simplex->tableau.variables[index];
        double side = variable->value > variable->lower ? -1 : 1;
        double rate = side * sign * simplex->pivot_row[index];
        double range = variable->upper - variable->lower;
        simplex->breakpoints[count] =
            (struct breakpoint){index, side * variable->reduced_cost, rate, range};
        count += (rate > LEAST_ENTRY) & (variable->position == NONE) & (range > 0);
    }
    return count;
}

/* Moves to the front the breakpoints that come first, within the tolerance. Returns how many. */
static int nearest_group(struct breakpoint *points, int count)
{
    double reach = INFINITY;
    for (int at = 0; at < count; at++) {
        double slack = (points[at].slack > 0 ? points[at].slack : 0) + DUAL_TOLERANCE;
        if (slack < reach * points[at].rate) {
            reach = slack / points[at].rate;
        }
    }
    int size = 0;
    for (int at = 0; at < count; at++) {
        if (!(points[at].slack > reach * points[at].rate)) {
            struct breakpoint near = points[at];
            points[at] = points[size];
            points[size++] = near;
        }
    }
    return size;
}

/* Passes breakpoints while the leaving variable would stay out of bounds, and then takes the
 * largest pivot nearby. False if even passing them all leaves it out. */
static bool choose_entering(struct dual_simplex *simplex, struct simplex_step *step, double miss)
{
    struct breakpoint *points = simplex->breakpoints;
    int count = list_breakpoints(simplex, step->sign);
    double pivot = 0;
    for (int first = 0; first < count && miss > simplex->tolerance;) {
        int end = first + nearest_group(points + first, count - first);
        int largest = first;
        for (int at = first; at < end; at++) {
            miss -= points[at].rate * points[at].range;
            largest = points[at].rate > points[largest].rate ? at : largest;
        }
        if (points[largest].rate > SMALL_PIVOT || points[largest].rate > pivot) {
            pivot = points[largest].rate;
            step->entering = points[largest].variable;
            step->flips = first;
        }
        simplex->tableau.basis.work += 2.0 * (count - first);
        first = end;
    }
    return miss <= simplex->tolerance;
}

/* Whether no values within their bounds make the pivot row add up to 0. */
static bool row_is_impossible(const struct dual_simplex *simplex, double sign)
{
    double most = 0;
    for (int at = 0; at < simplex->touched_count; at++) {
        const struct tableau_variable *variable = &simplex->tableau.variables[simplex->touched[at]];
        double entry = sign * simplex->pivot_row[simplex->touched[at]];
        most += entry * (entry > 0 ? variable->upper : variable->lower);
    }
    return most < -simplex->tolerance / 2;
}

static void flip_bounds(struct dual_simplex *simplex, int flips)
{
    struct tableau *tableau = &simplex->tableau;
    for (int at = 0; at < flips; at++) {
        int index = simplex->breakpoints[at].variable;
        struct tableau_variable *variable = &tableau->variables[index];
        double next = variable->value > variable->lower ? variable->lower : variable->upper;
        tableau_scatter(tableau, index, next - variable->value);
        tableau->objective += variable->reduced_cost * (next - variable->value);
        variable->value = next;
    }
    basis_solve(&tableau->basis, tableau->by_row, simplex->spare);
    for (int at = 0; at < tableau->row_count; at++) {
        tableau->positions[at].value -= simplex->spare[at];
    }
}

/* Moves the basic values along the entering column, and updates their weights. */
static void move_basics(struct dual_simplex *simplex, int leaving, double distance)
{
    struct tableau *tableau = &simplex->tableau;
    double weight = 0;
    for (int index = 0; index < tableau->row_count; index++) {
        weight += simplex->inverse_row[index] * simplex->inverse_row[index];
    }
    basis_solve(&tableau->basis, simplex->inverse_row, simplex->spare);
    double inverse = 1 / tableau->solved[leaving];
    for (int at = 0; at < tableau->row_count; at++) {
        if (tableau->solved[at] != 0) {
            struct tableau_position *position = &tableau->positions[at];
            double ratio = tableau->solved[at] * inverse;
            double next = position->weight + ratio * (ratio * weight - 2 * simplex->spare[at]);
            position->value -= distance * tableau->solved[at];
            position->weight = next > LEAST_WEIGHT ? next : LEAST_WEIGHT;
        }
    }
    tableau->positions[leaving].weight = fmax(weight * inverse * inverse, LEAST_WEIGHT);
}

/* False, with nothing changed, if the basis has lost too much accuracy. */
static bool pivot(struct dual_simplex *simplex, const struct simplex_step *step)
{
    struct tableau *tableau = &simplex->tableau;
    struct tableau_position *position = &tableau->positions[step->position];
    struct tableau_variable *entering = &tableau->variables[step->entering];
    struct tableau_variable *leaving = &tableau->variables[position->variable];
    tableau_scatter(tableau, step->entering, 1);
    basis_solve(&tableau->basis, tableau->by_row, tableau->solved);
    double entry = tableau->solved[step->position];
    if (!(fabs(entry - simplex->pivot_row[step->entering]) <= AGREEMENT * fabs(entry))) {
        return false;
    }
    if (step->flips > 0) {
        flip_bounds(simplex, step->flips);
    }
    leaving->value = step->sign > 0 ? leaving->upper : leaving->lower;
    double distance = (position->value - leaving->value) / entry;
    double dual_step = step->sign * fmax(0, step->sign * entering->reduced_cost / entry);
    tableau->objective += dual_step * entry * distance;
    for (int at = 0; at < simplex->touched_count; at++) {
        int index = simplex->touched[at];
        tableau->variables[index].reduced_cost -= dual_step * simplex->pivot_row[index];
    }
    leaving->reduced_cost = -dual_step;
    entering->reduced_cost = 0;
    move_basics(simplex, step->position, distance);
    basis_replace(&tableau->basis, step->position, tableau->solved);
    leaving->position = NONE;
    entering->position = step->position;
    *position = (struct tableau_position){entering->value + distance, entering->lower,
                                          entering->upper, position->weight, step->entering};
    return true;
}

static bool is_stale(const struct tableau *tableau)
{
    const struct sparse *etas = &tableau->basis.etas;
    return etas->line_count >= MOST_ETAS ||
           (etas->line_count >= FEWEST_ETAS &&
            etas->entry_count > ETA_GROWTH * (tableau->rows.entry_count + tableau->column_count));
}

static enum simplex_result iterate(struct dual_simplex *simplex, double cutoff, int most_pivots,
                                   bool may_refresh)
{
    struct tableau *tableau = &simplex->tableau;
    for (int pivots = 0; tableau->objective < cutoff; pivots++) {
        if (may_refresh && is_stale(tableau)) {
            tableau_refresh(tableau);
        }
        struct simplex_step step = {.position = choose_leaving(simplex)};
        if (step.position == NONE) {
            return SIMPLEX_OPTIMAL;
        }
        if (pivots == most_pivots) {
            return SIMPLEX_UNFINISHED;
        }
        const struct tableau_position *position = &tableau->positions[step.position];
        step.sign = position->value > position->upper ? 1 : -1;
        double miss = fmax(position->value - position->upper, position->lower - position->value);
        simplex_row(simplex, step.position);
        bool found = choose_entering(simplex, &step, miss);
        if (!found && row_is_impossible(simplex, step.sign)) {
            return SIMPLEX_INFEASIBLE;
        }
        if (!found || !pivot(simplex, &step)) {
            if (!may_refresh || tableau->basis.etas.line_count == 0) {
                return SIMPLEX_UNFINISHED;
            }
            tableau_refresh(tableau);
        }
    }
    return isnan(tableau->objective) ? SIMPLEX_UNFINISHED : SIMPLEX_CUT_OFF;
}

enum simplex_result simplex_solve(struct dual_simplex *simplex, double cutoff, int most_pivots)
{
    make_room(simplex);
    if (simplex->tableau.factorised) {
        tableau_settle(&simplex->tableau);
    } else {
        tableau_refresh(&simplex->tableau);
    }
    return iterate(simplex, cutoff, most_pivots, true);
}

double simplex_try(struct dual_simplex *simplex, int column, double value, double cutoff,
                   int most_pivots)
{
    struct tableau *tableau = &simplex->tableau;
    size_t variables =
        (size_t)(tableau->column_count + tableau->row_count) * sizeof *tableau->variables;
    size_t positions = (size_t)tableau->row_count * sizeof *tableau->positions;
    int etas = tableau->basis.etas.line_count;
    double objective = tableau->objective;
    memcpy(simplex->saved_variables, tableau->variables, variables);
    memcpy(simplex->saved_positions, tableau->positions, positions);
    tableau_bound(tableau, column, value, value);
    enum simplex_result result = iterate(simplex, cutoff, most_pivots, false);
    double reached = result == SIMPLEX_INFEASIBLE  ? INFINITY
                     : tableau->objective < cutoff ? tableau->objective
                                                   : tableau_safe_bound(tableau, NULL);
    memcpy(tableau->variables, simplex->saved_variables, variables);
    memcpy(tableau->positions, simplex->saved_positions, positions);
    sparse_truncate(&tableau->basis.etas, etas);
    tableau->objective = objective;
    tableau->basis.work += 4.0 * (tableau->column_count + 2 * tableau->row_count);
    return reached;
}
