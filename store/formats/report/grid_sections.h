/* The report's parts on congestion and on the scan of the whole grid, each without its heading. */
#ifndef STORE_FORMATS_REPORT_GRID_SECTIONS_H
#define STORE_FORMATS_REPORT_GRID_SECTIONS_H

#include "store/formats/package/contents.h"

/* The flowgates that bind, by cost, and what the offers did to the costliest. */
void grid_sections_congestion(struct buffer *page, const struct cycle *cycle);

/* From the tables that scan_tables_add made. */
void grid_sections_scan(struct buffer *page, const struct contents *contents);

#endif
