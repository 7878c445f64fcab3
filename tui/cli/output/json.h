/* A listing as JSON (RFC 8259). */
#ifndef TUI_CLI_OUTPUT_JSON_H
#define TUI_CLI_OUTPUT_JSON_H

#include "core/base/listing.h"

/* An array with an object for each row, a line each. A blank cell is null. A figure in a numeric
 * column, or the `value` of an `item`, is a number with the listing's own digits, so that no cent
 * is lost to rounding. The caller frees the text. */
ALLOCATES char *json_of_listing(const struct listing *listing);

#endif
