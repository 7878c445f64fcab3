/* What the two halves of the exact model share. */
#ifndef TESTS_SUPPORT_EXACT_PROGRAM_H
#define TESTS_SUPPORT_EXACT_PROGRAM_H

#include <glpk.h>

#include "core/run/problem.h"

enum {
    EXACT_MOST_ENTRIES = 1024
};

/* GLPK's numbers for a resource's columns in an hour. */
struct exact_hour {
    int on;
    int start;
    int last; /* it is on, and off in the next hour */
    int mw;
    int held[SERVICE_COUNT];
};

struct exact_program {
    const struct problem *problem;
    glp_prob *glpk;
    struct exact_hour (*columns)[WEEK_HOURS]; /* [resource] */
    int entry_count;                          /* of the row that is being written */
    int entry_columns[EXACT_MOST_ENTRIES];
    double entry_values[EXACT_MOST_ENTRIES];
};

/* A column from 0 to `most`. */
int exact_column(struct exact_program *program, double cost, double most);

/* Adds an entry to the next row. exact_row ends it, with its limits. */
void exact_add(struct exact_program *program, double value, int column);
void exact_row(struct exact_program *program, double least, double most);

/* Adds a resource's columns, and all of its own rules. */
void exact_add_resource(struct exact_program *program, int index);

#endif
