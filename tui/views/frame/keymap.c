/* The bindings in force on a screen. A key belongs to the first group that has it. */
#include <string.h>

#include "tui/actions/action.h"
#include "tui/actions/desk/own_change.h"
#include "tui/views/frame/frame.h"

enum {
    MOST_GROUPS = 13
};

struct keymap {
    struct {
        const char *title;
        const struct binding *bindings;
    } groups[MOST_GROUPS];
    int count;
    int first_fixed; /* the groups from here on, with help and the way out, are always in the bar */
    const struct screen *screen;
    unsigned roles; /* the FOR_ of each that this person may act in */
};

static void show_help(struct screen *screen);

static const struct binding help_bindings[] = {
    {{'?', PRESS_F1}, "Help", "This help", show_help, 0},
    {{0}, NULL, NULL, NULL, 0},
};

static void add_group(struct keymap *keymap, bool applies, const char *title,
                      const struct binding *bindings)
{
    if (applies && bindings != NULL) {
        keymap->groups[keymap->count].title = title;
        keymap->groups[keymap->count++].bindings = bindings;
    }
}

static unsigned roles_of(const struct session *session)
{
    if (session == NULL) {
        return 0;
    }
    unsigned roles = session_at_desk(session)         ? FOR_DESK
                     : session->training              ? FOR_STAFF
                     : session->role == ROLE_OPERATOR ? FOR_OPERATOR
                     : session->role == ROLE_ICT      ? FOR_ICT
                                                      : 0;
    return (session->read_only ? 0 : roles) | (roles != 0 ? FOR_EXPORTER : 0);
}

static bool in_role(const struct keymap *keymap, const struct binding *binding)
{
    return (binding->scope & ALL_ROLES) == 0 || (binding->scope & keymap->roles) != 0;
}

static enum status check_stage(const struct screen *screen, unsigned scope, struct error *error)
{
    if (screen->week == NULL) {
        return STATUS_OK;
    }
    const struct week_state *state = &screen->week->state;
    enum action_when when = (scope & WHILE_OPEN) != 0        ? WHEN_OPEN
                            : (scope & WHILE_UNDECIDED) != 0 ? WHEN_UNDECIDED
                            : (scope & WHILE_SUBMITTED) != 0 ? WHEN_SUBMITTED
                                                             : WHEN_ALWAYS;
    enum status status = (scope & BEFORE_RUNS) != 0 ? own_change_in_time(state, error) : STATUS_OK;
    status = status == STATUS_OK ? action_in_stage(when, state, error) : status;
    if (status == STATUS_OK && (scope & AFTER_RUN_1) != 0 && !state->headline.runs[RUN_1].done) {
        return FAIL(error, STATUS_REFUSED, "%s needs Run 1 for that", state->name);
    }
    return status;
}

static struct keymap keymap_of(const struct screen *screen)
{
    const struct listing *listing = &screen->table->listing;
    bool rows = screen->usable && listing_rows(listing) > 0;
    bool map = rows && screen->map.heat != NULL;
    bool hours = map || (rows && screen->week != NULL && listing_column(listing, "hour") != NONE);
    bool staff = screen->session != NULL && !session_at_desk(screen->session);
    struct keymap keymap = {.screen = screen, .roles = roles_of(screen->session)};
    add_group(&keymap, screen->workstation->options->lesson_act != NULL, "Training",
              lesson_bindings);
    add_group(&keymap, screen->usable, "This screen", screen->view->bindings);
    add_group(&keymap, screen->view->pages != NULL, "This screen", page_bindings);
    add_group(&keymap, map, "Hours", map_bindings);
    add_group(&keymap, hours, "Hours", hour_bindings);
    add_group(&keymap, rows, "The table", row_bindings);
    add_group(&keymap, rows, "The table", column_bindings);
    add_group(&keymap, staff && screen->week != NULL, "On every screen", week_bindings);
    add_group(&keymap, screen->session != NULL, "On every screen",
              staff ? database_bindings : desk_bindings);
    keymap.first_fixed = keymap.count;
    add_group(&keymap, screen->below != NULL, "On every screen", detail_bindings);
    add_group(&keymap, true, "On every screen", menu_bindings);
    add_group(&keymap, true, "On every screen", help_bindings);
    add_group(&keymap, true, "On every screen", general_bindings);
    return keymap;
}

static const struct binding *find(const struct keymap *keymap, int key)
{
    for (int group = 0; group < keymap->count; group++) {
        for (const struct binding *at = keymap->groups[group].bindings; at->act != NULL; at++) {
            bool on_page =
                (at->scope & ALL_PAGES) == 0 || (at->scope & ON_PAGE(keymap->screen->page)) != 0;
            for (int slot = 0; slot < BINDING_KEYS && on_page; slot++) {
                if (at->keys[slot] == key) {
                    return at;
                }
            }
        }
    }
    return NULL;
}

void keymap_press(struct screen *screen, int key)
{
    struct workstation *workstation = screen->workstation;
    struct keymap keymap = keymap_of(screen);
    const struct binding *binding = find(&keymap, key);
    struct error error;
    if (binding != NULL && in_role(&keymap, binding) &&
        check_stage(screen, binding->scope, &error) != STATUS_OK) {
        screen_say(screen, STYLE_BAD, MARK_FAILED " Not now: %s.", error.message);
        return;
    }
    if (binding != NULL) {
        binding->act(screen);
        return;
    }
    for (int at = 0; at < workstation->screen_count && key >= '0' && key <= '9'; at++) {
        if (workstation->screens[at].view->key == key &&
            screen_offered(&workstation->screens[at])) {
            screen_show(screen, workstation->screens[at].view);
            return;
        }
    }
    screen_say(screen, STYLE_QUIET, "%s does nothing here. Press ? for the keys.",
               key_title(key).text);
}

static bool is_offered(const struct keymap *keymap, const struct binding *binding)
{
    const struct screen *screen = keymap->screen;
    struct error unsaid;
    return in_role(keymap, binding) && check_stage(screen, binding->scope, &unsaid) == STATUS_OK &&
           (!screen->usable || screen->view->offers == NULL ||
            screen->view->offers(screen, binding->keys[0]));
}

static bool in_bar(const struct keymap *keymap, const struct binding *binding)
{
    return binding->label != NULL && is_offered(keymap, binding) &&
           find(keymap, binding->keys[0]) == binding;
}

/* Draws as many of the groups' keys as fit, and returns the column after them. */
static int draw_keys(const struct keymap *keymap, int from, int to, struct canvas line)
{
    int column = 0;
    for (int group = from; group < to; group++) {
        for (const struct binding *at = keymap->groups[group].bindings; at->act != NULL; at++) {
            if (!in_bar(keymap, at)) {
                continue;
            }
            struct figure name = key_title(at->keys[0]);
            if (column + (int)(strlen(name.text) + strlen(at->label)) + 3 > line.width) {
                return column;
            }
            column = canvas_print(line, 0, column, STYLE_BAR_KEY, " %s", name.text);
            column = canvas_print(line, 0, column, STYLE_BAR, " %s ", at->label);
        }
    }
    return column;
}

void keymap_draw_bar(const struct screen *screen, struct canvas line)
{
    struct keymap keymap = keymap_of(screen);
    int last = keymap.first_fixed;
    int width = draw_keys(&keymap, last, keymap.count, canvas_part(line, 0, 0, 0, line.width));
    canvas_repeat(line, 0, 0, line.width, STYLE_BAR, " ");
    draw_keys(&keymap, 0, last, canvas_take_left(&line, line.width - width));
    draw_keys(&keymap, last, keymap.count, line);
}

static void describe(const struct keymap *keymap, const struct binding *binding,
                     struct buffer *help)
{
    struct buffer keys = {0};
    for (int slot = 0; slot < BINDING_KEYS && binding->keys[slot] != 0; slot++) {
        if (find(keymap, binding->keys[slot]) == binding) {
            buffer_print(&keys, "%s ", key_title(binding->keys[slot]).text);
        }
    }
    if (keys.size > 0 && is_offered(keymap, binding)) {
        buffer_print(help, "  %-18s%s\n", keys.bytes, binding->help);
    }
    buffer_free(&keys);
}

static void show_help(struct screen *screen)
{
    struct keymap keymap = keymap_of(screen);
    struct buffer help = {0};
    buffer_print(&help, "%s: %s\n", screen->view->title, screen->view->summary);
    for (int group = 0; group < keymap.count; group++) {
        if (group == 0 || !text_equal(keymap.groups[group].title, keymap.groups[group - 1].title)) {
            buffer_print(&help, "\n%s\n", keymap.groups[group].title);
        }
        for (const struct binding *at = keymap.groups[group].bindings; at->act != NULL; at++) {
            describe(&keymap, at, &help);
        }
    }
    if (screen->session != NULL) {
        buffer_print(&help, "  %-18s%s\n", "1 to 9", "Go to the screen with that number");
    }
    dialog_text(screen->display, "Keys", help.bytes);
    buffer_free(&help);
}
