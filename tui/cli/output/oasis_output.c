#include "tui/cli/output/oasis_output.h"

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
