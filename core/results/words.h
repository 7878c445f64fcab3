/* Files and the command line spell things as line_flow or too_dear. Screens, mail and the report
 * use words. */
#ifndef CORE_RESULTS_WORDS_H
#define CORE_RESULTS_WORDS_H

#include "core/base/text.h"

/* "Limit MW" from limit_mw. The caller frees it. */
char *words_title(const char *name);

/* How a cell of that column is shown: the cell itself, a constraint's title, or text in `room`. */
const char *words_of_cell(const char *column, const char *cell, struct figure *room);

#endif
