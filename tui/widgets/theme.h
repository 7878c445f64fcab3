/* A theme gives each role that text can have its colours and attributes; see wpp-themes(5). */
#ifndef TUI_WIDGETS_THEME_H
#define TUI_WIDGETS_THEME_H

#include <stddef.h>

#include "core/base/status.h"

enum style {
    STYLE_TEXT,
    STYLE_QUIET,
    STYLE_STRONG,
    STYLE_HEADING,
    STYLE_BORDER,
    STYLE_KEY,
    STYLE_BAR,
    STYLE_BAR_KEY,
    STYLE_TAB,
    STYLE_COLUMNS,
    STYLE_CURSOR,
    STYLE_FIELD,
    STYLE_GOOD,
    STYLE_WARNING,
    STYLE_BAD,
    STYLE_BANNER,
    STYLE_HEAT_1,
    STYLE_HEAT_2,
    STYLE_HEAT_3,
    STYLE_HEAT_4,
    STYLE_RELIEF,
    STYLE_CHART_1,
    STYLE_CHART_2,
    STYLE_CHART_3,
    STYLE_COUNT,
    /* A chart's lines where they cross its bars. These follow from the others. */
    STYLE_OVER_2 = STYLE_COUNT,
    STYLE_OVER_3,
    STYLE_ALL,
};

enum {
    COLOUR_DEFAULT = -1, /* the terminal's own; otherwise 0 to 255 */
    ATTRIBUTE_BOLD = 1,
    ATTRIBUTE_DIM = 2,
    ATTRIBUTE_UNDERLINE = 4,
    ATTRIBUTE_REVERSE = 8,
};

struct text_style {
    int foreground;
    int background;
    unsigned attributes;
};

struct theme {
    struct text_style styles[STYLE_COUNT];
};

/* Changes the roles that the file names and leaves the others. On a fault, which is given with the
 * file's `name` and the line, nothing changes. The bytes may be anything. */
enum status theme_parse(struct theme *theme, const char *name, const char *bytes, size_t size,
                        struct error *error);

/* The nearest colour that a terminal with so many colours has. */
int theme_fit_colour(int colour, int colours);

#endif
