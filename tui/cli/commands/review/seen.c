#include "tui/actions/review/judge.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/worklist_output.h"

static enum status find_item(const struct listing *worklist, const char *item, int *row,
                             struct error *error)
{
    for (*row = 0; *row < listing_rows(worklist); ++*row) {
        if (text_equal(listing_field(worklist, *row, "item"), item)) {
            return STATUS_OK;
        }
    }
    return FAIL(error, STATUS_REFUSED, "the worklist has no item '%s'; 'wpp worklist' numbers them",
                item);
}

static enum status mark(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    struct listing worklist;
    int count = arguments->operand_count - 1;
    int *rows = NEW(int, count);
    enum status status = judge_list(week, &worklist, error);
    for (int at = 0; status == STATUS_OK && at < count; at++) {
        status = find_item(&worklist, arguments->operands[at + 1], &rows[at], error);
    }
    if (status == STATUS_OK) {
        status = judge_mark(week, &worklist, rows, count, !option_given(arguments, "undo"), error);
    }
    listing_free(&worklist);
    if (status == STATUS_OK) {
        status = judge_list(week, &worklist, error);
    }
    if (status == STATUS_OK) {
        worklist_print_progress(&worklist);
    }
    listing_free(&worklist);
    free(rows);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, mark, error);
}

static const struct option_spec options[] = {
    {.name = "undo", .help = "mark them as not seen"},
    {0},
};

const struct command command_seen = {
    .name = "seen",
    .group = GROUP_DECIDE,
    .operands = "WEEK ITEM...",
    .summary = "mark items of the worklist as seen by the ICT",
    .details = "ITEM is a number from 'wpp worklist'. The mark holds for as long as the item\n"
               "says the same, so one that a new run changes must be seen again.\n",
    .options = options,
    .run = run,
};
