#include "core/mip/mip.h"

#include "core/run/hard_rules.h"

int mip_amount(struct mip *mip, struct mip_name name, double cost, double start)
{
    *APPEND(struct mip_column, mip->columns, mip->column_count) =
        (struct mip_column){.name = name, .cost = cost, .start = start};
    return mip->column_count - 1;
}

int mip_binary(struct mip *mip, struct mip_name name, double cost, bool start)
{
    int column = mip_amount(mip, name, cost, start ? 1 : 0);
    mip->columns[column].binary = true;
    return column;
}

void mip_row(struct mip *mip, struct mip_name name, enum mip_sense sense, double limit)
{
    *APPEND(struct mip_row, mip->rows, mip->row_count) = (struct mip_row){name, sense, limit, 0};
}

void mip_term(struct mip *mip, double coefficient, int column)
{
    if (column == NONE || coefficient == 0) {
        return;
    }
    struct mip_column *own = &mip->columns[column];
    int row = mip->row_count - 1;
    if (own->entry_count == 0 || own->entries[own->entry_count - 1].row != row) {
        APPEND(struct mip_entry, own->entries, own->entry_count)->row = row;
        mip->entry_count++;
    }
    own->entries[own->entry_count - 1].coefficient += coefficient;
    mip->rows[row].at_start += coefficient * own->start;
}

void mip_miss(struct mip *mip, double coefficient, int column)
{
    const struct mip_row *row = &mip->rows[mip->row_count - 1];
    double missed = (row->limit - row->at_start) / coefficient;
    if (missed > TOLERANCE_MW && missed > mip->columns[column].start) {
        mip->columns[column].start = missed;
    }
    mip_term(mip, coefficient, column);
}

double mip_start_objective(const struct mip *mip)
{
    double objective = 0;
    for (int at = 0; at < mip->column_count; at++) {
        objective += mip->columns[at].cost * mip->columns[at].start;
    }
    return objective;
}

void mip_free(struct mip *mip)
{
    for (int at = 0; at < mip->column_count; at++) {
        free(mip->columns[at].entries);
    }
    free(mip->columns);
    free(mip->rows);
    *mip = (struct mip){0};
}
