/* What the steps of week_build share. One fault gets one finding: whatever may only follow from a
 * fault that has been reported is passed over. */
#ifndef CORE_WEEK_BUILD_BUILDER_H
#define CORE_WEEK_BUILD_BUILDER_H

#include "core/week/week.h"

struct week_builder {
    struct week *week;
    struct sheet *offers; /* for excusing them */
    struct findings *findings;
    bool damaged[TABLE_COUNT];          /* something of the table is missing or was refused */
    bool nameless[TABLE_COUNT];         /* so are names, which may be the ones referred to */
    bool oversized[TABLE_COUNT];        /* it is past its limit, so its rows are not read */
    struct names left_out[TABLE_COUNT]; /* the names of rows that are not in the week */
    bool start_known;
    bool hours_known;
    bool has_cases;
    bool *unsound; /* [resource]: it has a fault, so its rules are not checked together */
};

/* One row of a table, as the loop `for (struct entry e = entries(...); entry_next(&e);)` gives. */
struct entry {
    struct week_builder *builder;
    enum table_id table;
    const struct sheet *sheet;
    int row;
};

/* The hours from `first` to before `end`. */
struct hour_range {
    int first;
    int end;
};

/* Reports missing and oversized tables, and notes the damaged ones. */
void builder_survey(struct week_builder *builder);
void builder_free(struct week_builder *builder);

/* Whether nothing has been refused so far, so that every name in a table refers to something. */
bool builder_is_sound(const struct week_builder *builder);

/* An error about a whole table. */
PRINTS(3, 4)
void builder_error(struct week_builder *builder, enum table_id table, const char *format, ...);

/* Reports the hours of the week that are not `seen`, as `subject` having no row for them. */
void builder_require_hours(struct week_builder *builder, enum table_id table, const char *subject,
                           const bool seen[WEEK_HOURS]);

/* The loop passes over rows that lack a required cell. */
struct entry entries(struct week_builder *builder, enum table_id table);
bool entry_next(struct entry *entry);
struct entry entry_at(struct week_builder *builder, enum table_id table, int row);
struct entry entry_of_resource(struct week_builder *builder, const struct resource *resource);

bool entry_damaged(const struct entry *entry);
bool entry_has(const struct entry *entry, const char *column);
const char *entry_text(const struct entry *entry, const char *column);
bool entry_flag(const struct entry *entry, const char *column);
int entry_integer(const struct entry *entry, const char *column);   /* NONE for no value */
double entry_number(const struct entry *entry, const char *column); /* 0 for no value */
double entry_limit(const struct entry *entry, const char *column);  /* INFINITY for no value */

/* With a fuel price of exactly 1, a resource's heat rates give costs, and may have any size. */
bool entry_has_cost_curve(const struct entry *entry);

/* These two say nothing about a damaged row, whose blanks may be refused values. */
PRINTS(3, 4)
void entry_error(const struct entry *entry, const char *column, const char *format, ...);
PRINTS(3, 4)
void entry_warning(const struct entry *entry, const char *column, const char *format, ...);

/* Adds the cell to `names`. False, after an error, if it is there already. */
bool entry_define(const struct entry *entry, const char *column, struct names *names, int index);

/* The index of what the cell names in the table `target`; else NONE, after an error. */
int entry_refer(const struct entry *entry, const char *column, const struct names *names,
                enum table_id target);

/* Whether a name that is not in the week may be that of a row of `target` that was refused. */
bool builder_may_have_refused(const struct week_builder *builder, enum table_id target,
                              const char *name);

/* The row's from_hour and to_hour within the week; empty after a finding. */
struct hour_range entry_span(const struct entry *entry);

/* The row's `hour`, now marked as seen; NONE after an error if it is repeated or past the week. */
int entry_hour(const struct entry *entry, const char *subject, bool seen[WEEK_HOURS]);

/* The steps, in the order in which they build on each other. */
void build_settings(struct week_builder *builder);
void build_transmission(struct week_builder *builder);
void build_participants(struct week_builder *builder);
void build_plants(struct week_builder *builder);
void build_resources(struct week_builder *builder);
void build_costs(struct week_builder *builder);
void build_schedules(struct week_builder *builder);
void build_pockets(struct week_builder *builder);
void build_reservations(struct week_builder *builder);
void build_resales(struct week_builder *builder);
void build_check_open_references(struct week_builder *builder);
void build_check_capacity(struct week_builder *builder);
void build_check_reasonableness(struct week_builder *builder);

/* The parts of that last step. */
void build_check_resource_slips(struct week_builder *builder);
void build_check_load_slips(struct week_builder *builder);
void build_check_grid_slips(struct week_builder *builder);

/* Adds up each source's point-to-point sales. A sum follows the order, so this waits for that. */
void build_sales(struct week *week);

/* The source's index, adding it if it is new. */
int build_source(struct week *week, const char *name);

/* Sets which days canonical text such as "Sat Mon" names. */
void build_days(const char *text, bool days[WEEK_DAYS]);

#endif
