/* Choosing the theme. */
#include <string.h>

#include "tui/actions/administration/themes.h"
#include "tui/views/frame/frame.h"

/* Some terminals tell their colours as "foreground;background". */
static const char *suitable_theme(void)
{
    const char *colours = getenv("COLORFGBG");
    const char *background = colours != NULL ? strrchr(colours, ';') : NULL;
    bool light =
        background != NULL && (text_equal(background, ";15") || text_equal(background, ";7"));
    return light ? "light" : "dark";
}

static void parse_built_in(const char *name, struct theme *theme)
{
    struct error ignored;
    const char *text = themes_built_in(name);
    theme_parse(theme, name, text, strlen(text), &ignored);
}

enum status appearance_read(const char *name, struct theme *theme, struct error *error)
{
    name = name != NULL ? name : suitable_theme();
    *theme = (struct theme){0};
    parse_built_in(suitable_theme(), theme); /* for the roles that a file leaves out */
    struct buffer content = {0};
    enum status status = themes_read(name, &content, error);
    if (status == STATUS_OK && content.size > 0) {
        status = theme_parse(theme, name, content.bytes, content.size, error);
    }
    buffer_free(&content);
    return status;
}

void appearance_use(struct workstation *workstation, const char *name, const struct theme *theme)
{
    struct theme used = *theme;
    if (!terminal_has_colour(workstation->display.terminal)) {
        parse_built_in("monochrome", &used);
    }
    terminal_use_theme(workstation->display.terminal, &used);
    free(workstation->theme);
    workstation->theme = text_copy(name != NULL ? name : suitable_theme());
}

void appearance_choose(struct screen *screen)
{
    if (!terminal_has_colour(screen->display->terminal)) {
        screen_say(screen, STYLE_WARNING, "Themes need colour: NO_COLOR is set, or TERM has none.");
        return;
    }
    struct listing themes;
    themes_list(&themes);
    int count = listing_rows(&themes);
    int current = 0;
    struct menu_item *items = NEW(struct menu_item, count);
    for (int at = 0; at < count; at++) {
        items[at] =
            (struct menu_item){0, listing_cell(&themes, at, 0), listing_cell(&themes, at, 1)};
        current = text_equal(items[at].label, screen->workstation->theme) ? at : current;
    }
    int chosen = dialog_menu(screen->display, "Theme", items, count, current);
    if (chosen != NONE) {
        struct theme theme;
        struct error error;
        const char *name = items[chosen].label;
        if (screen_report(screen, appearance_read(name, &theme, &error), &error, NULL)) {
            appearance_use(screen->workstation, name, &theme);
            screen_say(screen, STYLE_TEXT, "To keep this theme, set WPP_THEME=%s.", name);
        }
    }
    free(items);
    listing_free(&themes);
}
