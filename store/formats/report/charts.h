/* One participant's dispatch and marginal cost by hour. */
#ifndef STORE_FORMATS_REPORT_CHARTS_H
#define STORE_FORMATS_REPORT_CHARTS_H

#include "core/run/cycle.h"

/* The charts show nothing of any other participant. */
void charts_write(struct buffer *page, const struct cycle *cycle, int participant, bool prices);

#endif
