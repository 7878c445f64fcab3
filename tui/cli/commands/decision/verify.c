#include "tui/actions/decision/verify.h"

#include "tui/cli/output/print.h"

enum {
    MOST_PER_FILE = 10
};

/* One wrong MW moves many flows, which must not bury what differs in the other files. */
static void print_differences(const struct findings *differences, bool all)
{
    for (int first = 0, end = 0; first < differences->count; first = end) {
        const char *file = differences->items[first].file;
        for (; end < differences->count && text_equal(differences->items[end].file, file); end++) {
            if (all || end - first < MOST_PER_FILE) {
                char *text = finding_text(&differences->items[end]);
                print_line("%s", text);
                free(text);
            }
        }
        if (!all && end - first > MOST_PER_FILE) {
            print_line("%s: and %d more, which --all lists", file, end - first - MOST_PER_FILE);
        }
    }
}

static enum status run_verify(const struct arguments *arguments, struct error *error)
{
    struct package_verification verification;
    enum status status = verify_package(&verification, arguments->operands[0], error);
    print_differences(&verification.differences, option_given(arguments, "all"));
    if (status == STATUS_OK && verification.partial) {
        print_line("The sums of all %d files match.", verification.files_matched);
        print_line(
            "A participant's package lacks the others' inputs, so that is all that is checked.");
    } else if (status == STATUS_OK) {
        print_text(verification.summary);
        print_text("\n");
        print_line("Verified: the sums of all %d files match, and the results follow from inputs/.",
                   verification.files_matched);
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
               "all agree, and else 1, after a line for each difference.",
    .options = options,
    .run = run_verify,
};
