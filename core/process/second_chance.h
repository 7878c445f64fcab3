/* An offer that was removed for an oversell is not resubmitted (4.4). */
#ifndef CORE_PROCESS_SECOND_CHANCE_H
#define CORE_PROCESS_SECOND_CHANCE_H

#include "core/run/study.h"

/* An oversell, and the study of the revision in which its removal became final. */
struct final_removal {
    const struct study *study;
    const struct oversell *oversell;
};

enum comeback {
    COMEBACK_NONE,      /* it is removed still, or is none of that oversell's offers */
    COMEBACK_CORRECTED, /* under Weekly Operations' data as they now are, there was no oversell */
    COMEBACK_BARRED,    /* participants' changes alone have brought it back */
};

/* How a resource of another revision stands to the removal. An offer counts as one of the removed
 * if it has the name of one, or the same participant and source. */
enum comeback second_chance_of(const struct final_removal *removal, const struct study *study,
                               int resource);

#endif
