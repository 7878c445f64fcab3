/* A sparse matrix, stored line by line: by rows or by columns, as its owner says. */
#ifndef SOLVER_MIP_SPARSE_H
#define SOLVER_MIP_SPARSE_H

#include "solver/mip/program.h"

/* Start from {0}. */
struct sparse {
    int *ends; /* [line]: one past its last entry */
    struct program_entry *entries;
    int line_count;
    int entry_count;
    int line_capacity;
    int entry_capacity;
};

static inline const struct program_entry *sparse_begin(const struct sparse *matrix, int line)
{
    return matrix->entries + (line > 0 ? matrix->ends[line - 1] : 0);
}

static inline const struct program_entry *sparse_end(const struct sparse *matrix, int line)
{
    return matrix->entries + matrix->ends[line];
}

#define EACH_ENTRY(entry, matrix, line)                                                            \
    for (const struct program_entry *(entry) = sparse_begin(matrix, line),                         \
                                    *end_ = sparse_end(matrix, line);                              \
         (entry) < end_; (entry)++)

/* Makes room for a line of up to so many entries, which sparse_put adds and sparse_close ends. */
void sparse_open(struct sparse *matrix, int most_entries);

static inline void sparse_put(struct sparse *matrix, int index, double value)
{
    matrix->entries[matrix->entry_count++] = (struct program_entry){index, value};
}

static inline void sparse_close(struct sparse *matrix)
{
    matrix->ends[matrix->line_count++] = matrix->entry_count;
}

/* Keeps only the first so many lines. */
void sparse_truncate(struct sparse *matrix, int lines);

/* Replaces `transpose`, which gets `lines` lines. */
void sparse_transpose(struct sparse *transpose, const struct sparse *matrix, int lines);
void sparse_free(struct sparse *matrix);

#endif
