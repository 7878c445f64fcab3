/* Slips in the making of a month's files: one that was cut short, or pasted in twice. */
#ifndef CORE_SETTLEMENT_LQF_COVERAGE_H
#define CORE_SETTLEMENT_LQF_COVERAGE_H

#include "core/settlement/lqf/month.h"

/* Adds a finding for each, from a month that has its hours. */
void coverage_check(const struct month *month, const struct sheet *sheets,
                    struct findings *findings);

#endif
