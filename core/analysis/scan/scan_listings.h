/* A scan as listings, for the screen, the subcommand and the package alike. Each function starts a
 * new listing, which the caller frees. The outage's cells are blank for the intact grid. */
#ifndef CORE_ANALYSIS_SCAN_SCAN_LISTINGS_H
#define CORE_ANALYSIS_SCAN_SCAN_LISTINGS_H

#include "core/analysis/scan/scan.h"

/* finding, change (new or worse), added_mw, line, outage, time, run0_mw, run1_mw, rating_mw, hours,
 * outages, offers, flowgate, hour, from_bus, to_bus, circuit, out_from_bus, out_to_bus,
 * out_circuit. A line is named in the direction of its overload. */
void scan_list_findings(const struct scan *scan, struct listing *listing);

/* run, hour, from_bus, to_bus, circuit, out_from_bus, out_to_bus, out_circuit, flow_mw, rating_mw,
 * percent, time, line, outage. For each run, line and outage with an overload, at its worst hour.
 * A line is named as the savecase has it, so a flow toward from_bus is negative. */
void scan_list_overloads(const struct scan *scan, struct listing *listing);

/* from_bus, to_bus, circuit, outage, hours, run0_mw, run1_mw. For each outage that splits the
 * network, with the most that the line carries; the largest first. */
void scan_list_splits(const struct scan *scan, struct listing *listing);

/* A few sentences on what the scan found, with `gap` between them. The caller frees them. */
char *scan_summary(const struct scan *scan, const char *gap);

#endif
