/* An input table, and the description that drives its reader, checks, storage, form and writer. */
#ifndef CORE_INPUT_SHEET_H
#define CORE_INPUT_SHEET_H

#include <stdbool.h>
#include <stdint.h>

#include "core/base/civil.h"
#include "core/base/findings.h"

/* A cell holds its value in the one canonical form given here, however the file spelt it. */
enum column_type {
    COLUMN_TEXT,    /* anything */
    COLUMN_NAME,    /* one line of text that names something */
    COLUMN_WORD,    /* a name without spaces, such as a source's */
    COLUMN_WORDS,   /* words with one space between them */
    COLUMN_NUMBER,  /* what strtod reads: -1234.5 */
    COLUMN_INTEGER, /* -1234 */
    COLUMN_FLAG,    /* yes or no */
    COLUMN_KEYWORD, /* one of the column's keywords, spelt as they are */
    COLUMN_CODE,    /* a keyword from an open list, in capitals */
    COLUMN_DAYS,    /* Sat Mon Tue */
    COLUMN_DATE,    /* 2020-07-18 */
    COLUMN_TIME,    /* 20200718140500CD, in CD or CS */
};

struct column_spec {
    const char *name;
    enum column_type type;
    bool required;
    bool serial;       /* a name that is usually a number, which a spreadsheet may have formatted */
    bool starts_month; /* a date that is the first of a month, which tells 5/1 from 1/5 */
    const char *fallback; /* what a blank cell stands for; NULL for no value */
    double low;           /* a number's range, ends included */
    double high;
    const char *unit;
    const char *help;
    const char *const *keywords;     /* ended by NULL */
    const struct usual_range *usual; /* see usual.h; NULL if any value in the range is */
    bool rounds_inward;              /* a file's fraction is rounded toward 0, but not to 0 */
};

struct table_spec {
    const char *name; /* the file is NAME.csv */
    const struct column_spec *columns;
    int column_count;
    bool required;
    const char *help;
    /* A table of `setting,value` rows describes each setting as if it were a column. */
    const struct column_spec *settings;
    int setting_count;
    /* The OASIS template whose download may stand in for it, under that name too; or NULL. */
    const char *oasis_template;
    const struct usual_proportion *proportions; /* see usual.h; NULL for none */
    bool month_first; /* how 5/1/2014 is read, with a warning, if nothing in the file shows it */
};

struct sheet_row {
    char **cells; /* one for each column of the description; NULL if blank */
    int line;     /* in the file that it came from; 0 if it came from none */
    bool damaged; /* a cell was refused, has been reported, and is blank */
    bool excused; /* it was stored with a fault that was no error then */
};

struct sheet {
    const struct table_spec *spec;
    char *file;   /* for messages */
    bool present; /* the file was there, even if without rows */
    bool stored;  /* it comes as it is from a database or a package; a copy does not */
    struct sheet_row *rows;
    int row_count;
};

void sheet_start(struct sheet *sheet, const struct table_spec *spec);
void sheet_copy(struct sheet *copy, const struct sheet *sheet);
void sheet_free(struct sheet *sheet);

/* Adds a blank row, marks the sheet as present, and returns the row's index. */
int sheet_add_row(struct sheet *sheet, int line);
void sheet_remove_row(struct sheet *sheet, int row);

/* The index of a column, or NONE. The functions below take names that the description has. */
int table_column(const struct table_spec *spec, const char *name);

/* Copies canonical text into a cell. NULL or "" blanks it. */
void sheet_set(struct sheet *sheet, int row, const char *column, const char *text);

/* Whether the cell itself is filled. */
bool sheet_has(const struct sheet *sheet, int row, const char *column);

/* The cell, else the column's fallback, else "". */
const char *sheet_text(const struct sheet *sheet, int row, const char *column);

/* The same as values. `absent` stands in where there is neither a cell nor a fallback. */
double sheet_number(const struct sheet *sheet, int row, const char *column, double absent);
int sheet_integer(const struct sheet *sheet, int row, const char *column, int absent);
int64_t sheet_instant(const struct sheet *sheet, int row, const char *column, int64_t absent);
bool sheet_flag(const struct sheet *sheet, int row, const char *column);
int sheet_keyword(const struct sheet *sheet, int row, const char *column);      /* index, or NONE */
struct date sheet_date(const struct sheet *sheet, int row, const char *column); /* or zeros */

/* The first row whose cell is `text`, or NONE. */
int sheet_find(const struct sheet *sheet, const char *column, const char *text);

/* For a finding about a cell, or with a NULL column about a row. */
struct place sheet_place(const struct sheet *sheet, int row, const char *column);

/* Values of canonical text. */
struct date canonical_date(const char *text);
int64_t canonical_instant(const char *text);

#endif
