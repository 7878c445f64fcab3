/* Where theme files come from. */
#ifndef TUI_ACTIONS_ADMINISTRATION_THEMES_H
#define TUI_ACTIONS_ADMINISTRATION_THEMES_H

#include "core/base/listing.h"

/* Reads a theme into an empty buffer, which the caller frees. A name with a slash is a path. Any
 * other is NAME.theme in wpp/themes under the XDG configuration folder, else one that is built in.
 */
enum status themes_read(const char *name, struct buffer *content, struct error *error);

/* The text of a built-in theme, or NULL. Not to be freed. */
const char *themes_built_in(const char *name);

/* Fills a new listing: theme, from (built in, or yours). */
void themes_list(struct listing *listing);

#endif
