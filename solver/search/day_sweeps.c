#include "solver/search/day_sweeps.h"

#include "solver/search/recombination.h"

/* Of a neighbourhood, for each unit hour of the week, and at most. */
#define WORK_A_UNIT_HOUR 1.5e5
#define MOST_WORK 5e9

enum {
    BATCH = 8,
    MOST_BATCHES = 12,
    FREE_STATES = 600,
    MOST_DAY_SETS = WEEK_DAYS * (WEEK_DAYS + 1) / 2,
    HOURS_BEFORE = 2, /* a day's neighbourhood reaches into the nights on both sides */
    HOURS_AFTER = 4,
};

/* One day, or two. */
struct day_set {
    struct neighbourhood_plan plan;
    bool due; /* it has not been searched since its hours last changed */
};

struct day_sweeps {
    struct run_search *search;
    struct day_set sets[MOST_DAY_SETS]; /* the single days, then the pairs */
    int count;
};

static void add_set(struct day_sweeps *sweeps, const struct relax_and_cut *bound, int day,
                    int later_day)
{
    const struct calendar *calendar = sweeps->search->model->calendar;
    struct neighbourhood_plan plan = {
        .hours = {(int)greater(0, calendar->day_start[day] - HOURS_BEFORE),
                  (int)lesser(calendar->hours, calendar->day_start[later_day + 1] + HOURS_AFTER),
                  calendar->day_start[day + 1] + HOURS_AFTER,
                  calendar->day_start[later_day] - HOURS_BEFORE},
        .mean = bound->average,
        .bound = bound,
        .states = FREE_STATES};
    sweeps->sets[sweeps->count++] = (struct day_set){plan, true};
}

static void mark_changes(struct day_sweeps *sweeps, const struct schedule *before)
{
    const struct model *model = sweeps->search->model;
    const struct schedule *after = &sweeps->search->best.solution.schedule;
    for (int hour = 0; hour < model->hours; hour++) {
        bool changed = false;
        for (const struct unit *unit = model->units; unit < model->units + model->unit_count;
             unit++) {
            changed |=
                before->resources[unit->index].on[hour] != after->resources[unit->index].on[hour];
        }
        for (int at = 0; at < sweeps->count && changed; at++) {
            sweeps->sets[at].due |= stretches_have(sweeps->sets[at].plan.hours, hour);
        }
    }
}

/* Single days go first, and by themselves. Returns how many it took. */
static int take_due(struct day_sweeps *sweeps, struct neighbourhood_plan *plans)
{
    int days = sweeps->search->model->calendar->days;
    int count = 0;
    for (int at = 0; at < sweeps->count && count < BATCH && (at != days || count == 0); at++) {
        if (sweeps->sets[at].due) {
            sweeps->sets[at].due = false;
            plans[count++] = sweeps->sets[at].plan;
        }
    }
    return count;
}

void day_sweeps_run(struct run_search *search, const struct relax_and_cut *bound,
                    double fraction_after)
{
    struct day_sweeps sweeps = {.search = search};
    int days = search->model->calendar->days;
    for (int apart = 0; apart < days; apart++) {
        for (int day = 0; day + apart < days; day++) {
            add_set(&sweeps, bound, day, day + apart);
        }
    }
    pool_announce(search->pool, "settling days", MOST_BATCHES * BATCH, fraction_after);
    for (int batch = 0; batch < MOST_BATCHES && !atomic_load(&search->pool->halted); batch++) {
        struct neighbourhood_plan plans[BATCH];
        int count = take_due(&sweeps, plans);
        if (count == 0) {
            return;
        }
        struct schedule before;
        schedule_copy(&before, &search->best.solution.schedule);
        recombination_round(search, plans, count,
                            lesser(MOST_WORK, WORK_A_UNIT_HOUR * rounds_size(search)));
        mark_changes(&sweeps, &before);
        schedule_free(&before);
    }
}
