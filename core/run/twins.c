#include "core/run/twins.h"

#include <string.h>

static bool goes_before(const struct problem *problem, int offer, int other)
{
    const struct week *week = problem->week;
    return week->twin_group[offer] == week->twin_group[other] &&
           problem->lineup[offer] == LINEUP_FREE && problem->lineup[other] == LINEUP_FREE &&
           strcmp(week->resources[offer].name, week->resources[other].name) < 0;
}

static bool sells_more(const struct dispatch *dispatch, const struct dispatch *other)
{
    return dispatch_mwh(dispatch) > dispatch_mwh(other);
}

void twins_settle(struct schedule *schedule, const struct problem *problem)
{
    const struct week *week = problem->week;
    struct dispatch *dispatches = schedule->resources;
    for (bool swapped = true; swapped;) {
        swapped = false;
        for (int first = week->owned_count; first < week->resource_count; first++) {
            for (int later = week->owned_count; later < week->resource_count; later++) {
                if (goes_before(problem, first, later) &&
                    sells_more(&dispatches[later], &dispatches[first])) {
                    struct dispatch better = dispatches[later];
                    dispatches[later] = dispatches[first];
                    dispatches[first] = better;
                    swapped = true;
                }
            }
        }
    }
}

int twins_preferred(const struct schedule *schedule, const struct problem *problem, int offer)
{
    for (int at = problem->week->owned_count; at < problem->week->resource_count; at++) {
        if (goes_before(problem, at, offer) &&
            sells_more(&schedule->resources[at], &schedule->resources[offer])) {
            return at;
        }
    }
    return NONE;
}
