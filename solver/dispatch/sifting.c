#include "solver/dispatch/sifting.h"

#include <math.h>

#include "core/base/memory.h"
#include "core/base/names.h"

/* A penalty's price would call in every column of its hour, where a few are enough. So only this
 * many join in an hour, and twice as many at every other pricing. */
enum {
    FIRST_ENTERING = 16
};

int sifting_add_column(struct sifting *sifting, int hour, double cost, double upper, double value)
{
    *APPEND(struct sifting_column, sifting->columns, sifting->column_count) =
        (struct sifting_column){.lp = {cost, upper, value, value >= upper ? AT_UPPER : AT_LOWER},
                                .hour = hour};
    if (value > 0 && value < upper) {
        sifting_work(sifting, sifting->column_count - 1);
    }
    return sifting->column_count - 1;
}

void sifting_work(struct sifting *sifting, int column)
{
    sifting->columns[column].fresh |= !sifting->columns[column].working;
    sifting->columns[column].working = true;
}

int sifting_add_row(struct sifting *sifting, double least, bool exact, double dual)
{
    *APPEND(struct sifting_row, sifting->rows, sifting->row_count) = (struct sifting_row){
        {least, exact, dual, IN_BASIS}, sifting->entry_count, sifting->entry_count, true};
    return sifting->row_count - 1;
}

void sifting_add_entry(struct sifting *sifting, int column, double value)
{
    *APPEND(struct sifting_entry, sifting->entries, sifting->entry_count) =
        (struct sifting_entry){column, value};
    sifting->rows[sifting->row_count - 1].end_entry = sifting->entry_count;
}

/* What each column would save for each unit that it moved off its bound. The caller frees it. */
static double *gains(const struct sifting *sifting)
{
    double *gain = NEW(double, sifting->column_count);
    for (int index = 0; index < sifting->row_count; index++) {
        const struct sifting_row *row = &sifting->rows[index];
        for (int at = row->first_entry; at < row->end_entry && row->lp.dual != 0; at++) {
            gain[sifting->entries[at].column] += row->lp.dual * sifting->entries[at].value;
        }
    }
    for (int index = 0; index < sifting->column_count; index++) {
        const struct lp_column *column = &sifting->columns[index].lp;
        gain[index] = (gain[index] - column->cost) * (column->status == AT_UPPER ? -1 : 1);
    }
    return gain;
}

void sifting_choose(struct sifting *sifting, double near)
{
    double *gain = gains(sifting);
    for (int index = 0; index < sifting->column_count; index++) {
        if (gain[index] > -near) {
            sifting_work(sifting, index);
        }
    }
    free(gain);
}

struct entering_column {
    double gain;
    int column;
};

static int by_gain(const void *left, const void *right)
{
    const struct entering_column *first = left;
    const struct entering_column *second = right;
    if (first->gain != second->gain) {
        return first->gain > second->gain ? -1 : 1;
    }
    return first->column - second->column;
}

bool sifting_price(struct sifting *sifting, double tolerance)
{
    double *gain = gains(sifting);
    struct entering_column *entering = NEW(struct entering_column, sifting->column_count);
    int count = 0;
    for (int index = 0; index < sifting->column_count; index++) {
        if (!sifting->columns[index].working && gain[index] > tolerance) {
            entering[count++] = (struct entering_column){gain[index], index};
        }
    }
    qsort(entering, (size_t)count, sizeof *entering, by_gain);
    double most = ldexp(FIRST_ENTERING, sifting->pricings++ / 2);
    int joined[WEEK_HOURS] = {0};
    for (int at = 0; at < count; at++) {
        if (joined[sifting->columns[entering[at].column].hour]++ < most) {
            sifting_work(sifting, entering[at].column);
        }
    }
    free(entering);
    free(gain);
    return count > 0;
}

/* The parts of the program: sets of rows that working columns join. */
struct parts {
    int *leader;   /* [row]: toward the row that stands for its part */
    int *next_row; /* [row]: in the same part, or NONE */
    int *row_of;   /* [column]: one of its rows, or NONE */
    int *local;    /* [column]: its index in its part's own program, plus 1 */
};

static int leader_of(int *leader, int row)
{
    while (leader[row] != row) {
        leader[row] = leader[leader[row]];
        row = leader[row];
    }
    return row;
}

static void find_parts(const struct sifting *sifting, struct parts *parts)
{
    for (int column = 0; column < sifting->column_count; column++) {
        parts->row_of[column] = NONE;
    }
    for (int row = 0; row < sifting->row_count; row++) {
        parts->leader[row] = row;
        parts->next_row[row] = NONE;
        for (int at = sifting->rows[row].first_entry; at < sifting->rows[row].end_entry; at++) {
            int column = sifting->entries[at].column;
            if (!sifting->columns[column].working) {
                continue;
            }
            if (parts->row_of[column] != NONE) {
                parts->leader[leader_of(parts->leader, row)] =
                    leader_of(parts->leader, parts->row_of[column]);
            }
            parts->row_of[column] = row;
        }
    }
    for (int row = sifting->row_count - 1; row >= 0; row--) {
        int leader = leader_of(parts->leader, row);
        if (leader != row) {
            parts->next_row[row] = parts->next_row[leader];
            parts->next_row[leader] = row;
        }
    }
}

/* Writes the part that `leader` stands for as a program of its own, with the waiting columns moved
 * to the right-hand sides. `*origin` gets the column that each of its columns is. */
static void extract(const struct sifting *sifting, struct parts *parts, int leader, struct lp *lp,
                    int **origin)
{
    int origin_count = 0;
    for (int row = leader; row != NONE; row = parts->next_row[row]) {
        struct lp_row own = sifting->rows[row].lp;
        for (int at = sifting->rows[row].first_entry; at < sifting->rows[row].end_entry; at++) {
            struct sifting_entry entry = sifting->entries[at];
            const struct sifting_column *column = &sifting->columns[entry.column];
            if (!column->working) {
                own.least -= entry.value * column->lp.value;
                continue;
            }
            if (parts->local[entry.column] == 0) {
                *APPEND(struct lp_column, lp->columns, lp->column_count) = column->lp;
                *APPEND(int, *origin, origin_count) = entry.column;
                parts->local[entry.column] = lp->column_count;
            }
            *APPEND(struct lp_entry, lp->entries, lp->entry_count) =
                (struct lp_entry){lp->row_count, parts->local[entry.column] - 1, entry.value};
        }
        *APPEND(struct lp_row, lp->rows, lp->row_count) = own;
    }
}

static enum status solve_part(struct sifting *sifting, struct parts *parts, int leader,
                              const atomic_bool *abandon, struct error *error)
{
    struct lp lp = {0};
    int *origin = NULL;
    extract(sifting, parts, leader, &lp, &origin);
    enum status status = STATUS_OK;
    if (origin != NULL) {
        status = lp_solve(&lp, abandon, error);
        for (int at = 0; at < lp.column_count && status == STATUS_OK; at++) {
            sifting->columns[origin[at]].lp = lp.columns[at];
        }
    }
    for (int row = leader, at = 0; at < lp.row_count && status == STATUS_OK; at++) {
        sifting->rows[row].lp.dual = origin != NULL ? lp.rows[at].dual : 0;
        sifting->rows[row].lp.status = lp.rows[at].status;
        row = parts->next_row[row];
    }
    free(origin);
    free(lp.columns);
    free(lp.rows);
    free(lp.entries);
    return status;
}

enum status sifting_solve(struct sifting *sifting, const atomic_bool *abandon, struct error *error)
{
    struct parts parts = {NEW(int, sifting->row_count), NEW(int, sifting->row_count),
                          NEW(int, sifting->column_count), NEW(int, sifting->column_count)};
    find_parts(sifting, &parts);
    bool *changed = NEW(bool, sifting->row_count);
    for (int row = 0; row < sifting->row_count; row++) {
        changed[leader_of(parts.leader, row)] |= sifting->rows[row].fresh;
        sifting->rows[row].fresh = false;
    }
    for (int column = 0; column < sifting->column_count; column++) {
        if (sifting->columns[column].fresh && parts.row_of[column] != NONE) {
            changed[leader_of(parts.leader, parts.row_of[column])] = true;
        }
        sifting->columns[column].fresh = false;
    }
    enum status status = STATUS_OK;
    for (int row = 0; row < sifting->row_count && status == STATUS_OK; row++) {
        if (changed[row]) {
            status = solve_part(sifting, &parts, row, abandon, error);
        }
    }
    free(changed);
    free(parts.leader);
    free(parts.next_row);
    free(parts.row_of);
    free(parts.local);
    return status;
}

void sifting_free(struct sifting *sifting)
{
    free(sifting->columns);
    free(sifting->rows);
    free(sifting->entries);
    *sifting = (struct sifting){0};
}
