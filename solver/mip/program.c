#include "solver/mip/program.h"

#include <assert.h>
#include <math.h>

/* Terms of one column that leave less than this have cancelled. */
#define CANCELLED 1e-11

struct variable program_continuous(struct program *program, double cost, double upper)
{
    assert(isfinite(upper) && isfinite(cost));
    if (upper <= 0) {
        return constant(0);
    }
    *APPEND(struct program_column, program->columns, program->column_count) =
        (struct program_column){.cost = cost, .upper = upper};
    return (struct variable){program->column_count - 1, 0};
}

struct variable program_binary(struct program *program, bool implied)
{
    struct variable variable = program_continuous(program, 0, 1);
    program->columns[variable.column].binary = true;
    program->columns[variable.column].implied = implied;
    return variable;
}

void program_charge(struct program *program, double cost, struct variable variable)
{
    if (variable.column != NONE) {
        program->columns[variable.column].cost += cost;
    } else {
        program->constant += cost * variable.value;
    }
}

void program_add(struct program *program, double factor, struct variable variable)
{
    if (factor == 0 || is_zero(variable)) {
        return;
    }
    if (variable.column == NONE) {
        program->draft_constant += factor * variable.value;
        return;
    }
    if (program->draft_count == program->draft_capacity) {
        program->draft_capacity = 2 * program->draft_capacity + 1;
        program->draft = memory_checked(
            realloc(program->draft, (size_t)program->draft_capacity * sizeof *program->draft));
    }
    program->draft[program->draft_count++] = (struct program_entry){variable.column, factor};
}

static int by_column(const void *left, const void *right)
{
    const struct program_entry *first = left;
    const struct program_entry *second = right;
    if (first->index != second->index) {
        return first->index - second->index;
    }
    return (first->value > second->value) - (first->value < second->value);
}

/* Leaves one entry for each column. */
static void merge_draft(struct program *program)
{
    struct program_entry *draft = program->draft;
    if (program->draft_count > 1) {
        qsort(draft, (size_t)program->draft_count, sizeof *draft, by_column);
    }
    int count = 0;
    for (int at = 0; at < program->draft_count;) {
        struct program_entry entry = draft[at++];
        while (at < program->draft_count && draft[at].index == entry.index) {
            entry.value += draft[at++].value;
        }
        if (fabs(entry.value) > CANCELLED) {
            draft[count++] = entry;
        }
    }
    program->draft_count = count;
}

double program_draft_least(struct program *program)
{
    merge_draft(program);
    double least = program->draft_constant;
    for (int at = 0; at < program->draft_count; at++) {
        struct program_entry entry = program->draft[at];
        least += fmin(entry.value, 0) * program->columns[entry.index].upper;
    }
    return least;
}

void program_end_row(struct program *program, enum row_sense sense, double least)
{
    bool can_miss = program_draft_least(program) < least - CANCELLED || sense == ROW_EXACTLY;
    if (can_miss && program->draft_count > 0) {
        int first = program->entry_count;
        for (int at = 0; at < program->draft_count; at++) {
            *APPEND(struct program_entry, program->entries, program->entry_count) =
                program->draft[at];
        }
        *APPEND(struct program_row, program->rows, program->row_count) = (struct program_row){
            least - program->draft_constant, sense, first, program->entry_count};
    }
    program->draft_count = 0;
    program->draft_constant = 0;
}

struct variable program_end_soft_row(struct program *program, enum row_sense sense, double least,
                                     double penalty)
{
    struct variable miss =
        program_continuous(program, penalty, least - program_draft_least(program));
    program_add(program, 1, miss);
    program_end_row(program, sense, least);
    return miss;
}

double program_activity(const struct program *program, int row, const double *values)
{
    double sum = 0;
    for (int at = program->rows[row].first_entry; at < program->rows[row].end_entry; at++) {
        sum += program->entries[at].value * values[program->entries[at].index];
    }
    return sum;
}

double variable_value(struct variable variable, const double *values)
{
    return variable.column != NONE ? values[variable.column] : variable.value;
}

void program_free(struct program *program)
{
    free(program->columns);
    free(program->rows);
    free(program->entries);
    free(program->draft);
    *program = (struct program){0};
}
