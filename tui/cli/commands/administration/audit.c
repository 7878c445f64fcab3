#include "tui/actions/administration/administer.h"
#include "tui/actions/records.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status audit(const struct arguments *arguments, struct session *session,
                         struct error *error)
{
    const char *week = operand_text(arguments, 0);
    if (option_given(arguments, "check")) {
        struct audit_head head;
        enum status status = administer_check_audit(session, &head, error);
        if (status == STATUS_OK) {
            print_line("The chain holds up to its last entry, %lld, whose hash is %s",
                       (long long)head.entries, head.hash);
        }
        return status;
    }
    if (week != NULL && !session_has_week(session, week)) {
        return FAIL(error, STATUS_REFUSED, "there is no week '%s'", week);
    }
    struct listing listing;
    enum status status =
        records_audit(session, week, option_given(arguments, "hashes"), &listing, error);
    return print_and_free(arguments, &listing, status);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_session(arguments, audit, error);
}

static const struct option_spec options[] = {
    {.name = "check", .help = "recompute the whole chain; exit 1 if it is broken"},
    {.name = "hashes", .help = "add each entry's hash and the one before it"},
    OPTION_CSV,
    {0},
};

const struct command command_audit = {
    .name = "audit",
    .group = GROUP_ADMINISTER,
    .operands = "[WEEK]",
    .summary = "list the audit log, or check its chain of hashes",
    .options = options,
    .run = run,
};
