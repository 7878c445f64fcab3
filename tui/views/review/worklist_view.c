/* What needs the reviewer's judgement. */
#include <string.h>

#include "tui/actions/review/judge.h"
#include "tui/views/panes/cell.h"
#include "tui/views/panes/compared.h"
#include "tui/views/tasks/decision.h"
#include "tui/widgets/facts.h"

static enum style new_style(const char *in_run0)
{
    return text_equal(in_run0, "no") ? STYLE_BAD : STYLE_TEXT;
}

static enum style seen_style(const char *seen)
{
    return text_equal(seen, "yes") ? STYLE_GOOD : STYLE_WARNING;
}

static const struct table_column columns[] = {
    {"seen", NULL, 0, seen_style},
    {"kind", NULL, 0, NULL},
    {"subject", NULL, 0, NULL},
    {"time", NULL, 0, NULL},
    {"size", NULL, 2, NULL},
    {"unit", NULL, 0, NULL},
    {"in_run0", "Run 0", 0, new_style},
    {"dollars", "$", 0, NULL},
    {"constraint", NULL, 0, NULL},
    {"summary", NULL, 0, NULL},
    {0},
};

static enum status load(struct screen *screen, struct error *error)
{
    struct listing listing;
    enum status status = judge_list(screen->week, &listing, error);
    screen_caption(screen, "%d of %d not seen", worklist_unseen(&listing), listing_rows(&listing));
    screen->table->empty = "Nothing calls for judgement: there is no violation, relaxed limit, "
                           "unverified oversell, close call, adjustment, edit or late action.";
    table_fill(screen->table, &listing, columns);
    return status;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    enum {
        PANE_ROWS = 5
    };
    const struct table *table = screen->table;
    if (table->count > 0) {
        struct canvas pane = screen_take_pane(screen, &canvas, PANE_ROWS);
        pane.width = int_min(pane.width, FACTS_WIDEST);
        facts_heading(&pane, table_cell(table, "subject"));
        facts_text(&pane, STYLE_TEXT, "%s", table_cell(table, "summary"));
        if (table_cell(table, "note")[0] != '\0') {
            facts_text(&pane, STYLE_STRONG, "Note: %s", table_cell(table, "note"));
        }
        if (table_cell(table, "seen_by")[0] != '\0') {
            facts_text(&pane, STYLE_QUIET, "Seen by %s.", table_cell(table, "seen_by"));
        }
    }
    screen_draw_table(screen, canvas);
}

static int pointed_kind(const struct screen *screen)
{
    return state_word(work_kind_names, table_cell(screen->table, "kind"), NONE);
}

/* Of a violation or a relaxation. It also goes to the worst hour. */
static struct violation_choice pointed_violation(struct screen *screen)
{
    const struct table *table = screen->table;
    bool of_run_1 = pointed_kind(screen) == WORK_VIOLATION && screen->week->cycle->runs[RUN_1].done;
    screen_go_to_hour(screen, (int)strtol(table_cell(table, "worst_hour"), NULL, 10) - 1);
    return (struct violation_choice){.constraint = (enum constraint)state_word(
                                         constraint_names, table_cell(table, "constraint"), 0),
                                     .run = of_run_1 ? RUN_1 : RUN_0,
                                     .relaxed = of_run_1};
}

static void open_edit(struct screen *screen, const char *subject)
{
    long revision = strtol(subject + strcspn(subject, "0123456789"), NULL, 10);
    struct compared_names *names = screen_push(screen, &view_changes, "")->state;
    names->before = text_format("%s@revision%ld", screen->week->state.name, revision - 1);
    names->after = text_format("%s@revision%ld", screen->week->state.name, revision);
}

static void open_evidence(struct screen *screen)
{
    const char *subject = table_cell(screen->table, "subject");
    int kind = pointed_kind(screen);
    if (kind == WORK_VIOLATION || kind == WORK_RELAXATION) {
        struct violation_choice choice = pointed_violation(screen);
        ((struct cell *)screen_push(screen, &view_cell, subject)->state)->choice = choice;
    } else if (kind == WORK_OVERSELL) {
        screen_select(screen_push(screen, &view_validation, ""), "subject", subject);
    } else if (kind == WORK_CLOSE_CALL &&
               names_find(&screen->week->cycle->study->week.resource_names, subject) == NONE) {
        struct screen *runs = screen_push(screen, &view_runs, "");
        screen_turn_to(runs, 2); /* Hold Harmless */
        screen_select(runs, "participant", subject);
    } else if (kind == WORK_CLOSE_CALL) {
        screen_push(screen, &view_evidence, subject);
    } else if (kind == WORK_ADJUSTMENT) {
        struct screen *adjustments = screen_push(screen, &view_adjustments, "");
        screen_turn_to(adjustments, 1); /* those in force */
        screen_select(adjustments, "resource", subject);
    } else if (kind == WORK_EDIT) {
        open_edit(screen, subject);
    } else if (kind == WORK_LATE) {
        screen_select(screen_push(screen, &view_audit, ""), "action", subject);
    } else if (kind == WORK_CUT_SHORT) {
        screen_push(screen, &view_runs, "");
    }
}

static void mark(struct screen *screen)
{
    int row = table_row(screen->table);
    if (row == NONE || !screen_may(screen, ROLE_ICT)) {
        return;
    }
    const struct listing *worklist = &screen->table->listing;
    bool seen = !worklist_is_seen(worklist, row);
    struct error error;
    if (screen_report(screen, judge_mark(screen->week, worklist, &row, 1, seen, &error), &error,
                      NULL)) {
        table_move(screen->table, seen ? 1 : 0);
    }
}

static void annotate(struct screen *screen)
{
    if (table_cell(screen->table, "constraint")[0] == '\0') {
        screen_say(screen, STYLE_WARNING, "Only a violation or a relaxed limit takes a note.");
        return;
    }
    struct violation_choice choice = pointed_violation(screen);
    decision_annotate(screen, (struct annotation){.run = choice.run,
                                                  .constraint = choice.constraint,
                                                  .subject = table_cell(screen->table, "subject"),
                                                  .hour = screen_hour(screen)});
}

static bool offers(const struct screen *screen, int key)
{
    if (key == 'a') {
        return table_cell(screen->table, "constraint")[0] != '\0';
    }
    return key != 'A' || decision_may_approve(screen);
}

static const struct binding bindings[] = {
    {{PRESS_ENTER}, "Evidence", "Open the evidence", open_evidence, 0},
    {{' '}, "Seen", "Mark it as seen, or as not seen", mark, FOR_ICT | WHILE_UNDECIDED},
    {{'a'}, "Note", "Annotate this violation", annotate, FOR_ICT | WHILE_UNDECIDED},
    {{'A'},
     "Approve",
     "Approve the week, which freezes it",
     decision_approve,
     FOR_ICT | WHILE_SUBMITTED},
    {{'R'},
     "Reject",
     "Reject the week, which refuses every offer",
     decision_reject,
     FOR_ICT | WHILE_SUBMITTED},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_worklist = {
    .name = "worklist",
    .title = "Worklist",
    .summary = "what needs the reviewer's judgement",
    .key = 'J',
    .order = 95,
    .needs = NEEDS_RUN_0,
    .load = load,
    .draw = draw,
    .bindings = bindings,
    .offers = offers,
};
