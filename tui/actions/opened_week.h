/* A stored week in memory, loaded only as deeply as it is needed. */
#ifndef TUI_ACTIONS_OPENED_WEEK_H
#define TUI_ACTIONS_OPENED_WEEK_H

#include "tui/actions/session.h"

/* Each has those before it. */
enum depth {
    DEPTH_STATE,   /* a few rows: enough for the stage, the headline and a run's progress */
    DEPTH_INPUTS,  /* `study`, built and validated, but perhaps without its network */
    DEPTH_RESULTS, /* the study's network, and `cycle` evaluated */
};

/* An action on the week, like a refresh, may replace `study` and `cycle`: keep no pointer into them
 * across one. `generation` grows whenever they, or the decision about them, have changed. */
struct opened_week {
    struct session *session;
    struct week_state state;
    enum depth depth;
    struct study *study; /* of the present inputs */
    /* NULL before the first run. Stale runs have a study of their own, the inputs that they were
     * made from, so results are always read with `cycle->study`. */
    struct cycle *cycle;
    int64_t generation;
    bool recalled; /* it shows the past, and no longer follows the database */

    /* The week's own. */
    bool whole;
    struct study *earlier_study;
    int64_t seen_version;
    struct background *reading;
};

/* STATUS_REFUSED, with the nearest name, if there is no such week. Close it whatever the status. */
enum status opened_week_open(struct opened_week *week, struct session *session, const char *name,
                             enum depth depth, struct error *error);
void opened_week_close(struct opened_week *week);

/* At a participant's desk a week is filtered as it is read: its state is redacted, its study has
 * only the participant's rows, and it has no results. */
bool opened_week_filtered(const struct opened_week *week);

/* The same week without that filter, for the desk's own actions, which give out only what is the
 * participant's. Close it whatever the status. */
enum status opened_week_open_whole(struct opened_week *whole, const struct opened_week *week,
                                   enum depth depth, struct error *error);

/* Loads what is missing down to that depth. */
enum status opened_week_need(struct opened_week *week, enum depth depth, struct error *error);

/* The same for DEPTH_RESULTS, and STATUS_REFUSED, saying what to do, unless that run is done. */
enum status opened_week_need_run(struct opened_week *week, enum run_id run, struct error *error);

/* Starts to load all of a week that is at DEPTH_STATE in the background, where it can. Whatever
 * then needs more than the state waits for that, which opened_week_loading tells beforehand. */
void opened_week_load_ahead(struct opened_week *week);
bool opened_week_loading(const struct opened_week *week);

/* Catches up with the database, reloading only what differs. It costs microseconds if nothing does.
 * `*changed`, which may be NULL, tells whether the database had changed at all. */
enum status opened_week_refresh(struct opened_week *week, bool *changed, struct error *error);

/* Turns an opened week to what was once in force, for looking only: the runs of that cycle with
 * their inputs, or the inputs of that revision without runs. */
enum status opened_week_recall_cycle(struct opened_week *week, int64_t cycle_id,
                                     struct error *error);
enum status opened_week_recall_revision(struct opened_week *week, int revision,
                                        struct error *error);

#endif
