#include "tui/actions/review/compare.h"

#include <limits.h>
#include <string.h>
#include <strings.h>

#include "core/analysis/run_changes.h"
#include "store/formats/package/restore.h"
#include "store/formats/package/sums.h"
#include "store/formats/package/verify.h"
#include "store/formats/week_folder.h"
#include "tui/actions/inputs/load.h"
#include "tui/actions/records.h"

struct compared_side {
    char *name; /* without what follows an @; each of those is NONE unless it is given */
    int run;
    int revision;
    int cycle_id;
    struct opened_week week; /* of a stored week */
    struct study own_study;  /* these two of a folder */
    struct cycle own_cycle;
    const struct study *study;
    const struct cycle *cycle; /* NULL without runs */
};

/* Cuts an ending such as "@cycle3" off the name. */
static bool take_ending(char *name, const char *word, int *number)
{
    char *mark = strrchr(name, '@');
    if (mark == NULL || *number != NONE || strncasecmp(mark + 1, word, strlen(word)) != 0) {
        return false;
    }
    const char *digits = mark + 1 + strlen(word);
    long given = strtol(digits, NULL, 10);
    if (digits[0] == '\0' || digits[strspn(digits, "0123456789")] != '\0' || given > INT_MAX) {
        return false;
    }
    *number = (int)given;
    *mark = '\0';
    return true;
}

/* The week's last cycle that is below `below` and, unless that is NONE, from that revision. */
static int last_cycle(struct opened_week *week, int64_t below, int revision)
{
    struct listing cycles;
    struct error ignored; /* whatever reads the database next reports it */
    int found = NONE;
    records_cycles(week, &cycles, &ignored);
    for (int row = 0; row < listing_rows(&cycles); row++) {
        long id = strtol(listing_field(&cycles, row, "cycle"), NULL, 10);
        long from = strtol(listing_field(&cycles, row, "revision"), NULL, 10);
        found = id < below && (revision == NONE || from == revision) ? (int)id : found;
    }
    listing_free(&cycles);
    return found;
}

static enum status open_stored(struct compared_side *side, struct session *session,
                               struct error *error)
{
    struct opened_week *week = &side->week;
    enum status status = opened_week_open(week, session, side->name, DEPTH_STATE, error);
    if (status != STATUS_OK) {
        return status;
    }
    bool present = side->revision == NONE || side->revision == week->state.revision;
    int cycle_id = present ? side->cycle_id : last_cycle(week, INT64_MAX, side->revision);
    if (cycle_id != NONE) {
        status = opened_week_recall_cycle(week, cycle_id, error);
    } else if (!present) {
        status = opened_week_recall_revision(week, side->revision, error);
    } else {
        bool has_runs = week->state.cycle_id != 0 && !week->state.stale;
        status = opened_week_need(week, has_runs ? DEPTH_RESULTS : DEPTH_INPUTS, error);
    }
    side->study = week->study;
    side->cycle = week->cycle;
    return status;
}

static enum status open_package(struct compared_side *side, const struct folder *folder,
                                struct error *error)
{
    if (verify_is_partial(folder)) {
        return FAIL(error, STATUS_REFUSED,
                    "it is a participant's package, which lacks the inputs to compare");
    }
    struct findings faults = {0};
    struct package_reader reader;
    reader_start(&reader, folder, &faults);
    enum status status = load_package_inputs(&side->own_study, folder, error);
    if (status == STATUS_OK) {
        reader.limit_bytes = verify_limit_bytes(&side->own_study.week);
        sums_check(&reader.sums, folder, reader.limit_bytes, &faults);
    }
    if (status == STATUS_OK && findings_errors(&faults) == 0) {
        load_network(&side->own_study);
        status = load_status(&side->own_study, error);
    }
    if (status == STATUS_OK && findings_errors(&faults) == 0 &&
        restore_cycle(&side->own_cycle, &side->own_study, &reader)) {
        side->cycle = &side->own_cycle;
    } else if (status == STATUS_OK) {
        status = FAIL(error, STATUS_REFUSED, "it is not as it was written; 'wpp verify' says how");
    }
    reader_free(&reader);
    findings_free(&faults);
    return status;
}

static enum status open_folder(struct compared_side *side, const struct folder *folder,
                               struct error *error)
{
    enum status status = STATUS_OK;
    side->study = &side->own_study;
    if (side->revision != NONE || side->cycle_id != NONE) {
        status = FAIL(error, STATUS_REFUSED, "only a stored week has revisions and cycles");
    } else if (folder_find(folder, "package.csv") != NULL) {
        status = open_package(side, folder, error);
    } else {
        status = load_folder(&side->own_study, side->name, error);
        status = status == STATUS_OK ? load_status(&side->own_study, error) : status;
    }
    return status == STATUS_OK ? status : FAIL(error, status, "%s: %s", side->name, error->message);
}

static enum status open_side(struct compared_side *side, struct session *session, const char *name,
                             struct error *error)
{
    *side = (struct compared_side){
        .name = text_copy(name), .run = NONE, .revision = NONE, .cycle_id = NONE};
    take_ending(side->name, "run", &side->run);
    if (!take_ending(side->name, "revision", &side->revision)) {
        take_ending(side->name, "cycle", &side->cycle_id);
    }
    struct folder folder = {0};
    bool stored = session != NULL && session_has_week(session, side->name);
    enum status status = stored ? STATUS_REFUSED : week_folder_open(&folder, side->name, error);
    if (status == STATUS_OK) {
        status = open_folder(side, &folder, error);
    } else if (session != NULL && (stored || strchr(side->name, '/') == NULL)) {
        status = open_stored(side, session, error);
    }
    folder_close(&folder);
    if (status == STATUS_OK && side->run != NONE &&
        (side->run >= RUN_COUNT || side->cycle == NULL || !side->cycle->runs[side->run].done)) {
        return FAIL(error, STATUS_REFUSED, "%s names a run that has not been made", name);
    }
    return status;
}

static void close_side(struct compared_side *side)
{
    opened_week_close(&side->week);
    cycle_free(&side->own_cycle);
    study_free(&side->own_study);
    free(side->name);
}

static struct compared_run run_of(const struct compared_side *side)
{
    enum run_id last = side->cycle->runs[RUN_1].done ? RUN_1 : RUN_0;
    return (struct compared_run){side->cycle, side->run != NONE ? (enum run_id)side->run : last};
}

enum status compare_list(struct session *session, const char *before, const char *after,
                         struct listing *listing, bool *with_runs, struct error *error)
{
    struct compared_side *sides = NEW(struct compared_side, 2);
    listing_start(listing, CHANGE_COLUMNS);
    enum status status = open_side(&sides[0], session, before, error);
    if (status == STATUS_OK) {
        status = open_side(&sides[1], session, after, error);
    }
    *with_runs = status == STATUS_OK && sides[0].cycle != NULL && sides[1].cycle != NULL;
    if (status == STATUS_OK) {
        input_changes_add(&sides[0].study->submission, &sides[1].study->submission, listing);
    }
    if (*with_runs) {
        run_changes_add(run_of(&sides[0]), run_of(&sides[1]), listing);
    }
    close_side(&sides[0]);
    close_side(&sides[1]);
    free(sides);
    return status;
}

char *compare_earlier(struct opened_week *week)
{
    const struct week_state *state = &week->state;
    int64_t cycle_id = state->stale ? state->cycle_id : last_cycle(week, state->cycle_id, NONE);
    if (cycle_id != NONE) {
        return text_format("%s@cycle%lld", state->name, (long long)cycle_id);
    }
    if (state->revision > 1 || !state->headline.runs[RUN_1].done) {
        return text_format("%s@revision%d", state->name,
                           state->revision > 1 ? state->revision - 1 : 1);
    }
    return text_format("%s@run0", state->name);
}
