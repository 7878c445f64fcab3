/* What reading and validation have to say about an input. They are collected, so that a person
 * gets all of them at once. Start from {0}. */
#ifndef CORE_BASE_FINDINGS_H
#define CORE_BASE_FINDINGS_H

#include "core/base/listing.h"
#include "core/base/status.h"

enum severity {
    SEVERITY_ERROR,   /* nothing runs until it is mended */
    SEVERITY_REMOVAL, /* offers are removed or made energy only */
    SEVERITY_WARNING,
    SEVERITY_COUNT,
};

extern const char *const severity_names[SEVERITY_COUNT];

/* Where in the input. A part that does not apply is NULL or 0. */
struct place {
    const char *file;
    int line;
    const char *column;
};

struct finding {
    enum severity severity;
    char *file; /* "" if none, like the column */
    int line;
    char *column;
    char *cause;
};

struct findings {
    struct finding *items; /* of each severity the first FINDINGS_KEPT, then a note of the rest */
    int count;
    int total[SEVERITY_COUNT];
};

enum {
    FINDINGS_KEPT = 2000
};

PRINTS(4, 5)
void findings_add(struct findings *findings, enum severity severity, struct place place,
                  const char *format, ...);
int findings_errors(const struct findings *findings);

/* Whether one of those that were kept is about that very cell. */
bool findings_mention(const struct findings *findings, struct place place);

/* "resources.csv:12: pmax: cause", which the caller frees. */
char *finding_text(const struct finding *finding);

/* Fills a new listing: severity, file, line, column, cause. Errors come first. */
void findings_list(const struct findings *findings, struct listing *listing);
void findings_free(struct findings *findings);

#endif
