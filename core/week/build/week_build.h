/* From a submission to its week. */
#ifndef CORE_WEEK_BUILD_WEEK_BUILD_H
#define CORE_WEEK_BUILD_WEEK_BUILD_H

#include "core/week/week.h"

/* Builds the week and reports every fault of its data (4.4) that shows without a savecase. After an
 * error the week is whole enough to be shown and checked further, but not to be run. A stored
 * offer that lacks a price is marked as excused, which is all that changes in the submission. */
void week_build(struct week *week, struct submission *submission, struct findings *findings);

#endif
