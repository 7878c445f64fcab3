/* A sample's whole cycle, made by the real solver. A failure here fails the test. */
#ifndef TESTS_SUPPORT_SOLVED_H
#define TESTS_SUPPORT_SOLVED_H

#include "core/run/cycle.h"
#include "tests/support/sample.h"

struct solved {
    struct study *study;
    struct cycle cycle;
};

/* Takes over the study. The caller frees the result with solved_free. */
struct solved *solved_from(struct study *study);
struct solved *solved_with(struct study *study, enum effort effort);
void solved_free(struct solved *solved);

/* The cell in the first row that has `key` in the column `key_column`, which has to be there. */
const char *cell_where(const struct listing *listing, const char *key_column, const char *key,
                       const char *column);

#endif
