#include "store/formats/raw/layout.h"

#include <ctype.h>
#include <math.h>

enum {
    FIXED_SHUNT_FIELDS = 5
};

/* Fields that tell the layouts apart, each with what the two sides keep there. */
enum {
    BUS_TYPE_OR_NAME = 2,
    BUS_SHUNT_OR_AREA = 5,
    BUS_ZONE_OR_VOLTAGE = 8,
    BUS_NAME_OR_NUMBER = 10,
    BRANCH_CIRCUIT = 3,
    BRANCH_RATING_OR_NAME = 7,
    BRANCH_RATIO_OR_SHUNT = 10,
    BRANCH_SHUNT_OR_STATUS = 14,
    BRANCH_STATUS_OR_OWNER = 16,
    TRANSFORMER_CIRCUIT = 4,
    TRANSFORMER_NAME = 11,
    GENERATOR_BASE_OR_NODE = 9,
    GENERATOR_PERCENT_OR_STATUS = 16,
    GENERATOR_PMAX_OR_PERCENT = 17,
};

/* A tap ratio is near 1, and a line's shunt conductance near 0. */
static const double lowest_ratio = 0.3;

/* Each test gives 1 if a record speaks for the newer of two layouts, -1 for the older, else 0. */
typedef int vote_function(const struct raw_record *record);

static void skip_sections(struct raw_cursor *cursor, int count)
{
    struct raw_record record;
    while (count > 0) {
        count -= raw_next_record(cursor, &record) != RAW_RECORD ? 1 : 0;
    }
}

static struct raw_cursor sections_on(struct raw_cursor cursor, int count)
{
    skip_sections(&cursor, count);
    return cursor;
}

/* The first vote in a section that is not 0. */
static int poll_section(struct raw_cursor cursor, vote_function *vote)
{
    struct raw_record record;
    int result = 0;
    while (result == 0 && raw_next_record(&cursor, &record) == RAW_RECORD) {
        result = vote(&record);
    }
    return result;
}

static int either(int first, int second)
{
    return first != 0 ? first : second;
}

static int vote_stated(int stated, enum raw_layout newer)
{
    return stated == 0 ? 0 : stated >= (int)newer ? 1 : -1;
}

static int vote_bus_name(const struct raw_record *bus)
{
    double type = raw_number(bus, BUS_TYPE_OR_NAME, 1);
    if (raw_field(bus, BUS_TYPE_OR_NAME).quoted || !(type >= 1 && type <= 4)) {
        return 1;
    }
    if (isnan(raw_number(bus, BUS_NAME_OR_NUMBER, 0))) {
        return -1;
    }
    return raw_field(bus, BUS_TYPE_OR_NAME).length == 0;
}

static int vote_bus_area(const struct raw_record *bus)
{
    bool shunt =
        raw_has_point(bus, BUS_SHUNT_OR_AREA) || raw_number(bus, BUS_SHUNT_OR_AREA, 1) <= 0;
    return raw_has_point(bus, BUS_ZONE_OR_VOLTAGE) ? 1 : shunt ? -1 : 0;
}

static int vote_fixed_shunt(const struct raw_record *record)
{
    return record->count > FIXED_SHUNT_FIELDS ? -1 : 0;
}

/* After the fixed shunts come generators, where an older file has its branches. */
static int vote_generator(const struct raw_record *record)
{
    return raw_field(record, BRANCH_CIRCUIT).quoted ? -1 : raw_field(record, 2).quoted ? 1 : 0;
}

static int vote_branch_status(const struct raw_record *branch)
{
    if (raw_number(branch, BRANCH_SHUNT_OR_STATUS, 0) == 1) {
        return 1;
    }
    return raw_number(branch, BRANCH_RATIO_OR_SHUNT, 0) > lowest_ratio ? -1 : 0;
}

static int vote_branch_length(const struct raw_record *branch)
{
    return branch->count >= BRANCH_STATUS_OR_OWNER ? -1 : 0;
}

static int vote_transformer(const struct raw_record *record)
{
    if (raw_field(record, BRANCH_CIRCUIT).quoted) {
        return -1;
    }
    bool two_windings = raw_number(record, BRANCH_CIRCUIT, 1) == 0;
    return raw_field(record, TRANSFORMER_CIRCUIT).quoted || two_windings ? 1 : 0;
}

static int vote_branch_name(const struct raw_record *branch)
{
    struct raw_field field = raw_field(branch, BRANCH_RATING_OR_NAME);
    return field.quoted ? 1 : raw_has_point(branch, BRANCH_RATING_OR_NAME) ? -1 : 0;
}

static int vote_generator_node(const struct raw_record *generator)
{
    if (raw_number(generator, GENERATOR_PERCENT_OR_STATUS, 0) > 1) {
        return -1;
    }
    return raw_number(generator, GENERATOR_BASE_OR_NODE, 1) == 0 &&
           raw_number(generator, GENERATOR_PMAX_OR_PERCENT, 0) > 1;
}

/* Version 34 begins with records such as GENERAL and NEWTON, or with just the 0 that ends them. */
static bool skip_system_data(struct raw_cursor *cursor)
{
    struct raw_cursor ahead = *cursor;
    struct raw_record record;
    enum raw_step step = raw_next_record(&ahead, &record);
    bool found = step == RAW_END_OF_SECTION ||
                 (step == RAW_RECORD && isalpha((unsigned char)record.fields[0].text[0]));
    skip_sections(cursor, found ? 1 : 0);
    return found;
}

static enum raw_layout detect_before_31(struct raw_cursor buses, int stated)
{
    struct raw_cursor branches = sections_on(buses, 3);
    int vote = poll_section(branches, vote_branch_status);
    if (vote == 0) {
        vote =
            either(poll_section(sections_on(branches, 1), vote_transformer),
                   either(vote_stated(stated, RAW_28), poll_section(branches, vote_branch_length)));
    }
    return vote < 0 ? RAW_24 : RAW_28;
}

/* Where the generators used to be, version 36 has voltage droop controls, which have names. */
static int vote_droop(const struct raw_record *record)
{
    return raw_field(record, 1).quoted ? 1 : -1;
}

static enum raw_layout detect_from_31(struct raw_cursor buses, int stated, bool system_data)
{
    struct raw_cursor generators = sections_on(buses, 3);
    if (system_data || stated >= RAW_36) {
        int droop = either(poll_section(generators, vote_droop),
                           poll_section(sections_on(generators, 1), vote_generator));
        if (either(droop, vote_stated(stated, RAW_36)) > 0) {
            return RAW_36;
        }
    }
    int named = poll_section(sections_on(generators, 1), vote_branch_name);
    if (either(named, system_data || stated >= RAW_34) <= 0) {
        return RAW_31;
    }
    int node = either(poll_section(generators, vote_generator_node), vote_stated(stated, RAW_35));
    return node > 0 ? RAW_35 : RAW_34;
}

enum raw_layout raw_layout_detect(struct raw_cursor *cursor, int stated)
{
    bool system_data = skip_system_data(cursor);
    struct raw_cursor buses = *cursor;
    if (either(poll_section(buses, vote_bus_name), vote_stated(stated, RAW_24)) <= 0) {
        return RAW_23;
    }
    int vote = either(system_data, poll_section(buses, vote_bus_area));
    if (vote == 0) {
        struct raw_cursor after_loads = sections_on(buses, 2);
        vote = either(poll_section(after_loads, vote_fixed_shunt),
                      poll_section(sections_on(after_loads, 1), vote_generator));
    }
    if (either(vote, vote_stated(stated, RAW_31)) > 0) {
        return detect_from_31(buses, stated, system_data);
    }
    return detect_before_31(buses, stated);
}

/* Neither a switching device nor an area has text where a transformer has its circuit and name. */
static bool begins_transformers(struct raw_cursor cursor)
{
    struct raw_record first;
    return raw_next_record(&cursor, &first) == RAW_RECORD &&
           (raw_field(&first, TRANSFORMER_CIRCUIT).quoted ||
            raw_field(&first, TRANSFORMER_NAME).quoted);
}

bool raw_layout_has_switches(struct raw_cursor after_branches, enum raw_layout layout)
{
    if (begins_transformers(after_branches)) {
        return false;
    }
    return layout >= RAW_34 || begins_transformers(sections_on(after_branches, 1));
}
