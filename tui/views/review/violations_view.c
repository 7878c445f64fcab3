/* The soft constraints: a heat map of each by hour, their totals, and every violation in a list. */
#include <math.h>

#include "core/analysis/comparison.h"
#include "core/analysis/episodes.h"
#include "core/results/results.h"
#include "tui/views/panes/cell.h"
#include "tui/views/tasks/decision.h"
#include "tui/views/tasks/edit.h"
#include "tui/views/tasks/what_if.h"
#include "tui/widgets/chart.h"
#include "tui/widgets/facts.h"

enum {
    PAGE_MAP,
    PAGE_CONSTRAINTS,
    PAGE_LIST
};

static const char *const pages[] = {"Map", "Totals", "List", NULL};

static const struct table_column line_columns[] = {
    {"subject", "Flowgate", 0, NULL},
    {"worst", "Over", 1, NULL},
    {"peak_percent", "Peak%", 0, NULL},
    {0},
};

static const struct table_column subject_columns[] = {
    {"subject", NULL, 0, NULL}, {"worst", NULL, 2, NULL}, {"hours", NULL, 0, NULL}, {0}};

static const struct table_column list_columns[] = {
    {"constraint", NULL, 0, NULL},
    {"subject", NULL, 0, NULL},
    {"time", NULL, 0, NULL},
    {"amount", NULL, 2, NULL},
    {"penalty_cost", "Penalty $", 0, NULL},
    {"hour", NULL, 0, NULL},
    {"participant", NULL, 0, NULL},
    {0},
};

static const struct table_column total_columns[] = {
    {"constraint", NULL, 0, NULL},
    {"run0_count", "In Run 0", 0, NULL},
    {"run1_count", "In Run 1", 0, NULL},
    {"run0_penalty", "Run 0 $", 0, NULL},
    {"run1_penalty", "Run 1 $", 0, NULL},
    {"price", "Price $", 0, NULL},
    {0},
};

struct violations {
    bool chosen; /* the first choice has been made */
    bool had_run_1;
    struct violation_choice choice;
    struct violation_map map;
};

static void load_map(struct screen *screen)
{
    struct violations *violations = screen->state;
    const struct violation_choice *choice = &violations->choice;
    const struct cycle *cycle = screen->week->cycle;
    struct listing listing;
    bool at_top = screen->table->cursor == 0;
    char *pointed = text_copy(table_cell(screen->table, "subject"));
    violation_map_make(&violations->map, cycle, *choice);
    violation_map_list(&violations->map, &listing);
    table_fill(screen->table, &listing,
               choice->constraint == CONSTRAINT_LINE_FLOW ? line_columns : subject_columns);
    screen->table->empty = "Nothing violates this constraint in either run. Press c for another.";
    screen->map.calendar = &cycle->study->week.calendar;
    screen->map.heat = violation_map_heat;
    screen->map.context = &violations->map;
    /* A cursor on the worst row stays on the worst, and goes to its worst hour if it is another. */
    screen->table->cursor = at_top ? 0 : screen->table->cursor;
    if (screen->table->count > 0 && !text_equal(pointed, table_cell(screen->table, "subject"))) {
        screen_go_to_hour(screen, heatmap_peak(&screen->map, table_row(screen->table)));
    }
    free(pointed);
    screen_caption(screen, "%s " MARK_DOT " %s " MARK_DOT " %s limits",
                   constraint_titles[choice->constraint],
                   choice->difference     ? "Run 1 less Run 0"
                   : choice->run == RUN_0 ? "Run 0"
                                          : "Run 1",
                   choice->relaxed ? "relaxed" : "original");
}

/* That of the last run's first episode, else of Run 0's, else line flow. */
static enum constraint first_constraint(const struct cycle *cycle)
{
    enum constraint constraint = CONSTRAINT_LINE_FLOW;
    for (enum run_id run = RUN_0; run < RUN_COUNT && cycle->runs[run].done; run++) {
        int count = 0;
        struct episode *episodes = episodes_of_run(cycle, run, &count);
        constraint = count > 0 ? episodes[0].worst.constraint : constraint;
        free(episodes);
    }
    return constraint;
}

static enum status load(struct screen *screen, struct error *error)
{
    (void)error;
    struct violations *violations = screen->state;
    const struct cycle *cycle = screen->week->cycle;
    bool both = cycle->runs[RUN_1].done;
    if (!violations->chosen || both != violations->had_run_1) {
        violations->choice =
            (struct violation_choice){first_constraint(cycle), both ? RUN_1 : RUN_0, false, both};
    }
    violations->chosen = true;
    violations->had_run_1 = both;
    struct listing listing;
    if (screen->page == PAGE_MAP) {
        load_map(screen);
    } else if (screen->page == PAGE_CONSTRAINTS) {
        comparison_list_constraints(cycle, constraint_titles, &listing);
        table_fill(screen->table, &listing, total_columns);
    } else {
        results_violations(cycle, violations->choice.run, &listing);
        screen->table->key_columns = 3;
        screen->table->empty = "This run violates no soft constraint. R shows the other run.";
        table_fill(screen->table, &listing, list_columns);
        screen_caption(screen, "Run %d", (int)violations->choice.run);
    }
    return STATUS_OK;
}

static void draw_pointed(const struct violation_map *map, const struct violation_row *row, int hour,
                         struct canvas line)
{
    const struct violation_choice *choice = &map->choice;
    const char *unit = violation_unit(choice->constraint, row->kind);
    int column =
        canvas_print(canvas_part(line, 0, 0, 1, line.width / 2), 0, 0, STYLE_STRONG, "%s  %s",
                     calendar_label(&map->cycle->study->week.calendar, hour).text, row->name);
    double amount = row->amount[choice->run].at[hour];
    if (choice->difference) {
        canvas_print(line, 0, column + 2, STYLE_TEXT, "missed by %s, then by %s",
                     facts_amount(row->amount[RUN_0].at[hour], "").text,
                     facts_amount(amount, unit).text);
        return;
    }
    if (choice->constraint == CONSTRAINT_LINE_FLOW) {
        column = canvas_print(
            line, 0, column + 2, STYLE_TEXT, "%s of %s",
            text_grouped(line_flow(map->cycle, choice->run, row)->at[hour], 1).text,
            facts_amount(line_limit(map->cycle, choice->relaxed, row)->at[hour], unit).text);
    }
    if (amount > 0) {
        canvas_print(line, 0, column + 2, STYLE_BAD, "%s by %s",
                     choice->constraint == CONSTRAINT_LINE_FLOW ? "over" : "missed",
                     facts_amount(amount, unit).text);
    }
}

static void draw_chart(const struct violation_map *map, const struct violation_row *row, int hour,
                       const struct hour_places *places, struct canvas canvas)
{
    const struct cycle *cycle = map->cycle;
    enum run_id run = map->choice.run;
    struct chart chart = {.title = violation_unit(map->choice.constraint, row->kind),
                          .count = cycle->study->week.calendar.hours,
                          .series = {{"missed", row->amount[run].at}},
                          .cursor = hour,
                          .decimals = map->choice.constraint == CONSTRAINT_LINE_FLOW ? 1 : 2,
                          .places = places,
                          .calendar = &cycle->study->week.calendar};
    if (map->choice.constraint == CONSTRAINT_LINE_FLOW) {
        chart.over_by = REPORTED_AMOUNT;
        chart.series[0] = (struct chart_series){"flow", line_flow(cycle, run, row)->at};
        chart.series[1] =
            (struct chart_series){"limit", line_limit(cycle, map->choice.relaxed, row)->at};
        if (map->choice.difference) {
            chart.series[2] =
                (struct chart_series){"flow in Run 0", line_flow(cycle, RUN_0, row)->at};
        }
    } else if (row->hours == 0) {
        return;
    }
    chart_draw(&chart, canvas);
}

static void draw_others(const struct violations *violations, struct canvas *pane)
{
    struct buffer text = {0};
    for (enum constraint at = 0; at < CONSTRAINT_COUNT; at++) {
        int count = comparison_violations(&violations->map.cycle->runs[violations->choice.run], at);
        if (count > 0 && at != violations->choice.constraint) {
            buffer_print(&text, "%s %s %d",
                         text.size > 0 ? "," : "Also violated (press c):", constraint_titles[at],
                         count);
        }
    }
    if (text.size > 0) {
        canvas_text(canvas_inset(canvas_take_bottom(pane, 1)), 0, 0, STYLE_WARNING, text.bytes);
    }
    buffer_free(&text);
}

static void draw(struct screen *screen, struct canvas canvas)
{
    enum {
        CHART_FROM_ROWS = 30,
        TEXT_ROWS = 2,
        LEAST_CHART_ROWS = 6,
        MOST_CHART_ROWS = 18
    };
    const struct violations *violations = screen->state;
    int row = table_row(screen->table);
    if (screen->page == PAGE_MAP) {
        draw_others(violations, &canvas);
    }
    if (screen->page == PAGE_MAP && row != NONE) {
        const struct violation_map *map = &violations->map;
        struct canvas pane = screen_take_pane(
            screen, &canvas, TEXT_ROWS + (canvas.rows >= CHART_FROM_ROWS ? canvas.rows / 3 : 0));
        screen_draw_table(screen, canvas);
        violation_map_legend(map, canvas_take_top(&pane, 1));
        draw_pointed(map, &map->rows[row], screen_hour(screen), canvas_take_top(&pane, 1));
        if (pane.rows >= LEAST_CHART_ROWS) {
            pane.rows = int_min(pane.rows, MOST_CHART_ROWS);
            draw_chart(map, &map->rows[row], screen_hour(screen), &screen->map.places, pane);
        }
    } else {
        screen_draw_table(screen, canvas);
    }
}

static void release(struct screen *screen)
{
    violation_map_free(&((struct violations *)screen->state)->map);
}

static bool has_both_runs(struct screen *screen)
{
    bool both = screen->week->cycle->runs[RUN_1].done;
    if (!both) {
        screen_say(screen, STYLE_WARNING, "Only Run 0 is done so far.");
    }
    screen_reload(screen);
    return both;
}

/* Each run starts against the limits that it was solved with. */
static void next_run(struct screen *screen)
{
    struct violation_choice *choice = &((struct violations *)screen->state)->choice;
    if (has_both_runs(screen)) {
        bool from_run_0 = choice->run == RUN_0;
        choice->run = from_run_0 || choice->difference ? RUN_1 : RUN_0;
        choice->difference = from_run_0 && screen->page == PAGE_MAP;
        choice->relaxed = choice->run == RUN_1 && !choice->difference;
    }
}

static void other_limit(struct screen *screen)
{
    struct violation_choice *choice = &((struct violations *)screen->state)->choice;
    choice->relaxed = has_both_runs(screen) && !choice->relaxed;
}

static void show_constraint(struct screen *screen, int constraint)
{
    struct violations *violations = screen->state;
    if (constraint != NONE) {
        violations->choice.constraint = (enum constraint)constraint;
        screen_turn_to(screen, PAGE_MAP);
        table_free(screen->table);
    }
}

static void choose_constraint(struct screen *screen)
{
    const struct violations *violations = screen->state;
    struct menu_item items[CONSTRAINT_COUNT];
    char *counts[CONSTRAINT_COUNT];
    for (int at = 0; at < CONSTRAINT_COUNT; at++) {
        int run0 = comparison_violations(&screen->week->cycle->runs[RUN_0], at);
        int run1 = comparison_violations(&screen->week->cycle->runs[RUN_1], at);
        counts[at] = run0 + run1 > 0 ? text_format("Run 0: %d  Run 1: %d", run0, run1) : NULL;
        items[at] = (struct menu_item){0, constraint_titles[at], counts[at]};
    }
    show_constraint(screen, dialog_menu(screen->display, "Soft constraint", items, CONSTRAINT_COUNT,
                                        (int)violations->choice.constraint));
    for (int at = 0; at < CONSTRAINT_COUNT; at++) {
        free(counts[at]);
    }
}

static void map_total(struct screen *screen)
{
    show_constraint(screen, table_row(screen->table));
}

/* What the cursor is on, in the map or the list. False if it is on nothing. */
static bool pointed_at(struct screen *screen, struct violation_choice *choice)
{
    *choice = ((const struct violations *)screen->state)->choice;
    if (screen->page == PAGE_LIST && screen->table->count > 0) {
        choice->constraint = (enum constraint)state_word(
            constraint_names, table_cell(screen->table, "constraint"), CONSTRAINT_LINE_FLOW);
        choice->relaxed = choice->run == RUN_1;
        screen_go_to_hour(screen, (int)strtol(table_cell(screen->table, "hour"), NULL, 10) - 1);
    }
    return screen->table->count > 0;
}

static void open_cell(struct screen *screen)
{
    struct violation_choice choice;
    if (pointed_at(screen, &choice)) {
        struct screen *detail =
            screen_push(screen, &view_cell, table_cell(screen->table, "subject"));
        ((struct cell *)detail->state)->choice = choice;
    }
}

static void annotate(struct screen *screen)
{
    struct violation_choice choice;
    if (pointed_at(screen, &choice)) {
        decision_annotate(screen,
                          (struct annotation){.run = choice.run,
                                              .constraint = choice.constraint,
                                              .subject = table_cell(screen->table, "subject"),
                                              .hour = screen_hour(screen)});
    }
}

static void try_limit(struct screen *screen)
{
    struct violation_choice choice;
    bool line = pointed_at(screen, &choice) && choice.constraint == CONSTRAINT_LINE_FLOW;
    what_if_ask(screen, CHANGE_LIMIT, line ? table_cell(screen->table, "subject") : NULL);
}

static void edit_limit(struct screen *screen)
{
    struct violation_choice choice;
    if (pointed_at(screen, &choice) && choice.constraint == CONSTRAINT_LINE_FLOW) {
        edit_ask_limit(screen, table_cell(screen->table, "subject"), screen_hour(screen));
    } else {
        screen_say(screen, STYLE_WARNING, "That is for a flowgate or a pocket's import limit.");
    }
}

#define CELLS (ON_PAGE(PAGE_MAP) | ON_PAGE(PAGE_LIST))

static bool offers(const struct screen *screen, int key)
{
    const struct violations *violations = screen->state;
    const char *constraint = screen->page == PAGE_LIST
                                 ? table_cell(screen->table, "constraint")
                                 : constraint_names[violations->choice.constraint];
    return key != 'e' || text_equal(constraint, constraint_names[CONSTRAINT_LINE_FLOW]);
}

static const struct binding bindings[] = {
    {{PRESS_ENTER},
     "Cell",
     "Open it: flow, limits, price, who pushes and relieves",
     open_cell,
     CELLS},
    {{PRESS_ENTER}, "Map", "Show this constraint's map", map_total, ON_PAGE(PAGE_CONSTRAINTS)},
    {{'e'}, "Edit", "Change this flowgate's limit", edit_limit, CELLS | OPERATOR_EDIT},
    {{'R'}, "Run", "Run 1, Run 0, or their difference", next_run, CELLS | AFTER_RUN_1},
    {{'o'},
     "Limit",
     "Against the original or the relaxed limits",
     other_limit,
     ON_PAGE(PAGE_MAP) | AFTER_RUN_1},
    {{'c'}, "Constraint", "Choose among the eleven soft constraints", choose_constraint, 0},
    {{'a'}, NULL, "The ICT annotates this violation", annotate, CELLS | FOR_ICT | WHILE_UNDECIDED},
    {{'W'}, NULL, "What if this limit were different?", try_limit, CELLS | AFTER_RUN_1},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_violations = {
    .name = "violations",
    .title = "Violations",
    .summary = "the soft constraints by hour",
    .key = '6',
    .order = 60,
    .needs = NEEDS_RUN_0,
    .pages = pages,
    .state_size = sizeof(struct violations),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
    .offers = offers,
};
