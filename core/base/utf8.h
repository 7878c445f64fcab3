/* Checks on text that comes from outside. */
#ifndef CORE_BASE_UTF8_H
#define CORE_BASE_UTF8_H

#include "core/base/text.h"

bool utf8_valid(const char *bytes, size_t size);

/* The bytes in the control character at the start of `text`, or 0 if there is none. */
size_t utf8_control(const char *text);

/* The bytes in the white space at the start of `text`, or 0. No-break and zero-width spaces count.
 */
size_t utf8_space(const char *text);

/* A new string, which the caller frees, without white space at either end. */
ALLOCATES char *utf8_trim(const char *text);

/* A new string, which the caller frees, that cannot command a terminal or reorder a line. A control
 * character that is not in `kept` becomes a mark such as ^[, and each byte of a malformed
 * character, a C1 control or a direction override becomes one such as \xff. */
ALLOCATES char *utf8_visible(const char *text, const char *kept);

/* Appends the same to a buffer. */
void utf8_add_visible(struct buffer *out, const char *text, const char *kept);

/* The text with each such mark turned back into its byte. The caller frees it. */
ALLOCATES char *utf8_from_visible(const char *text);

/* The start of any text, fit to be quoted in a message. */
struct figure utf8_excerpt(const char *text);

#endif
