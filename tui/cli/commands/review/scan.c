#include <strings.h>

#include "core/analysis/scan/scan_listings.h"
#include "tui/actions/review/scan_grid.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/lookup.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/print.h"

/* A terminal has no room for the buses' numbers beside their names. */
static void print_findings_briefly(const struct listing *findings)
{
    static const char *const shown[] = {"finding",   "change", "added_mw", "line",
                                        "outage",    "time",   "run0_mw",  "run1_mw",
                                        "rating_mw", "hours",  "offers",   "flowgate"};
    struct listing brief;
    listing_start(&brief, "#finding,change,#added_mw,line,outage,time,#run0_mw,#run1_mw,#rating_mw,"
                          "#hours,offers,flowgate");
    for (int row = 0; row < listing_rows(findings); row++) {
        for (int at = 0; at < COUNT_OF(shown); at++) {
            listing_text(&brief, listing_field(findings, row, shown[at]));
        }
    }
    print_columns(&brief);
    listing_free(&brief);
}

static void print_scan(const struct arguments *arguments, const struct scan *scan)
{
    bool all = option_given(arguments, "all");
    bool splits = option_given(arguments, "splits");
    struct listing listing;
    (all ? scan_list_overloads : splits ? scan_list_splits : scan_list_findings)(scan, &listing);
    if (print_for_program(arguments) || all || splits) {
        print_listing(arguments, &listing);
    } else {
        char *summary = scan_summary(scan, "\n");
        print_text(summary);
        print_text(scan->finding_count > 0 ? "\n\n" : "\n");
        free(summary);
        if (scan->finding_count > 0) {
            print_findings_briefly(&listing);
        }
    }
    listing_free(&listing);
}

/* Leaves `*count` at 0 for --add all. */
static enum status read_findings(const struct arguments *arguments, const struct scan *scan,
                                 int *findings, int *count, struct error *error)
{
    bool all = false;
    for (int at = 0; at < arguments->option_count; at++) {
        const struct given_option *option = &arguments->options[at];
        char *end = NULL;
        if (!text_equal(option->name, "add")) {
            continue;
        }
        long number = strtol(option->value, &end, 10);
        if (strcasecmp(option->value, "all") == 0) {
            all = true;
        } else if (end == option->value || *end != '\0') {
            return FAIL(error, STATUS_USAGE, "--add takes a finding's number or all, not '%s'",
                        option->value);
        } else if (number < 1 || number > scan->finding_count) {
            return FAIL(error, STATUS_REFUSED, "there is no finding %ld; the scan has %d", number,
                        scan->finding_count);
        } else {
            findings[(*count)++] = (int)number - 1;
        }
    }
    *count = all ? 0 : *count;
    return STATUS_OK;
}

static enum status add(const struct arguments *arguments, struct opened_week *week,
                       const struct scan *scan, struct error *error)
{
    int *findings = NEW(int, arguments->option_count);
    int count = 0;
    struct buffer names = {0};
    enum status status = read_findings(arguments, scan, findings, &count, error);
    if (status == STATUS_OK) {
        status = scan_grid_enforce(week, scan, findings, count, option_text(arguments, "reason"),
                                   &names, error);
    }
    if (status == STATUS_OK) {
        print_line("Revision %d has these new flowgates: %s", week->state.revision, names.bytes);
        next_print(&week->state);
    }
    buffer_free(&names);
    free(findings);
    return status;
}

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    struct scan scan = {0};
    enum status status = opened_week_need_run(week, RUN_0, error);
    status = status != STATUS_OK ? status : scan_grid(&scan, week->cycle, error);
    if (status == STATUS_OK && option_given(arguments, "add")) {
        status = add(arguments, week, &scan, error);
    } else if (status == STATUS_OK) {
        lookup_warn_if_stale(week);
        print_scan(arguments, &scan);
    }
    scan_free(&scan);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    if (option_given(arguments, "all") + option_given(arguments, "splits") +
            option_given(arguments, "add") >
        1) {
        return FAIL(error, STATUS_USAGE, "give only one of --all, --splits and --add");
    }
    return access_week(arguments, DEPTH_STATE, work, error);
}

const struct command command_scan = {
    .name = "scan",
    .group = GROUP_INSPECT,
    .operands = "WEEK",
    .summary = "check every rated branch under every single outage",
    .details = "Lists the branches that Run 1 overloads in an hour in which Run 0 did not, or\n"
               "overloads more, each under its worst outage and with the offers that add most.\n"
               "The intact grid is held to the savecase's rating A, and an outage to rating B.\n"
               "Nothing changes unless --add is given.",
    .options =
        (const struct option_spec[]){
            {.name = "all",
             .help = "each run, branch and outage with an overload, at its worst hour"},
            {.name = "splits", .help = "the outages that split the network"},
            {.name = "add",
             .value = "N|all",
             .help = "make that finding a flowgate, in a new revision",
             .repeats = true},
            {.name = "reason", .value = "TEXT", .help = "why it is added, for the audit log"},
            OPTION_CSV,
            {0},
        },
    .run = run,
};
