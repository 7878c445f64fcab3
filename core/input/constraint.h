/* The soft constraints, and the services that some of them require. constraint.c has the one
 * table of what is known about each; core/run/evaluation.c has their rules. */
#ifndef CORE_INPUT_CONSTRAINT_H
#define CORE_INPUT_CONSTRAINT_H

#include <stdbool.h>

/* The eleven soft constraints (8.3). */
enum constraint {
    CONSTRAINT_LOAD_BALANCE,
    CONSTRAINT_PLANT_GENERATION,
    CONSTRAINT_LINE_FLOW,
    CONSTRAINT_AGC,
    CONSTRAINT_RESERVE_INTRA,
    CONSTRAINT_RESERVE_HOURLY,
    CONSTRAINT_FLEX_INTRA,
    CONSTRAINT_FLEX_HOURLY,
    CONSTRAINT_FLEX_DAILY,
    CONSTRAINT_MAX_STARTS,
    CONSTRAINT_LOAD_POCKET,
    CONSTRAINT_COUNT,
};

/* What a participant requires beside energy. Resources hold amounts of the first HELD_SERVICES;
 * daily flexibility follows from their output. */
enum service {
    SERVICE_AGC_UP,
    SERVICE_AGC_DOWN,
    SERVICE_RESERVE_INTRA,
    SERVICE_RESERVE_HOURLY,
    SERVICE_FLEX_INTRA,
    SERVICE_FLEX_HOURLY,
    SERVICE_FLEX_DAILY,
    SERVICE_COUNT,
    HELD_SERVICES = SERVICE_FLEX_DAILY,
};

/* As the files spell them, each list ended by NULL. */
extern const char *const constraint_names[CONSTRAINT_COUNT + 1];
extern const char *const service_names[SERVICE_COUNT + 1];

/* As a screen names them. */
extern const char *const constraint_titles[CONSTRAINT_COUNT];

enum constraint_family {
    FAMILY_REQUIREMENT, /* a participant's load, AGC or reserves */
    FAMILY_FLEXIBILITY, /* a participant's too, but with a tolerance, and relaxed for Run 1 */
    FAMILY_LINE,        /* a limit on a flow, relaxed for Run 1 */
    FAMILY_LOCAL,       /* about one resource, plant or pocket */
};

struct constraint_spec {
    enum constraint_family family;
    double default_penalty;
    const char *penalty_unit;
    const char *amount_unit;    /* of a violation in one hour */
    enum service first_service; /* it requires `service_count` services from this one on */
    int service_count;
};

extern const struct constraint_spec constraint_specs[CONSTRAINT_COUNT];

bool constraint_is_flexibility(enum constraint constraint);

/* Whether each participant has one of its own. */
bool constraint_is_of_participants(enum constraint constraint);

#endif
