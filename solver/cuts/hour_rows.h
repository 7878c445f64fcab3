/* One hour's nearly tight rows at a fractional point, and what a unit gives to a sum of them. */
#ifndef SOLVER_CUTS_HOUR_ROWS_H
#define SOLVER_CUTS_HOUR_ROWS_H

#include "solver/cuts/cut.h"
#include "solver/unit/trajectory.h"

/* A term in that hour. */
struct hour_term {
    double limit;
    double offset;
    double slope;
    double off;
};

struct hour_row {
    int row;
    bool is_balance;
    double need;
    double shortfall;        /* at the point */
    struct hour_term *terms; /* [unit] */
};

struct hour_unit {
    double on; /* at the point */
    double mw; /* while on */
    double lo;
    double hi;
};

struct hour_rows {
    int hour;
    struct hour_unit *units;
    int unit_count;
    int *running; /* the units that are at least partly on */
    int running_count;
    struct hour_row *rows;
    int row_count;
};

/* `point` has each unit's share on and its output while on, and `shortfall` is by rows_count. Only
 * rows with less to spare than some unit that is partly on gives to them are taken, and balances.
 */
void hour_rows_gather(struct hour_rows *rows, const struct model *model,
                      const struct trajectory *point, const struct hourly *shortfall, int hour);
void hour_rows_free(struct hour_rows *rows);

/* A weighted sum of some of them, by their indices in `rows`. */
struct row_sum {
    struct weighted_row parts[MOST_CUT_ROWS];
    int count;
};

/* A unit gives the sum at most off + on * (size + slope * (mw - base_mw)), and the last product is
 * never negative. Either the slope is 0 and the size is the most that it can give, or the line is
 * its tangent at the point. Whichever loses less at the point is taken. */
struct unit_share {
    double off;
    double size;
    double slope;
    double base_mw;
    double tangent; /* the slope at the point, either way */
    double loss;    /* how far what it gives at the point is from `size`, while it is on */
};

struct unit_share hour_rows_share(const struct hour_rows *rows, const struct row_sum *sum,
                                  int unit);

static inline double hour_term_slope(const struct hour_term *term, double mw)
{
    return term->offset + term->slope * mw <= term->limit ? term->slope : 0;
}

#endif
