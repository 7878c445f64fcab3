#include "core/oasis/posting.h"

#include <string.h>

#include "core/oasis/amount.h"
#include "core/process/deadlines.h"

#define POSTING_COLUMNS "posting,item,value,unit"

enum {
    MONTHS = 12
};

static void post(struct listing *listing, const char *posting, const char *item, const char *value,
                 const char *unit)
{
    listing_text(listing, posting);
    listing_text(listing, item);
    listing_text(listing, value);
    listing_text(listing, unit);
}

void posting_of_week(const struct week *week, const char *cancellation, struct listing *listing)
{
    const struct calendar *calendar = &week->calendar;
    listing_start(listing, POSTING_COLUMNS);
    post(listing, "week", "start", date_text(calendar->saturday).text, NULL);
    if (cancellation != NULL) {
        post(listing, "week", "cancelled", cancellation, NULL);
    }
    for (int constraint = 0; constraint < CONSTRAINT_COUNT; constraint++) {
        post(listing, "penalty", constraint_names[constraint],
             amount_text(week->penalty[constraint]).text,
             constraint_specs[constraint].penalty_unit);
    }
    post(listing, "on_peak", "days", submission_setting(week->submission, "on_peak_days"), NULL);
    post(listing, "on_peak", "from", amount_text(calendar->on_peak_from).text, "hour ending, CPT");
    post(listing, "on_peak", "to", amount_text(calendar->on_peak_to).text, "hour ending, CPT");
    for (enum deadline_id deadline = 0; deadline < DEADLINE_COUNT; deadline++) {
        post(listing, "data_exchange", week_deadlines[deadline].what,
             deadline_text(deadline, calendar->saturday).text, NULL);
    }
}

bool purchases_month(const char *text, struct date *first_day)
{
    static const char digits[] = "0123456789";
    size_t year_size = strspn(text, digits);
    if (year_size != 4 || text[year_size] != '-') {
        return false;
    }
    const char *month = text + year_size + 1;
    size_t month_size = strspn(month, digits);
    if (month_size > 2 || month[month_size] != '\0') {
        return false;
    }
    *first_day = (struct date){(int)strtol(text, NULL, 10), (int)strtol(month, NULL, 10), 1};
    return date_valid(*first_day);
}

void purchases_start(struct purchases *purchases, struct date first_day)
{
    struct date after = {first_day.year + first_day.month / MONTHS, first_day.month % MONTHS + 1,
                         1};
    int64_t start = central_instant(first_day, 0, 0, 0);
    *purchases = (struct purchases){
        .first_day = first_day,
        .start = start,
        .hours = (int)((central_instant(after, 0, 0, 0) - start) / SECONDS_PER_HOUR),
    };
    for (int hour = 0; hour < MONTH_MOST_HOURS; hour++) {
        purchases->week_of_hour[hour] = NONE;
    }
}

void purchases_free(struct purchases *purchases)
{
    for (int at = 0; at < purchases->week_count; at++) {
        free(purchases->weeks[at]);
    }
    free(purchases->weeks);
    *purchases = (struct purchases){0};
}

/* The hour of the month, perhaps outside it, in which a week begins. */
static int64_t first_hour(const struct purchases *purchases, struct date saturday)
{
    return (central_instant(saturday, 0, 0, 0) - purchases->start) / SECONDS_PER_HOUR;
}

bool purchases_overlap(const struct purchases *purchases, struct date saturday)
{
    int64_t first = first_hour(purchases, saturday);
    return first < purchases->hours && first + WEEK_HOURS > 0;
}

void purchases_add(struct purchases *purchases, const struct week *week,
                   const struct schedule *approved)
{
    *APPEND(char *, purchases->weeks, purchases->week_count) = text_copy(week->name);
    int64_t first = first_hour(purchases, week->calendar.saturday);
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        int64_t at = first + hour;
        if (at < 0 || at >= purchases->hours) {
            continue;
        }
        purchases->week_of_hour[at] = purchases->week_count - 1;
        purchases->mw[at] = 0;
        for (int offer = week->owned_count; offer < week->resource_count; offer++) {
            purchases->mw[at] += approved->resources[offer].mw[hour];
        }
    }
}

static int hours_of_week(const struct purchases *purchases, int week)
{
    int count = 0;
    for (int hour = 0; hour < purchases->hours; hour++) {
        count += purchases->week_of_hour[hour] == week;
    }
    return count;
}

void purchases_list(const struct purchases *purchases, struct listing *listing)
{
    double total_mwh = 0;
    int peak = 0;
    for (int hour = 0; hour < purchases->hours; hour++) {
        total_mwh += purchases->mw[hour];
        peak = purchases->mw[hour] > purchases->mw[peak] ? hour : peak;
    }
    struct figure month = date_text(purchases->first_day);
    month.text[strlen("2020-07")] = '\0';
    listing_start(listing, POSTING_COLUMNS);
    post(listing, "purchases", "month", month.text, NULL);
    post(listing, "purchases", "total_energy", amount_text(total_mwh).text, "MWh");
    post(listing, "purchases", "highest_hourly", amount_text(purchases->mw[peak]).text, "MW");
    if (purchases->mw[peak] > 0) {
        post(listing, "purchases", "highest_hour_began",
             central_text(purchases->start + (int64_t)peak * SECONDS_PER_HOUR).text, NULL);
    }
    for (int week = 0; week < purchases->week_count; week++) {
        post(listing, "counted", purchases->weeks[week],
             amount_text(hours_of_week(purchases, week)).text, "hours");
    }
    post(listing, "not_counted", "no approved week",
         amount_text(hours_of_week(purchases, NONE)).text, "hours");
}
