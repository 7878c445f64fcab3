/* The search for operational adjustments that clear a flexibility violation (8.3). */
#ifndef CORE_ANALYSIS_REMEDY_H
#define CORE_ANALYSIS_REMEDY_H

#include "core/analysis/adjustment.h"
#include "core/analysis/difference.h"
#include "core/analysis/shortfall.h"

/* Fills a new listing: participant, from_hour, to_hour, time, worst_mw, tolerance_mw. */
void shortfalls_list(const struct cycle *cycle, struct listing *listing);

struct remedy {
    struct adjustment adjustment;
    struct difference difference;
    bool clears;    /* every hour of the shortfall is within the tolerance */
    double left_mw; /* the worst of those hours */
};

/* Those that clear the shortfall, the cheapest first, though after any that make no other
 * violation. If none does, those that reduce it: a second search may then finish the job. */
struct remedies {
    struct flexibility_shortfall shortfall;
    struct remedy *items;
    int count;
    int considered;   /* adjustments of the participant's units in those hours */
    int allowed;      /* those within the hard rules and terms */
    int promising;    /* those that may add flexibility */
    int redispatched; /* those that were worked out in full */
    bool cancelled;
};

struct remedy_search {
    dispatch_function dispatch;
    progress_function progress; /* may be NULL; called before each redispatch, and may cancel */
    void *context;
    enum effort effort; /* a thorough search does not stop at the first few remedies */
};

/* On STATUS_OK the caller frees the remedies. A cancel keeps those found so far. */
enum status remedies_find(struct remedies *remedies, const struct cycle *cycle,
                          const struct flexibility_shortfall *shortfall,
                          const struct remedy_search *search, struct error *error);

#define REMEDY_COLUMNS                                                                             \
    "#rank,kind,resource,#from_hour,#to_hour,time,#cost,clears,#left_mw,#violations_made,"         \
    "hold_harmless"

/* Fills a new listing of those columns, with a row for each item. */
void remedies_list(const struct remedies *remedies, const struct week *week,
                   struct listing *listing);

/* What was tried and found, or that nothing was, in a sentence or two. The caller frees it. */
char *remedies_summary(const struct remedies *remedies, const struct week *week);
void remedies_free(struct remedies *remedies);

#endif
