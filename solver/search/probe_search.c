#include "solver/search/probe_search.h"

#include <math.h>
#include <string.h>

#include "solver/search/recombination.h"

/* An hour is disturbed if the start is this far out of balance in it. */
#define DISTURBED_MW 0.5

/* Of a neighbourhood, for each unit hour of the week. */
#define WORK_A_UNIT_HOUR 1.2e4

enum {
    REPAIRS = 2,
    REACH_HOURS = 12, /* from a disturbed hour, within which owned units may change */
    WINDOW_HOURS = 36,
    FREE_STATES = 200,
    MOST_WINDOWS = WEEK_HOURS / WINDOW_HOURS + 2
};

/* Gives each unit the nearest states that keep its rules. */
static void mend_states(const struct model *model, struct trajectory *trajectories)
{
    struct commitment_table table = {0};
    for (int unit = 0; unit < model->unit_count; unit++) {
        bool states[WEEK_HOURS];
        memcpy(states, trajectories[unit].states, sizeof states);
        commitment_nearest(&table, model, &model->units[unit], NULL, states);
        trajectory_set_states(&trajectories[unit], states);
    }
    commitment_table_free(&table);
}

/* Keeps owned units as they are, except near the hours that are out of balance, if there are any.
 */
static void hold_calm_hours(const struct model *model, struct trajectory *trajectories)
{
    struct hourly *shortfall = NEW_ALIGNED(struct hourly, model->row_count);
    bool near[WEEK_HOURS + 2 * REACH_HOURS] = {false};
    rows_count(model, trajectories, shortfall);
    for (int row = 0; row < model->row_count; row++) {
        for (int hour = 0; hour < model->hours && model->rows[row].kind == ROW_BALANCE; hour++) {
            if (fabs(shortfall[row].at[hour]) > DISTURBED_MW) {
                memset(near + hour, true, 2 * REACH_HOURS + 1);
            }
        }
    }
    free(shortfall);
    bool any = memchr(near, true, sizeof near) != NULL;
    for (int unit = 0; unit < model->unit_count && any; unit++) {
        for (int hour = 0; hour < model->hours && !model->units[unit].resource->is_offer; hour++) {
            if (!near[hour + REACH_HOURS]) {
                trajectory_force(&trajectories[unit], hour, trajectories[unit].states[hour]);
            }
        }
    }
}

static int disagreements(const struct run_search *search, int hour)
{
    int count = 0;
    for (int unit = 0; unit < search->model->unit_count; unit++) {
        for (int at = 1; at < search->elite_count; at++) {
            count += search->elite[at].on[unit][hour] != search->elite[0].on[unit][hour];
        }
    }
    return count;
}

/* Takes the best of each stretch of the schedules found. A stretch ends where they differ least. */
static void splice(struct run_search *search)
{
    const struct model *model = search->model;
    struct neighbourhood_plan plans[2 * MOST_WINDOWS];
    int count = 0;
    for (int first = 0; first < model->hours; first = plans[count++].hours.end) {
        int end = (int)lesser(first + WINDOW_HOURS, model->hours);
        for (int hour = end - 1; end < model->hours && hour > first + WINDOW_HOURS / 2; hour--) {
            end = disagreements(search, hour) < disagreements(search, end) ? hour : end;
        }
        plans[count] = (struct neighbourhood_plan){
            .hours = {.first = first, .end = end}, .parents = ~0U, .states = FREE_STATES};
    }
    pool_announce(search->pool, "splicing", count, 1);
    recombination_round(search, plans, count, WORK_A_UNIT_HOUR * rounds_size(search));
}

enum status probe_search_run(struct run_search *search, const struct schedule *start,
                             struct error *error)
{
    const struct model *model = search->model;
    iterate_follow(&search->priced, model, start);
    mend_states(model, search->priced.trajectories);
    hold_calm_hours(model, search->priced.trajectories);
    rounds_add_chain(search, CHAIN_FIXED, NULL);
    for (int at = 0; at < REPAIRS; at++) {
        rounds_add_chain(search, CHAIN_REPAIR, NULL);
    }
    enum status status = rounds_run(search, "repairing", 0.5, error);
    if (status == STATUS_OK) {
        splice(search);
    }
    return status;
}
