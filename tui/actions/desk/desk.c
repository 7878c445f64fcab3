#include "tui/actions/desk/desk.h"

#include "core/oasis/own_rows.h"
#include "core/process/deadlines.h"
#include "store/formats/package/contents.h"
#include "tui/actions/decision/export.h"
#include "tui/actions/desk/own_change.h"
#include "tui/actions/inputs/load.h"
#include "tui/actions/oasis/notify.h"
#include "tui/actions/oasis/submit.h"

static void list_item(struct listing *listing, const char *item, const char *value)
{
    listing_text(listing, item);
    listing_text(listing, value);
}

static const char *next_step(const struct week_state *state, const char *attested,
                             const char *submitted)
{
    struct error ignored;
    if (state_closed(state)) {
        return "Read the notices and the results";
    }
    if (own_change_in_time(state, &ignored) != STATUS_OK) {
        return "The runs have begun: wait for the ICT's decision";
    }
    if (!text_equal(attested, "yes")) {
        return "Enter the week's data, check the findings, and attest";
    }
    return text_equal(submitted, "yes") ? "Wait for the runs" : "Mark the data as submitted";
}

enum status desk_list_status(struct opened_week *week, struct listing *listing, struct error *error)
{
    const struct week_state *state = &week->state;
    struct listing marks = {0};
    struct listing attestations;
    listing_start(listing, "item,value");
    enum status status = submit_list_participants(week, &attestations, error);
    status = status == STATUS_OK ? submit_list_marks(week, &marks, error) : status;
    if (status == STATUS_OK && (listing_rows(&marks) == 0 || listing_rows(&attestations) == 0)) {
        status = FAIL(error, STATUS_REFUSED, "%s is not registered for %s; ask Weekly Operations",
                      week->session->participant, state->name);
    }
    if (status == STATUS_OK) {
        const char *attested = listing_field(&attestations, 0, "attested");
        const char *submitted = listing_field(&marks, 0, "submitted");
        list_item(listing, "week", state->name);
        list_item(listing, "start", date_text(state->saturday).text);
        list_item(listing, "stage", stage_titles[state->stage]);
        list_item(listing, "participant", week->session->participant);
        list_item(listing, "offers", listing_field(&attestations, 0, "offers"));
        list_item(listing, "attested", attested);
        list_item(listing, "submitted", submitted);
        list_item(listing, "unit tests due", deadline_text(DEADLINE_GMR, state->saturday).text);
        list_item(listing, "data due", deadline_text(DEADLINE_DATA, state->saturday).text);
        list_item(listing, "TMR requests due", deadline_text(DEADLINE_TMR, state->saturday).text);
        list_item(listing, "next", next_step(state, attested, submitted));
    }
    listing_free(&marks);
    listing_free(&attestations);
    return status;
}

/* They come from a study of its rows alone, so they cannot speak of anyone else's. */
static void add_warnings(struct findings *findings, const struct submission *whole,
                         const char *participant)
{
    struct submission view;
    struct study *study = NEW(struct study, 1);
    own_rows_view(&view, whole, participant);
    own_rows_add_limits(&view, whole, participant);
    load_submission(study, &view);
    for (int at = 0; at < study->findings.count; at++) {
        const struct finding *finding = &study->findings.items[at];
        if (finding->severity == SEVERITY_WARNING) {
            findings_add(findings, SEVERITY_WARNING,
                         (struct place){finding->file, 0, finding->column}, "%s", finding->cause);
        }
    }
    study_free(study);
    free(study);
}

/* An oversell is told only with its notice: sooner, it would let a participant measure the others'
 * offers. */
static void add_removals(struct findings *findings, const struct opened_week *whole,
                         int participant)
{
    const struct week *week = &whole->study->week;
    const struct validation *validation = &whole->study->validation;
    const struct sufficiency *sufficiency = &validation->sufficiency[participant];
    bool final =
        whole->state.unverified_count == 0 || (whole->state.cycle_id != 0 && !whole->state.stale);
    if (week->participants[participant].participating && !validation->takes_part[participant]) {
        findings_add(findings, SEVERITY_REMOVAL, (struct place){.file = "resources.csv"},
                     "you are a Non-PNC: %.10g MW of resources for %.10g MW of load and reserves "
                     "in the system's peak hour, %s",
                     sufficiency->owned_mw, sufficiency->required_mw,
                     calendar_label(&week->calendar, validation->peak_hour).text);
    }
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        const struct resource *resource = &week->resources[offer];
        unsigned reasons = validation->removed[offer] &
                           (final ? ~0U : 1U << REMOVAL_NON_PNC | 1U << REMOVAL_ATTESTATION);
        if (resource->participant == participant &&
            (reasons != 0 || validation->energy_only[offer])) {
            char *words = removal_words(reasons);
            findings_add(findings, SEVERITY_REMOVAL, (struct place){.file = "offers.csv"},
                         "%s is %s (%s); your notice says more", resource->name,
                         reasons != 0 ? "removed" : "energy only",
                         reasons != 0 ? words : "Attachment 1");
            free(words);
        }
    }
}

enum status desk_list_findings(struct opened_week *week, struct listing *listing,
                               struct error *error)
{
    const char *name = week->session->participant;
    struct findings findings = {0};
    struct opened_week whole;
    enum status status = opened_week_open_whole(&whole, week, DEPTH_INPUTS, error);
    int participant =
        status == STATUS_OK ? names_find(&whole.study->week.participant_names, name) : NONE;
    if (participant != NONE) {
        add_removals(&findings, &whole, participant);
        add_warnings(&findings, &whole.study->submission, name);
        status = submit_warn_of_assumed(week, &findings, error);
    }
    findings_list(&findings, listing);
    findings_free(&findings);
    opened_week_close(&whole);
    return status;
}

enum status desk_notices(struct opened_week *week, struct notices *notices, struct error *error)
{
    const char *name = week->session->participant;
    struct opened_week whole;
    *notices = (struct notices){0};
    enum status status = opened_week_open_whole(&whole, week, DEPTH_STATE, error);
    if (status == STATUS_OK) {
        status = notify_due(&whole, &(struct notice_choice){NONE, name}, notices, error);
    }
    /* They outlast the study that these pointed into. */
    for (int at = 0; at < notices->count; at++) {
        notices->items[at].participant = name;
        notices->items[at].address = "";
    }
    opened_week_close(&whole);
    return status;
}

/* Close it whatever the status. */
static enum status open_decided(struct opened_week *whole, const struct opened_week *week,
                                struct error *error)
{
    enum status status = opened_week_open_whole(whole, week, DEPTH_STATE, error);
    const struct week_state *state = &whole->state;
    if (status == STATUS_OK && state->stage == STAGE_CANCELLED) {
        return FAIL(error, STATUS_REFUSED, "%s is cancelled, and has no results", state->name);
    }
    if (status == STATUS_OK && !state_closed(state)) {
        return FAIL(error, STATUS_REFUSED, "your results of %s are shown once the ICT has decided",
                    state->name);
    }
    return status == STATUS_OK ? opened_week_need_run(whole, RUN_1, error) : status;
}

static enum status load_results(struct opened_week *week, struct contents *contents,
                                struct error *error)
{
    struct opened_week whole;
    enum status status = open_decided(&whole, week, error);
    if (status == STATUS_OK) {
        int participant =
            names_find(&whole.cycle->study->week.participant_names, week->session->participant);
        if (participant != NONE) {
            contents_add_own_results(contents, whole.cycle, participant);
        }
    }
    opened_week_close(&whole);
    return status;
}

enum status desk_list_tables(struct opened_week *week, struct listing *listing, struct error *error)
{
    struct contents contents = {0};
    enum status status = load_results(week, &contents, error);
    listing_start(listing, "table,#rows");
    for (int at = 0; at < contents.count; at++) {
        listing_text(listing, contents.items[at].name);
        listing_number(listing, listing_rows(&contents.items[at].listing), 0);
    }
    contents_free(&contents);
    return status;
}

enum status desk_list_results(struct opened_week *week, const char *table, struct listing *listing,
                              struct error *error)
{
    struct contents contents = {0};
    *listing = (struct listing){0};
    enum status status = load_results(week, &contents, error);
    char *of_run_1 = text_format("%s/%s", run_names[RUN_1], table);
    const struct listing *found = contents_find(&contents, table);
    found = found != NULL ? found : contents_find(&contents, of_run_1);
    if (found != NULL) {
        contents_copy_rows(listing, found, NULL, NULL);
    } else if (status == STATUS_OK) {
        status = FAIL(error, STATUS_REFUSED, "your results have no table '%s'", table);
    }
    free(of_run_1);
    contents_free(&contents);
    return status;
}

enum status desk_export(struct opened_week *week, const char *folder, struct error *error)
{
    struct opened_week whole;
    enum status status = open_decided(&whole, week, error);
    if (status == STATUS_OK) {
        status = export_package(&whole, folder, week->session->participant, error);
    }
    opened_week_close(&whole);
    return status;
}
