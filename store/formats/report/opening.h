/* What a reviewer reads first in the report. */
#ifndef STORE_FORMATS_REPORT_OPENING_H
#define STORE_FORMATS_REPORT_OPENING_H

#include "store/formats/package/contents.h"

/* Each appends a section of the ICT's report. The first tells the finding and the decision that
 * stand, and writes nothing for a week that is in no database. */
void opening_decision(struct buffer *page, const struct contents *contents);
void opening_worklist(struct buffer *page, const struct cycle *cycle,
                      const struct contents *contents);

/* Appends the body, after a table of contents that links to each of its <h2> headings. */
void opening_contents(struct buffer *page, const char *body);

#endif
