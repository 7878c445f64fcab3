#include "tui/views/tasks/oasis.h"

#include "tui/actions/oasis/offer_requests.h"
#include "tui/actions/oasis/reservations.h"
#include "tui/actions/oasis/setup.h"
#include "tui/actions/oasis/submit.h"
#include "tui/views/tasks/file_prompt.h"
#include "tui/widgets/form.h"

#define UPLOAD_QUESTION "A new file, for you to upload to OASIS:"

static int count_verdicts(const struct screen *screen, const char *verdict)
{
    const struct listing *queue = &screen->table->listing;
    int count = 0;
    for (int row = 0; row < listing_rows(queue); row++) {
        count += text_equal(listing_cell(queue, row, listing_column(queue, "verdict")), verdict);
    }
    return count;
}

void oasis_clear_queue(struct screen *screen)
{
    int count = count_verdicts(screen, "clear");
    if (count == 0) {
        screen_say(screen, STYLE_TEXT, "No request meets all six conditions.");
        return;
    }
    char *question = text_format("Requests that meet all six conditions of 7.3: %d. They leave "
                                 "the week's reservations, and stay on record.",
                                 count);
    if (screen_may(screen, ROLE_OPERATOR) &&
        dialog_confirm(screen->display, "Clear the Queue?", question, "Clear")) {
        struct error error;
        screen_report(screen, reservations_clear_queue(screen->week, &count, &error), &error,
                      "Cleared. Press u to write the upload that ends them on OASIS.");
    }
    free(question);
}

static enum status write_clearances(struct screen *screen, const char *path,
                                    struct file_outcome *outcome)
{
    int count = 0;
    enum status status = reservations_write_clearances(screen->week, path, &count, &outcome->error);
    buffer_print(&outcome->done, "Requests to end in %s: %d.", path, count);
    return status;
}

void oasis_write_clearances(struct screen *screen)
{
    if (count_verdicts(screen, "cleared") == 0) {
        screen_say(screen, STYLE_TEXT, "No request has been cleared yet.");
    } else if (screen_may(screen, ROLE_OPERATOR)) {
        file_prompt_ask(screen, &(struct file_prompt){"Cleared requests", UPLOAD_QUESTION,
                                                      "cleared.csv", write_clearances});
    }
}

static enum status read_reservations(struct screen *screen, const char *path,
                                     struct file_outcome *outcome)
{
    enum status status =
        reservations_replace(screen->week, path, &outcome->findings, &outcome->error);
    buffer_print(&outcome->done, "The reservations are replaced.%s",
                 screen->week->state.stale ? " The runs are stale." : "");
    return status;
}

void oasis_read_reservations(struct screen *screen)
{
    if (screen_may(screen, ROLE_OPERATOR)) {
        file_prompt_ask(screen,
                        &(struct file_prompt){
                            "Reservations",
                            "A transstatus download, which replaces the week's reservations:", NULL,
                            read_reservations});
    }
}

static enum status write_upload(struct screen *screen, const char *path,
                                struct file_outcome *outcome)
{
    struct upload_result result = {0};
    enum status status = state_closed(&screen->week->state)
                             ? offer_requests_answer(screen->week, path, &result, &outcome->error)
                             : offer_requests_write(screen->week, path, &result, &outcome->error);
    buffer_print(&outcome->done, "Requests in %s: %d.", path, result.count);
    if (result.unnumbered > 0) {
        buffer_print(&outcome->warning,
                     "ASSIGNMENT_REF is blank for %d requests. Press d to read their numbers, and "
                     "write the file again.\n",
                     result.unnumbered);
    }
    if (status == STATUS_OK && !state_closed(&screen->week->state)) {
        status = submit_warn_of_assumed(screen->week, &outcome->findings, &outcome->error);
    }
    if (result.lacks_duns) {
        buffer_print(&outcome->warning, "The DUNS number is blank. Press D to set it.\n");
    }
    return status;
}

void oasis_write_upload(struct screen *screen)
{
    if (state_closed(&screen->week->state)) {
        file_prompt_ask(screen,
                        &(struct file_prompt){"Answers: CONFIRMED or REFUSED", UPLOAD_QUESTION,
                                              "answers.csv", write_upload});
    } else if (screen_may(screen, ROLE_OPERATOR)) {
        file_prompt_ask(screen, &(struct file_prompt){"Requests for the offers", UPLOAD_QUESTION,
                                                      "requests.csv", write_upload});
    }
}

static enum status read_numbers(struct screen *screen, const char *path,
                                struct file_outcome *outcome)
{
    int count = 0;
    enum status status =
        offer_requests_number(screen->week, path, &count, &outcome->findings, &outcome->error);
    buffer_print(&outcome->done, "OASIS numbers taken: %d.", count);
    return status;
}

void oasis_read_numbers(struct screen *screen)
{
    file_prompt_ask(screen, &(struct file_prompt){
                                "OASIS numbers",
                                "OASIS's answer to the upload, or a transstatus download:", NULL,
                                read_numbers});
}

static enum status store_settings(void *context, const char *const *values, struct error *error)
{
    struct oasis_settings settings = {0};
    enum status status = STATUS_OK;
    for (int at = 0; status == STATUS_OK && at < OASIS_SETTING_COUNT; at++) {
        status = oasis_settings_enter(&settings, oasis_setting_specs[at].name, values[at], error);
    }
    return status == STATUS_OK ? setup_store(context, &settings, error) : status;
}

void oasis_edit_settings(struct screen *screen)
{
    struct oasis_settings settings;
    struct error error;
    if (!screen_may(screen, ROLE_OPERATOR) ||
        !screen_report(screen, setup_load(screen->session, &settings, &error), &error, NULL)) {
        return;
    }
    const char *initial[OASIS_SETTING_COUNT];
    for (int at = 0; at < OASIS_SETTING_COUNT; at++) {
        initial[at] = settings.values[at];
    }
    struct form form = {.title = "The desk",
                        .intro = "These head the upload files and the notices of every week.",
                        .fields = oasis_setting_specs,
                        .field_count = OASIS_SETTING_COUNT,
                        .initial = initial,
                        .submit = store_settings,
                        .context = screen->session};
    if (form_run(screen->display, &form)) {
        screen_report(screen, STATUS_OK, NULL, "Saved.");
    }
}
