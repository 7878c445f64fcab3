/* Files for a person to upload to OASIS. Each function fills an empty buffer; a number that it
 * returns is that of the requests in the file. docs/oasis.md says how far the formats could be
 * confirmed. */
#ifndef STORE_FORMATS_OASIS_UPLOAD_H
#define STORE_FORMATS_OASIS_UPLOAD_H

#include "core/oasis/settings.h"
#include "core/oasis/tsr.h"

/* "WPP20200718", which marks the requests of a week. */
struct figure upload_deal_ref(const struct week *week);

/* Wednesday's `transrequest`: the offers that the WPP enters and that have no number yet. */
int upload_requests(struct buffer *out, const struct oasis_settings *settings,
                    const struct tsrs *tsrs);

/* Thursday's `transsell`: CONFIRMED with each day's MW, or REFUSED. `*unnumbered` counts those
 * whose ASSIGNMENT_REF is not known, and is blank. */
int upload_answers(struct buffer *out, const struct oasis_settings *settings,
                   const struct tsrs *tsrs, int *unnumbered);

/* A `transsell` that ends the requests in a listing with the queue's columns. */
void upload_clearances(struct buffer *out, const struct oasis_settings *settings,
                       const struct listing *queue);

#endif
