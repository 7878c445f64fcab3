/* A run's problem as units, and the rows that tie them together.
 *
 * In each hour a row asks that its units' terms add up to its need, or more. Services have no
 * variables of their own: their limits are nested, so a participant can meet its requirements
 * exactly when each set of them is covered by what the units could hold for that set. */
#ifndef SOLVER_MODEL_MODEL_H
#define SOLVER_MODEL_MODEL_H

#include "solver/model/unit.h"

enum row_kind {
    ROW_BALANCE, /* the one kind that must also not be exceeded */
    ROW_SERVICE,
    ROW_PLANT,
    ROW_IMPORT,
    ROW_COMMITMENT, /* a nomogram, or a pocket's capacity without one of its units */
    ROW_FLOWGATE,
};

/* Upward and downward services each come as three: AGC, intra-hour and hourly. */
enum direction {
    UPWARD,
    DOWNWARD,
    DIRECTIONS
};
enum speed {
    SPEED_AGC,
    SPEED_INTRA,
    SPEED_HOURLY,
    SPEEDS
};

extern const enum service service_of[DIRECTIONS][SPEEDS];

/* A term of a row, by its unit. */
struct member {
    int unit;
    int term;
};

struct row {
    enum row_kind kind;
    int subject;        /* its participant, source, pocket or flowgate */
    unsigned services;  /* the set that it covers, a bit for each */
    const double *need; /* -VAST in an hour in which it does not apply */
    uint32_t blocks;    /* in which it can be missed */
    double floor;       /* of its price */
    double cap;
    double margin_mw;       /* with less to spare than this, it is active */
    struct member *members; /* none are listed for a flowgate */
    int member_count;
    int *shortfalls; /* without any, a miss costs `cap` a MW */
    int shortfall_count;
};

/* A miss that is paid for once and relieves several rows. */
struct shared_shortfall {
    double penalty;
    const double *most_mw;
    int *rows;
    int row_count;
};

/* A participant's rows and shortfalls; NONE where it has none. */
struct participant_rows {
    int balance_row;
    int shortfall[SERVICE_COUNT];
};

/* Hours that share a savecase. */
struct factor_span {
    int first;
    int end;
    int set;
};

struct model {
    const struct problem *problem;
    const struct calendar *calendar;
    int hours;
    uint32_t blocks;

    struct unit *units;
    int unit_count;
    struct row *rows; /* the flowgates come last */
    int row_count;
    int first_flowgate_row;
    struct shared_shortfall *shortfalls;
    int shortfall_count;
    struct participant_rows *participants;

    struct factor_span *spans;
    int span_count;

    double fixed_cost; /* of fixed resources, with the penalties that nothing free can change */
    double unit_scale; /* a typical unit's size, MW */

    struct hourly_cache cache;
    const double *zeros;
    const double *ones;
    const double *minus_ones;
    const double *unlimited;
    const double *hour_numbers;
};

void model_free(struct model *model);

/* For building. A row that applies in no hour is not added, and gives NONE. */
int model_add_row(struct model *model, struct row row, const struct hourly *need);
void model_add_term(struct model *model, int unit, struct term term);
int model_add_shortfall(struct model *model, double penalty, const struct hourly *most_mw);
void model_share(struct model *model, int shortfall, int row);

/* A shorter segment of output is joined to the next. */
#define SHORTEST_SEGMENT_MW 1e-7

/* The next output above `from_mw` at which the unit's cost or one of its terms changes slope, or
 * `hi`. */
double model_next_break(const struct model *model, const struct unit *unit, int hour,
                        double from_mw, double hi);

/* Every hour set to -VAST. */
struct hourly model_no_need(void);

/* The resource's dispatch if it is fixed, else NULL. */
const struct dispatch *model_fixed(const struct model *model, int resource);

#endif
