/* The finding of Weekly Operations and the ICT's decision (8.3, 6.4). */
#ifndef TUI_ACTIONS_DECISION_DECIDE_H
#define TUI_ACTIONS_DECISION_DECIDE_H

#include "tui/actions/opened_week.h"

/* Sets an assessment's note, or refuses one that is too long. NULL is no note. */
enum status decide_note(struct assessment *assessment, const char *note, struct error *error);

/* The finding on flexibility that follows from Run 1's violations and from `feasible`. */
enum flexibility_finding decide_flexibility(const struct week_state *state, bool feasible);

/* An operator records the finding and hands the week to the ICT. Both runs must be finished and not
 * stale. Results with a concern are not feasible, and those that are not feasible need a concern or
 * a note. Flexibility violations beyond a tolerance are found infeasible, or adjustable with a note
 * that says how. */
enum status decide_submit(struct opened_week *week, const struct assessment *finding,
                          struct error *error);

/* The ICT approves the week, which freezes it, if `feasible`; else it rejects it, which refuses
 * every offer. The same rules hold, and no one approves what they submitted or what was found
 * infeasible for flexibility. An approval is also the ICT's verification of each oversell that
 * still awaits it, so ask about those first. */
enum status decide_week(struct opened_week *week, const struct assessment *decision,
                        struct error *error);

/* Either role calls off a week that is not yet decided (6.5), which refuses every offer. */
enum status decide_cancel(struct opened_week *week, const char *reason, struct error *error);

/* Opens a week for work again: an operator takes back a submission, the ICT a rejection, and
 * either a cancellation. An approval is never taken back. */
enum status decide_reopen(struct opened_week *week, const char *reason, struct error *error);
enum status decide_reopen_allowed(struct opened_week *week, struct error *error);

struct annotation {
    enum run_id run;
    enum constraint constraint;
    const char *subject; /* as violation_subject gives it */
    int hour;            /* from 0; NONE for every hour of the violation */
    bool disagrees;      /* with how Weekly Operations treats it: flagged for the regulators */
    const char *note;
};

/* The ICT's note on a violation of the runs in force. */
enum status decide_annotate(struct opened_week *week, const struct annotation *annotation,
                            struct error *error);

#endif
