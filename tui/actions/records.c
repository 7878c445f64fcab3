#include "tui/actions/records.h"

#include <math.h>

#include "store/db/administration/audit.h"
#include "store/db/administration/users.h"
#include "store/db/decision/decisions.h"
#include "store/db/decision/timed_actions.h"
#include "store/db/inputs/revisions.h"
#include "store/db/runs/cycles.h"
#include "store/db/runs/jobs.h"

const char *records_runs_word(const struct week_state *state)
{
    enum job_state job = state->job.state;
    if (job == JOB_RUNNING || job == JOB_DEAD || job == JOB_FAILED) {
        return job_state_names[job];
    }
    if (state->cycle_id == 0 || state->stale) {
        return state->stale ? "stale" : "none";
    }
    if (headline_finished(&state->headline)) {
        return "done";
    }
    const struct run_headline *runs = state->headline.runs;
    return run_headline_finished(&runs[RUN_0]) && !runs[RUN_1].done ? "run0" : "cancelled";
}

static void list_week(const struct week_state *state, bool whole, struct listing *listing)
{
    const struct headline *headline = &state->headline;
    bool buys = headline->runs[RUN_1].done && !state->stale && !state_refuses_offers(state);
    listing_text(listing, state->name);
    listing_text(listing, date_text(state->saturday).text);
    listing_text(listing, stage_names[state->stage]);
    if (!whole) {
        return;
    }
    listing_text(listing, records_runs_word(state));
    listing_number(listing, state->offer_count, 0);
    listing_number(listing, buys ? (double)headline->offers_selected : NAN, 0);
    listing_number(listing, buys ? headline->savings.production_cost : NAN, 2);
    listing_number(listing, buys ? headline->savings.bought_mwh : NAN, 1);
    listing_number(listing, buys ? (double)headline->runs[RUN_1].violations : NAN, 0);
    listing_text(listing, state->exported_at != 0 ? "yes" : "no");
}

enum status records_weeks(struct session *session, struct listing *listing, struct error *error)
{
    struct week_state *states = NULL;
    int count = 0;
    enum status status = session_weeks(session, &states, &count, error);
    bool whole = !session_at_desk(session);
    listing_start(
        listing,
        whole ? "week,start,stage,runs,#offers,#selected,#savings,#bought_mwh,#violations,exported"
              : "week,start,stage");
    for (int at = 0; at < count; at++) {
        list_week(&states[at], whole, listing);
    }
    free(states);
    return status;
}

enum status records_users(struct session *session, struct listing *listing, struct error *error)
{
    users_list(session->database, listing);
    return database_status(session->database, error);
}

enum status records_audit(struct session *session, const char *week, bool hashes,
                          struct listing *listing, struct error *error)
{
    audit_list(session->database, week, hashes, listing);
    return database_status(session->database, error);
}

enum status records_revisions(struct opened_week *week, struct listing *listing,
                              struct error *error)
{
    revisions_list(week->session->database, week->state.id, listing);
    return database_status(week->session->database, error);
}

enum status records_cycles(struct opened_week *week, struct listing *listing, struct error *error)
{
    cycles_list(week->session->database, &week->state, listing);
    return database_status(week->session->database, error);
}

enum status records_jobs(struct opened_week *week, struct listing *listing, struct error *error)
{
    jobs_list(week->session->database, &week->state, listing);
    return database_status(week->session->database, error);
}

enum status records_determinations(struct opened_week *week, struct listing *listing,
                                   struct error *error)
{
    decisions_list(week->session->database, week->state.id, listing);
    return database_status(week->session->database, error);
}

enum status records_annotations(struct opened_week *week, struct listing *listing,
                                struct error *error)
{
    decisions_list_annotations(week->session->database, week->state.cycle_id, listing);
    return database_status(week->session->database, error);
}

enum status records_late_actions(struct opened_week *week, struct listing *listing,
                                 struct error *error)
{
    timed_actions_list_late(week->session->database, &week->state, listing);
    return database_status(week->session->database, error);
}

enum status records_disagreements(struct opened_week *week, struct listing *listing,
                                  struct error *error)
{
    decisions_list_disagreements(week->session->database, &week->state, listing);
    return database_status(week->session->database, error);
}
