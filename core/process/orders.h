/* TMR and GMR orders from one revision of schedules.csv to the next (Attachment 5). */
#ifndef CORE_PROCESS_ORDERS_H
#define CORE_PROCESS_ORDERS_H

#include "core/input/sheet.h"

/* Whether `changed` has an order of that kind on a resource that has none in `stored`. */
bool orders_any_new(const struct sheet *changed, const struct sheet *stored, const char *kind);

/* Puts what the ICT has said of each stored order on the same order in `changed`: the one with the
 * same hours, or else one of its kind on its resource whose hours are new. */
void orders_keep_recommendations(struct sheet *changed, const struct sheet *stored);

#endif
