/* Zip archives and workbooks, made in memory. */
#ifndef TESTS_SUPPORT_ZIPPED_H
#define TESTS_SUPPORT_ZIPPED_H

#include "core/base/text.h"

/* From paths and contents by turns, ended by NULL. The caller frees the buffer. */
struct buffer zipped(const char *const *paths_and_contents);

/* The XML parts of a workbook with one sheet. One that is NULL is left plain. */
struct workbook_parts {
    const char *sheet;
    const char *strings;
    const char *styles;
    const char *book;
    const char *relationships;
};

struct buffer zipped_workbook(struct workbook_parts parts);

#endif
