#include "tui/actions/oasis/reservations.h"

#include <string.h>

#include "core/oasis/queue.h"
#include "store/db/oasis/oasis.h"
#include "store/formats/oasis/transstatus.h"
#include "store/formats/oasis/upload.h"
#include "tui/actions/inputs/edit.h"
#include "tui/actions/oasis/exchange.h"
#include "tui/actions/oasis/setup.h"

enum status reservations_list(struct opened_week *week, struct listing *listing,
                              struct error *error)
{
    *listing = (struct listing){0};
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    if (status == STATUS_OK) {
        requests_list(&week->study->week, listing);
    }
    return status;
}

/* A copy of the week's inputs that takes over `reservations`. */
static void with_reservations(struct submission *changed, const struct opened_week *week,
                              struct sheet *reservations)
{
    submission_copy(changed, &week->study->submission);
    sheet_free(&changed->sheets[TABLE_RESERVATIONS]);
    changed->sheets[TABLE_RESERVATIONS] = *reservations;
    *reservations = (struct sheet){0};
}

static enum status read_download(const char *path, struct sheet *sheet, struct findings *findings,
                                 struct error *error)
{
    const char *slash = strrchr(path, '/');
    sheet_start(sheet, &week_tables[TABLE_RESERVATIONS]);
    free(sheet->file);
    sheet->file = text_copy(slash != NULL ? slash + 1 : path);
    struct buffer content = {0};
    enum status status = exchange_read(path, &content, findings, error);
    if (status == STATUS_OK) {
        transstatus_read(content.bytes, content.size, sheet, findings);
        status = exchange_verdict(findings, error);
    }
    buffer_free(&content);
    return status;
}

enum status reservations_replace(struct opened_week *week, const char *path,
                                 struct findings *findings, struct error *error)
{
    struct action action = {.name = "reservations", .role = ROLE_OPERATOR, .week = week};
    struct sheet sheet = {0};
    struct study *study = NEW(struct study, 1);
    enum status status = action_allowed(&action, error);
    status = status == STATUS_OK ? opened_week_need(week, DEPTH_INPUTS, error) : status;
    status = status == STATUS_OK ? read_download(path, &sheet, findings, error) : status;
    if (status == STATUS_OK) {
        struct submission changed;
        with_reservations(&changed, week, &sheet);
        status = exchange_check(week, &changed, study, findings, error);
    }
    if (status == STATUS_OK) {
        status = action_begin(&action, error);
        if (status == STATUS_OK) {
            action_detail(&action, "%d rows from %s", study->week.reservation_count, path);
            action_reason(&action, "a new download from OASIS");
            action_store_inputs(&action, study, "reservations from OASIS");
            exchange_record(&action, "reservations", path);
        }
        status = action_end(&action, status, error);
    }
    study_free(study);
    free(study);
    sheet_free(&sheet);
    return status;
}

static bool is_to_clear(const struct listing *queue, int row)
{
    return text_equal(listing_cell(queue, row, listing_column(queue, "verdict")), "clear");
}

static void copy_row(struct listing *to, const struct listing *from, int row)
{
    for (int column = 0; column < from->column_count; column++) {
        listing_text(to, listing_cell(from, row, column));
    }
}

enum status reservations_list_queue(struct opened_week *week, struct listing *listing,
                                    struct error *error)
{
    listing_start(listing, QUEUE_COLUMNS);
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    if (status != STATUS_OK) {
        return status;
    }
    struct listing cleared;
    struct listing queue;
    oasis_list_cleared(week->session->database, week->state.id, &cleared);
    queue_list(&week->study->week, &queue);
    /* A later download may have brought a cleared request back. */
    struct names pending = {0};
    for (int row = 0; row < listing_rows(&queue) && is_to_clear(&queue, row); row++) {
        names_add(&pending, listing_cell(&queue, row, 0), row);
    }
    for (int row = 0; row < listing_rows(&cleared); row++) {
        if (names_find(&pending, listing_cell(&cleared, row, 0)) == NONE) {
            copy_row(listing, &cleared, row);
        }
    }
    for (int row = 0; row < listing_rows(&queue); row++) {
        copy_row(listing, &queue, row);
    }
    names_free(&pending);
    listing_free(&queue);
    listing_free(&cleared);
    return database_status(week->session->database, error);
}

static void record_cleared(struct action *action, int count)
{
    struct listing queue;
    queue_list(&action->week->study->week, &queue);
    action_detail(action, "cleared %d of %d requests%s", count, listing_rows(&queue),
                  count > 0 ? ":" : "");
    for (int row = 0; row < count; row++) {
        oasis_store_cleared(action->database, action->week->state.id, &queue, row);
        action_detail(action, " %s", listing_cell(&queue, row, 0));
    }
    listing_free(&queue);
}

enum status reservations_clear_queue(struct opened_week *week, int *count, struct error *error)
{
    struct action action = {.name = "queue", .role = ROLE_OPERATOR, .week = week};
    enum status status = action_allowed(&action, error);
    status = status == STATUS_OK ? opened_week_need(week, DEPTH_INPUTS, error) : status;
    if (status != STATUS_OK) {
        return status;
    }
    struct sheet remaining;
    struct study *study = NEW(struct study, 1);
    *count = queue_clear(&week->study->week, &remaining);
    if (*count > 0) {
        struct submission changed;
        with_reservations(&changed, week, &remaining);
        status = edit_check(week, &changed, study, error);
    }
    if (status == STATUS_OK) {
        status = action_begin(&action, error);
        if (status == STATUS_OK) {
            record_cleared(&action, *count);
            action_meets(&action, DEADLINE_QUEUE);
        }
        if (status == STATUS_OK && *count > 0) {
            action_store_inputs(&action, study, "Clear the Queue");
            action_keep_runs(&action);
        }
        status = action_end(&action, status, error);
    }
    study_free(study);
    free(study);
    sheet_free(&remaining);
    return status;
}

enum status reservations_write_clearances(struct opened_week *week, const char *path, int *count,
                                          struct error *error)
{
    struct oasis_settings settings;
    struct listing cleared;
    struct buffer file = {0};
    oasis_list_cleared(week->session->database, week->state.id, &cleared);
    enum status status = setup_load(week->session, &settings, error);
    *count = listing_rows(&cleared);
    if (status == STATUS_OK && *count == 0) {
        status = FAIL(error, STATUS_REFUSED, "no request has been cleared, so there is no upload");
    }
    if (status == STATUS_OK) {
        upload_clearances(&file, &settings, &cleared);
        struct action action = {.name = "queue", .role = ROLE_OPERATOR, .week = week};
        status = exchange_send(&action, &(struct outgoing){"clearances", path, *count, &file, NULL},
                               error);
    }
    buffer_free(&file);
    listing_free(&cleared);
    return status;
}
