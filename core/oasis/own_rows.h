/* Which rows of the inputs are a participant's own (4.1). Its package, its desk and its
 * resubmissions all go by this. A table that is not listed here is closed to participants. */
#ifndef CORE_OASIS_OWN_ROWS_H
#define CORE_OASIS_OWN_ROWS_H

#include "core/input/submission.h"

enum {
    OWN_TABLE_COUNT = 7
};

/* The tables that a participant hands in. Those of resources come before those that name them. */
extern const enum table_id own_tables[OWN_TABLE_COUNT];

bool is_own_table(enum table_id table);

/* Starts `own`, which the caller frees, with that participant's rows of those tables. */
void own_rows_filter(struct submission *own, const struct submission *whole,
                     const char *participant);

/* The same with what is posted on OASIS for everyone: the week's settings and penalties (6.5). */
void own_rows_view(struct submission *view, const struct submission *whole,
                   const char *participant);

/* Adds to such a view what 4.4 checks it against: the participant's own reservations, and the
 * capacities of the plants that it names. */
void own_rows_add_limits(struct submission *view, const struct submission *whole,
                         const char *participant);

/* Whether its rows differ in anything that it submits, which the ICT's recommendations and the
 * attestation are not. */
bool own_rows_differ(const struct submission *left, const struct submission *right,
                     const char *participant);

#endif
