/* The lines of a RAW file, split into fields. */
#ifndef STORE_FORMATS_RAW_RECORD_H
#define STORE_FORMATS_RAW_RECORD_H

#include <stdbool.h>

enum {
    RAW_FIELDS = 28 /* a DC flow needs none past these */
};

struct raw_field {
    const char *text; /* in the file's text, so not ended by a NUL */
    int length;
    bool quoted;
};

struct raw_record {
    int line;
    int count;
    bool open_quote;
    struct raw_field fields[RAW_FIELDS];
};

/* A place in decoded text. A copy of it can look ahead. */
struct raw_cursor {
    const char *at;
    int line;
};

/* Passes a line as it is. */
void raw_skip_line(struct raw_cursor *cursor);

/* The next line that is more than a comment; it may be blank. False at the end of the text. */
bool raw_next_line(struct raw_cursor *cursor, struct raw_record *record);

enum raw_step {
    RAW_RECORD,
    RAW_END_OF_SECTION, /* 0 */
    RAW_END_OF_DATA,    /* Q, which the cursor never passes */
    RAW_END_OF_TEXT,
};

/* The next line that has fields. */
enum raw_step raw_next_record(struct raw_cursor *cursor, struct raw_record *record);

/* Fields count from 1, as they do in the PSS/E manual. One past the record's end is empty. */
struct raw_field raw_field(const struct raw_record *record, int field);

/* Whether a field is written with a decimal point, as a real number is and a code is not. */
bool raw_has_point(const struct raw_record *record, int field);

/* `absent` for an empty field, and NAN for one that is no finite number. */
double raw_number(const struct raw_record *record, int field, double absent);

#endif
