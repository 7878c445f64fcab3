#include "core/oasis/next_week.h"

#include <string.h>

#include "core/oasis/amount.h"
#include "core/oasis/rows.h"

enum {
    MOST_INITIAL_HOURS = 1000000, /* what resources.csv takes */
    EVERY_DAY = (1 << WEEK_DAYS) - 1,
};

struct rollover {
    const struct study *study;
    const struct week *week;
    struct submission *next;
    struct listing *checklist;
    bool keep_offers;
};

static int64_t next_start(const struct calendar *calendar)
{
    return central_instant(date_plus(calendar->saturday, WEEK_DAYS), 0, 0, 0);
}

struct initial_conditions next_week_initial_conditions(const struct calendar *calendar,
                                                       const struct resource *resource,
                                                       const struct dispatch *dispatch)
{
    /* A week in which the clock changes ends an hour after the next begins (March) or an hour
     * before (November). In the hour between, a resource is taken to stay as it was. */
    int elapsed = (int)((next_start(calendar) - calendar->start) / SECONDS_PER_HOUR);
    int last = (elapsed < calendar->hours ? elapsed : calendar->hours) - 1;
    bool on = dispatch->on[last];
    int hours = dispatch_hours_unchanged(dispatch, resource, last + 1) + elapsed - (last + 1);
    hours = hours < MOST_INITIAL_HOURS ? hours : MOST_INITIAL_HOURS;
    return (struct initial_conditions){on ? hours : -hours, on ? dispatch->mw[last] : 0};
}

/* Adds a row to the checklist if the table is there, and frees `done`. */
static void note(const struct rollover *rollover, enum table_id table, char *done,
                 const char *to_do)
{
    if (rollover->next->sheets[table].present) {
        listing_print(rollover->checklist, "%s.csv", week_tables[table].name);
        listing_text(rollover->checklist, done);
        listing_text(rollover->checklist, to_do);
    }
    free(done);
}

static char *next_name(const struct week *week, const char *next_date)
{
    struct figure date = date_text(week->calendar.saturday);
    const char *found = strstr(week->name, date.text);
    if (found == NULL) {
        return text_copy(next_date);
    }
    return text_format("%.*s%s%s", (int)(found - week->name), week->name, next_date,
                       found + strlen(date.text));
}

static void roll_settings(const struct rollover *rollover, const char *chosen_name)
{
    struct figure start = date_text(date_plus(rollover->week->calendar.saturday, WEEK_DAYS));
    char *name = chosen_name ? text_copy(chosen_name) : next_name(rollover->week, start.text);
    char *origin = text_format("Begun as a copy of %s", rollover->week->name);
    submission_set(rollover->next, "name", name);
    submission_set(rollover->next, "start", start.text);
    submission_set(rollover->next, "note", origin);
    submission_set(rollover->next, "rules", NULL); /* a new week is under the present edition */
    note(rollover, TABLE_WEEK, text_format("starts on %s", start.text),
         "Tuesday's gas prices (4.6)");
    free(origin);
    free(name);
}

static void roll_participants(const struct rollover *rollover)
{
    struct sheet *sheet = &rollover->next->sheets[TABLE_PARTICIPANTS];
    for (int row = 0; row < sheet->row_count; row++) {
        sheet_set(sheet, row, "attested", "no");
    }
    note(rollover, TABLE_PARTICIPANTS, text_copy("no one has attested yet"),
         "the week's attestations (4.7)");
}

static void roll_resources(const struct rollover *rollover, const struct schedule *approved)
{
    const struct week *week = rollover->week;
    struct sheet *sheet = &rollover->next->sheets[TABLE_RESOURCES];
    int set = 0;
    for (int at = 0; at < week->owned_count; at++) {
        const struct resource *resource = &week->resources[at];
        if (!rollover->study->validation.takes_part[resource->participant]) {
            continue;
        }
        struct initial_conditions initial =
            next_week_initial_conditions(&week->calendar, resource, &approved->resources[at]);
        sheet_set(sheet, resource->row, "initial_hours", amount_text(initial.hours).text);
        sheet_set(sheet, resource->row, "initial_mw",
                  initial.hours > 0 ? amount_text(initial.mw).text : NULL);
        set++;
    }
    note(rollover, TABLE_RESOURCES, text_format("initial state of %d resources", set),
         "any that will not end the week as scheduled");
    for (int at = 0; at < week->participant_count; at++) {
        if (!rollover->study->validation.takes_part[at]) {
            note(rollover, TABLE_RESOURCES,
                 text_format("%s was a Non-PNC: copied", week->participants[at].name),
                 "its initial hours and output");
        }
    }
}

static int resource_of_row(const struct rollover *rollover, const struct sheet *sheet, int row)
{
    return names_find(&rollover->week->resource_names, sheet_text(sheet, row, "resource"));
}

static void drop_offer_rows(const struct rollover *rollover, enum table_id table)
{
    struct sheet *sheet = &rollover->next->sheets[table];
    bool *dropped = NEW(bool, sheet->row_count);
    for (int row = 0; row < sheet->row_count; row++) {
        dropped[row] = table == TABLE_OFFERS ||
                       resource_of_row(rollover, sheet, row) >= rollover->week->owned_count;
    }
    rows_drop(sheet, dropped);
    free(dropped);
}

static void roll_offers(const struct rollover *rollover)
{
    if (!rollover->keep_offers) {
        drop_offer_rows(rollover, TABLE_OFFERS);
        drop_offer_rows(rollover, TABLE_CURVES);
        drop_offer_rows(rollover, TABLE_FUEL_PRICES);
        drop_offer_rows(rollover, TABLE_SCHEDULES);
    }
    note(rollover, TABLE_OFFERS, text_copy(rollover->keep_offers ? "copied" : "emptied"),
         "the week's offers, with their curves");
}

/* The days, a bit for each, of a row that is part of a profile and not of an outage or order. */
static unsigned profile_days(const struct calendar *calendar, const struct sheet *sheet, int row)
{
    const char *kind = sheet_text(sheet, row, "kind");
    if (!text_equal(kind, "LIMIT") && !text_equal(kind, "MUST_TAKE")) {
        return 0;
    }
    int first = calendar->day[sheet_integer(sheet, row, "from_hour", 1) - 1];
    int last = calendar->day[sheet_integer(sheet, row, "to_hour", WEEK_HOURS) - 1];
    return (2U << last) - (1U << first);
}

static bool spans_week(const struct sheet *sheet, int row)
{
    return sheet_integer(sheet, row, "from_hour", 1) == 1 &&
           sheet_integer(sheet, row, "to_hour", WEEK_HOURS) == WEEK_HOURS;
}

/* What holds all week is taken to be permanent, and limits on every day (wind, sun) to be a profile
 * that recurs. A TMR order without an end stands until it is cancelled (Attachment 5). The other
 * rows, and every unit test, belong to their dates. */
static void roll_schedules(const struct rollover *rollover)
{
    const struct calendar *calendar = &rollover->week->calendar;
    struct sheet *sheet = &rollover->next->sheets[TABLE_SCHEDULES];
    unsigned *days = NEW(unsigned, rollover->week->resource_count);
    for (int row = 0; row < sheet->row_count; row++) {
        if (!spans_week(sheet, row)) {
            days[resource_of_row(rollover, sheet, row)] |= profile_days(calendar, sheet, row);
        }
    }
    bool *dropped = NEW(bool, sheet->row_count);
    for (int row = 0; row < sheet->row_count; row++) {
        bool permanent =
            spans_week(sheet, row) && !text_equal(sheet_text(sheet, row, "kind"), "GMR");
        bool recurs = profile_days(calendar, sheet, row) != 0 &&
                      days[resource_of_row(rollover, sheet, row)] == EVERY_DAY;
        bool stands =
            text_equal(sheet_text(sheet, row, "kind"), "TMR") && !sheet_has(sheet, row, "to_hour");
        if (stands) {
            sheet_set(sheet, row, "from_hour", NULL);
        }
        dropped[row] = !permanent && !recurs && !stands;
    }
    int count = rows_drop(sheet, dropped);
    note(rollover, TABLE_SCHEDULES,
         text_format("%d rows kept, %d dated ones dropped", sheet->row_count, count),
         "outages, limits, and TMR and GMR orders");
    free(dropped);
    free(days);
}

static void roll_reservations(const struct rollover *rollover)
{
    struct sheet *sheet = &rollover->next->sheets[TABLE_RESERVATIONS];
    int64_t start = next_start(&rollover->week->calendar);
    bool *dropped = NEW(bool, sheet->row_count);
    for (int row = 0; row < sheet->row_count; row++) {
        dropped[row] = sheet_instant(sheet, row, "stop_time", 0) <= start;
    }
    int count = rows_drop(sheet, dropped);
    note(rollover, TABLE_RESERVATIONS,
         text_format("%d rows kept, %d ended ones dropped", sheet->row_count, count),
         "a new OASIS download");
    free(dropped);
}

static void note_copies(const struct rollover *rollover)
{
    static const struct {
        enum table_id table;
        const char *to_do;
    } copies[] = {
        {TABLE_LOAD, "the week's forecast and requirements (4.5)"},
        {TABLE_FUEL_PRICES, "the week's daily prices"},
        {TABLE_CASES, "the AFC delivery's savecases (7.2.1)"},
        {TABLE_FLOWGATE_LIMITS, "the AFC delivery's limits (7.2.2)"},
        {TABLE_POCKET_LOAD, "the AFC delivery's pocket loads (7.2.4)"},
        {TABLE_INTERCHANGE, "the AFC delivery's interchange (7.2.5)"},
    };
    for (int at = 0; at < COUNT_OF(copies); at++) {
        note(rollover, copies[at].table, text_copy("copied"), copies[at].to_do);
    }
}

void next_week_make(struct submission *next, struct listing *checklist, const struct study *study,
                    const struct schedule *approved, const struct next_week_choices *choices)
{
    submission_copy(next, &study->submission);
    listing_start(checklist, "file,done,to_supply");
    struct rollover rollover = {study, &study->week, next, checklist, choices->keep_offers};
    roll_settings(&rollover, choices->name);
    roll_participants(&rollover);
    roll_resources(&rollover, approved);
    roll_offers(&rollover);
    roll_schedules(&rollover);
    roll_reservations(&rollover);
    note_copies(&rollover);
}
