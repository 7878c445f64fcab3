/* Why an offer was not granted in full, in plain words and from the final pass's prices. */
#ifndef CORE_ANALYSIS_WHY_H
#define CORE_ANALYSIS_WHY_H

#include "core/analysis/why/cause.h"
#include "core/run/cycle.h"

/* All of these need Run 1. `offer` is an index among the week's resources. */

/* Grants are by the day, and so are reasons. */
struct why why_of_day(const struct cycle *cycle, int offer, int day);

/* The cause that withholds the most MW over the week, on the day that came closest to a grant;
 * with the days that are granted, and after a thorough run its margin and break-even price. */
struct why why_of_offer(const struct cycle *cycle, int offer);

/* The sentences on its margin and break-even price alone, or "". The caller frees them. */
char *why_margin_text(const struct cycle *cycle, int offer);

/* Each fills a new listing. */

/* offer, participant, status, offered_mw, granted_mw, cause, reason, close_call, margin,
 * break_even: one row for each offer, and none before Run 1. */
void why_list_offers(const struct cycle *cycle, struct listing *listing);

/* The same in words that each offer's participant may read: without prices or flows,
 * and without what others have reserved or offered. */
void why_list_for_participants(const struct cycle *cycle, struct listing *listing);

/* day, offered_mw, granted_mw, cause, reason: the days on which it is available. */
void why_list_days(const struct cycle *cycle, int offer, struct listing *listing);

/* hour, time, offered_mw, mw, cost, marginal_cost, value, margin, flowgate: the evidence, in $/MWh.
 * `cost` is that of the next MW in an hour on, and the lowest average cost in an hour off. */
void why_list_hours(const struct cycle *cycle, int offer, struct listing *listing);

#endif
