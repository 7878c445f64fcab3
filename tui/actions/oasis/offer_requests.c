#include "tui/actions/oasis/offer_requests.h"

#include "core/oasis/agc.h"
#include "store/db/oasis/oasis.h"
#include "store/formats/oasis/assignments.h"
#include "store/formats/oasis/upload.h"
#include "tui/actions/oasis/exchange.h"
#include "tui/actions/oasis/setup.h"

/* Free the requests whatever the status. `answering` takes a cancellation as settled. */
static enum status load_tsrs(struct opened_week *week, bool answering, struct tsrs *tsrs,
                             struct error *error)
{
    *tsrs = (struct tsrs){0};
    struct ruling ruling;
    enum status status = exchange_ruling(week, &ruling, error);
    if (status != STATUS_OK) {
        return status;
    }
    if (ruling.verdict == VERDICT_CANCELLED && !answering &&
        !oasis_has_exchange(week->session->database, week->state.id, EXCHANGE_ANSWERS)) {
        ruling.verdict = VERDICT_PENDING;
    }
    return exchange_tsrs(week, &ruling, tsrs, error);
}

enum status offer_requests_list(struct opened_week *week, struct listing *listing,
                                struct error *error)
{
    struct tsrs tsrs;
    enum status status = load_tsrs(week, false, &tsrs, error);
    tsrs_list(&tsrs, listing);
    tsrs_free(&tsrs);
    return status;
}

enum status offer_requests_list_agc(struct opened_week *week, struct listing *listing,
                                    struct error *error)
{
    struct tsrs tsrs;
    struct agc_duties duties = {0};
    enum status status = load_tsrs(week, true, &tsrs, error);
    if (status == STATUS_OK) {
        agc_duties_make(&duties, &tsrs);
    }
    agc_duties_list(&duties, listing);
    agc_duties_free(&duties);
    tsrs_free(&tsrs);
    return status;
}

static enum status write_upload(struct action *action, bool answers, const char *path,
                                struct upload_result *result, struct error *error)
{
    struct oasis_settings settings;
    struct tsrs tsrs;
    struct buffer file = {0};
    *result = (struct upload_result){0};
    enum status status = load_tsrs(action->week, answers, &tsrs, error);
    status = status == STATUS_OK ? setup_load(action->week->session, &settings, error) : status;
    if (status == STATUS_OK) {
        result->count = answers ? upload_answers(&file, &settings, &tsrs, &result->unnumbered)
                                : upload_requests(&file, &settings, &tsrs);
        result->lacks_duns = oasis_settings_text(&settings, OASIS_PROVIDER_DUNS)[0] == '\0';
    }
    tsrs_free(&tsrs);
    if (status == STATUS_OK && result->count == 0) {
        status = FAIL(error, STATUS_REFUSED, "there is nothing to upload: %s",
                      answers ? "the WPP entered no request for this week"
                              : "no offer is waiting for a request on OASIS");
    }
    if (status == STATUS_OK) {
        const char *kind = answers ? EXCHANGE_ANSWERS : "requests";
        status = exchange_send(action, &(struct outgoing){kind, path, result->count, &file, NULL},
                               error);
    }
    buffer_free(&file);
    return status;
}

enum status offer_requests_write(struct opened_week *week, const char *path,
                                 struct upload_result *result, struct error *error)
{
    struct action action = {.name = "tsr", .role = ROLE_OPERATOR, .week = week};
    return write_upload(&action, false, path, result, error);
}

enum status offer_requests_answer(struct opened_week *week, const char *path,
                                  struct upload_result *result, struct error *error)
{
    if (!state_closed(&week->state)) {
        return FAIL(error, STATUS_REFUSED,
                    "the ICT has not decided %s, so its requests stay RECEIVED (6.4)",
                    week->state.name);
    }
    enum role role = week->state.stage == STAGE_CANCELLED ? ROLE_ICT : ROLE_NONE;
    struct action action = {.name = "tsr", .role = role, .week = week};
    return write_upload(&action, true, path, result, error);
}

static enum status store_numbers(struct opened_week *week, const struct sheet *numbers,
                                 const char *path, struct error *error)
{
    struct action action = {.name = "tsr", .when = WHEN_ALWAYS, .week = week};
    enum status status = action_begin(&action, error);
    if (status == STATUS_OK) {
        for (int row = 0; row < numbers->row_count; row++) {
            oasis_store_assignment(action.database, week->state.id,
                                   sheet_text(numbers, row, "request_ref"),
                                   sheet_text(numbers, row, "assignment_ref"));
        }
        exchange_record(&action, "numbers", path);
        action_detail(&action, "%d OASIS numbers from %s", numbers->row_count, path);
    }
    return action_end(&action, status, error);
}

enum status offer_requests_number(struct opened_week *week, const char *path, int *count,
                                  struct findings *findings, struct error *error)
{
    struct buffer content = {0};
    struct sheet numbers = {0};
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    status = status == STATUS_OK ? exchange_read(path, &content, findings, error) : status;
    if (status == STATUS_OK) {
        assignments_read(&numbers, &week->study->week, path, &content, findings);
        status = exchange_verdict(findings, error);
    }
    *count = numbers.row_count;
    if (status == STATUS_OK && *count == 0) {
        status = FAIL(error, STATUS_REFUSED,
                      "%s has no request with the DEAL_REF %s and an offer's name as REQUEST_REF",
                      path, upload_deal_ref(&week->study->week).text);
    }
    status = status == STATUS_OK ? store_numbers(week, &numbers, path, error) : status;
    sheet_free(&numbers);
    buffer_free(&content);
    return status;
}
