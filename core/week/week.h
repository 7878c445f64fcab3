/* A week in memory: a submission with its references resolved and its rows laid out by hour.
 * Things refer to each other by index, and NONE is no index. order/order.h orders the lists. */
#ifndef CORE_WEEK_WEEK_H
#define CORE_WEEK_WEEK_H

#include "core/base/names.h"
#include "core/input/constraint.h"
#include "core/input/submission.h"
#include "core/week/calendar.h"
#include "core/week/resource.h"

struct needs {
    struct series load_mw;
    struct series service_mw[SERVICE_COUNT];
};

struct participant {
    const char *name;
    int row;
    int sink; /* a point */
    bool participating;
    bool attested;
    struct thresholds thresholds;
    double flex_tolerance_mw;
    struct needs needs;
};

/* Every source that a resource, an offer or plants.csv names. */
struct source {
    const char *name;
    int point;
    int plant_row;  /* in plants.csv, or NONE */
    double pmax_mw; /* INFINITY without a row there */
    double nris_mw;
    struct series sold_mw; /* confirmed point-to-point from it */
};

struct point_part {
    int row;
    int bus;  /* its number in the savecase; NONE in a part that is an area */
    int area; /* NONE in a part that is a bus */
    double share;
};

struct point {
    const char *name;
    struct point_part *parts;
    int part_count;
};

struct element {
    int row;
    bool contingent;
    int from_bus;
    int to_bus;
    const char *circuit;
};

struct flowgate {
    const char *name;
    struct element *elements;
    int element_count;
    struct series ttc_mw; /* INFINITY in an hour without a limit */
};

struct pocket {
    const char *name;
    int row;
    int *sources;
    int source_count;
    double import_mw; /* INFINITY if there is no limit */
    bool min_capacity;
    double unit_mw; /* the largest owned pmax inside it */
    struct series load_mw;
};

struct nomogram {
    char *name; /* POCKET/RULE */
    int row;
    int pocket;
    double load_mw;
    double units;
    int *sources;
    int source_count;
};

struct tie {
    const char *control_area;
    int row;
    double export_mw; /* INFINITY if there is no cap */
    double import_mw;
};

struct interchange {
    int area;
    int row;                     /* its first */
    struct series net_export_mw; /* NAN in an hour in which the area flows freely */
};

/* One row of reservations.csv, under the OASIS names. Absent text is "". */
struct reservation {
    const char *assignment_ref;
    int row;
    const char *status;
    const char *ts_class;
    const char *ts_type;
    const char *ts_subclass;
    const char *service_increment;
    const char *customer_code;
    const char *source;
    const char *sink;
    const char *point_of_receipt;
    const char *point_of_delivery;
    int64_t start_time;
    int64_t stop_time;
    int64_t time_queued; /* INT64_MAX if absent */
    double capacity_granted;
    int first_hour; /* it overlaps the hours from first_hour to before end_hour */
    int end_hour;
    bool confirmed;  /* CONFIRMED, FIRM, NETWORK or POINT_TO_POINT, and not subclass WPP or AGC */
    bool covers_agc; /* approved, of subclass AGC and, from edition 2 on, FIRM and NETWORK */
};

/* A week's lists of named things. */
enum week_list {
    LIST_PARTICIPANTS,
    LIST_POCKETS,
    LIST_NOMOGRAMS,
    LIST_FLOWGATES,
    LIST_SOURCES,
    LIST_POINTS,
    LIST_RESOURCES,
    LIST_TIES,
    LIST_RESERVATIONS,
    LIST_COUNT,
};

struct week {
    const struct submission *submission; /* names point into it, so it must outlive the week */
    const char *name;
    int rules;                /* the edition of the rules: 1 or 2 */
    const char *control_area; /* the home control area */
    bool dc_lines;            /* the savecases' DC lines count as fixed flow; never in edition 1 */
    struct calendar calendar;
    double penalty[CONSTRAINT_COUNT];
    int *home_areas; /* none stands for all */
    int home_area_count;
    int case_of_hour[WEEK_HOURS]; /* in the submission's case_files; NONE on a copper plate */

    struct participant *participants;
    int participant_count;
    struct resource *resources; /* the owned ones, then the offers */
    int resource_count;
    int owned_count;
    struct source *sources;
    int source_count;
    struct point *points;
    int point_count;
    struct flowgate *flowgates;
    int flowgate_count;
    struct pocket *pockets;
    int pocket_count;
    struct nomogram *nomograms;
    int nomogram_count;
    struct tie *ties;
    int tie_count;
    struct interchange *interchanges;
    int interchange_count;
    struct reservation *reservations;
    int reservation_count;

    int *twin_group;          /* [resource]: equal for offers that differ in name alone */
    int *as_read[LIST_COUNT]; /* each list's indices, in the order in which the files gave them */

    struct heat_block *heat_blocks; /* what the resources' curves point into */
    struct names participant_names;
    struct names resource_names;
    struct names source_names;
    struct names point_names;
    struct names flowgate_names;
    struct names pocket_names;
    struct names tie_names;
};

/* Whether a savecase's area lies inside the WPP. */
bool week_is_home_area(const struct week *week, int area);

void week_free(struct week *week);

#endif
