/* What the database has on record, as listings. Each function fills a new listing, which the caller
 * frees whatever the status. Times are Central. */
#ifndef TUI_ACTIONS_RECORDS_H
#define TUI_ACTIONS_RECORDS_H

#include "tui/actions/opened_week.h"

/* A week's runs in one word: none, running, dead, failed, stale, run0, cancelled or done. */
const char *records_runs_word(const struct week_state *state);

/* week, start, stage, runs, offers, selected, savings, bought_mwh, violations, exported. At a
 * participant's desk it has only the first three. */
enum status records_weeks(struct session *session, struct listing *listing, struct error *error);

/* login, role, since, granted_by, participant */
enum status records_users(struct session *session, struct listing *listing, struct error *error);

/* entry, time, login, role, week, action, detail; oldest first. `week` is a name, or NULL for all.
 * `hashes` adds what each hash is made from: instant, previous_hash, hash. */
enum status records_audit(struct session *session, const char *week, bool hashes,
                          struct listing *listing, struct error *error);

typedef enum status (*records_lister)(struct opened_week *week, struct listing *listing,
                                      struct error *error);

/* revision, time, login, cause */
enum status records_revisions(struct opened_week *week, struct listing *listing,
                              struct error *error);

/* cycle, time, login, revision, state (in force, stale, superseded), run0_objective,
 * run1_objective, savings, cause */
enum status records_cycles(struct opened_week *week, struct listing *listing, struct error *error);

/* job, started, login, scope, state, seconds, cancelled_by, message */
enum status records_jobs(struct opened_week *week, struct listing *listing, struct error *error);

/* time, login, kind (finding, approval, rejection, cancellation, reopening), cycle, feasible,
 * reliability_compromised, tlr_increased, tradeoff_unreasonable, note */
enum status records_determinations(struct opened_week *week, struct listing *listing,
                                   struct error *error);

/* run, constraint, subject, hour, disagrees, login, time, note: those on the runs in force */
enum status records_annotations(struct opened_week *week, struct listing *listing,
                                struct error *error);

/* section, what, due, time, minutes_late, login, action: what was done after its deadline */
enum status records_late_actions(struct opened_week *week, struct listing *listing,
                                 struct error *error);

/* For the regulators' report. week, matter, subject, weekly_operations, ict, note: where a decision
 * differs from the finding, annotations that disagree, and must-run orders that the ICT advised
 * against (Attachment 5). */
enum status records_disagreements(struct opened_week *week, struct listing *listing,
                                  struct error *error);

#endif
