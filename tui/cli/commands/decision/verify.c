#include "tui/actions/decision/verify.h"

#include "core/base/names.h"
#include "tui/cli/output/print.h"

enum {
    MOST_PER_FILE = 10
};

/* One wrong MW moves many flows, which must not bury what differs in the other files. */
static void print_differences(const struct findings *differences, bool all)
{
    for (int first = 0, end = 0; first < differences->count; first = end) {
        const char *file = differences->items[first].file;
        int errors = 0;
        for (; end < differences->count && text_equal(differences->items[end].file, file); end++) {
            if (differences->items[end].severity == SEVERITY_ERROR &&
                (++errors <= MOST_PER_FILE || all)) {
                char *text = finding_text(&differences->items[end]);
                print_line("%s", text);
                free(text);
            }
        }
        if (!all && errors > MOST_PER_FILE) {
            print_line("%s: and %d more, which --all lists", file, errors - MOST_PER_FILE);
        }
    }
}

/* There are no errors, so each finding is something on trust. Files of which the same is said share
 * a line. */
static void print_trusted(const struct findings *trusted)
{
    print_line("Taken on trust:");
    struct names said = {0};
    for (int first = 0; first < trusted->count; first++) {
        const char *cause = trusted->items[first].cause;
        if (!names_add(&said, cause, first)) {
            continue;
        }
        struct buffer files = {0};
        for (int at = first; at < trusted->count; at++) {
            if (text_equal(trusted->items[at].cause, cause)) {
                buffer_print(&files, "%s%s", at > first ? ", " : "", trusted->items[at].file);
            }
        }
        print_line("  %s%s%s", files.size > 0 ? files.bytes : "", files.size > 0 ? ": " : "",
                   cause);
        buffer_free(&files);
    }
    names_free(&said);
}

static enum status run_verify(const struct arguments *arguments, struct error *error)
{
    struct package_verification verification;
    enum status status = verify_package(&verification, arguments->operands[0], error);
    print_differences(&verification.differences, option_given(arguments, "all"));
    if (status == STATUS_OK && verification.partial) {
        print_line("The sums of all %d files match.", verification.files_matched);
    } else if (status == STATUS_OK) {
        print_text(verification.summary);
        print_text("\n");
        print_line("Verified: the sums of all %d files match, and the results follow from inputs/.",
                   verification.files_matched);
    }
    if (status == STATUS_OK) {
        print_trusted(&verification.differences);
    }
    verification_free(&verification);
    return status;
}

static const struct option_spec options[] = {
    {.name = "all", .help = "list more than the first ten differences in each file"},
    {0},
};

const struct command command_verify = {
    .name = "verify",
    .group = GROUP_FOLDER,
    .operands = "PACKAGE",
    .summary = "check a package's sums, and work its results out again",
    .details = "From inputs/ and the dispatch it works out every rule, cost, flow,\n"
               "relaxation, test and grant, and optimises nothing. The exit status is 0 if\n"
               "all agree, and the verdict then lists what was taken on trust. Otherwise it\n"
               "is 1, after a line for each difference.",
    .options = options,
    .run = run_verify,
};
