#include "tui/actions/oasis/notify.h"

#include <time.h>

#include "core/oasis/address.h"
#include "core/oasis/verification.h"
#include "store/formats/csv_write.h"
#include "store/formats/oasis/mail.h"
#include "store/formats/publish.h"
#include "tui/actions/oasis/exchange.h"
#include "tui/actions/oasis/setup.h"

static void keep_chosen(struct notices *notices, const struct notice_choice *choice)
{
    int kept = 0;
    for (int at = 0; at < notices->count; at++) {
        struct notice notice = notices->items[at];
        if ((choice->kind == NONE || choice->kind == (int)notice.kind) &&
            (choice->participant == NULL || text_equal(choice->participant, notice.participant))) {
            notices->items[kept++] = notice;
        } else {
            free(notice.subject);
            free(notice.body);
        }
    }
    notices->count = kept;
}

enum status notify_due(struct opened_week *week, const struct notice_choice *choice,
                       struct notices *notices, struct error *error)
{
    *notices = (struct notices){0};
    struct ruling ruling;
    struct tsrs tsrs = {0};
    enum status status = exchange_ruling(week, &ruling, error);
    status = status == STATUS_OK ? exchange_tsrs(week, &ruling, &tsrs, error) : status;
    if (status == STATUS_OK) {
        notices_make(notices, &ruling, &tsrs);
    }
    if (choice != NULL) {
        keep_chosen(notices, choice);
    }
    tsrs_free(&tsrs);
    return status;
}

static void add_mail(struct bundle *bundle, const struct notice *notice,
                     const struct oasis_settings *settings, struct date saturday)
{
    struct mail mail = {
        .from = oasis_settings_text(settings, OASIS_SENDER),
        .to = notice->address,
        .cc = oasis_settings_text(settings, OASIS_ICT_EMAIL),
        .subject = notice->subject,
        .body = notice->body,
        .sent_at = time(NULL),
    };
    char *name = publish_safe_name(notice->participant);
    mail_write(bundle_add(bundle, "%s_%s_%s.eml", name, date_text(saturday).text,
                          notice_kind_names[notice->kind]),
               &mail);
    free(name);
}

enum status notify_write(struct opened_week *week, const struct notice_choice *choice,
                         const char *folder, struct notify_result *result, struct error *error)
{
    struct oasis_settings settings;
    struct notices notices;
    struct bundle bundle = {0};
    enum status status = notify_due(week, choice, &notices, error);
    status = status == STATUS_OK ? setup_load(week->session, &settings, error) : status;
    *result = (struct notify_result){.count = notices.count};
    /* Those of removals come first. They are written again with Thursday's, which is not late. */
    bool removals = notices.count > 0 && notices.items[0].kind == NOTICE_REMOVAL &&
                    week->state.oversell_count > 0 &&
                    week->state.acted_at[DEADLINE_REMOVAL_NOTICES] < week->state.revised_at;
    for (int at = 0; status == STATUS_OK && at < notices.count; at++) {
        add_mail(&bundle, &notices.items[at], &settings, week->state.saturday);
        result->wanting += address_count(notices.items[at].address) == 0;
    }
    notices_free(&notices);
    if (status == STATUS_OK && result->count == 0) {
        status = FAIL(error, STATUS_REFUSED, "no such notice is due for %s%s", week->state.name,
                      week->state.unverified_count > 0
                          ? "; an oversell is not removed until the ICT has verified it"
                          : "");
    }
    if (status == STATUS_OK) {
        struct action action = {.name = "notices", .week = week};
        struct outgoing outgoing = {removals ? EXCHANGE_REMOVAL_NOTICES : "notices", folder,
                                    result->count, NULL, &bundle};
        status = exchange_send(&action, &outgoing, error);
    }
    bundle_free(&bundle);
    return status;
}

/* The name has the source and the week's date, as Attachment 3 asks. The caller frees it. */
static char *verification_file(const struct offer_verification *verification, struct date saturday)
{
    char *source = publish_safe_name(verification->source);
    char *name = text_format("%s_%s.csv", source, date_text(saturday).text);
    free(source);
    return name;
}

enum status notify_list_verifications(struct opened_week *week, const char *supplier,
                                      struct listing *listing, struct error *error)
{
    listing_start(listing, "file,source,#offers,supplier");
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    if (status != STATUS_OK) {
        return status;
    }
    struct offer_verifications verifications;
    verifications_make(&verifications, &week->study->week, supplier);
    for (int at = 0; at < verifications.count; at++) {
        const struct offer_verification *verification = &verifications.items[at];
        const struct listing *offers = &verification->offers;
        char *file = verification_file(verification, week->state.saturday);
        listing_text(listing, file);
        listing_text(listing, verification->source);
        listing_number(listing, listing_rows(offers), 0);
        listing_text(listing, verification->mixed
                                  ? "(several)"
                                  : listing_cell(offers, 0, listing_column(offers, "supplier")));
        free(file);
    }
    verifications_free(&verifications);
    return STATUS_OK;
}

enum status notify_write_verifications(struct opened_week *week, const char *supplier,
                                       const char *folder, struct notify_result *result,
                                       struct error *error)
{
    *result = (struct notify_result){0};
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    if (status != STATUS_OK) {
        return status;
    }
    struct offer_verifications verifications;
    struct bundle bundle = {0};
    verifications_make(&verifications, &week->study->week, supplier);
    for (int at = 0; at < verifications.count; at++) {
        char *file = verification_file(&verifications.items[at], week->state.saturday);
        csv_write_listing(bundle_add(&bundle, "%s", file), &verifications.items[at].offers);
        result->count++;
        result->wanting += verifications.items[at].mixed;
        free(file);
    }
    verifications_free(&verifications);
    if (result->count == 0) {
        return FAIL(error, STATUS_REFUSED, "%s has no offers%s%s", week->state.name,
                    supplier != NULL ? " from " : "", supplier != NULL ? supplier : "");
    }
    struct action action = {.name = "verification", .week = week};
    struct outgoing outgoing = {EXCHANGE_VERIFICATION, folder, result->count, NULL, &bundle};
    status = exchange_send(&action, &outgoing, error);
    bundle_free(&bundle);
    return status;
}
