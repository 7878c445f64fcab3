/* The offers behind a scan's findings. */
#ifndef SOLVER_NETWORK_SCAN_CAUSES_H
#define SOLVER_NETWORK_SCAN_CAUSES_H

#include "core/analysis/scan/scan.h"

/* Names the causes of the findings whose hour has this case file. */
void causes_find(struct scan *scan, const struct savecase *savecase, int file);

#endif
