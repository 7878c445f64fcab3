#include "solver/mip/tableau.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#define LARGEST_SCALE 64.0

/* A cost is perturbed as if it were this many dollars more, so that free columns differ too. */
#define COST_FLOOR 100.0

/* A reduced cost within this many dollars of 0 is content with either bound. */
#define INDIFFERENT 1e-6

static double power_of_two(double value)
{
    int exponent = 0;
    frexp(value, &exponent);
    return ldexp(1, exponent - 1);
}

static void *resized(void *items, int count, size_t size)
{
    return memory_checked(realloc(items, (size_t)count * size));
}

static void make_room(struct tableau *tableau)
{
    int rows = tableau->row_capacity = 2 * tableau->row_capacity + 1;
    tableau->active = resized(tableau->active, rows, sizeof *tableau->active);
    tableau->positions = resized(tableau->positions, rows, sizeof *tableau->positions);
    tableau->variables =
        resized(tableau->variables, tableau->column_count + rows, sizeof *tableau->variables);
    double **vectors[] = {&tableau->by_row, &tableau->by_position, &tableau->duals,
                          &tableau->solved};
    for (int at = 0; at < COUNT_OF(vectors); at++) {
        free(*vectors[at]);
        *vectors[at] = NEW(double, rows);
    }
}

void tableau_start(struct tableau *tableau, const struct program *program)
{
    *tableau = (struct tableau){.program = program,
                                .column_count = program->column_count,
                                .scales = NEW(double, program->column_count)};
    make_room(tableau);
    for (int column = 0; column < program->column_count; column++) {
        double upper = program->columns[column].upper;
        tableau->scales[column] = power_of_two(fmin(fmax(upper, 1), LARGEST_SCALE));
        tableau->variables[column] =
            (struct tableau_variable){.upper = upper / tableau->scales[column], .position = NONE};
    }
}

void tableau_free(struct tableau *tableau)
{
    free(tableau->scales);
    free(tableau->active);
    free(tableau->variables);
    free(tableau->positions);
    free(tableau->by_row);
    free(tableau->by_position);
    free(tableau->duals);
    free(tableau->solved);
    sparse_free(&tableau->rows);
    sparse_free(&tableau->columns);
    basis_free(&tableau->basis);
}

/* The columns are made again at the next refresh. */
static void rows_changed(struct tableau *tableau)
{
    tableau->factorised = false;
    sparse_truncate(&tableau->columns, 0);
}

static void copy_row(struct tableau *tableau, const struct tableau_row *active)
{
    const struct program *program = tableau->program;
    const struct program_row *row = &program->rows[active->row];
    sparse_open(&tableau->rows, row->end_entry - row->first_entry);
    for (int at = row->first_entry; at < row->end_entry; at++) {
        struct program_entry entry = program->entries[at];
        sparse_put(&tableau->rows, entry.index,
                   entry.value * tableau->scales[entry.index] * active->scale);
    }
    sparse_close(&tableau->rows);
}

void tableau_activate(struct tableau *tableau, int row)
{
    const struct program *program = tableau->program;
    const struct program_row *own = &program->rows[row];
    if (tableau->row_count == tableau->row_capacity) {
        make_room(tableau);
    }
    double largest = 0;
    double most = 0;
    for (int at = own->first_entry; at < own->end_entry; at++) {
        struct program_entry entry = program->entries[at];
        largest = fmax(largest, fabs(entry.value) * tableau->scales[entry.index]);
        most += fmax(entry.value, 0) * program->columns[entry.index].upper;
    }
    int index = tableau->row_count++;
    double scale = 1 / power_of_two(largest);
    double lower = scale * own->least;
    double upper = own->sense == ROW_EXACTLY ? lower : fmax(lower, scale * most) + 1;
    tableau->active[index] = (struct tableau_row){row, scale, 0};
    tableau->variables[tableau->column_count + index] =
        (struct tableau_variable){lower, 0, lower, upper, index};
    tableau->positions[index] =
        (struct tableau_position){lower, lower, upper, 1, tableau->column_count + index};
    copy_row(tableau, &tableau->active[index]);
    rows_changed(tableau);
}

void tableau_release(struct tableau *tableau, int most_idle)
{
    struct tableau_variable *logicals = tableau->variables + tableau->column_count;
    int kept = 0;
    sparse_truncate(&tableau->rows, 0);
    for (int index = 0; index < tableau->row_count; index++) {
        struct tableau_row active = tableau->active[index];
        int position = logicals[index].position;
        bool leaves = position != NONE && active.idle > most_idle &&
                      tableau->program->rows[active.row].sense == ROW_LAZY;
        if (position != NONE) {
            tableau->positions[position].variable = leaves ? NONE : tableau->column_count + kept;
        }
        if (!leaves) {
            logicals[kept] = logicals[index];
            tableau->active[kept++] = active;
            copy_row(tableau, &active);
        }
    }
    int filled = 0;
    for (int position = 0; position < tableau->row_count; position++) {
        if (tableau->positions[position].variable != NONE) {
            tableau->variables[tableau->positions[position].variable].position = filled;
            tableau->positions[filled++] = tableau->positions[position];
        }
    }
    assert(filled == kept);
    tableau->row_count = kept;
    rows_changed(tableau);
}

void tableau_bound(struct tableau *tableau, int column, double lower, double upper)
{
    struct tableau_variable *variable = &tableau->variables[column];
    assert(tableau->program->columns[column].binary);
    variable->lower = lower;
    variable->upper = upper;
    if (variable->position != NONE) {
        tableau->positions[variable->position].lower = lower;
        tableau->positions[variable->position].upper = upper;
    }
}

void tableau_scatter(struct tableau *tableau, int variable, double times)
{
    if (variable >= tableau->column_count) {
        tableau->by_row[variable - tableau->column_count] -= times;
        return;
    }
    EACH_ENTRY (entry, &tableau->columns, variable) {
        tableau->by_row[entry->index] += times * entry->value;
    }
}

static double true_cost(const struct tableau *tableau, int column)
{
    return tableau->program->columns[column].cost * tableau->scales[column];
}

/* Ties between reduced costs make the dual simplex method stall, so each cost is moved a little. */
static double perturbed_cost(const struct tableau *tableau, int variable)
{
    if (variable >= tableau->column_count) {
        return 0;
    }
    double cost = true_cost(tableau, variable);
    double share = (double)((unsigned)variable * 2654435761U >> 8) / (1 << 24);
    return cost + tableau->perturbation * (1 + share) * (fabs(cost) + COST_FLOOR);
}

static void find_duals(struct tableau *tableau)
{
    for (int position = 0; position < tableau->row_count; position++) {
        tableau->by_position[position] =
            perturbed_cost(tableau, tableau->positions[position].variable);
    }
    basis_solve_transposed(&tableau->basis, tableau->by_position, tableau->duals);
}

static double dual_worth(const struct tableau *tableau, int column)
{
    double worth = 0;
    EACH_ENTRY (entry, &tableau->columns, column) {
        worth += entry->value * tableau->duals[entry->index];
    }
    return worth;
}

static bool factorise(struct tableau *tableau)
{
    struct sparse *columns = &tableau->basis.columns;
    sparse_truncate(columns, 0);
    for (int position = 0; position < tableau->row_count; position++) {
        int variable = tableau->positions[position].variable;
        sparse_open(columns, tableau->row_count);
        if (variable >= tableau->column_count) {
            sparse_put(columns, variable - tableau->column_count, -1);
        } else {
            EACH_ENTRY (entry, &tableau->columns, variable) {
                sparse_put(columns, entry->index, entry->value);
            }
        }
        sparse_close(columns);
    }
    return basis_factorise(&tableau->basis);
}

static void take_logical_basis(struct tableau *tableau)
{
    for (int column = 0; column < tableau->column_count; column++) {
        tableau->variables[column].position = NONE;
    }
    for (int index = 0; index < tableau->row_count; index++) {
        struct tableau_variable *logical = &tableau->variables[tableau->column_count + index];
        logical->position = index;
        tableau->positions[index] = (struct tableau_position){0, logical->lower, logical->upper, 1,
                                                              tableau->column_count + index};
    }
}

void tableau_refresh(struct tableau *tableau)
{
    if (tableau->columns.line_count == 0) {
        sparse_transpose(&tableau->columns, &tableau->rows, tableau->column_count);
        tableau->basis.work += 4.0 * tableau->rows.entry_count;
    }
    if (!factorise(tableau)) {
        take_logical_basis(tableau);
        factorise(tableau);
    }
    tableau->factorised = true;
    find_duals(tableau);
    for (int at = 0; at < tableau->column_count + tableau->row_count; at++) {
        struct tableau_variable *variable = &tableau->variables[at];
        variable->reduced_cost = variable->position != NONE ? 0
                                 : at >= tableau->column_count
                                     ? tableau->duals[at - tableau->column_count]
                                     : perturbed_cost(tableau, at) - dual_worth(tableau, at);
    }
    tableau->basis.work += tableau->rows.entry_count + 10.0 * tableau->column_count;
    tableau_settle(tableau);
}

void tableau_settle(struct tableau *tableau)
{
    double objective = tableau->program->constant;
    for (int at = 0; at < tableau->column_count + tableau->row_count; at++) {
        struct tableau_variable *variable = &tableau->variables[at];
        if (variable->position != NONE) {
            continue;
        }
        bool high = fabs(variable->reduced_cost) > INDIFFERENT ? variable->reduced_cost < 0
                                                               : variable->value >= variable->upper;
        variable->value = high ? variable->upper : variable->lower;
        if (variable->value != 0) {
            tableau_scatter(tableau, at, -variable->value);
            objective += variable->reduced_cost * variable->value;
        }
    }
    basis_solve(&tableau->basis, tableau->by_row, tableau->solved);
    for (int position = 0; position < tableau->row_count; position++) {
        tableau->positions[position].value = tableau->solved[position];
    }
    tableau->objective = objective;
    tableau->basis.work += 10.0 * (tableau->column_count + tableau->row_count);
}

static double least_worth(const struct tableau_variable *variable, double price)
{
    return price * (price > 0 ? variable->lower : variable->upper);
}

double tableau_safe_bound(struct tableau *tableau, double *reduced_costs)
{
    find_duals(tableau);
    double bound = tableau->program->constant;
    for (int column = 0; column < tableau->column_count; column++) {
        double reduced_cost = true_cost(tableau, column) - dual_worth(tableau, column);
        bound += least_worth(&tableau->variables[column], reduced_cost);
        if (reduced_costs != NULL) {
            reduced_costs[column] = reduced_cost / tableau->scales[column];
        }
    }
    for (int index = 0; index < tableau->row_count; index++) {
        bound +=
            least_worth(&tableau->variables[tableau->column_count + index], tableau->duals[index]);
    }
    tableau->basis.work += tableau->rows.entry_count + 10.0 * tableau->column_count;
    return isnan(bound) ? -INFINITY : bound;
}

void tableau_values(const struct tableau *tableau, double *values)
{
    for (int column = 0; column < tableau->column_count; column++) {
        const struct tableau_variable *variable = &tableau->variables[column];
        values[column] = tableau->scales[column] *
                         (variable->position != NONE ? tableau->positions[variable->position].value
                                                     : variable->value);
    }
}
