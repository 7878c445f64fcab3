/* The tables of a week folder. This description drives the reader, the checks, the database, the
 * forms and the writer, so a new column starts as one line here. */
#include "core/input/constraint.h"
#include "core/input/submission.h"
#include "core/input/usual.h"
#include "core/week/calendar.h"

/* Far beyond any real system, and small enough that sums keep their cents. */
#define MOST_MW 1e6
#define MOST_MWH 1e9
#define MOST_DOLLARS 1e9
#define MOST_PRICE 1e6
#define MOST_FUEL_PRICE 1e4
#define MOST_HEAT_RATE 1e9
#define MOST_HOURS 1e6
#define MOST_MINUTES 1e6
#define MOST_BUS 999999
#define MOST_AREA 9999

/* The second argument of each is one of these three. */
#define REQUIRED .required = true
#define OPTIONAL .required = false
#define DEFAULT(text) .fallback = text

#define FIELD(kind, title, need, about)                                                            \
    {                                                                                              \
        .name = (title), .type = (kind), need, .help = (about)                                     \
    }
#define RANGED(kind, title, need, least, most, units, range, about)                                \
    {                                                                                              \
        .name = (title), .type = (kind), need, .low = (least), .high = (most), .unit = (units),    \
        .usual = (range), .help = (about)                                                          \
    }
#define CHOICE(title, need, words, about)                                                          \
    {                                                                                              \
        .name = (title), .type = COLUMN_KEYWORD, need, .keywords = (words), .help = (about)        \
    }

#define KNOWN(title, words, about)                                                                 \
    {                                                                                              \
        .name = (title), .type = COLUMN_CODE, REQUIRED, .keywords = (words), .help = (about)       \
    }

#define SERIAL(title, need, about)                                                                 \
    {                                                                                              \
        .name = (title), .type = COLUMN_NAME, need, .serial = true, .help = (about)                \
    }

#define TEXT(...) FIELD(COLUMN_TEXT, __VA_ARGS__)
#define NAME(...) FIELD(COLUMN_NAME, __VA_ARGS__)
#define WORD(...) FIELD(COLUMN_WORD, __VA_ARGS__)
#define WORDS(...) FIELD(COLUMN_WORDS, __VA_ARGS__)
#define FLAG(...) FIELD(COLUMN_FLAG, __VA_ARGS__)
#define CODE(...) FIELD(COLUMN_CODE, __VA_ARGS__)
#define DAYS(...) FIELD(COLUMN_DAYS, __VA_ARGS__)
#define DATE(...) FIELD(COLUMN_DATE, __VA_ARGS__)
#define TIME(...) FIELD(COLUMN_TIME, __VA_ARGS__)
#define INTEGER(title, need, least, most, units, about)                                            \
    RANGED(COLUMN_INTEGER, title, need, least, most, units, NULL, about)

/* `range` names one of the usual ranges in usual.h, with the units that are mistaken for its own.
 */
#define NUMBER(title, need, least, most, units, range, about)                                      \
    RANGED(COLUMN_NUMBER, title, need, least, most, units, &usual_##range, about)
#define MW(title, need, range, about) NUMBER(title, need, 0, MOST_MW, "MW", range, about)
#define MWH(title, need, range, about) NUMBER(title, need, 0, MOST_MWH, "MWh", range, about)
#define DOLLARS(title, need, range, about) NUMBER(title, need, 0, MOST_DOLLARS, "$", range, about)
#define HOURS(title, need, range, about) NUMBER(title, need, 0, MOST_HOURS, "hours", range, about)
#define MINUTES(title, need, about) NUMBER(title, need, 0, MOST_MINUTES, "minutes", notice, about)
#define RAMP(title, about) NUMBER(title, OPTIONAL, 0, MOST_MW, "MW/minute", ramp, about)
#define FUEL_PRICE(title, need, range, about)                                                      \
    NUMBER(title, need, -MOST_FUEL_PRICE, MOST_FUEL_PRICE, "$/MMBtu", range, about)
#define STARTS(title, about)                                                                       \
    RANGED(COLUMN_INTEGER, title, OPTIONAL, 0, MOST_HOURS, NULL, &usual_starts, about)
#define HOUR(title, need, about) INTEGER(title, need, 1, WEEK_HOURS, NULL, about)
#define BUS(title, need, about) INTEGER(title, need, 1, MOST_BUS, NULL, about)
#define SPAN                                                                                       \
    HOUR("from_hour", OPTIONAL, "First hour of the row; blank for the week's first"),              \
        HOUR("to_hour", OPTIONAL, "Last hour of the row; blank for the week's last")

static const char *const fuels[] = {"USER", "HENRY_HUB", "HOUSTON_SHIP_CHANNEL", NULL};
static const char *const schedule_kinds[] = {"OUTAGE", "LIMIT", "MUST_TAKE", "TMR", "GMR", NULL};
static const char *const recommendations[] = {"AGREE", "DISAGREE", NULL};
static const char *const roles[] = {"MONITORED", "CONTINGENT", NULL};
static const char *const statuses[] = {
    "QUEUED",    "RECEIVED",  "STUDY",      "ACCEPTED",    "COUNTEROFFER",    "REBID",
    "CONFIRMED", "REFUSED",   "DECLINED",   "INVALID",     "WITHDRAWN",       "RETRACTED",
    "ANNULLED",  "DISPLACED", "SUPERSEDED", "CR_ACCEPTED", "CR_COUNTEROFFER", NULL};
static const char *const classes[] = {"FIRM", "NON-FIRM", "SECONDARY", "TTC", NULL};
static const char *const request_types[] = {"ORIGINAL",      "RESALE", "REDIRECT",
                                            "RELINQUISH",    "RECALL", "FULL_TRANSFER",
                                            "PART_TRANSFER", NULL};
static const char *const types[] = {"NETWORK", "POINT_TO_POINT", NULL};

static const struct column_spec week_columns[] = {
    NAME("setting", REQUIRED, "The setting's name"),
    TEXT("value", OPTIONAL, "Its value; blank for the default"),
};

static const struct column_spec week_settings[] = {
    NAME("name", REQUIRED, "The week's name in the database"),
    DATE("start", REQUIRED, "The Saturday on which the week begins"),
    INTEGER("hours", DEFAULT("168"), 1, WEEK_HOURS, "hours", "Fewer than 168 only for a study"),
    FUEL_PRICE("henry_hub", OPTIONAL, gas_price, "Gas price forecast at Henry Hub"),
    FUEL_PRICE("houston_ship_channel", OPTIONAL, gas_price,
               "Gas price forecast at the Houston Ship Channel"),
    INTEGER("on_peak_from", DEFAULT("7"), 1, 24, NULL, "First on-peak hour ending"),
    INTEGER("on_peak_to", DEFAULT("22"), 1, 24, NULL, "Last on-peak hour ending"),
    DAYS("on_peak_days", DEFAULT("Sat Mon Tue Wed Thu Fri"), "Days that have on-peak hours"),
    WORDS("home_areas", OPTIONAL, "Savecase areas inside the WPP; blank for all"),
    INTEGER("rules", DEFAULT("2"), 1, 2, NULL,
            "The edition of the rules; 1 is that of release 1.0.0"),
    NAME("control_area", DEFAULT("EES"),
         "The home control area, which stands for an offer's blank por or pod"),
    FLAG("dc_lines", DEFAULT("yes"), "Whether the savecases' DC lines count as fixed flow"),
    TEXT("note", OPTIONAL, "Anything that a reader of this week should know"),
};

static const struct column_spec penalty_columns[] = {
    CHOICE("constraint", REQUIRED, constraint_names, "The soft constraint"),
    DOLLARS("price", REQUIRED, penalty,
            "Price of each MWh, start or unit-hour by which it is missed"),
};

static const struct column_spec participant_columns[] = {
    NAME("participant", REQUIRED, "The network customer's code"),
    NAME("sink", OPTIONAL, "The point at which its load is served; needed with savecases"),
    FLAG("participating", DEFAULT("yes"), "Whether it takes part this week"),
    FLAG("attested", DEFAULT("yes"), "Whether it has attested its offers"),
    NUMBER("intra_minutes", DEFAULT("30"), 0, 60, "minutes", notice,
           "Threshold of intra-hour flexibility"),
    NUMBER("hourly_minutes", DEFAULT("240"), 60, 540, "minutes", notice,
           "Threshold of hourly flexibility"),
    NUMBER("daily_minutes", DEFAULT("720"), 540, 1440, "minutes", notice,
           "Threshold of daily flexibility"),
    MW("flex_tolerance_mw", DEFAULT("0"), requirement,
       "Flexibility shortfall accepted in an hour of Run 1"),
    NAME("email", OPTIONAL, "Where its notices go"),
};

static const struct column_spec load_columns[] = {
    NAME("participant", REQUIRED, "Whose load it is"),
    HOUR("hour", REQUIRED, "Hour of the week; 1 ends at 01:00 on Saturday"),
    MW("load_mw", REQUIRED, load, "Forecast load, with losses"),
    MW("agc_up", DEFAULT("0"), requirement, "Regulation required upward"),
    MW("agc_down", DEFAULT("0"), requirement, "Regulation required downward"),
    MW("reserve_intra", DEFAULT("0"), requirement, "Operating reserve required within 10 minutes"),
    MW("reserve_hourly", DEFAULT("0"), requirement, "Further reserve required within 60 minutes"),
    MW("flex_intra", DEFAULT("0"), requirement, "Intra-hour flexibility required"),
    MW("flex_hourly", DEFAULT("0"), requirement, "Hourly flexibility required"),
    MW("flex_daily", DEFAULT("0"), requirement, "Daily flexibility required"),
};

/* Fewer hours on or off are the safe side of a minimum up or down time. */
#define INITIAL_HOURS                                                                              \
    {                                                                                              \
        .name = "initial_hours", .type = COLUMN_INTEGER, DEFAULT("-168"), .low = -MOST_HOURS,      \
        .high = MOST_HOURS, .unit = "hours", .rounds_inward = true,                                \
        .help = "Time on (positive) or off (negative) before hour 1"                               \
    }

/* What owned resources and offers have in common. */
#define OPERATING_COLUMNS                                                                          \
    NAME("participant", REQUIRED, "Whose load it serves"),                                         \
        WORD("source", REQUIRED, "The OASIS source (plant) at which it sits"),                     \
        MW("pmax", REQUIRED, unit_mw, "Most output"),                                              \
        MW("pmin", DEFAULT("0"), unit_mw, "Least output when on"),                                 \
        CHOICE("fuel", DEFAULT("USER"), fuels, "A gas index, or USER for its own price"),          \
        FUEL_PRICE("fuel_price", DEFAULT("0"), fuel_price, "The price of a USER fuel"),            \
        FUEL_PRICE("fuel_adder", DEFAULT("0"), fuel_adder, "Delivery adder on any fuel"),          \
        NUMBER("energy_price", DEFAULT("0"), -MOST_PRICE, MOST_PRICE, "$/MWh", energy_price,       \
               "Cost on top of fuel"),                                                             \
        NUMBER("no_load_cost", DEFAULT("0"), -MOST_DOLLARS, MOST_DOLLARS, "$/hour", cost,          \
               "Cost of an hour on"),                                                              \
        DOLLARS("start_cost", DEFAULT("0"), cost, "Cost of a hot start"),                          \
        HOURS("warm_after", OPTIONAL, past_hours, "Time off from which a start is warm"),          \
        DOLLARS("warm_start_cost", OPTIONAL, cost, "Cost of a warm start"),                        \
        HOURS("cold_after", OPTIONAL, past_hours, "Time off from which a start is cold"),          \
        DOLLARS("cold_start_cost", OPTIONAL, cost, "Cost of a cold start"),                        \
        HOURS("min_up", DEFAULT("1"), week_hours, "Least time on after a start"),                  \
        HOURS("min_down", DEFAULT("1"), week_hours, "Least time off after a stop"),                \
        RAMP("ramp_up", "Fastest rise; blank for no limit"),                                       \
        RAMP("ramp_down", "Fastest fall; blank for no limit"),                                     \
        MW("startup_mw", OPTIONAL, unit_limit, "Most output in the first hour on"),                \
        MW("shutdown_mw", OPTIONAL, unit_limit, "Most output in the last hour on"),                \
        MW("agc_mw", DEFAULT("0"), unit_mw, "Most regulation each way; 0 for no AGC"),             \
        MW("agc_min", DEFAULT("0"), unit_mw, "Least output of a resource with AGC"),               \
        FLAG("reserves", DEFAULT("no"), "Whether it may hold operating reserves"),                 \
        MINUTES("start_minutes", OPTIONAL, "Time from off to full output; blank for never"),       \
        MINUTES("notice_down", OPTIONAL, "Notice before it ramps down; blank for never"),          \
        MINUTES("decommit_notice", OPTIONAL, "Notice to reach 0 MW; blank for never"),             \
        MWH("min_daily_mwh", DEFAULT("0"), daily_mwh, "Minimum take in a day in which it runs"),   \
        MWH("min_weekly_mwh", DEFAULT("0"), weekly_mwh,                                            \
            "Minimum take in a week in which it runs"),                                            \
        HOURS("min_daily_hours", DEFAULT("0"), day_hours,                                          \
              "Least time on in a day in which it runs"),                                          \
        HOURS("min_weekly_hours", DEFAULT("0"), week_hours,                                        \
              "Least time on in a week in which it runs"),                                         \
        MWH("max_daily_mwh", OPTIONAL, daily_mwh, "Most energy in a day"),                         \
        MWH("max_weekly_mwh", OPTIONAL, weekly_mwh, "Most energy in the week"),                    \
        STARTS("max_daily_starts", "Most starts in a day"),                                        \
        STARTS("max_weekly_starts", "Most starts in the week"), INITIAL_HOURS,                     \
        MW("initial_mw", OPTIONAL, unit_mw, "Output just before hour 1; blank for pmin if on")

static const struct column_spec resource_columns[] = {
    NAME("resource", REQUIRED, "Its name, which no other resource or offer has"),
    OPERATING_COLUMNS,
};

static const struct column_spec offer_columns[] = {
    NAME("offer", REQUIRED, "Its name, which no other offer or resource has"),
    OPERATING_COLUMNS,
    NAME("supplier", OPTIONAL, "The third party that makes the offer"),
    DAYS("days", OPTIONAL, "Days on which it is offered; blank for all"),
    NAME("por", OPTIONAL, "Point of receipt"),
    NAME("pod", OPTIONAL, "Point of delivery"),
    FLAG("off_system", DEFAULT("no"), "Whether its source is outside the transmission system"),
    TEXT("firm_transmission", OPTIONAL, "Off-system: its firm transmission to the border"),
    TEXT("operating_restrictions", OPTIONAL, "Off-system: restrictions on the source, or none"),
    NUMBER("variable_cost", OPTIONAL, -MOST_PRICE, MOST_PRICE, "$/MWh", energy_price,
           "Off-system: approximate variable generation cost"),
};

static const struct column_spec curve_columns[] = {
    NAME("resource", REQUIRED, "The resource or offer"),
    MW("mw", REQUIRED, unit_limit, "Top of the block, which begins at the row before"),
    NUMBER("heat_rate", REQUIRED, 0, MOST_HEAT_RATE, "Btu/kWh", heat_rate,
           "Heat rate of the block"),
};

static const struct column_spec fuel_price_columns[] = {
    NAME("resource", REQUIRED, "The resource or offer"),
    INTEGER("day", REQUIRED, 1, WEEK_DAYS, NULL, "1 for Saturday to 7 for Friday"),
    FUEL_PRICE("price", REQUIRED, daily_fuel_price, "Its USER fuel price on that day"),
};

static const struct column_spec schedule_columns[] = {
    NAME("resource", REQUIRED, "The resource or offer"),
    CHOICE("kind", REQUIRED, schedule_kinds, "OUTAGE is off, LIMIT narrows, the others must run"),
    SPAN,
    MW("min_mw", OPTIONAL, unit_mw, "Least output in these hours"),
    MW("max_mw", OPTIONAL, unit_limit, "Most output in these hours"),
    TEXT("note", OPTIONAL, "The limiting constraint of a TMR, or the test of a GMR"),
    CHOICE("ict_recommendation", OPTIONAL, recommendations,
           "The ICT's view of a TMR or GMR order, which holds either way"),
    TEXT("ict_note", OPTIONAL, "The ICT's reasons"),
};

static const struct column_spec case_columns[] = {
    NAME("file", REQUIRED, "A PSS/E RAW file in the week folder"),
    SPAN,
};

static const struct column_spec point_columns[] = {
    NAME("point", REQUIRED, "A source or a sink"),
    BUS("bus", OPTIONAL, "A bus of the point"),
    INTEGER("area", OPTIONAL, 0, MOST_AREA, NULL, "Instead of a bus, the loads of this area"),
    NUMBER("share", DEFAULT("1"), 0, MOST_MW, NULL, share, "The bus's weight in the point"),
};

static const struct column_spec flowgate_columns[] = {
    NAME("flowgate", REQUIRED, "The flowgate's name"),
    CHOICE("role", REQUIRED, roles, "Whether the element is watched or taken out"),
    BUS("from_bus", REQUIRED, "The bus from which flow counts"),
    BUS("to_bus", REQUIRED, "The bus toward which flow counts"),
    SERIAL("circuit", DEFAULT("1"), "The circuit's identifier"),
};

static const struct column_spec flowgate_limit_columns[] = {
    NAME("flowgate", REQUIRED, "The flowgate"),
    MW("ttc_mw", REQUIRED, transfer, "Total transfer capability; a later row overrides"),
    SPAN,
};

static const struct column_spec interchange_columns[] = {
    INTEGER("area", REQUIRED, 0, MOST_AREA, NULL, "An external area of the savecase"),
    NUMBER("net_export_mw", REQUIRED, -MOST_MW, MOST_MW, "MW", transfer,
           "Net export, without reservations"),
    SPAN,
};

static const struct column_spec pocket_columns[] = {
    NAME("pocket", REQUIRED, "The load pocket's name, which no flowgate has"),
    WORDS("sources", OPTIONAL, "The sources inside it"),
    MW("import_mw", OPTIONAL, transfer, "Most import; blank for no limit"),
    FLAG("min_capacity", DEFAULT("no"), "Whether it must withstand the loss of its largest unit"),
};

static const struct column_spec pocket_load_columns[] = {
    NAME("pocket", REQUIRED, "The load pocket"),
    HOUR("hour", REQUIRED, "Hour of the week"),
    MW("load_mw", REQUIRED, load, "Load inside the pocket"),
};

static const struct column_spec nomogram_columns[] = {
    NAME("pocket", REQUIRED, "The load pocket"),
    NAME("rule", REQUIRED, "The rule's name in that pocket"),
    MW("load_mw", REQUIRED, transfer, "The pocket load from which the rule applies"),
    INTEGER("units", REQUIRED, 0, MOST_HOURS, NULL, "How many resources must be on"),
    WORDS("sources", REQUIRED, "The sources whose resources count"),
};

static const struct column_spec plant_columns[] = {
    WORD("source", REQUIRED, "The OASIS source"),
    MW("pmax_mw", REQUIRED, unit_limit, "The plant's registered capacity"),
    MW("nris_mw", DEFAULT("0"), unit_limit, "Its Network Resource Interconnection Service"),
};

static const struct usual_proportion plant_proportions[] = {{"nris_mw", "pmax_mw", 0.005, 50}, {0}};

static const struct column_spec tie_columns[] = {
    NAME("control_area", REQUIRED, "The neighbour, as a point of receipt or delivery"),
    MW("export_mw", OPTIONAL, transfer, "Cap on service received from it; blank for none"),
    MW("import_mw", OPTIONAL, transfer, "Cap on service delivered to it; blank for none"),
};

static const struct column_spec reservation_columns[] = {
    SERIAL("assignment_ref", REQUIRED, "The request's OASIS number"),
    KNOWN("status", statuses, "Such as CONFIRMED, ACCEPTED or RECEIVED"),
    KNOWN("ts_class", classes, "FIRM or NON-FIRM"),
    KNOWN("ts_type", types, "NETWORK or POINT_TO_POINT"),
    TIME("start_time", REQUIRED, "When the service begins"),
    TIME("stop_time", REQUIRED, "When it ends"),
    MW("capacity_granted", OPTIONAL, unit_limit,
       "MW granted; blank only before the request is granted"),
    MW("capacity_requested", OPTIONAL, unit_limit, "MW asked for; Clear the Queue reads it"),
    NAME("customer_code", OPTIONAL, "The customer; for NETWORK service, the participant"),
    NAME("source", OPTIONAL, "Where the power is made"),
    NAME("sink", OPTIONAL, "Where it is used"),
    NAME("point_of_receipt", OPTIONAL, "Where it enters the system"),
    NAME("point_of_delivery", OPTIONAL, "Where it leaves the system"),
    CODE("ts_subclass", OPTIONAL, "WPP or AGC for service from this process"),
    CODE("service_increment", OPTIONAL, "Such as DAILY, WEEKLY or MONTHLY"),
    TIME("time_queued", OPTIONAL, "When it was requested"),
    {.name = "request_type",
     .type = COLUMN_CODE,
     .keywords = request_types,
     .help = "Such as ORIGINAL, RESALE, REDIRECT or RELINQUISH"},
    SERIAL("related_ref", OPTIONAL, "The reservation that a redirect or a relinquish comes from"),
    WORDS("reassigned_ref", OPTIONAL, "The reservations that a resale or a transfer comes from"),
};

#define TABLE(title, list, need, about)                                                            \
    .name = (title), .columns = (list), .column_count = COUNT_OF(list), need, .help = (about)

const struct table_spec week_tables[TABLE_COUNT] = {
    [TABLE_WEEK] = {TABLE("week", week_columns, REQUIRED, "Name, dates and gas prices"),
                    .settings = week_settings, .setting_count = COUNT_OF(week_settings)},
    [TABLE_PENALTIES] = {TABLE("penalties", penalty_columns, OPTIONAL,
                               "Prices of the soft constraints")},
    [TABLE_PARTICIPANTS] = {TABLE("participants", participant_columns, REQUIRED,
                                  "The network customers")},
    [TABLE_LOAD] = {TABLE("load", load_columns, REQUIRED, "Hourly load and requirements")},
    [TABLE_RESOURCES] = {TABLE("resources", resource_columns, REQUIRED,
                               "Resources owned or under contract")},
    [TABLE_OFFERS] = {TABLE("offers", offer_columns, OPTIONAL, "Third party offers")},
    [TABLE_CURVES] = {TABLE("curves", curve_columns, OPTIONAL, "Heat rate curves")},
    [TABLE_FUEL_PRICES] = {TABLE("fuel_prices", fuel_price_columns, OPTIONAL,
                                 "Daily USER fuel prices")},
    [TABLE_SCHEDULES] = {TABLE("schedules", schedule_columns, OPTIONAL,
                               "Outages, limits and must-run orders")},
    [TABLE_CASES] = {TABLE("cases", case_columns, OPTIONAL, "The savecase of each hour")},
    [TABLE_POINTS] = {TABLE("points", point_columns, OPTIONAL,
                            "The buses of each source and sink")},
    [TABLE_FLOWGATES] = {TABLE("flowgates", flowgate_columns, OPTIONAL,
                               "Monitored and contingent elements")},
    [TABLE_FLOWGATE_LIMITS] = {TABLE("flowgate_limits", flowgate_limit_columns, OPTIONAL,
                                     "Flowgate limits by hour")},
    [TABLE_INTERCHANGE] = {TABLE("interchange", interchange_columns, OPTIONAL,
                                 "Net exports of external areas")},
    [TABLE_POCKETS] = {TABLE("pockets", pocket_columns, OPTIONAL, "Load pockets")},
    [TABLE_POCKET_LOAD] = {TABLE("pocket_load", pocket_load_columns, OPTIONAL,
                                 "Hourly load of each pocket")},
    [TABLE_NOMOGRAMS] = {TABLE("nomograms", nomogram_columns, OPTIONAL,
                               "Units that a pocket needs on")},
    [TABLE_PLANTS] = {TABLE("plants", plant_columns, OPTIONAL, "Registered plant capacities"),
                      .proportions = plant_proportions},
    [TABLE_TIES] = {TABLE("ties", tie_columns, OPTIONAL, "Tie Caps")},
    [TABLE_RESERVATIONS] = {TABLE("reservations", reservation_columns, OPTIONAL,
                                  "OASIS reservations and requests"),
                            .oasis_template = "transstatus"},
};
