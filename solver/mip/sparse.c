#include "solver/mip/sparse.h"

#include <string.h>

static void reserve(struct sparse *matrix, int lines, int entries)
{
    if (lines >= matrix->line_capacity) {
        matrix->line_capacity = 2 * lines + 1;
        matrix->ends = memory_checked(
            realloc(matrix->ends, (size_t)matrix->line_capacity * sizeof *matrix->ends));
    }
    if (entries >= matrix->entry_capacity) {
        matrix->entry_capacity = 2 * entries + 1;
        matrix->entries = memory_checked(
            realloc(matrix->entries, (size_t)matrix->entry_capacity * sizeof *matrix->entries));
    }
}

void sparse_open(struct sparse *matrix, int most_entries)
{
    reserve(matrix, matrix->line_count + 1, matrix->entry_count + most_entries);
}

void sparse_truncate(struct sparse *matrix, int lines)
{
    matrix->line_count = lines;
    matrix->entry_count = lines > 0 ? matrix->ends[lines - 1] : 0;
}

void sparse_transpose(struct sparse *transpose, const struct sparse *matrix, int lines)
{
    reserve(transpose, lines, matrix->entry_count);
    transpose->line_count = lines;
    transpose->entry_count = matrix->entry_count;
    int *next = transpose->ends;
    memset(next, 0, (size_t)lines * sizeof *next);
    for (int at = 0; at < matrix->entry_count; at++) {
        next[matrix->entries[at].index]++;
    }
    for (int line = 0, first = 0; line < lines; line++) {
        int count = next[line];
        next[line] = first;
        first += count;
    }
    for (int line = 0; line < matrix->line_count; line++) {
        EACH_ENTRY (entry, matrix, line) {
            transpose->entries[next[entry->index]++] = (struct program_entry){line, entry->value};
        }
    }
}

void sparse_free(struct sparse *matrix)
{
    free(matrix->ends);
    free(matrix->entries);
    *matrix = (struct sparse){0};
}
