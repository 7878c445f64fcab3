#include "tui/cli/output/oasis_output.h"

#include "tui/actions/oasis/submit.h"

enum status oasis_print(const struct arguments *arguments, struct opened_week *week,
                        records_lister list, struct error *error)
{
    struct listing listing;
    enum status status = list(week, &listing, error);
    if (status == STATUS_OK) {
        print_listing(arguments, &listing);
    }
    listing_free(&listing);
    return status;
}

enum status oasis_print_findings(struct findings *findings, enum status status, struct error *error)
{
    print_findings(findings);
    if (findings_errors(findings) > 0) {
        error_set(error, "nothing is changed; mend the errors above and try again");
    }
    findings_free(findings);
    return status;
}

void oasis_note_stale(const struct opened_week *week)
{
    if (week->state.stale) {
        print_note("The runs are stale: run the week again.");
    }
}

enum status oasis_warn_of_assumed(struct opened_week *week, struct error *error)
{
    struct findings findings = {0};
    enum status status = submit_warn_of_assumed(week, &findings, error);
    print_findings(&findings);
    findings_free(&findings);
    return status;
}
