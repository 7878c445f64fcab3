/* The reasons, by what became of the offer, and the sentences that they share. */
#ifndef CORE_ANALYSIS_WHY_REASONS_H
#define CORE_ANALYSIS_WHY_REASONS_H

#include "core/analysis/why/appraisal.h"
#include "core/analysis/why/cause.h"

struct why why_removed(const struct cycle *cycle, const struct appraisal *appraisal);

/* On a day on which it is available: it stayed off, or ran below what it offered. */
struct why why_idle(const struct appraisal *appraisal, int day);
struct why why_partial(const struct appraisal *appraisal, int day);

/* For an offer's whole week. The first says on which days it is granted, if on any, and the second
 * adds its margin and its break-even price, if it has them. */
struct why why_granted_days(const struct appraisal *appraisal);
void why_add_margin(struct why *why, const struct appraisal *appraisal);

/* Adds the days that are marked, as "Mon, Tue and Fri". */
void why_add_days(struct why *why, const bool days[WEEK_DAYS]);

PRINTS(4, 5)
struct why why_say(enum cause cause, int hour, double amount, const char *format, ...);
PRINTS(2, 3) void why_add(struct why *why, const char *format, ...);

/* Names the flowgate or the plant limit that takes most off its value in the hour. */
struct why why_congested(const struct appraisal *appraisal, int hour);

/* Its energy costs more than it is worth in the hour. `energy` says which: "its next MW". */
struct why why_dear(const struct appraisal *appraisal, int hour, const char *energy, double cost);

#endif
