#include "core/run/solution.h"

const char *const outcome_names[OUTCOME_COUNT] = {"gap_reached", "converged", "time_limit",
                                                  "cancelled"};

const char *const effort_names[EFFORT_PROBE + 1] = {"quick", "thorough", NULL};

void solution_copy(struct solution *copy, const struct solution *solution, const struct week *week)
{
    *copy = *solution;
    schedule_copy(&copy->schedule, &solution->schedule);
    prices_copy(&copy->prices, &solution->prices, week);
}

void solution_free(struct solution *solution)
{
    schedule_free(&solution->schedule);
    prices_free(&solution->prices);
    *solution = (struct solution){0};
}
