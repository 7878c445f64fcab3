#include "tests/support/random_week.h"

#include "core/base/random.h"
#include "tests/support/sample.h"

enum {
    OWNED = 4,
    OFFERS = 2,
    DAY_HOURS = 3
};

enum file {
    LOAD,
    RESOURCES,
    OFFER_LIST,
    CURVES,
    SCHEDULES,
    LIMITS,
    FILES
};

/* A column that is filled one time in `odds`, with a whole number from `low` to `high`. */
struct draw {
    const char *column;
    int odds;
    int low;
    int high;
};

static const struct draw resource_draws[] = {
    {"pmin", 1, 0, 40},
    {"pmax", 1, 60, 120},
    {"fuel_price", 1, 1, 4},
    {"energy_price", 2, 0, 20},
    {"no_load_cost", 2, 0, 400},
    {"start_cost", 1, 0, 600},
    {"min_up", 2, 1, 4},
    {"min_down", 2, 1, 3},
    {"startup_mw", 3, 40, 70},
    {"shutdown_mw", 3, 40, 70},
    {"agc_mw", 3, 5, 20},
    {"agc_min", 4, 40, 45},
    {"start_minutes", 3, 5, 70},
    {"notice_down", 1, 0, 35},
    {"decommit_notice", 1, 0, 170},
    {"min_daily_mwh", 6, 50, 200},
    {"min_weekly_mwh", 8, 100, 400},
    {"min_daily_hours", 6, 2, 2},
    {"min_weekly_hours", 6, 2, 5},
    {"max_daily_mwh", 6, 200, 280},
    {"max_weekly_mwh", 6, 400, 600},
    {"max_daily_starts", 4, 0, 1},
    {"max_weekly_starts", 4, 0, 2},
};

static int between(struct random *random, int low, int high)
{
    return low + random_below(random, high - low + 1);
}

static bool one_in(struct random *random, int odds)
{
    return random_below(random, odds) == 0;
}

static void draw_cell(struct random *random, struct buffer *text, struct draw draw)
{
    if (one_in(random, draw.odds)) {
        buffer_print(text, ",%d", between(random, draw.low, draw.high));
    } else {
        buffer_print(text, ",");
    }
}

static void print_resource_header(struct buffer *text, const char *kind)
{
    buffer_print(text, "%ss.csv\n%s,participant,source", kind, kind);
    for (int at = 0; at < COUNT_OF(resource_draws); at++) {
        buffer_print(text, ",%s", resource_draws[at].column);
    }
    buffer_print(text, ",reserves,ramp_up,ramp_down,warm_after,warm_start_cost,cold_after,"
                       "cold_start_cost");
}

static void draw_resource(struct random *random, struct buffer *files, int number)
{
    static const char *const sources[] = {"WEST", "NORTH", "CITY"};
    static const char *const kinds[] = {"LIMIT", "OUTAGE", "TMR"};
    struct buffer *text = &files[number < OWNED ? RESOURCES : OFFER_LIST];
    buffer_print(text, "\nG%d,A,%s", number, sources[number % COUNT_OF(sources)]);
    for (int at = 0; at < COUNT_OF(resource_draws); at++) {
        draw_cell(random, text, resource_draws[at]);
    }
    buffer_print(text, ",%s", one_in(random, 3) ? "no" : "yes");
    for (int ramp = 0; ramp < 2; ramp++) {
        buffer_print(text, ",%s",
                     one_in(random, 3) ? "" : text_fixed(between(random, 2, 9) / 10.0, 1).text);
    }
    buffer_print(text, "%s", one_in(random, 2) ? ",2,700,4,1200" : ",,,,");
    if (number < OWNED) {
        int hours = between(random, 1, 4);
        bool on = one_in(random, 2);
        buffer_print(text, ",%d,%s", on ? hours : -hours, on && one_in(random, 2) ? "60" : "");
    }
    int rate = between(random, 7000, 9000);
    buffer_print(&files[CURVES], "\nG%d,45,%d\nG%d,60,%d", number, rate, number, rate + 1500);
    if (one_in(random, 3) && number < OWNED) {
        int kind = random_below(random, COUNT_OF(kinds));
        int first = between(random, 1, RANDOM_WEEK_HOURS - 1);
        buffer_print(&files[SCHEDULES], "\nG%d,%s,%d,%d,%s", number, kinds[kind], first, first + 1,
                     kind == 1           ? ","
                     : one_in(random, 2) ? "58,"
                                         : ",45");
    }
}

static void draw_load(struct random *random, struct buffer *text)
{
    buffer_print(text, "load.csv\nparticipant,hour,load_mw");
    for (int service = 0; service < SERVICE_COUNT; service++) {
        buffer_print(text, ",%s", service_names[service]);
    }
    int odds = between(random, 1, 4);
    for (int hour = 1; hour <= RANDOM_WEEK_HOURS; hour++) {
        buffer_print(text, "\nA,%d,%d", hour, between(random, 70, 210));
        for (int service = 0; service < SERVICE_COUNT; service++) {
            draw_cell(random, text,
                      (struct draw){"", odds, 2, service <= SERVICE_AGC_DOWN ? 8 : 25});
        }
    }
}

static void shorten_days(struct calendar *calendar)
{
    for (int hour = 0; hour < calendar->hours; hour++) {
        calendar->day[hour] = hour / DAY_HOURS;
    }
    calendar->days = calendar->day[calendar->hours - 1] + 1;
    for (int day = 0; day <= WEEK_DAYS; day++) {
        calendar->day_start[day] = day < calendar->days ? day * DAY_HOURS : calendar->hours;
    }
}

struct study *random_week(uint64_t seed)
{
    struct random random = {seed};
    struct buffer files[FILES] = {{0}};
    draw_load(&random, &files[LOAD]);
    print_resource_header(&files[RESOURCES], "resource");
    buffer_print(&files[RESOURCES], ",initial_hours,initial_mw");
    print_resource_header(&files[OFFER_LIST], "offer");
    buffer_print(&files[CURVES], "curves.csv\nresource,mw,heat_rate");
    buffer_print(&files[SCHEDULES], "schedules.csv\nresource,kind,from_hour,to_hour,min_mw,max_mw");
    for (int number = 0; number < OWNED + OFFERS; number++) {
        draw_resource(&random, files, number);
    }
    buffer_print(&files[LIMITS], "flowgate_limits.csv\nflowgate,ttc_mw\nX,%d",
                 between(&random, 30, 120));
    char *pockets =
        text_format("pockets.csv\npocket,sources,import_mw,min_capacity\nP,NORTH CITY,%d,%s",
                    between(&random, 60, 110), one_in(&random, 2) ? "yes" : "no");
    struct study *study = SAMPLE(
        RANDOM_WEEK_HOURS, SAMPLE_GRID, files[LOAD].bytes, files[RESOURCES].bytes,
        files[OFFER_LIST].bytes, files[CURVES].bytes, files[SCHEDULES].bytes, files[LIMITS].bytes,
        pockets, "week.csv\nsetting,value\nname,tiny\nstart,2021-01-09\nhours,7\non_peak_from,2",
        "pocket_load.csv\npocket,hour,load_mw\nP,*,70\nP,3,100\nP,4,110",
        "nomograms.csv\npocket,rule,load_mw,units,sources\nP,R,105,2,NORTH CITY",
        "plants.csv\nsource,pmax_mw,nris_mw\nNORTH,240,240\nCITY,130,130");
    shorten_days(&study->week.calendar);
    /* Thresholds of hours would outlast every minimum up time here. */
    for (int at = 0; at < study->week.participant_count && seed % 3 != 0; at++) {
        study->week.participants[at].thresholds = (struct thresholds){30, 90, 150};
    }
    free(pockets);
    for (int file = 0; file < FILES; file++) {
        buffer_free(&files[file]);
    }
    return study;
}
