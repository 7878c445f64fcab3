/* A mixed-integer program that is to be minimised, with one value for each column as a start. */
#ifndef CORE_MIP_MIP_H
#define CORE_MIP_MIP_H

#include <stdbool.h>
#include <stddef.h>

/* Such as on[UNIT_1,17]. The texts are borrowed. Numbers count from 1, and 0 is left out. */
struct mip_name {
    const char *kind;
    const char *subject;
    int time; /* an hour or a day */
    int part;
};

struct mip_entry {
    int row;
    double coefficient;
};

struct mip_column {
    struct mip_name name;
    double cost;
    bool binary;
    bool fixed_on;  /* a binary that has to be 1 */
    bool fixed_off; /* or 0; any other column may be any amount from 0 up */
    double start;
    struct mip_entry *entries;
    int entry_count;
};

enum mip_sense {
    MIP_AT_MOST,
    MIP_AT_LEAST,
    MIP_EQUAL,
};

struct mip_row {
    struct mip_name name;
    enum mip_sense sense;
    double limit;
    double at_start; /* the sum of its terms */
};

/* Start from {0}. */
struct mip {
    struct mip_column *columns;
    int column_count;
    struct mip_row *rows;
    int row_count;
    size_t entry_count;
};

/* Each adds a column and gives its index. */
int mip_amount(struct mip *mip, struct mip_name name, double cost, double start);
int mip_binary(struct mip *mip, struct mip_name name, double cost, bool start);

/* Begins a row. Terms go to the latest row, and a column of NONE stands for 0. */
void mip_row(struct mip *mip, struct mip_name name, enum mip_sense sense, double limit);
void mip_term(struct mip *mip, double coefficient, int column);

/* A row's last term: the amount by which it is missed, whose start is raised to what that takes.
 * A miss within the evaluation's tolerance is forgiven here too. */
void mip_miss(struct mip *mip, double coefficient, int column);

double mip_start_objective(const struct mip *mip);
void mip_free(struct mip *mip);

#endif
