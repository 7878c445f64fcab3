/* A run, or a neighbourhood of one schedule in it, as one mixed-integer program.
 *
 * A unit's output in an hour is its least plus segments, cut wherever its cost or one of its terms
 * changes slope. Lower segments are better in every way, so they fill in order. */
#ifndef SOLVER_EXACT_FORMULATION_H
#define SOLVER_EXACT_FORMULATION_H

#include "solver/cuts/cut.h"
#include "solver/mip/program.h"
#include "solver/unit/trajectory.h"

/* The hours from `first` to before `end`, less any from `first_skipped` to before `end_skipped`. */
struct stretches {
    int first;
    int end;
    int first_skipped;
    int end_skipped;
};

static inline bool stretches_have(struct stretches hours, int hour)
{
    return hour >= hours.first && hour < hours.end &&
           (hour < hours.first_skipped || hour >= hours.end_skipped);
}

/* The schedules that differ from `around` only in those hours, and in their states only where
 * `free` says. {0} with the hours stands for all schedules. */
struct neighbourhood {
    struct stretches hours;
    const struct schedule *around;
    const struct hourly *shortfall; /* [row], of `around`: far flowgates are left out */
    bool (*free)[WEEK_HOURS];       /* [unit] */
};

struct unit_hour {
    struct variable on;
    struct variable start;
    struct variable stop; /* in the first hour off */
    double least_mw;      /* outside the hours, its output */
    int first_segment;    /* columns */
    int end_segment;
    struct variable held[SPEEDS]; /* the downward services of a unit with a minimum take */
};

/* What relieves a row in an hour, beside its shared shortfalls. */
struct row_misses {
    struct variable under;
    struct variable over;
};

struct formulation {
    const struct model *model;
    struct neighbourhood neighbourhood;
    struct program program;
    struct unit_hour (*units)[WEEK_HOURS];     /* [unit] */
    struct row_misses (*misses)[WEEK_HOURS];   /* [row] */
    struct variable (*shortfalls)[WEEK_HOURS]; /* [shortfall] */
    bool (*has_row)[WEEK_HOURS];               /* [row] */
};

/* Adds the output in that hour, times `factor`, to the program's next row. */
static inline void unit_hour_add_output(struct program *program, const struct unit_hour *now,
                                        double factor)
{
    program_add(program, factor * now->least_mw, now->on);
    for (int column = now->first_segment; column < now->end_segment; column++) {
        program_add(program, factor, (struct variable){column, 0});
    }
}

#endif
