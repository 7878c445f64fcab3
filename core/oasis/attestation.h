/* Attestations that nobody has recorded (4.7). A blank `attested` counts as yes in the runs. */
#ifndef CORE_OASIS_ATTESTATION_H
#define CORE_OASIS_ATTESTATION_H

#include "core/week/week.h"

/* Whether its cell is blank and `records` do not have its attestation. They are a listing with the
 * columns participant and attested, the latest first, or NULL for a week in no database. */
bool attestation_assumed(const struct week *week, int participant, const struct listing *records);

/* Adds a warning for each such participant that has offers. */
void attestation_warn(const struct week *week, const struct listing *records,
                      struct findings *findings);

#endif
