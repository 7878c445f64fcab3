/* A week's inputs as they were handed in: every table and every savecase. This is what the
 * database keeps, what a form edits and what a package carries. */
#ifndef CORE_INPUT_SUBMISSION_H
#define CORE_INPUT_SUBMISSION_H

#include <stddef.h>

#include "core/input/sheet.h"

enum table_id {
    TABLE_WEEK,
    TABLE_PENALTIES,
    TABLE_PARTICIPANTS,
    TABLE_LOAD,
    TABLE_RESOURCES,
    TABLE_OFFERS,
    TABLE_CURVES,
    TABLE_FUEL_PRICES,
    TABLE_SCHEDULES,
    TABLE_CASES,
    TABLE_POINTS,
    TABLE_FLOWGATES,
    TABLE_FLOWGATE_LIMITS,
    TABLE_INTERCHANGE,
    TABLE_POCKETS,
    TABLE_POCKET_LOAD,
    TABLE_NOMOGRAMS,
    TABLE_PLANTS,
    TABLE_TIES,
    TABLE_RESERVATIONS,
    TABLE_COUNT,
};

extern const struct table_spec week_tables[TABLE_COUNT];

/* A savecase's bytes, under the name that cases.csv gives it. */
struct case_file {
    char *name;
    char *bytes; /* followed by a NUL that `size` does not count */
    size_t size;
};

struct submission {
    struct sheet sheets[TABLE_COUNT];
    struct case_file *case_files;
    int case_file_count;
};

/* Every sheet empty and not present. */
void submission_start(struct submission *submission);
void submission_copy(struct submission *copy, const struct submission *submission);
void submission_free(struct submission *submission);

/* Copies the name and the bytes, in place of any savecase of that name. */
void submission_add_case(struct submission *submission, const char *name, const char *bytes,
                         size_t size);
const struct case_file *submission_case(const struct submission *submission, const char *name);

/* A setting of week.csv, else its fallback, else "". */
const char *submission_setting(const struct submission *submission, const char *setting);

/* Gives a setting this canonical value, in a new row if it has none. NULL removes its row. */
void submission_set(struct submission *submission, const char *setting, const char *value);

/* Inputs that were kept before the rules had editions name none, and stay on edition 1. */
void submission_assume_first_edition(struct submission *submission);

#endif
