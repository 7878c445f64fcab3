/* A week's inputs in a few lines, in which a wrong unit or a missing table shows at a glance. */
#ifndef CORE_RESULTS_INPUT_DIGEST_H
#define CORE_RESULTS_INPUT_DIGEST_H

#include "core/week/week.h"

/* For a week without errors: each participant's peak load, capacity and full-load costs, and the
 * outliers among those. The caller frees it. */
ALLOCATES char *input_digest_text(const struct week *week);

#endif
