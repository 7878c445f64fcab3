#include "solver/mip/basis.h"

#include <math.h>
#include <string.h>
#include <suitesparse/klu.h>

/* What cancellation leaves of a zero. */
#define NEGLIGIBLE 1e-13

/* A lone entry that is smaller than this is left to KLU, which pivots for stability. */
#define LEAST_PIVOT 1e-4
#define PIVOT_TOLERANCE 0.1

/* KLU's work for each entry of its factors, beside a solve's 1. */
#define FACTOR_WORK 40

struct nucleus {
    klu_common common;
    klu_symbolic *symbolic;
    klu_numeric *numeric;
    double entries;
};

/* The entries that are left in each row or column. One that has been pivoted on counts NONE. */
struct elimination {
    int *in_row;
    int *in_column;
    int *stack;
};

/* Pivots on lines with one entry left, until there is none. Fills pivots from `next` by `step`, and
 * returns where it stopped. */
static int take_singletons(struct basis *basis, const struct elimination *left, bool by_column,
                           int next, int step)
{
    const struct sparse *lines = by_column ? &basis->columns : &basis->rows;
    const struct sparse *across = by_column ? &basis->rows : &basis->columns;
    int *own = by_column ? left->in_column : left->in_row;
    int *other = by_column ? left->in_row : left->in_column;
    int count = 0;
    for (int line = 0; line < basis->size; line++) {
        left->stack[count] = line;
        count += own[line] == 1;
    }
    while (count > 0) {
        int line = left->stack[--count];
        struct program_entry lone = {NONE, 0};
        EACH_ENTRY (entry, lines, line) {
            lone = other[entry->index] != NONE ? *entry : lone;
        }
        if (fabs(lone.value) < LEAST_PIVOT) {
            continue;
        }
        own[line] = other[lone.index] = NONE;
        basis->pivots[next] = by_column ? (struct basis_pivot){lone.index, line, 1 / lone.value}
                                        : (struct basis_pivot){line, lone.index, 1 / lone.value};
        next += step;
        EACH_ENTRY (entry, across, lone.index) {
            if (own[entry->index] != NONE && --own[entry->index] == 1) {
                left->stack[count++] = entry->index;
            }
        }
    }
    return next;
}

static void free_nucleus(struct basis *basis)
{
    if (basis->nucleus != NULL) {
        klu_free_numeric(&basis->nucleus->numeric, &basis->nucleus->common);
        klu_free_symbolic(&basis->nucleus->symbolic, &basis->nucleus->common);
        free(basis->nucleus);
        basis->nucleus = NULL;
    }
}

static bool factorise_nucleus(struct basis *basis, const struct elimination *left)
{
    int size = basis->nucleus_end - basis->nucleus_first;
    struct basis_pivot *pivots = basis->pivots + basis->nucleus_first;
    int *local = left->stack;
    for (int at = 0, rows = 0, columns = 0; at < basis->size; at++) {
        local[at] = left->in_row[at] != NONE ? rows : NONE;
        if (left->in_row[at] != NONE) {
            pivots[rows++].row = at;
        }
        if (left->in_column[at] != NONE) {
            pivots[columns++].position = at;
        }
    }
    int *starts = NEW(int, size + 1);
    int *rows = NEW(int, basis->columns.entry_count);
    double *values = NEW(double, basis->columns.entry_count);
    for (int at = 0, count = 0; at < size; at++) {
        EACH_ENTRY (entry, &basis->columns, pivots[at].position) {
            if (local[entry->index] != NONE) {
                rows[count] = local[entry->index];
                values[count++] = entry->value;
            }
        }
        starts[at + 1] = count;
    }
    struct nucleus *nucleus = basis->nucleus = NEW(struct nucleus, 1);
    klu_defaults(&nucleus->common);
    nucleus->common.tol = PIVOT_TOLERANCE;
    nucleus->common.scale = 0;
    nucleus->symbolic = klu_analyze(size, starts, rows, &nucleus->common);
    if (nucleus->symbolic != NULL) {
        nucleus->numeric = klu_factor(starts, rows, values, nucleus->symbolic, &nucleus->common);
    }
    free(starts);
    free(rows);
    free(values);
    if (nucleus->numeric == NULL) {
        return false;
    }
    nucleus->entries =
        nucleus->numeric->lnz + nucleus->numeric->unz + nucleus->numeric->nzoff + 8.0 * size;
    basis->work += FACTOR_WORK * nucleus->entries;
    return true;
}

bool basis_factorise(struct basis *basis)
{
    int size = basis->size = basis->columns.line_count;
    free_nucleus(basis);
    free(basis->pivots);
    free(basis->scratch);
    basis->pivots = NEW(struct basis_pivot, size);
    basis->scratch = NEW(double, size);
    sparse_truncate(&basis->etas, 0);
    sparse_transpose(&basis->rows, &basis->columns, size);
    struct elimination left = {NEW(int, size), NEW(int, size), NEW(int, size + 1)};
    for (int at = 0; at < size; at++) {
        left.in_row[at] = (int)(sparse_end(&basis->rows, at) - sparse_begin(&basis->rows, at));
        left.in_column[at] =
            (int)(sparse_end(&basis->columns, at) - sparse_begin(&basis->columns, at));
    }
    basis->nucleus_end = 1 + take_singletons(basis, &left, true, size - 1, -1);
    basis->nucleus_first = take_singletons(basis, &left, false, 0, 1);
    basis->work += 12.0 * basis->columns.entry_count + 20.0 * size;
    bool regular = basis->nucleus_first == basis->nucleus_end || factorise_nucleus(basis, &left);
    free(left.in_row);
    free(left.in_column);
    free(left.stack);
    return regular;
}

static inline int subtract_line(const struct sparse *matrix, int line, double times, double *from)
{
    EACH_ENTRY (entry, matrix, line) {
        from[entry->index] -= times * entry->value;
    }
    return (int)(sparse_end(matrix, line) - sparse_begin(matrix, line));
}

/* Substitutes along the pivots from `first` to before `end`. A transposed solve goes backward. */
static inline void substitute(struct basis *basis, bool transposed, int first, int end,
                              double *restrict rest, double *restrict solution)
{
    const struct sparse *lines = transposed ? &basis->rows : &basis->columns;
    int work = end - first;
    for (int at = first; at < end; at++) {
        const struct basis_pivot *pivot = &basis->pivots[transposed ? first + end - 1 - at : at];
        double value = rest[transposed ? pivot->position : pivot->row];
        if (fabs(value) > NEGLIGIBLE) {
            int line = transposed ? pivot->row : pivot->position;
            solution[line] = value * pivot->inverse;
            work += 10 + subtract_line(lines, line, solution[line], rest);
        }
    }
    basis->work += work;
}

static void solve_nucleus(struct basis *basis, bool transposed, double *rest, double *solution)
{
    int size = basis->nucleus_end - basis->nucleus_first;
    const struct basis_pivot *pivots = basis->pivots + basis->nucleus_first;
    struct nucleus *nucleus = basis->nucleus;
    bool any = false;
    for (int at = 0; at < size; at++) {
        basis->scratch[at] = rest[transposed ? pivots[at].position : pivots[at].row];
        any |= fabs(basis->scratch[at]) > NEGLIGIBLE;
    }
    if (!any) {
        return;
    }
    (transposed ? klu_tsolve : klu_solve)(nucleus->symbolic, nucleus->numeric, size, 1,
                                          basis->scratch, &nucleus->common);
    basis->work += nucleus->entries;
    for (int at = 0; at < size; at++) {
        if (fabs(basis->scratch[at]) > NEGLIGIBLE) {
            int line = transposed ? pivots[at].row : pivots[at].position;
            solution[line] = basis->scratch[at];
            basis->work += subtract_line(transposed ? &basis->rows : &basis->columns, line,
                                         solution[line], rest);
        }
    }
}

void basis_solve(struct basis *basis, double *by_row, double *by_position)
{
    memset(by_position, 0, (size_t)basis->size * sizeof *by_position);
    substitute(basis, false, 0, basis->nucleus_first, by_row, by_position);
    solve_nucleus(basis, false, by_row, by_position);
    substitute(basis, false, basis->nucleus_end, basis->size, by_row, by_position);
    memset(by_row, 0, (size_t)basis->size * sizeof *by_row);
    for (int eta = 0; eta < basis->etas.line_count; eta++) {
        const struct program_entry *pivot = sparse_begin(&basis->etas, eta);
        if (fabs(by_position[pivot->index]) > NEGLIGIBLE) {
            double value = by_position[pivot->index] * pivot->value;
            basis->work += subtract_line(&basis->etas, eta, value, by_position);
            by_position[pivot->index] = value;
        }
    }
}

void basis_solve_transposed(struct basis *basis, double *by_position, double *by_row)
{
    for (int eta = basis->etas.line_count - 1; eta >= 0; eta--) {
        const struct program_entry *pivot = sparse_begin(&basis->etas, eta);
        const struct program_entry *end = sparse_end(&basis->etas, eta);
        double even = by_position[pivot->index];
        double odd = 0;
        const struct program_entry *entry = pivot + 1;
        for (; entry + 1 < end; entry += 2) {
            even -= entry[0].value * by_position[entry[0].index];
            odd -= entry[1].value * by_position[entry[1].index];
        }
        odd -= entry < end ? entry->value * by_position[entry->index] : 0;
        by_position[pivot->index] = (even + odd) * pivot->value;
    }
    basis->work += basis->etas.entry_count;
    memset(by_row, 0, (size_t)basis->size * sizeof *by_row);
    substitute(basis, true, basis->nucleus_end, basis->size, by_position, by_row);
    solve_nucleus(basis, true, by_position, by_row);
    substitute(basis, true, 0, basis->nucleus_first, by_position, by_row);
    memset(by_position, 0, (size_t)basis->size * sizeof *by_position);
}

void basis_replace(struct basis *basis, int position, const double *solved)
{
    struct sparse *etas = &basis->etas;
    sparse_open(etas, basis->size + 1);
    sparse_put(etas, position, 1 / solved[position]);
    int count = etas->entry_count;
    for (int at = 0; at < basis->size; at++) {
        etas->entries[count] = (struct program_entry){at, solved[at]};
        count += (fabs(solved[at]) > NEGLIGIBLE) & (at != position);
    }
    etas->entry_count = count;
    sparse_close(etas);
    basis->work += basis->size;
}

void basis_free(struct basis *basis)
{
    free_nucleus(basis);
    sparse_free(&basis->columns);
    sparse_free(&basis->rows);
    sparse_free(&basis->etas);
    free(basis->pivots);
    free(basis->scratch);
}
