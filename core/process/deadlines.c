#include "core/process/deadlines.h"

#include <stdio.h>

enum {
    SECONDS_PER_MINUTE = 60
};

const struct deadline week_deadlines[DEADLINE_COUNT] = {
    {"agc_notice", "Att. 2", "Suppliers have announced AGC offers", TUESDAY, 12, true},
    {"test_schedules", "Att. 5", "Test schedules are in, if possible", TUESDAY, 12, false},
    {"agc_requests", "Att. 2", "AGC reservations are requested", TUESDAY, 15, false},
    {"gmr", "Att. 5", "Unit tests (GMR) are announced", TUESDAY, 15, false},
    {"data", "3.1", "Participants' data are in", WEDNESDAY, 12, false},
    {"queue", "7.3", "The queue is cleared", WEDNESDAY, 12, false},
    {"tmr", "Att. 5", "TMR requests are with the ICT", WEDNESDAY, 13, false},
    {"removal_notices", "Att. 4", "Notices of removed offers are sent", WEDNESDAY, 14, false},
    {"agc_withdrawals", "Att. 2", "Unused AGC requests are withdrawn", WEDNESDAY, 14, true},
    {"analysis", "3.2", "Runs and analysis are complete", THURSDAY, 10, false},
    {"decision", "3.3", "The ICT has decided", THURSDAY, 12, false},
    {"answers", "3.3", "Requests are confirmed or refused", THURSDAY, 14, false},
    {"agc_confirmations", "Att. 2", "AGC reservations are settled", THURSDAY, 17, true},
    {"verification", "Att. 3", "Suppliers have their offers' data", FRIDAY, 12, false},
};

int deadline_find(const char *name)
{
    for (int at = 0; at < DEADLINE_COUNT; at++) {
        if (text_equal(week_deadlines[at].name, name)) {
            return at;
        }
    }
    return NONE;
}

int64_t deadline_due(enum deadline_id deadline, struct date saturday)
{
    const struct deadline *spec = &week_deadlines[deadline];
    return central_instant(date_plus(saturday, (int)spec->day - WEEK_DAYS), spec->hour, 0, 0);
}

struct figure deadline_text(enum deadline_id deadline, struct date saturday)
{
    struct local_time time = central_time(deadline_due(deadline, saturday));
    struct figure text;
    snprintf(text.text, sizeof text.text, "%.3s %.10s %02d:00 %s",
             weekday_names[date_weekday(time.date)], date_text(time.date).text, time.hour,
             time.daylight ? "CDT" : "CST");
    return text;
}

static bool applies(const struct week_state *state, enum deadline_id deadline)
{
    switch (deadline) {
    case DEADLINE_AGC_NOTICE:
    case DEADLINE_AGC_REQUESTS:
    case DEADLINE_AGC_WITHDRAWALS:
    case DEADLINE_AGC_CONFIRMATIONS:
        return state->acted_at[DEADLINE_AGC_REQUESTS] != 0;
    case DEADLINE_TEST_SCHEDULES:
    case DEADLINE_GMR:
    case DEADLINE_TMR:
        return state->acted_at[deadline] != 0;
    case DEADLINE_REMOVAL_NOTICES:
        return state->oversell_count > 0;
    case DEADLINE_QUEUE:
    case DEADLINE_ANSWERS:
    case DEADLINE_VERIFICATION:
        return state->offer_count > 0;
    default:
        return true;
    }
}

/* A week that is reopened has its analysis, decision and answers before it again. */
static bool is_done(const struct week_state *state, enum deadline_id deadline)
{
    switch (deadline) {
    case DEADLINE_ANALYSIS:
        return state->stage >= STAGE_SUBMITTED;
    case DEADLINE_DECISION:
        return state_closed(state);
    case DEADLINE_ANSWERS:
        return state_closed(state) && state->acted_at[deadline] >= state->decision.at;
    default:
        return state->acted_at[deadline] != 0;
    }
}

static void list_state(const struct week_state *state, enum deadline_id deadline, int64_t now,
                       struct listing *listing)
{
    int64_t due = deadline_due(deadline, state->saturday);
    int64_t left = due - now;
    bool week_over = now >= central_instant(date_plus(state->saturday, WEEK_DAYS), 0, 0, 0);
    if (is_done(state, deadline)) {
        listing_text(listing, state->acted_at[deadline] > due ? "done late" : "done");
    } else if (left < 0) {
        listing_text(listing, week_over || week_deadlines[deadline].unseen ? "past" : "overdue");
    } else if (left < 2 * SECONDS_PER_HOUR) {
        listing_print(listing, "due in %d min", (int)(left / SECONDS_PER_MINUTE));
    } else if (left < 2 * SECONDS_PER_DAY) {
        listing_print(listing, "due in %d h", (int)(left / SECONDS_PER_HOUR));
    } else {
        listing_print(listing, "due in %d days", (int)(left / SECONDS_PER_DAY));
    }
}

void deadlines_list(const struct week_state *state, int64_t now, struct listing *listing)
{
    listing_start(listing, "section,due,what,state");
    for (enum deadline_id deadline = 0; deadline < DEADLINE_COUNT; deadline++) {
        if (applies(state, deadline)) {
            listing_text(listing, week_deadlines[deadline].section);
            listing_text(listing, deadline_text(deadline, state->saturday).text);
            listing_text(listing, week_deadlines[deadline].what);
            list_state(state, deadline, now, listing);
        }
    }
}
