/* Run 1's flow on a flowgate less Run 0's, by offer and by owned resource, in one hour. */
#include "core/analysis/congestion.h"
#include "tui/views/view.h"

static const struct table_column columns[] = {
    {"resource", NULL, 0, NULL},       {"kind", NULL, 0, NULL},
    {"change_mw", "Adds MW", 2, NULL}, {"run0_mw", "Run 0 MW", 1, NULL},
    {"run1_mw", "Run 1 MW", 1, NULL},  {"factor", NULL, 3, NULL},
    {"participant", NULL, 0, NULL},    {0},
};

static int flowgate_shown(const struct screen *screen)
{
    return names_find(&screen->week->cycle->study->week.flowgate_names, screen->subject);
}

static int hour_shown(const struct screen *screen, int later)
{
    return int_clamp(screen_hour(screen) + later, 0,
                     screen->week->cycle->study->week.calendar.hours - 1);
}

static enum status load(struct screen *screen, struct error *error)
{
    if (flowgate_shown(screen) == NONE) {
        return FAIL(error, STATUS_REFUSED, "The runs have no flowgate of this name. Press Esc.");
    }
    struct listing listing;
    congestion_list_change(screen->week->cycle, flowgate_shown(screen), hour_shown(screen, 0),
                           &listing);
    screen->table->empty = "Nothing that moved between the runs bears on this flowgate.";
    table_fill(screen->table, &listing, columns);
    return STATUS_OK;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    char *text =
        congestion_change_text(screen->week->cycle, flowgate_shown(screen), hour_shown(screen, 0));
    struct canvas top = canvas_inset(canvas);
    canvas_take_top(&canvas, canvas_wrap(top, 0, STYLE_TEXT, text) + 1);
    free(text);
    screen_draw_table(screen, canvas);
}

static void move_hours(struct screen *screen, int hours)
{
    screen_go_to_hour(screen, hour_shown(screen, hours));
    screen_reload(screen);
}

static void next_hour(struct screen *screen)
{
    move_hours(screen, 1);
}

static void previous_hour(struct screen *screen)
{
    move_hours(screen, -1);
}

static const struct binding bindings[] = {
    {{'.', '>'}, "Later", "The next hour", next_hour, 0},
    {{',', '<'}, "Earlier", "The hour before", previous_hour, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_flow_change = {
    .name = "flow_change",
    .title = "Change of flow",
    .summary = "what each offer and resource did to a flowgate",
    .detail = true,
    .needs = NEEDS_RUN_1,
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
