#include "store/formats/oasis/upload.h"

#include <math.h>
#include <stdio.h>

#include "core/base/utf8.h"
#include "core/oasis/amount.h"
#include "store/formats/csv_write.h"

#define REQUEST_COLUMNS                                                                            \
    "CONTINUATION_FLAG,SELLER_CODE,SELLER_DUNS,PATH_NAME,POINT_OF_RECEIPT,POINT_OF_DELIVERY,"      \
    "SOURCE,SINK,CAPACITY_REQUESTED,SERVICE_INCREMENT,TS_CLASS,TS_TYPE,TS_PERIOD,TS_WINDOW,"       \
    "TS_SUBCLASS,STATUS_NOTIFICATION,START_TIME,STOP_TIME,BID_PRICE,PRECONFIRMED,ANC_SVC_LINK,"    \
    "POSTING_REF,SALE_REF,REQUEST_REF,DEAL_REF,CUSTOMER_COMMENTS,REQUEST_TYPE,RELATED_REF"
#define SELL_COLUMNS                                                                               \
    "CONTINUATION_FLAG,ASSIGNMENT_REF,START_TIME,STOP_TIME,OFFER_PRICE,CAPACITY_GRANTED,STATUS,"   \
    "STATUS_COMMENTS,ANC_SVC_LINK,ANC_SVC_REQ,COMPETING_REQUEST_FLAG,NEGOTIATED_PRICE_FLAG,"       \
    "SELLER_REF,SELLER_COMMENTS,RESPONSE_TIME_LIMIT,REASSIGNED_REF,REASSIGNED_CAPACITY,"           \
    "REASSIGNED_START_TIME,REASSIGNED_STOP_TIME"

/* A data element and its value. A list of them ends with {0}; those left out are blank. */
struct element_value {
    const char *element;
    const char *value;
};

static const char *value_of(const struct element_value *values, const char *element)
{
    while (values != NULL && values->element != NULL) {
        if (text_equal(values->element, element)) {
            return values->value;
        }
        values++;
    }
    return NULL;
}

static void add_record(struct listing *records, const struct element_value *head,
                       const struct element_value *segment)
{
    for (int column = 0; column < records->column_count; column++) {
        const char *element = records->columns[column].name;
        const char *value = value_of(segment, element);
        listing_text(records, value != NULL ? value : value_of(head, element));
    }
}

/* A machine reads an upload, so no apostrophe guards what looks like a formula. */
static void write_field(struct buffer *out, const char *text, bool last)
{
    char *shown = utf8_visible(text, "");
    csv_write_field(out, shown, true);
    buffer_print(out, "%s", last ? "\r\n" : ",");
    free(shown);
}

/* Writes the file and frees the records. */
static void finish(struct buffer *out, const struct oasis_settings *settings, const char *template,
                   struct listing *records)
{
    buffer_print(out, "VERSION=%s\r\nTEMPLATE=%s\r\nOUTPUT_FORMAT=DATA\r\n",
                 oasis_settings_text(settings, OASIS_TEMPLATE_VERSION), template);
    buffer_print(out, "PRIMARY_PROVIDER_CODE=%s\r\nPRIMARY_PROVIDER_DUNS=%s\r\n",
                 oasis_settings_text(settings, OASIS_PROVIDER_CODE),
                 oasis_settings_text(settings, OASIS_PROVIDER_DUNS));
    buffer_print(out, "RETURN_TZ=CS\r\nDATA_ROWS=%d\r\nCOLUMN_HEADERS=", listing_rows(records));
    int last = records->column_count - 1;
    for (int column = 0; column <= last; column++) {
        write_field(out, records->columns[column].name, column == last);
    }
    for (int row = 0; row < listing_rows(records); row++) {
        for (int column = 0; column <= last; column++) {
            write_field(out, listing_cell(records, row, column), column == last);
        }
    }
    listing_free(records);
}

struct figure upload_deal_ref(const struct week *week)
{
    struct date saturday = week->calendar.saturday;
    struct figure ref;
    snprintf(ref.text, sizeof ref.text, "WPP%04d%02d%02d", saturday.year, saturday.month,
             saturday.day);
    return ref;
}

/* Daily service runs from midnight to midnight, but Friday's also has the hour by which a March
 * week runs into Saturday, if an offer can run in it. */
static struct figure day_boundary(const struct calendar *calendar, int day)
{
    int64_t midnight = central_instant(date_plus(calendar->saturday, day), 0, 0, 0);
    int64_t end = calendar->start + (int64_t)calendar->hours * SECONDS_PER_HOUR;
    bool overruns = day == WEEK_DAYS && end > midnight && calendar->on_peak[calendar->hours - 1];
    return central_oasis_text(overruns ? end : midnight);
}

/* A record for each day from the first that is asked for to the last, as a profile has no gaps. */
static void add_profile(struct listing *records, const struct oasis_settings *settings,
                        const struct tsrs *tsrs, const struct tsr *tsr,
                        const struct element_value *head)
{
    bool answer = listing_column(records, "CAPACITY_GRANTED") != NONE;
    int first = 0;
    int last = WEEK_DAYS - 1;
    while (tsr->requested_mw[first] == 0 && first < last) {
        first++;
    }
    while (tsr->requested_mw[last] == 0 && last > first) {
        last--;
    }
    for (int day = first; day <= last; day++) {
        double mw = answer ? tsr->granted_mw[day] : tsr->requested_mw[day];
        bool whole = text_equal(oasis_settings_text(settings, OASIS_WHOLE_MW), "yes");
        struct figure amount = amount_text(whole ? fabs(ceil(mw - TOLERANCE_MW)) : mw);
        struct figure start = day_boundary(&tsrs->week->calendar, day);
        struct figure stop = day_boundary(&tsrs->week->calendar, day + 1);
        const struct element_value segment[] = {
            {"CONTINUATION_FLAG", day == first ? "N" : "Y"},
            {"ASSIGNMENT_REF", tsr->assignment_ref},
            {"START_TIME", start.text},
            {"STOP_TIME", stop.text},
            {answer ? "CAPACITY_GRANTED" : "CAPACITY_REQUESTED", amount.text},
            {0},
        };
        add_record(records, day == first ? head : NULL, segment);
    }
}

/* An offer that is available in no hour asks for nothing, so it never reaches OASIS. */
static bool is_entered(const struct tsr *tsr)
{
    bool asks = false;
    for (int day = 0; day < WEEK_DAYS; day++) {
        asks = asks || tsr->requested_mw[day] > 0;
    }
    return asks && !tsr->by_participant;
}

static void add_request(struct listing *records, const struct oasis_settings *settings,
                        const struct tsrs *tsrs, const struct tsr *tsr)
{
    const struct week *week = tsrs->week;
    const struct resource *offer = tsr->resource;
    const struct participant *customer = &week->participants[offer->participant];
    const char *provider = oasis_settings_text(settings, OASIS_PROVIDER_CODE);
    struct figure deal_ref = upload_deal_ref(week);
    char *comments = text_format("WPP offer to %s", customer->name);
    const struct element_value head[] = {
        {"SELLER_CODE", provider},
        {"SELLER_DUNS", oasis_settings_text(settings, OASIS_PROVIDER_DUNS)},
        {"POINT_OF_RECEIPT", offer->por[0] != '\0' ? offer->por : provider},
        {"POINT_OF_DELIVERY", offer->pod[0] != '\0' ? offer->pod : provider},
        {"SOURCE", week->sources[offer->source].name},
        {"SINK", sheet_text(&week->submission->sheets[TABLE_PARTICIPANTS], customer->row, "sink")},
        {"SERVICE_INCREMENT", "DAILY"},
        {"TS_CLASS", "FIRM"},
        {"TS_TYPE", "NETWORK"},
        {"TS_PERIOD", "FULL_PERIOD"},
        {"TS_WINDOW", "FIXED"},
        {"TS_SUBCLASS", tsr_subclass(tsr)},
        {"BID_PRICE", "0"},
        {"PRECONFIRMED", "YES"},
        {"REQUEST_REF", tsr->offer},
        {"DEAL_REF", deal_ref.text},
        {"CUSTOMER_COMMENTS", comments},
        {"REQUEST_TYPE", "ORIGINAL"},
        {0},
    };
    add_profile(records, settings, tsrs, tsr, head);
    free(comments);
}

int upload_requests(struct buffer *out, const struct oasis_settings *settings,
                    const struct tsrs *tsrs)
{
    struct listing records;
    listing_start(&records, REQUEST_COLUMNS);
    int count = 0;
    for (int at = 0; at < tsrs->count; at++) {
        if (is_entered(&tsrs->items[at]) && tsrs->items[at].assignment_ref[0] == '\0') {
            add_request(&records, settings, tsrs, &tsrs->items[at]);
            count++;
        }
    }
    finish(out, settings, "transrequest", &records);
    return count;
}

/* OASIS is public, so a refusal does not say why (4.1). */
static void add_answer(struct listing *records, const struct oasis_settings *settings,
                       const struct tsrs *tsrs, const struct tsr *tsr)
{
    bool confirmed = tsr->status == TSR_CONFIRMED;
    const struct element_value head[] = {
        {"CONTINUATION_FLAG", "N"},
        {"ASSIGNMENT_REF", tsr->assignment_ref},
        {"STATUS", tsr_status_names[tsr->status]},
        {"STATUS_COMMENTS", confirmed ? "Granted in the WPP" : "Not granted in the WPP"},
        {"SELLER_REF", tsr->offer},
        {0},
    };
    if (confirmed) {
        add_profile(records, settings, tsrs, tsr, head);
    } else {
        add_record(records, head, NULL);
    }
}

int upload_answers(struct buffer *out, const struct oasis_settings *settings,
                   const struct tsrs *tsrs, int *unnumbered)
{
    struct listing records;
    listing_start(&records, SELL_COLUMNS);
    int count = 0;
    *unnumbered = 0;
    for (int at = 0; at < tsrs->count; at++) {
        const struct tsr *tsr = &tsrs->items[at];
        bool numbered = tsr->assignment_ref[0] != '\0';
        if (tsr->status != TSR_RECEIVED && (numbered || is_entered(tsr))) {
            add_answer(&records, settings, tsrs, tsr);
            count++;
            *unnumbered += !numbered;
        }
    }
    finish(out, settings, "transsell", &records);
    return count;
}

void upload_clearances(struct buffer *out, const struct oasis_settings *settings,
                       const struct listing *queue)
{
    struct listing records;
    listing_start(&records, SELL_COLUMNS);
    for (int row = 0; row < listing_rows(queue); row++) {
        /* The provider declines a request that it has not answered, and retracts an answer. */
        bool received =
            text_equal(listing_cell(queue, row, listing_column(queue, "status")), "RECEIVED");
        const struct element_value head[] = {
            {"CONTINUATION_FLAG", "N"},
            {"ASSIGNMENT_REF", listing_cell(queue, row, listing_column(queue, "assignment_ref"))},
            {"STATUS", received ? "DECLINED" : "RETRACTED"},
            {"STATUS_COMMENTS", "Cleared from the queue for the WPP"},
            {0},
        };
        add_record(&records, head, NULL);
    }
    finish(out, settings, "transsell", &records);
}
