#include "tui/views/tasks/attest.h"

#include "tui/actions/oasis/submit.h"
#include "tui/widgets/form.h"

struct attesting {
    struct opened_week *week;
    struct attest_request request;
};

static enum status record(void *context, const char *const *values, struct error *error)
{
    struct attesting *attesting = context;
    attesting->request.signed_by = values[0];
    attesting->request.note = values[1];
    return submit_attestation(attesting->week, &attesting->request, error);
}

void attest_ask(struct screen *screen, const char *name, bool withdraw)
{
    static const struct column_spec fields[] = {
        {.name = "signed_by", .type = COLUMN_NAME, .help = "Who signed for the participant"},
        {.name = "note", .type = COLUMN_TEXT, .help = "Such as when and how it reached the ICT"},
    };
    char *participant = text_copy(name);
    char *intro = text_format(withdraw ? "%s withdraws its attestation, so its offers are removed."
                                       : "%s attests all of its offers for this week (4.7).",
                              participant);
    struct attesting attesting = {screen->week, {.participant = participant, .withdraw = withdraw}};
    struct form form = {.title = "Attestation",
                        .intro = intro,
                        .accept = "Record",
                        .fields = fields,
                        .field_count = COUNT_OF(fields),
                        .submit = record,
                        .context = &attesting};
    if (form_run(screen->display, &form)) {
        screen_report(screen, STATUS_OK, NULL,
                      screen->week->state.stale ? "Recorded. The runs are stale." : "Recorded.");
    }
    free(intro);
    free(participant);
}
