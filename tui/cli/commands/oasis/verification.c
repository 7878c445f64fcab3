#include "tui/actions/oasis/notify.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    const char *supplier = option_text(arguments, "supplier");
    const char *folder = option_text(arguments, "out");
    struct notify_result result = {0};
    struct listing listing;
    enum status status = notify_list_verifications(week, supplier, &listing, error);
    if (status == STATUS_OK && folder != NULL) {
        status = notify_write_verifications(week, supplier, folder, &result, error);
    }
    if (status == STATUS_OK) {
        print_listing(arguments, &listing);
    }
    if (status == STATUS_OK && folder != NULL) {
        print_note("Files in %s: %d.", folder, result.count);
    }
    if (status == STATUS_OK && result.wanting > 0) {
        print_note("warning: %d of them hold several suppliers' prices; write each supplier's own "
                   "with --supplier before you send those",
                   result.wanting);
    }
    listing_free(&listing);
    return status;
}

static enum status run_verification(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

static const struct option_spec options[] = {
    {.name = "out", .value = "DIR", .help = "write the files in this new folder"},
    {.name = "supplier", .value = "NAME", .help = "only this supplier's offers"},
    OPTION_CSV,
    {0},
};

const struct command command_verification = {
    .name = "verification",
    .group = GROUP_OASIS,
    .operands = "WEEK",
    .summary = "write each source's offers as received, for their supplier to check",
    .details = "This is the offer input verification of Attachment 3. To check a result package,\n"
               "see 'wpp verify'.",
    .options = options,
    .run = run_verification,
};
