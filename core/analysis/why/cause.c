#include "core/analysis/why/cause.h"

const char *const cause_names[CAUSE_COUNT] = {
    [CAUSE_GRANTED] = "granted",
    [CAUSE_REMOVED] = "removed",
    [CAUSE_UNAVAILABLE] = "unavailable",
    [CAUSE_TOO_DEAR] = "too_dear",
    [CAUSE_FLOWGATE] = "flowgate",
    [CAUSE_PLANT_LIMIT] = "plant_limit",
    [CAUSE_START_COST] = "start_cost",
    [CAUSE_MINIMUM_RUN] = "minimum_run",
    [CAUSE_MINIMUM_TAKE] = "minimum_take",
    [CAUSE_OWN_LIMIT] = "own_limit",
    [CAUSE_HOLDS_SERVICES] = "holds_services",
    [CAUSE_FLEXIBILITY] = "flexibility",
    [CAUSE_NO_ROOM] = "no_room",
    [CAUSE_UNPRICED] = "not_by_price",
    [CAUSE_REJECTED] = "rejected",
};
