/* PSS/E RAW savecases, versions 23 to 36. docs/savecases.md says what is read. */
#ifndef STORE_FORMATS_RAW_RAW_H
#define STORE_FORMATS_RAW_RAW_H

#include "core/base/findings.h"
#include "core/week/savecase.h"
#include "core/week/week.h"

/* Fills a new savecase as that edition of the rules reads it. False after errors about `file`. The
 * caller frees it either way. */
bool raw_read(struct savecase *savecase, const char *file, const char *bytes, size_t size,
              int edition, struct findings *findings);

/* One savecase for each of the week's case files; {0} for one that no hour uses or that is refused.
 * The second function frees them. */
struct savecase *raw_read_week(const struct week *week, struct findings *findings);
void raw_free_week(struct savecase *savecases, const struct week *week);

#endif
