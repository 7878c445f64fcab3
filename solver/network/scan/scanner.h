/* Fills a scan from the week's savecases. */
#ifndef SOLVER_NETWORK_SCAN_SCANNER_H
#define SOLVER_NETWORK_SCAN_SCANNER_H

#include "core/analysis/scan/scan.h"

/* Fills a new scan, which the caller frees whatever the status. `savecases` are those from which
 * the cycle's network was built. STATUS_REFUSED if the work or the overloads are past a limit. */
enum status scanner_run(struct scan *scan, const struct cycle *cycle,
                        const struct savecase *savecases, struct error *error);

#endif
