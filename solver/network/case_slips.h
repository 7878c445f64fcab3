/* Warnings about a week's figures that are unlikely beside its savecase. */
#ifndef SOLVER_NETWORK_CASE_SLIPS_H
#define SOLVER_NETWORK_CASE_SLIPS_H

#include "core/week/savecase.h"
#include "core/week/week.h"

/* Compares each flowgate limit with its lines' ratings, and each sink with the home areas. */
void case_slips_check(const struct week *week, const struct savecase *savecase,
                      struct findings *findings);

#endif
