/* One soft constraint's violations, by subject and hour, for the heat map and its cells. */
#ifndef TUI_VIEWS_PANES_VIOLATION_MAP_H
#define TUI_VIEWS_PANES_VIOLATION_MAP_H

#include "core/run/cycle.h"
#include "tui/widgets/heatmap.h"

struct violation_choice {
    enum constraint constraint;
    enum run_id run;
    bool difference; /* Run 1 less Run 0, and `run` is Run 1 */
    bool relaxed;    /* against Run 1's limits and requirements, not the original ones */
};

struct violation_row {
    const char *name;
    enum subject_kind kind;
    int subject;
    struct series amount[RUN_COUNT];
    double worst; /* of what is shown; with its sign for a difference */
    int hours;
    double loading; /* a line flow's highest share of its limit */
};

/* Start from {0}. It points into the cycle. */
struct violation_map {
    const struct cycle *cycle;
    struct violation_choice choice;
    struct violation_row *rows; /* worst first */
    int count;
    double worst;
};

/* Replaces the map. It has every flowgate or participant, and of other subjects those that are
 * violated in either run. */
void violation_map_make(struct violation_map *map, const struct cycle *cycle,
                        struct violation_choice choice);
void violation_map_free(struct violation_map *map);

/* Fills a new listing, a row for each of the map's: subject, worst, hours, peak_percent. */
void violation_map_list(const struct violation_map *map, struct listing *listing);

/* A heat map's `heat`, whose context is the map. */
struct heat violation_map_heat(const void *context, int row, int hour);
void violation_map_legend(const struct violation_map *map, struct canvas line);

/* For a flowgate or a pocket: its flow in a run that is done, and its limit. */
const struct series *line_flow(const struct cycle *cycle, enum run_id run,
                               const struct violation_row *row);
const struct series *line_limit(const struct cycle *cycle, bool relaxed,
                                const struct violation_row *row);

#endif
