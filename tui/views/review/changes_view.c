/* What changed between two runs, revisions, weeks or packages. */
#include <string.h>

#include "tui/actions/review/compare.h"
#include "tui/views/panes/compared.h"
#include "tui/views/view.h"
#include "tui/widgets/facts.h"
#include "tui/widgets/form.h"

static const struct table_column columns[] = {
    {"part", NULL, 0, NULL},
    {"subject", NULL, 0, NULL},
    {"item", NULL, 0, NULL},
    {"change", NULL, AS_LISTED, NULL},
    {"time", NULL, 0, NULL},
    {"before", NULL, AS_LISTED, NULL},
    {"after", NULL, AS_LISTED, NULL},
    {"note", NULL, 0, NULL},
    {0},
};

static enum status fill(struct screen *screen, const char *before, const char *after,
                        struct error *error)
{
    char *earlier = before == NULL ? compare_earlier(screen->week) : text_copy(before);
    after = after != NULL ? after : screen->week->state.name;
    struct listing listing;
    bool with_runs = false;
    enum status status = compare_list(screen->session, earlier, after, &listing, &with_runs, error);
    if (status == STATUS_OK) {
        screen->table->key_columns = 4;
        screen->table->empty = "Nothing differs. Press c to compare something else.";
        table_fill(screen->table, &listing, columns);
        screen_caption(screen, "%s to %s%s", earlier, after, with_runs ? "" : ", inputs only");
    } else {
        listing_free(&listing);
    }
    free(earlier);
    return status;
}

static void release(struct screen *screen)
{
    struct compared_names *names = screen->state;
    free(names->before);
    free(names->after);
    *names = (struct compared_names){0};
}

static enum status load(struct screen *screen, struct error *error)
{
    const struct compared_names *names = screen->state;
    enum status status = fill(screen, names->before, names->after, error);
    if (status != STATUS_OK) {
        release(screen); /* a folder that has gone must not block the screen for good */
    }
    return status;
}

static struct figure grouped(const char *figure)
{
    const char *point = strchr(figure, '.');
    return text_grouped(strtod(figure, NULL), point != NULL ? (int)strlen(point + 1) : 0);
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct table *table = screen->table;
    if (table->count > 0) {
        struct canvas pane = canvas_inset(canvas_take_bottom(&canvas, 3));
        facts_heading(&pane, table_cell(table, "subject"));
        if (table_cell(table, "change")[0] != '\0') {
            facts_text(&pane, STYLE_TEXT, "From %s to %s  %s",
                       grouped(table_cell(table, "before")).text,
                       grouped(table_cell(table, "after")).text, table_cell(table, "time"));
        }
        facts_text(&pane, STYLE_TEXT, "%s", table_cell(table, "note"));
    }
    screen_draw_table(screen, canvas);
}

static enum status submit(void *context, const char *const *values, struct error *error)
{
    struct screen *screen = context;
    struct compared_names chosen = {values[0][0] != '\0' ? text_copy(values[0]) : NULL,
                                    values[1][0] != '\0' ? text_copy(values[1]) : NULL};
    enum status status = fill(screen, chosen.before, chosen.after, error);
    if (status == STATUS_OK) {
        release(screen);
        *(struct compared_names *)screen->state = chosen;
    } else {
        free(chosen.before);
        free(chosen.after);
    }
    return status;
}

static void choose(struct screen *screen)
{
    static const struct column_spec fields[] = {
        {.name = "before", .type = COLUMN_NAME, .help = "Blank for this week's last change"},
        {.name = "after", .type = COLUMN_NAME, .help = "Blank for this week as it stands"},
    };
    const struct compared_names *names = screen->state;
    const char *initial[] = {names->before, names->after};
    form_run(screen->display,
             &(struct form){.title = "Compare",
                            .intro = "Name a WEEK, WEEK@revision2, WEEK@cycle3, or the folder of a "
                                     "package or a week. Add @run0 for its Run 0.",
                            .accept = "Compare",
                            .fields = fields,
                            .field_count = COUNT_OF(fields),
                            .initial = initial,
                            .submit = submit,
                            .context = screen});
}

static void next_part(struct screen *screen)
{
    struct table *table = screen->table;
    char *part = text_copy(table_cell(table, "part"));
    for (int step = 0; step < table->count && text_equal(part, table_cell(table, "part")); step++) {
        table->cursor = (table->cursor + 1) % table->count;
    }
    free(part);
}

static const struct binding bindings[] = {
    {{'c'}, "Compare", "Choose the two to compare", choose, 0},
    {{PRESS_TAB}, "Next part", "Go to the next file or kind of result", next_part, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_changes = {
    .name = "changes",
    .title = "Changes",
    .summary = "compare runs, revisions, weeks, packages",
    .key = 'c',
    .order = 101,
    .needs = NEEDS_WEEK,
    .state_size = sizeof(struct compared_names),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
};
