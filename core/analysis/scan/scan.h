/* A scan of the whole grid (8.3): every rated branch under every single-branch outage, in each hour
 * of both runs. solver/network/scan fills it. docs/scan.md describes it. */
#ifndef CORE_ANALYSIS_SCAN_SCAN_H
#define CORE_ANALYSIS_SCAN_SCAN_H

#include "core/run/cycle.h"
#include "core/week/savecase.h"

enum {
    SCAN_CAUSES = 3
};

struct scan_rating {
    bool present; /* the savecase has the line, in service or not */
    double normal_mw;
    double emergency_mw;
};

/* A branch of any of the week's savecases. */
struct scan_line {
    struct line_name name;
    char *title;                 /* by its buses' names and kV */
    char *reverse_title;         /* from its to_bus */
    struct scan_rating *ratings; /* [case file] */
    int split_hours;             /* in which its outage splits the network */
    double split_mw[RUN_COUNT];  /* the most that it carries in those hours */
};

/* A line's flows at one hour, from its from_bus. */
struct scan_reading {
    int hour;
    double excess_mw; /* 0 in a reading that was never taken */
    double rating_mw;
    double flow_mw[RUN_COUNT];
};

/* A line that one outage overloads in some hour of either run. */
struct overload {
    int line;
    int outage;                           /* a line, or NONE for the intact grid */
    struct scan_reading worst[RUN_COUNT]; /* where each run is most above the rating */
    struct scan_reading worsened;         /* where Run 1 is most above both the rating and Run 0 */
    int worsened_hours;
};

/* A line's most worsened overload, either under an outage or in the intact grid. */
struct scan_finding {
    struct overload overload;
    int outage_count;        /* under which Run 1 worsens the line */
    int causes[SCAN_CAUSES]; /* the offers that add most to the flow, then NONE */
    double cause_mw[SCAN_CAUSES];
};

/* The cycle must outlive it. On a copper plate it has no lines. */
struct scan {
    const struct cycle *cycle;
    struct scan_line *lines;
    int line_count;
    struct overload *overloads;
    int overload_count;
    struct scan_finding *findings; /* the largest first */
    int finding_count;
};

/* Fills a new scan, which the caller frees whatever the status. It needs a reader of savecases and
 * a factorisation, so core and store are handed it. */
typedef enum status (*scan_function)(struct scan *scan, const struct cycle *cycle,
                                     struct error *error);

/* Takes an hour's flows, in which a run that is not done has 0, into the overload's readings. */
void overload_observe(struct overload *overload, int hour, double rating_mw,
                      const double flow_mw[RUN_COUNT]);

/* Makes the findings, without causes, once all overloads are there. */
void scan_rank(struct scan *scan);

/* Names the causes from `factor[point]`, the MW on the line for each MW injected there. */
void scan_blame(const struct scan *scan, struct scan_finding *finding, const double *factor);

/* 1 if the overload that Run 1 worsens flows from the line's from_bus, else -1. */
int scan_direction(const struct scan_finding *finding);
void scan_free(struct scan *scan);

#endif
