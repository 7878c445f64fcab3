/* What is due when (3.1 to 3.4, 7.3 and the attachments). Lateness is marked and refuses nothing.
 */
#ifndef CORE_PROCESS_DEADLINES_H
#define CORE_PROCESS_DEADLINES_H

#include "core/process/state.h"

struct deadline {
    const char *name;    /* in the database and in postings */
    const char *section; /* of the manual */
    const char *what;
    enum weekday day; /* in the week before the operating week */
    int hour;
    bool unseen; /* it is met outside the program, which cannot tell whether it was */
};

extern const struct deadline week_deadlines[DEADLINE_COUNT];

/* The deadline of that name, or NONE. */
int deadline_find(const char *name);

/* Its instant for the week that begins on that Saturday, and the same as "Wed 2021-03-17 12:00
 * CDT". */
int64_t deadline_due(enum deadline_id deadline, struct date saturday);
struct figure deadline_text(enum deadline_id deadline, struct date saturday);

/* Fills a new listing with those that apply to the week: section, due, what, state. The state is
 * "done", "done late", "due in 3 h" or "overdue"; or "past" where the program cannot tell, and once
 * the operating week is over. */
void deadlines_list(const struct week_state *state, int64_t now, struct listing *listing);

#endif
