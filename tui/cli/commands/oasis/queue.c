#include "tui/actions/oasis/reservations.h"
#include "tui/cli/output/oasis_output.h"

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    const char *path = option_text(arguments, "out");
    enum status status = STATUS_OK;
    int count = 0;
    if (option_given(arguments, "clear")) {
        status = reservations_clear_queue(week, &count, error);
        if (status == STATUS_OK) {
            print_note("Requests cleared from the queue: %d.", count);
        }
    }
    if (status == STATUS_OK && path != NULL) {
        status = reservations_write_clearances(week, path, &count, error);
        if (status == STATUS_OK) {
            print_note("Requests to end in %s: %d. Upload it to OASIS.", path, count);
        }
    }
    if (status != STATUS_OK) {
        return status;
    }
    return oasis_print(arguments, week, reservations_list_queue, error);
}

static enum status run_queue(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

static const struct option_spec options[] = {
    {.name = "clear", .help = "remove the requests whose verdict is to clear"},
    {.name = "out",
     .value = "FILE",
     .help = "write the upload that ends the cleared ones on OASIS"},
    OPTION_CSV,
    {0},
};

const struct command command_queue = {
    .name = "queue",
    .group = GROUP_OASIS,
    .operands = "WEEK",
    .summary = "Clear the Queue: list each request with why it is kept or cleared",
    .details = "A request is cleared if it is firm, not confirmed, not of subclass WPP or AGC,\n"
               "for some part of the week, daily, weekly or monthly, and RECEIVED, ACCEPTED or\n"
               "COUNTEROFFER (7.3). Without --clear nothing is removed.",
    .options = options,
    .run = run_queue,
};
