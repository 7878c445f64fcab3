/* The week's names that begin with what has been typed into a field of a form. */
#ifndef TUI_WIDGETS_COMPLETION_H
#define TUI_WIDGETS_COMPLETION_H

#include "core/week/week.h"

/* It points into the week. The caller frees `names`. */
struct completion {
    const char **names;
    int count;
    size_t shared; /* so many bytes at the start are the same in all of them */
};

/* The field's own name, such as "resource", says what is looked for; letter case does not count.
 * There are none for another field, or if the week is NULL. */
struct completion completion_find(const struct week *week, const char *field, const char *typed);

#endif
