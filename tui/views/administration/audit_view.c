/* The audit log. */
#include "tui/actions/administration/administer.h"
#include "tui/actions/records.h"
#include "tui/views/view.h"

enum {
    PAGE_WEEK,
    PAGE_ALL
};

static const char *const pages[] = {"This week", "Everything", NULL};

static const struct table_column columns[] = {
    {"entry", NULL, 0, NULL},  {"time", NULL, 0, NULL},   {"login", NULL, 0, NULL},
    {"action", NULL, 0, NULL}, {"detail", NULL, 0, NULL}, {"role", NULL, 0, NULL},
    {"week", NULL, 0, NULL},   {"hash", NULL, 0, NULL},   {0},
};

static enum status load(struct screen *screen, struct error *error)
{
    bool one_week = screen->page == PAGE_WEEK && screen->week != NULL;
    struct listing listing;
    enum status status = records_audit(screen->session, one_week ? screen->week->state.name : NULL,
                                       true, &listing, error);
    bool first = screen->table->column_count == 0;
    bool at_top = screen->table->cursor == 0;
    table_fill(screen->table, &listing, columns);
    if (first) {
        table_sort(screen->table, 0, true);
    }
    if (at_top) {
        screen->table->cursor = 0; /* so that new entries are seen as they come */
    }
    return status;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    struct canvas detail = canvas_inset(canvas_take_bottom(&canvas, 4));
    screen_draw_table(screen, canvas);
    canvas_heading(detail, 0, table_cell(screen->table, "action"));
    canvas_wrap(detail, 1, STYLE_TEXT, table_cell(screen->table, "detail"));
}

static void check(struct screen *screen)
{
    struct audit_head head = {0};
    struct error error;
    if (screen_report(screen, administer_check_audit(screen->session, &head, &error), &error,
                      NULL)) {
        screen_say(screen, STYLE_GOOD,
                   MARK_DONE " The chain of %lld entries is whole. Last hash: %s",
                   (long long)head.entries, head.hash);
    }
}

static const struct binding bindings[] = {
    {{'c'}, "Check chain", "Recompute the hash chain", check, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_audit = {
    .name = "audit",
    .title = "Audit log",
    .summary = "who did what, and when",
    .key = 'l',
    .order = 300,
    .needs = NEEDS_DATABASE,
    .pages = pages,
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
