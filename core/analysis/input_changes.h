/* How two sets of inputs differ, cell by cell. */
#ifndef CORE_ANALYSIS_INPUT_CHANGES_H
#define CORE_ANALYSIS_INPUT_CHANGES_H

#include "core/base/listing.h"
#include "core/input/submission.h"

/* Of every listing of what changed. */
#define CHANGE_COLUMNS "part,subject,item,time,#before,#after,#change,note"

/* Adds rows to such a listing, whose `part` is the file. A row is known by its name, with its hour,
 * day, kind or rule, so the order of rows makes no difference; nor does a default that is spelt
 * out. A figure has `before`, `after` and `change`; other text, and a row that only one side has,
 * is told in `note`. */
void input_changes_add(const struct submission *before, const struct submission *after,
                       struct listing *listing);

#endif
