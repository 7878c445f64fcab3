#include "core/input/constraint.h"

#include <stddef.h>

/* The name, the title, and then the members of its constraint_spec. The manual does not give the
 * posted penalties, so the defaults are the project's own. */
#define SOFT_CONSTRAINTS(ROW)                                                                      \
    ROW(CONSTRAINT_LOAD_BALANCE, "load_balance", "Load balance", FAMILY_REQUIREMENT, 10000,        \
        "$/MWh", "MW", 0, 0)                                                                       \
    ROW(CONSTRAINT_PLANT_GENERATION, "plant_generation", "Plant generation", FAMILY_LOCAL, 5000,   \
        "$/MWh", "MW", 0, 0)                                                                       \
    ROW(CONSTRAINT_LINE_FLOW, "line_flow", "Line flow", FAMILY_LINE, 2000, "$/MWh", "MW", 0, 0)    \
    ROW(CONSTRAINT_AGC, "agc", "AGC", FAMILY_REQUIREMENT, 1000, "$/MWh", "MW", SERVICE_AGC_UP, 2)  \
    ROW(CONSTRAINT_RESERVE_INTRA, "reserve_intra", "Intra-hour reserve", FAMILY_REQUIREMENT, 800,  \
        "$/MWh", "MW", SERVICE_RESERVE_INTRA, 1)                                                   \
    ROW(CONSTRAINT_RESERVE_HOURLY, "reserve_hourly", "Hourly reserve", FAMILY_REQUIREMENT, 600,    \
        "$/MWh", "MW", SERVICE_RESERVE_HOURLY, 1)                                                  \
    ROW(CONSTRAINT_FLEX_INTRA, "flex_intra", "Intra-hour flexibility", FAMILY_FLEXIBILITY, 300,    \
        "$/MWh", "MW", SERVICE_FLEX_INTRA, 1)                                                      \
    ROW(CONSTRAINT_FLEX_HOURLY, "flex_hourly", "Hourly flexibility", FAMILY_FLEXIBILITY, 200,      \
        "$/MWh", "MW", SERVICE_FLEX_HOURLY, 1)                                                     \
    ROW(CONSTRAINT_FLEX_DAILY, "flex_daily", "Daily flexibility", FAMILY_FLEXIBILITY, 100,         \
        "$/MWh", "MW", SERVICE_FLEX_DAILY, 1)                                                      \
    ROW(CONSTRAINT_MAX_STARTS, "max_starts", "Maximum starts", FAMILY_LOCAL, 50000, "$/start",     \
        "starts", 0, 0)                                                                            \
    ROW(CONSTRAINT_LOAD_POCKET, "load_pocket", "Load pocket", FAMILY_LOCAL, 25000, "$/unit-hour",  \
        "units", 0, 0)

#define NAME_OF(constraint, name, title, ...) [constraint] = (name),
#define TITLE_OF(constraint, name, title, ...) [constraint] = (title),
#define SPEC_OF(constraint, name, title, ...) [constraint] = {__VA_ARGS__},

const char *const constraint_names[CONSTRAINT_COUNT + 1] = {SOFT_CONSTRAINTS(NAME_OF) NULL};
const char *const constraint_titles[CONSTRAINT_COUNT] = {SOFT_CONSTRAINTS(TITLE_OF)};
const struct constraint_spec constraint_specs[CONSTRAINT_COUNT] = {SOFT_CONSTRAINTS(SPEC_OF)};

const char *const service_names[SERVICE_COUNT + 1] = {
    "agc_up",     "agc_down",    "reserve_intra", "reserve_hourly",
    "flex_intra", "flex_hourly", "flex_daily",    NULL};

bool constraint_is_flexibility(enum constraint constraint)
{
    return constraint_specs[constraint].family == FAMILY_FLEXIBILITY;
}

bool constraint_is_of_participants(enum constraint constraint)
{
    return constraint_specs[constraint].family == FAMILY_REQUIREMENT ||
           constraint_is_flexibility(constraint);
}
