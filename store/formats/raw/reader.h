/* What the readers of a RAW file's sections share. Each function works on the current record,
 * reports a fault itself, and then gives a harmless value. */
#ifndef STORE_FORMATS_RAW_READER_H
#define STORE_FORMATS_RAW_READER_H

#include "core/base/findings.h"
#include "store/formats/raw/draft.h"
#include "store/formats/raw/layout.h"

struct raw_reader {
    const char *file;
    struct raw_cursor cursor;
    struct raw_record record;
    enum raw_layout layout;
    int stated;         /* the header's version, or 0 */
    bool first_edition; /* of the rules */
    struct savecase *savecase;
    struct raw_draft draft;
    struct findings *findings;
    int faults;
    bool dispensable; /* a fault in this record is a warning, and only the record is lost */
    bool spoilt;      /* this record has had a fault */
};

enum {
    RAW_MOST_FAULTS = 25 /* after so many, the rest are likely to have the same cause */
};

/* Moves to a section's next record, which starts out sound and indispensable. */
enum raw_step raw_begin_record(struct raw_reader *reader);

/* Moves to a further line of the record. False, after a fault, if the file ends in `what`. */
bool raw_continue_record(struct raw_reader *reader, const char *what);

/* `name` is the field's in the PSS/E manual, or NULL for the whole record. */
PRINTS(3, 4) void raw_fault(struct raw_reader *reader, const char *name, const char *format, ...);
PRINTS(3, 4) void raw_warn(struct raw_reader *reader, const char *name, const char *format, ...);

/* An `absent` of NAN makes the field required. */
double raw_real(struct raw_reader *reader, int field, const char *name, double absent);
int raw_code(struct raw_reader *reader, int field, const char *name, int absent, int low, int high);

/* Whether a status field says in service. A record that is out of service becomes dispensable. */
bool raw_in_service(struct raw_reader *reader, int field, const char *name);

/* The index of the bus that a field names, or NONE. A minus sign marks the metered end. */
int raw_bus(struct raw_reader *reader, int field, const char *name);
void raw_circuit(struct raw_reader *reader, int field, char circuit[CIRCUIT_SIZE]);

/* A field as text that is safe to show, without spaces around it and cut to fit. */
void raw_name(const struct raw_reader *reader, int field, char name[SAVECASE_NAME_SIZE]);

/* Ratings A and B, from this field and the next. One that is no number above 0 is no rating. */
void raw_ratings(const struct raw_reader *reader, int field, struct raw_winding *winding);

/* False, after a fault that ends the reading, if `count` has reached the limit. */
bool raw_has_room(struct raw_reader *reader, int count, int limit, const char *what);

/* Adds the branch to the draft, unless its record has had a fault. */
void raw_add_branch(struct raw_reader *reader, struct raw_branch branch);

#endif
