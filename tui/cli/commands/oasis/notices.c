#include "tui/actions/oasis/notify.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status show(const struct arguments *arguments, struct opened_week *week,
                        const struct notice_choice *choice, struct error *error)
{
    struct notices notices;
    enum status status = notify_due(week, choice, &notices, error);
    if (status == STATUS_OK && option_given(arguments, "text")) {
        for (int at = 0; at < notices.count; at++) {
            print_line("Subject: %s", notices.items[at].subject);
            print_text("\n");
            print_text(notices.items[at].body);
            print_text("\n");
        }
    } else if (status == STATUS_OK) {
        struct listing listing;
        notices_list(&notices, &listing);
        print_listing(arguments, &listing);
        listing_free(&listing);
    }
    notices_free(&notices);
    return status;
}

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    struct notice_choice choice = {NONE, option_text(arguments, "participant")};
    const char *folder = option_text(arguments, "out");
    enum status status = option_choice(arguments, "kind", notice_kind_names, &choice.kind, error);
    if (status != STATUS_OK || folder == NULL) {
        return status == STATUS_OK ? show(arguments, week, &choice, error) : status;
    }
    struct notify_result result;
    status = notify_write(week, &choice, folder, &result, error);
    if (status == STATUS_OK) {
        print_line("Notices in %s: %d. Send them with your mail program; wpp has sent nothing.",
                   folder, result.count);
    }
    if (status == STATUS_OK && result.wanting > 0) {
        print_note("warning: %d of them have no recipient, for want of a plain address in the "
                   "email column of participants.csv",
                   result.wanting);
    }
    return status;
}

static enum status run_notices(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

static const struct option_spec options[] = {
    {.name = "out", .value = "DIR", .help = "write them as .eml files in this new folder"},
    {.name = "kind", .value = "KIND", .help = "only removal, hold_harmless, results or cancelled"},
    {.name = "participant", .value = "NAME", .help = "only this participant's"},
    {.name = "text", .help = "print their text instead of a list"},
    OPTION_CSV,
    {0},
};

const struct command command_notices = {
    .name = "notices",
    .group = GROUP_OASIS,
    .operands = "WEEK",
    .summary = "list the notices that are due, or write them as mail",
    .details = "A notice holds only its participant's data. wpp sends nothing itself.",
    .options = options,
    .run = run_notices,
};
