#include "tui/cli/options/assessment.h"

#include "tui/actions/decision/decide.h"
#include "tui/actions/records.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/print.h"

enum status assessment_read(const struct arguments *arguments, bool feasible,
                            struct assessment *assessment, struct error *error)
{
    *assessment = (struct assessment){.feasible = feasible};
    for (int concern = 0; concern < CONCERN_COUNT; concern++) {
        assessment->concerns[concern] = option_given(arguments, concern_names[concern]);
    }
    return decide_note(assessment, option_text(arguments, "note"), error);
}

enum status assessment_decide(const struct arguments *arguments, struct opened_week *week,
                              bool approves, struct error *error)
{
    struct assessment decision;
    enum status status = assessment_read(arguments, approves, &decision, error);
    if (status == STATUS_OK) {
        status = decide_week(week, &decision, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    print_line("%s is %s.", week->state.name,
               approves ? "approved, and now frozen" : "rejected: every offer is refused");
    struct listing disagreements;
    status = records_disagreements(week, &disagreements, error);
    if (listing_rows(&disagreements) > 0) {
        print_line("Disagreements flagged for the regulators' report: %d (wpp disagreements).",
                   listing_rows(&disagreements));
    }
    listing_free(&disagreements);
    next_print(&week->state);
    return status;
}
