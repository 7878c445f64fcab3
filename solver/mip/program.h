/* A mixed-integer linear program: the least cost of bounded columns that keep the rows. */
#ifndef SOLVER_MIP_PROGRAM_H
#define SOLVER_MIP_PROGRAM_H

#include <stdbool.h>

#include "core/base/memory.h"
#include "core/base/names.h"

/* It runs from 0 to `upper`, which is finite. */
struct program_column {
    double cost;
    double upper;
    bool binary;
    bool implied; /* it is whole once the other binary columns are */
};

struct program_entry {
    int index; /* of the column, in a row */
    double value;
};

enum row_sense {
    ROW_EXACTLY,
    ROW_AT_LEAST,
    ROW_LAZY, /* at least, but it is left out of a relaxation until that misses it */
};

struct program_row {
    double least;
    enum row_sense sense;
    int first_entry;
    int end_entry;
};

/* A column, or else a constant. Rules are written alike whether their states are fixed or free. */
struct variable {
    int column; /* NONE for a constant */
    double value;
};

/* Start from {0}. */
struct program {
    struct program_column *columns;
    int column_count;
    struct program_row *rows;
    int row_count;
    struct program_entry *entries;
    int entry_count;
    double constant; /* of the cost */

    /* The row that is being written. */
    struct program_entry *draft;
    int draft_count;
    int draft_capacity;
    double draft_constant;
};

static inline struct variable constant(double value)
{
    return (struct variable){NONE, value};
}

static inline bool is_zero(struct variable variable)
{
    return variable.column == NONE && variable.value == 0;
}

struct variable program_continuous(struct program *program, double cost, double upper);
struct variable program_binary(struct program *program, bool implied);
void program_charge(struct program *program, double cost, struct variable variable);

/* Adds a term to the next row. A column may come more than once. */
void program_add(struct program *program, double factor, struct variable variable);

/* The least that the terms so far can add up to. */
double program_draft_least(struct program *program);

/* Ends the row. One without columns, or one that cannot be missed, is dropped. */
void program_end_row(struct program *program, enum row_sense sense, double least);

/* Ends it as a soft row, with a column that pays `penalty` for each unit missed, and returns that.
 */
struct variable program_end_soft_row(struct program *program, enum row_sense sense, double least,
                                     double penalty);

double program_activity(const struct program *program, int row, const double *values);
double variable_value(struct variable variable, const double *values);
void program_free(struct program *program);

#endif
