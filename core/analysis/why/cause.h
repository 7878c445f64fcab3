/* The causes for which an offer is not granted in full, and one reason that gives a cause. */
#ifndef CORE_ANALYSIS_WHY_CAUSE_H
#define CORE_ANALYSIS_WHY_CAUSE_H

enum cause {
    CAUSE_GRANTED, /* in full: there is nothing to explain */
    CAUSE_REMOVED,
    CAUSE_UNAVAILABLE,
    CAUSE_TOO_DEAR,
    CAUSE_FLOWGATE,
    CAUSE_PLANT_LIMIT,
    CAUSE_START_COST,
    CAUSE_MINIMUM_RUN,
    CAUSE_MINIMUM_TAKE,
    CAUSE_OWN_LIMIT,
    CAUSE_HOLDS_SERVICES,
    CAUSE_FLEXIBILITY,
    CAUSE_NO_ROOM,
    CAUSE_UNPRICED, /* the prices favour it, but they hold for one more MW only */
    CAUSE_REJECTED, /* the week is rejected or cancelled */
    CAUSE_COUNT,
};

extern const char *const cause_names[CAUSE_COUNT]; /* "too_dear" */

enum {
    WHY_TEXT_SIZE = 1280
};

struct why {
    enum cause cause;
    int hour;      /* the one that the figures are from, or NONE */
    int flowgate;  /* the one that holds it back, or NONE */
    double amount; /* $/MWh for too dear, a flowgate or a plant limit; $ for a start or a minimum */
    char text[WHY_TEXT_SIZE]; /* a sentence or two, the reason first */
};

#endif
