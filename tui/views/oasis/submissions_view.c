/* Each participant's attestation and files, and the start of next week's. */

#include "tui/actions/desk/own_change.h"
#include "tui/actions/oasis/new_week.h"
#include "tui/actions/oasis/submit.h"
#include "tui/views/tasks/attest.h"
#include "tui/views/tasks/file_prompt.h"
#include "tui/widgets/facts.h"

enum {
    PANE_ROWS = 3
};

static const struct table_column columns[] = {
    {"participant", NULL, 0, NULL},
    {"offers", NULL, 0, NULL},
    {"attested", NULL, 0, table_outcome_style},
    {"signed_by", NULL, 0, NULL},
    {"time", "Recorded", 0, NULL},
    {"login", "By", 0, NULL},
    {"note", NULL, 0, NULL},
    {0},
};

static enum status load(struct screen *screen, struct error *error)
{
    struct listing listing;
    enum status status = submit_list_participants(screen->week, &listing, error);
    table_fill(screen->table, &listing, columns);
    return status;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct week_state *state = &screen->week->state;
    struct canvas pane = screen_take_pane(screen, &canvas, PANE_ROWS);
    struct error why_not;
    if (state->stage == STAGE_APPROVED) {
        facts_text(&pane, STYLE_QUIET,
                   "The week is approved. Press b to begin next week's folder.");
    } else if (own_change_in_time(state, &why_not) != STATUS_OK) {
        facts_text(&pane, STYLE_QUIET, "The runs have begun, so no one can resubmit (4.4).");
    } else {
        facts_text(&pane, STYLE_QUIET,
                   "Until the runs begin, a participant can resubmit its own files (4.4). Without "
                   "an attestation its offers are removed (4.7).");
    }
    screen_draw_table(screen, canvas);
}

static void ask_attestation(struct screen *screen, bool withdraw)
{
    if (table_row(screen->table) != NONE) {
        attest_ask(screen, table_cell(screen->table, "participant"), withdraw);
    }
}

static void attest(struct screen *screen)
{
    ask_attestation(screen, false);
}

static void withdraw(struct screen *screen)
{
    ask_attestation(screen, true);
}

static enum status take_files(struct screen *screen, const char *path, struct file_outcome *outcome)
{
    const char *participant = table_cell(screen->table, "participant");
    buffer_print(&outcome->done, "%s's files are in. Press v to validate again.", participant);
    return submit_files(screen->week, participant, path, &outcome->findings, &outcome->error);
}

static void resubmit(struct screen *screen)
{
    if (table_row(screen->table) == NONE || !screen_may(screen, ROLE_OPERATOR)) {
        return;
    }
    char *question = text_format("The folder with the files that replace %s's own:",
                                 table_cell(screen->table, "participant"));
    file_prompt_ask(screen, &(struct file_prompt){"Resubmission", question, NULL, take_files});
    free(question);
}

static enum status write_next(struct screen *screen, const char *path, struct file_outcome *outcome)
{
    struct new_week next;
    enum status status =
        new_week_write(screen->week, path, &(struct next_week_choices){0}, &next, &outcome->error);
    buffer_print(&outcome->done, "Next week's folder is %s.", path);
    buffer_print(&outcome->warning, "Before you import it, supply:\n\n");
    for (int row = 0; row < listing_rows(&next.checklist); row++) {
        buffer_print(&outcome->warning, "%s (%s): %s\n", listing_cell(&next.checklist, row, 0),
                     listing_cell(&next.checklist, row, 1), listing_cell(&next.checklist, row, 2));
    }
    if (status == STATUS_OK) {
        outcome->findings = next.findings;
        next.findings = (struct findings){0};
    }
    new_week_free(&next);
    return status;
}

static void begin_next(struct screen *screen)
{
    if (screen->week->state.stage != STAGE_APPROVED) {
        screen_say(screen, STYLE_TEXT, "Next week starts from this one once it is approved.");
    } else if (screen_may(screen, ROLE_OPERATOR)) {
        file_prompt_ask(
            screen, &(struct file_prompt){
                        "Next week", "A new folder for next week's inputs:", "next", write_next});
    }
}

static bool offers(const struct screen *screen, int key)
{
    return key != 'b' || screen->week->state.stage == STAGE_APPROVED;
}

static const struct binding bindings[] = {
    {{'a'},
     "Attest",
     "Record this participant's attestation",
     attest,
     FOR_OPERATOR | WHILE_UNDECIDED},
    {{'A'}, NULL, "Record that it is withdrawn", withdraw, OPERATOR_EDIT},
    {{'u'}, "Resubmit", "Replace this participant's files", resubmit, OPERATOR_EDIT | BEFORE_RUNS},
    {{'b'},
     "Next week",
     "Begin next week's folder from the approved schedule",
     begin_next,
     FOR_OPERATOR},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_submissions = {
    .name = "submissions",
    .title = "Submissions",
    .summary = "attestations, resubmission, next week",
    .key = 's',
    .order = 210,
    .needs = NEEDS_INPUTS,
    .load = load,
    .draw = draw,
    .bindings = bindings,
    .offers = offers,
};
