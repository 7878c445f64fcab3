/* What Weekly Operations hands out: notices, verification files and postings. */
#include <stdio.h>

#include "tui/actions/oasis/notify.h"
#include "tui/actions/oasis/post.h"
#include "tui/views/tasks/file_prompt.h"
#include "tui/views/tasks/oasis.h"
#include "tui/widgets/facts.h"

enum {
    PAGE_NOTICES,
    PAGE_VERIFICATION,
    PAGE_POSTINGS,
    PAGE_MONTH,
};

enum {
    PANE_ROWS = 9,
    MONTHS = 12,
};

static const char *const pages[] = {"Notices", "Verification", "Postings", "Month", NULL};

struct notices_state {
    struct notices notices;
    int months_on; /* from the month in which the week begins */
};

static const struct table_column posting_columns[] = {
    {"posting", NULL, 0, NULL},
    {"item", NULL, 0, NULL},
    {"value", NULL, 0, NULL},
    {"unit", NULL, 0, NULL},
    {0},
};

static struct figure shown_month(const struct screen *screen)
{
    const struct notices_state *state = screen->state;
    struct date saturday = screen->week->state.saturday;
    int months = saturday.year * MONTHS + saturday.month - 1 + state->months_on;
    struct figure month;
    snprintf(month.text, sizeof month.text, "%04d-%02d", months / MONTHS, months % MONTHS + 1);
    return month;
}

static void release(struct screen *screen)
{
    struct notices_state *state = screen->state;
    notices_free(&state->notices);
}

static enum status load(struct screen *screen, struct error *error)
{
    struct notices_state *state = screen->state;
    struct listing listing;
    enum status status = STATUS_OK;
    release(screen);
    screen->table->key_columns = 2;
    if (screen->page == PAGE_NOTICES) {
        status = notify_due(screen->week, NULL, &state->notices, error);
        notices_list(&state->notices, &listing);
        screen->table->empty = "No notice is due. One follows a removed offer, a Hold Harmless "
                               "failure, the ICT's decision or a cancellation.";
    } else if (screen->page == PAGE_VERIFICATION) {
        status = notify_list_verifications(screen->week, NULL, &listing, error);
        screen->table->empty = "This week has no offers.";
    } else if (screen->page == PAGE_POSTINGS) {
        status = post_list_week(screen->week, &listing, error);
    } else {
        status = post_list_month(screen->session, shown_month(screen).text, &listing, error);
    }
    table_fill(screen->table, &listing, screen->page >= PAGE_POSTINGS ? posting_columns : NULL);
    screen_caption(screen, "files only; nothing is sent");
    return status;
}

static const struct notice *chosen_notice(const struct screen *screen)
{
    const struct notices_state *state = screen->state;
    int row = table_row(screen->table);
    return row != NONE && row < state->notices.count ? &state->notices.items[row] : NULL;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct notice *notice = chosen_notice(screen);
    if (notice != NULL) {
        struct canvas pane = screen_take_pane(screen, &canvas, PANE_ROWS);
        facts_heading(&pane, notice->subject);
        facts_text(&pane, STYLE_TEXT, "%s", notice->body);
    }
    screen_draw_table(screen, canvas);
}

static void read_notice(struct screen *screen)
{
    const struct notice *notice = chosen_notice(screen);
    if (notice != NULL) {
        dialog_text(screen->display, notice->subject, notice->body);
    }
}

static enum status write_notices(struct screen *screen, const char *path,
                                 struct file_outcome *outcome)
{
    struct notify_result result;
    enum status status = notify_write(screen->week, NULL, path, &result, &outcome->error);
    buffer_print(&outcome->done, "Notices in %s: %d.", path, result.count);
    if (result.wanting > 0) {
        buffer_print(&outcome->warning,
                     "Notices without a recipient: %d. Address them in your mail program; the "
                     "email column of participants.csv spares you that.",
                     result.wanting);
    }
    return status;
}

static enum status write_verifications(struct screen *screen, const char *path,
                                       struct file_outcome *outcome)
{
    struct notify_result result;
    enum status status =
        notify_write_verifications(screen->week, NULL, path, &result, &outcome->error);
    buffer_print(&outcome->done, "Files in %s: %d.", path, result.count);
    if (result.wanting > 0) {
        buffer_print(&outcome->warning,
                     "Files with several suppliers' prices: %d. Before you send those, write each "
                     "supplier's own with 'wpp verification --supplier'.",
                     result.wanting);
    }
    return status;
}

static enum status write_posting(struct screen *screen, const char *path,
                                 struct file_outcome *outcome)
{
    buffer_print(&outcome->done, "The posting is in %s.", path);
    return post_write(screen->session, screen->page == PAGE_MONTH ? NULL : screen->week,
                      &screen->table->listing, path, &outcome->error);
}

static void write_out(struct screen *screen)
{
    static const struct file_prompt errands[] = {
        [PAGE_NOTICES] = {"Notices", "A new folder for the .eml files:", "notices", write_notices},
        [PAGE_VERIFICATION] = {"Offer input verification", "A new folder, for a file a source:",
                               "verification", write_verifications},
        [PAGE_POSTINGS] = {"Posting", "A new file for the posting:", "posting.csv", write_posting},
        [PAGE_MONTH] = {"Posting", "A new file for the month's purchases:", "purchases.csv",
                        write_posting},
    };
    if (listing_rows(&screen->table->listing) == 0) {
        screen_say(screen, STYLE_TEXT, "There is nothing to write.");
    } else {
        file_prompt_ask(screen, &errands[screen->page]);
    }
}

static void turn_month(struct screen *screen, int months)
{
    struct notices_state *state = screen->state;
    state->months_on += months;
    screen_reload(screen);
}

static void next_month(struct screen *screen)
{
    turn_month(screen, 1);
}

static void previous_month(struct screen *screen)
{
    turn_month(screen, -1);
}

static const struct binding bindings[] = {
    {{PRESS_ENTER}, "Read", "Read the whole notice", read_notice, ON_PAGE(PAGE_NOTICES)},
    {{'u'}, "Write", "Write this page's files", write_out, FOR_STAFF},
    {{'['}, "Earlier", "The month before", previous_month, ON_PAGE(PAGE_MONTH)},
    {{']'}, "Later", "The next month", next_month, ON_PAGE(PAGE_MONTH)},
    {{'D'}, "Desk", "Set the OASIS codes and mail addresses", oasis_edit_settings, FOR_OPERATOR},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_notices = {
    .name = "notices",
    .title = "Notices",
    .summary = "mail, verification files, postings",
    .key = 'n',
    .order = 220,
    .needs = NEEDS_INPUTS,
    .pages = pages,
    .state_size = sizeof(struct notices_state),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
};
