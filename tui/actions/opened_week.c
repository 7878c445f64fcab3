#include "tui/actions/opened_week.h"

#include "core/base/nearest.h"
#include "core/oasis/own_rows.h"
#include "store/db/inputs/revisions.h"
#include "store/db/runs/cycles.h"
#include "store/db/weeks.h"
#include "tui/actions/background.h"
#include "tui/actions/inputs/load.h"

static void drop_study(struct study **study)
{
    if (*study != NULL) {
        study_free(*study);
        free(*study);
        *study = NULL;
    }
}

static void drop_cycle(struct opened_week *week)
{
    if (week->cycle != NULL) {
        cycle_free(week->cycle);
        free(week->cycle);
        week->cycle = NULL;
    }
    drop_study(&week->earlier_study);
}

bool opened_week_filtered(const struct opened_week *week)
{
    return session_at_desk(week->session) && !week->whole;
}

static void filter_study(struct study *study, const char *participant)
{
    struct submission whole = study->submission;
    own_rows_view(&study->submission, &whole, participant);
    submission_free(&whole);
    findings_free(&study->findings);
}

static enum status refuse_results(struct error *error)
{
    return FAIL(error, STATUS_REFUSED, "that is not open to a participant's login (4.1)");
}

static enum status read_study(struct opened_week *week, int revision, struct study **study,
                              struct error *error)
{
    struct database *database = week->session->database;
    *study = NEW(struct study, 1);
    database_begin(database, TRANSACTION_READ);
    enum status status = STATUS_OK;
    if (!revisions_load(database, week->state.id, revision, &(*study)->submission)) {
        status = FAIL(error, STATUS_REFUSED, "%s has no revision %d", week->state.name, revision);
    }
    revisions_load_warnings(database, week->state.id, revision, &(*study)->findings);
    status = database_end(database, status, error);
    if (opened_week_filtered(week)) {
        filter_study(*study, week->session->participant);
    }
    if (status == STATUS_OK) {
        study_build(*study);
    } else {
        drop_study(study);
    }
    return status;
}

static enum status read_cycle(struct opened_week *week, struct error *error)
{
    const struct week_state *state = &week->state;
    struct database *database = week->session->database;
    enum status status = state->stale
                             ? read_study(week, state->cycle_revision, &week->earlier_study, error)
                             : STATUS_OK;
    struct study *study = state->stale ? week->earlier_study : week->study;
    if (status == STATUS_OK) {
        load_network(study);
        status = load_status(study, error);
    }
    if (status == STATUS_OK) {
        week->cycle = NEW(struct cycle, 1);
        cycle_start(week->cycle, study,
                    state->headline.runs[RUN_1].done ? CYCLE_WHOLE : CYCLE_ONLY_RUN_0);
        database_begin(database, TRANSACTION_READ);
        cycles_load(database, state->cycle_id, week->cycle);
        status = database_end(database, STATUS_OK, error);
    }
    if (status != STATUS_OK) {
        drop_cycle(week);
        return status;
    }
    cycle_restore(week->cycle);
    return STATUS_OK;
}

/* A week being loaded in the background, through a connection of its own. */
struct read_ahead {
    const struct session *owner; /* only its path and login are read, which never change */
    struct week_state wanted;
    struct opened_week week;
};

/* After a failure the week is less deep than it could be: whoever needs the rest meets the failure
 * and reports it. */
static void read_ahead(void *context)
{
    struct read_ahead *reading = context;
    struct session_options options = {
        .path = reading->owner->path, .login = reading->owner->login, .read_only = true};
    struct session session;
    struct error ignored;
    if (session_open(&session, &options, &ignored) == STATUS_OK) {
        opened_week_open(&reading->week, &session, reading->wanted.name,
                         reading->wanted.cycle_id != 0 ? DEPTH_RESULTS : DEPTH_INPUTS, &ignored);
    }
    reading->week.session = NULL;
    session_close(&session);
}

void opened_week_load_ahead(struct opened_week *week)
{
    if (week->depth != DEPTH_STATE || week->reading != NULL || session_at_desk(week->session)) {
        return;
    }
    struct read_ahead *reading = NEW(struct read_ahead, 1);
    reading->owner = week->session;
    reading->wanted = week->state;
    week->reading = background_start(read_ahead, reading);
    if (week->reading == NULL) {
        free(reading);
    }
}

bool opened_week_loading(const struct opened_week *week)
{
    return week->reading != NULL && !background_done(week->reading);
}

/* What was read is of no use if someone has changed the week in the meantime. */
static void take_what_was_read(struct opened_week *week)
{
    struct read_ahead *reading = background_finish(week->reading);
    struct opened_week loaded = reading->week;
    free(reading);
    week->reading = NULL;
    if (loaded.state.revision == week->state.revision &&
        loaded.state.cycle_id == week->state.cycle_id) {
        week->study = loaded.study;
        week->earlier_study = loaded.earlier_study;
        week->cycle = loaded.cycle;
        week->depth = loaded.depth;
        week->generation++;
    } else {
        drop_cycle(&loaded);
        drop_study(&loaded.study);
    }
}

enum status opened_week_need(struct opened_week *week, enum depth depth, struct error *error)
{
    if (depth == DEPTH_RESULTS && opened_week_filtered(week)) {
        return refuse_results(error);
    }
    if (week->reading != NULL && depth > DEPTH_STATE) {
        take_what_was_read(week);
    }
    depth = depth > week->depth ? depth : week->depth;
    enum status status = STATUS_OK;
    if (depth >= DEPTH_INPUTS && week->study == NULL) {
        week->generation++;
        status = read_study(week, week->state.revision, &week->study, error);
    }
    if (depth == DEPTH_RESULTS && week->study != NULL) {
        load_network(week->study);
        if (week->cycle == NULL && week->state.cycle_id != 0) {
            week->generation++;
            status = read_cycle(week, error);
        }
    }
    if (week->cycle != NULL) {
        week->cycle->rejected = state_refuses_offers(&week->state);
    }
    week->depth = status == STATUS_OK ? depth : week->study != NULL ? DEPTH_INPUTS : DEPTH_STATE;
    return status;
}

enum status opened_week_need_run(struct opened_week *week, enum run_id run, struct error *error)
{
    if (!week->state.headline.runs[run].done && !opened_week_filtered(week)) {
        return FAIL(error, STATUS_REFUSED, "%s has no Run %d yet; %s", week->state.name, (int)run,
                    week->state.job.state == JOB_RUNNING ? "wait for the run to end"
                                                         : "run the week first");
    }
    return opened_week_need(week, DEPTH_RESULTS, error);
}

/* Moves on to another state, and keeps what is loaded as far as it still applies. */
static enum status take_state(struct opened_week *week, const struct week_state *state,
                              struct error *error)
{
    bool revised = state->revision != week->state.revision;
    bool rerun = state->cycle_id != week->state.cycle_id;
    if (rerun || (revised && !state->stale)) {
        drop_cycle(week);
    }
    if (revised && week->cycle != NULL && week->earlier_study == NULL) {
        week->earlier_study = week->study;
        week->study = NULL;
    }
    if (revised) {
        drop_study(&week->study);
    }
    week->generation += revised || rerun || state->stage != week->state.stage ? 1 : 0;
    week->state = *state;
    if (opened_week_filtered(week)) {
        state_redact(&week->state);
    }
    return opened_week_need(week, week->depth, error);
}

enum status opened_week_refresh(struct opened_week *week, bool *changed, struct error *error)
{
    int64_t version = session_version(week->session);
    bool differs = version != week->seen_version && !week->recalled;
    if (changed != NULL) {
        *changed = differs;
    }
    if (!differs) {
        return STATUS_OK;
    }
    struct week_state state;
    enum status status = weeks_read_state(week->session->database, week->state.id, &state, error);
    if (status != STATUS_OK) {
        return status;
    }
    week->seen_version = version;
    return take_state(week, &state, error);
}

static enum status no_such_week(struct session *session, const char *name, struct error *error)
{
    struct listing names;
    struct nearest nearest = {.typed = name};
    weeks_list_names(session->database, &names);
    for (int row = 0; row < listing_rows(&names); row++) {
        nearest_offer(&nearest, listing_cell(&names, row, 1));
    }
    if (nearest.name != NULL) {
        error_set(error, "there is no week '%s'; did you mean '%s'?", name, nearest.name);
    } else {
        error_set(error, "there is no week '%s' in %s; 'wpp weeks' lists them", name,
                  session->path);
    }
    listing_free(&names);
    enum status status = database_status(session->database, error);
    return status != STATUS_OK ? status : STATUS_REFUSED;
}

enum status opened_week_open(struct opened_week *week, struct session *session, const char *name,
                             enum depth depth, struct error *error)
{
    *week = (struct opened_week){.session = session, .seen_version = NONE};
    week->state.id = weeks_find(session->database, name);
    if (week->state.id == 0) {
        return no_such_week(session, name, error);
    }
    enum status status = opened_week_refresh(week, NULL, error);
    return status == STATUS_OK ? opened_week_need(week, depth, error) : status;
}

enum status opened_week_open_whole(struct opened_week *whole, const struct opened_week *week,
                                   enum depth depth, struct error *error)
{
    *whole = (struct opened_week){
        .session = week->session, .state.id = week->state.id, .whole = true, .seen_version = NONE};
    enum status status = opened_week_refresh(whole, NULL, error);
    return status == STATUS_OK ? opened_week_need(whole, depth, error) : status;
}

void opened_week_close(struct opened_week *week)
{
    if (week->reading != NULL) {
        take_what_was_read(week);
    }
    drop_cycle(week);
    drop_study(&week->study);
    *week = (struct opened_week){0};
}

/* The decision belongs to the runs in force, so the past is shown without it. */
static enum status recall(struct opened_week *week, struct week_state *state, enum depth depth,
                          struct error *error)
{
    state->stale = false;
    state->stage = state->cycle_id == 0               ? STAGE_IMPORTED
                   : state->headline.runs[RUN_1].done ? STAGE_RUN_1
                                                      : STAGE_RUN_0;
    state->finding = (struct determination){0};
    state->decision = (struct determination){0};
    week->recalled = true;
    enum status status = take_state(week, state, error);
    return status == STATUS_OK ? opened_week_need(week, depth, error) : status;
}

enum status opened_week_recall_cycle(struct opened_week *week, int64_t cycle_id,
                                     struct error *error)
{
    if (opened_week_filtered(week)) {
        return refuse_results(error);
    }
    if (cycle_id == week->state.cycle_id && !week->state.stale) {
        return opened_week_need_run(week, RUN_0, error);
    }
    struct week_state state = week->state;
    state.cycle_id = cycle_id;
    bool found = cycles_load_headline(week->session->database, &state);
    enum status status = database_status(week->session->database, error);
    if (status == STATUS_OK && !found) {
        status =
            FAIL(error, STATUS_REFUSED, "%s has no cycle %lld", state.name, (long long)cycle_id);
    }
    state.revision = state.cycle_revision;
    return status == STATUS_OK ? recall(week, &state, DEPTH_RESULTS, error) : status;
}

enum status opened_week_recall_revision(struct opened_week *week, int revision, struct error *error)
{
    struct week_state state = week->state;
    state.revision = revision;
    state.cycle_id = 0;
    state.headline = (struct headline){0};
    return recall(week, &state, DEPTH_INPUTS, error);
}
