#include "store/formats/package/record_checks.h"

#include <string.h>

#include "core/base/civil.h"
#include "core/base/utf8.h"
#include "core/oasis/queue.h"
#include "core/oasis/tsr.h"
#include "store/audit_hash.h"
#include "store/formats/package/account.h"

/* Later than any entry, and early enough to be a date. */
#define LAST_INSTANT 1e11

/* The requests of a cancelled week stay RECEIVED until the ICT answers them, so either will do. */
static enum verdict verdict_of(const char *week_status, const struct listing *requests)
{
    if (text_starts_with(week_status, "approved")) {
        return VERDICT_APPROVED;
    }
    if (text_starts_with(week_status, "rejected")) {
        return VERDICT_REJECTED;
    }
    bool answered = listing_rows(requests) > 0 &&
                    text_equal(listing_field(requests, 0, "status"), tsr_status_names[TSR_REFUSED]);
    return text_starts_with(week_status, "cancelled") && answered ? VERDICT_CANCELLED
                                                                  : VERDICT_PENDING;
}

/* What goes to OASIS must be what was granted. Only OASIS's own numbers are taken as given. A
 * superseded cycle's package has the requests of the cycle that took its place. */
static bool check_requests(struct package_reader *reader, const struct cycle *cycle)
{
    const char *week_status = contents_setting(reader_table(reader, "package"), "standing");
    if (text_starts_with(week_status, "superseded")) {
        return false;
    }
    const struct listing *given = reader_table(reader, "requests");
    struct ruling ruling = {
        .study = cycle->study, .cycle = cycle, .verdict = verdict_of(week_status, given)};
    struct tsrs tsrs;
    tsrs_make(&tsrs, &ruling);
    for (int row = 0; row < listing_rows(given); row++) {
        const char *number = listing_field(given, row, "assignment_ref");
        if (number[0] != '\0') {
            tsrs_assign(&tsrs, listing_field(given, row, "offer"), number);
        }
    }
    struct contents expected = {0};
    struct content *requests = contents_add(&expected, "requests");
    requests->key_columns = 1;
    tsrs_list(&tsrs, &requests->listing);
    reader_compare(reader, requests);
    contents_free(&expected);
    tsrs_free(&tsrs);
    account_trust(reader, "requests.csv", "assignment_ref");
    return true;
}

/* The requests that were cleared come first, and are no longer in the inputs. */
static bool check_queue(struct package_reader *reader, const struct cycle *cycle)
{
    if (reader->earlier_release) {
        return false;
    }
    const struct listing *given = reader_table(reader, "queue");
    struct listing pending;
    queue_list(&cycle->study->week, &pending);
    struct contents expected = {0};
    struct content *queue = contents_add(&expected, "queue");
    queue->key_columns = 2;
    if (given->column_count == pending.column_count) {
        contents_copy_rows(&queue->listing, given, "verdict", "cleared");
    } else {
        listing_start(&queue->listing, QUEUE_COLUMNS);
    }
    if (listing_rows(&queue->listing) > 0) {
        account_trust(reader, "queue.csv", "the requests that were cleared");
    }
    for (int column = 0; column < pending.column_count; column++) {
        free(queue->listing.columns[column].name);
        queue->listing.columns[column].name = text_copy(pending.columns[column].name);
    }
    for (int row = 0; row < listing_rows(&pending); row++) {
        for (int column = 0; column < pending.column_count; column++) {
            listing_text(&queue->listing, listing_cell(&pending, row, column));
        }
    }
    reader_compare(reader, queue);
    contents_free(&expected);
    listing_free(&pending);
    return true;
}

/* Release 1.0.0 hashed control characters as they were typed, which a table shows as marks. */
static bool hash_holds(const struct listing *log, int row, bool unmarked)
{
    static const char *const columns[AUDIT_HASHED_FIELDS] = {
        "previous_hash", "entry", "instant", "login", "role", "week", "action", "detail"};
    char *fields[AUDIT_HASHED_FIELDS];
    for (int at = 0; at < AUDIT_HASHED_FIELDS; at++) {
        const char *cell = listing_field(log, row, columns[at]);
        fields[at] = unmarked ? utf8_from_visible(cell) : text_copy(cell);
    }
    char hash[SHA256_DIGEST_STRING_LENGTH];
    audit_hash((const char *const *)fields, hash);
    for (int at = 0; at < AUDIT_HASHED_FIELDS; at++) {
        free(fields[at]);
    }
    return text_equal(hash, listing_field(log, row, "hash"));
}

static double log_number(const struct listing *log, int row, const char *column)
{
    double value = 0;
    reader_parse(listing_field(log, row, column), &value);
    return value >= 0 && value < LAST_INSTANT ? value : 0;
}

/* The package has the week's own entries, so the chain shows only between those that follow each
 * other in the whole log. */
static bool check_audit(struct package_reader *reader,
                        __attribute__((unused)) const struct cycle *cycle)
{
    const struct listing *log = reader_table(reader, "audit");
    int gaps = 0;
    for (int row = 0; row < listing_rows(log); row++) {
        double step =
            row > 0 ? log_number(log, row, "entry") - log_number(log, row - 1, "entry") : 1;
        struct figure time = central_text((int64_t)log_number(log, row, "instant"));
        if (!hash_holds(log, row, false) && !hash_holds(log, row, true)) {
            reader_differ(reader, "audit", row, "hash", "it is not the hash of this entry");
        } else if (!text_equal(listing_field(log, row, "time"), time.text)) {
            reader_differ(reader, "audit", row, "time", "the instant is %s", time.text);
        } else if (step < 1) {
            reader_differ(reader, "audit", row, "entry", "the entries are out of order");
        } else if (row > 0 && step == 1 &&
                   !text_equal(listing_field(log, row, "previous_hash"),
                               listing_field(log, row - 1, "hash"))) {
            reader_differ(reader, "audit", row, "previous_hash",
                          "it is not the hash of the entry before");
        }
        gaps += step > 1 ? 1 : 0;
    }
    account_trust_columns(reader, "audit",
                          "entry,time,login,role,week,action,detail,instant,previous_hash,hash");
    account_trust(reader, "audit.csv",
                  "that no entry is missing %s, and that these are the database's hashes",
                  gaps > 0 ? "at its ends or where its numbers skip" : "at either end");
    return true;
}

/* Each gives false if it could check nothing. */
static const struct {
    const char *name;
    bool (*check)(struct package_reader *reader, const struct cycle *cycle);
} checks[] = {
    {"requests", check_requests},
    {"queue", check_queue},
    {"audit", check_audit},
};

void record_check(struct package_reader *reader, const struct cycle *cycle, const char *name)
{
    for (int at = 0; at < COUNT_OF(checks); at++) {
        if (text_equal(checks[at].name, name) && checks[at].check(reader, cycle)) {
            return;
        }
    }
    char *file = text_format("%s.csv", name);
    account_trust(reader, file, "records of what people did");
    free(file);
}
