/* From a month's sheets to the month, with every check of them. */
#ifndef CORE_SETTLEMENT_LQF_MONTH_BUILD_H
#define CORE_SETTLEMENT_LQF_MONTH_BUILD_H

#include "core/settlement/lqf/month.h"

/* Fills a new month from sheets that are indexed by enum settlement_table and were read without an
 * error. It is usable only if no error is added; the caller frees it either way. */
void month_build(struct month *month, const struct sheet *sheets, struct findings *findings);

#endif
