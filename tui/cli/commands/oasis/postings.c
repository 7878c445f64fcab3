#include "tui/actions/oasis/post.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

/* Prints the posting, writes it if that is asked for, and frees it. */
static enum status deliver(const struct arguments *arguments, struct session *session,
                           struct opened_week *week, struct listing *posting, enum status status,
                           struct error *error)
{
    const char *path = option_text(arguments, "out");
    if (status == STATUS_OK && path != NULL) {
        status = post_write(session, week, posting, path, error);
    }
    if (status == STATUS_OK) {
        print_listing(arguments, posting);
    }
    listing_free(posting);
    return status;
}

static enum status post_week(const struct arguments *arguments, struct opened_week *week,
                             struct error *error)
{
    struct listing posting;
    enum status status = post_list_week(week, &posting, error);
    return deliver(arguments, week->session, week, &posting, status, error);
}

static enum status post_month(const struct arguments *arguments, struct session *session,
                              struct error *error)
{
    struct listing posting;
    enum status status = post_list_month(session, option_text(arguments, "month"), &posting, error);
    return deliver(arguments, session, NULL, &posting, status, error);
}

static enum status run_postings(const struct arguments *arguments, struct error *error)
{
    bool monthly = option_given(arguments, "month");
    if (monthly == (arguments->operand_count > 0)) {
        return FAIL(error, STATUS_USAGE, "give either a week or --month");
    }
    return monthly ? access_session(arguments, post_month, error)
                   : access_week(arguments, DEPTH_STATE, post_week, error);
}

static const struct option_spec options[] = {
    {.name = "month", .value = "YYYY-MM", .help = "that month's purchases, in the place of a week"},
    {.name = "out", .value = "FILE", .help = "also write the posting as a new CSV file"},
    OPTION_CSV,
    {0},
};

const struct command command_postings = {
    .name = "postings",
    .group = GROUP_OASIS,
    .operands = "[WEEK]",
    .summary = "show a week's postings, or a month's purchases",
    .details = "A week has its penalties, its on-peak period and the schedule for data exchange.\n"
               "A month has the total MWh and the highest hourly MW bought in the approved weeks\n"
               "that overlap it, by the local clock (6.5).",
    .options = options,
    .run = run_postings,
};
