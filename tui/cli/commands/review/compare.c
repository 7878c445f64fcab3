#include "tui/actions/review/compare.h"

#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

enum {
    MOST_PER_PART = 20
};

/* A new load forecast must not bury what follows from it. */
static void print_briefly(const struct listing *changes)
{
    struct listing brief;
    listing_start_like(&brief, changes);
    for (int first = 0, end = 0; first < listing_rows(changes); first = end) {
        const char *part = listing_cell(changes, first, 0);
        for (; end < listing_rows(changes) && text_equal(listing_cell(changes, end, 0), part);
             end++) {
            if (end - first < MOST_PER_PART) {
                listing_add_row(&brief, changes, end);
            }
        }
        if (end - first > MOST_PER_PART) {
            listing_text(&brief, part);
            for (int column = 2; column < changes->column_count; column++) {
                listing_text(&brief, "");
            }
            listing_print(&brief, "and %d more, which --all lists", end - first - MOST_PER_PART);
        }
    }
    print_columns(&brief);
    listing_free(&brief);
}

static enum status compare(const struct arguments *arguments, struct session *session,
                           const char *before, const char *after, struct error *error)
{
    struct listing changes;
    bool with_runs = false;
    enum status status = compare_list(session, before, after, &changes, &with_runs, error);
    if (status != STATUS_OK || print_for_program(arguments)) {
        return print_and_free(arguments, &changes, status);
    }
    print_line("From %s to %s%s", before, after,
               listing_rows(&changes) > 0 ? ":" : " nothing differs.");
    if (listing_rows(&changes) > 0) {
        (option_given(arguments, "all") ? print_columns : print_briefly)(&changes);
    }
    if (!with_runs) {
        print_line("Only the inputs are compared, since not both have been run.");
    }
    listing_free(&changes);
    return status;
}

static enum status compare_with_earlier(const struct arguments *arguments, struct opened_week *week,
                                        struct error *error)
{
    char *before = compare_earlier(week);
    enum status status = compare(arguments, week->session, before, week->state.name, error);
    free(before);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    if (arguments->operand_count == 1) {
        return access_week(arguments, DEPTH_STATE, compare_with_earlier, error);
    }
    struct session session;
    struct error unopened;
    bool opened = access_open(arguments, false, &session, &unopened) == STATUS_OK;
    enum status status = compare(arguments, opened ? &session : NULL, arguments->operands[0],
                                 arguments->operands[1], error);
    if (status != STATUS_OK && !opened) {
        error_set(error, "%s\nNo stored week was looked for: %s", error->message, unopened.message);
    }
    session_close(&session);
    return status;
}

static const struct option_spec options[] = {
    {.name = "all", .help = "list more than the first twenty rows of each part"},
    OPTION_CSV,
    {0},
};

const struct command command_compare = {
    .name = "compare",
    .group = GROUP_INSPECT,
    .operands = "BEFORE [AFTER]",
    .summary = "list what differs between two runs, revisions, weeks or packages",
    .details = "Each of the two is\n"
               "  WEEK            a stored week as it stands\n"
               "  WEEK@revision2  those inputs, with the last runs that were made from them\n"
               "  WEEK@cycle3     those runs, as in 'wpp show WEEK cycles'\n"
               "  FOLDER          a result package, or a week folder\n"
               "and may end in @run0 for its Run 0. One WEEK alone is compared with what it\n"
               "was before it last changed. The inputs come first, cell by cell, and then\n"
               "costs, awards, commitments and violations, the largest change first.\n",
    .options = options,
    .run = run,
};
