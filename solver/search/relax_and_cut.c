#include "solver/search/relax_and_cut.h"

#include "solver/cuts/separation.h"

enum {
    MOST_IDLE_STEPS = 60
};

struct separation_job {
    const struct model *model;
    const struct trajectory *point;
    struct hourly *shortfall;
    int most;
    struct cut_list found[WEEK_HOURS];
};

void relax_and_cut_start(struct relax_and_cut *bound, const struct run_search *search)
{
    *bound = (struct relax_and_cut){.model = search->model,
                                    .average =
                                        NEW_ALIGNED(struct trajectory, search->model->unit_count)};
    iterate_copy(&bound->iterate, &search->priced, search->model);
}

void relax_and_cut_copy(struct relax_and_cut *copy, const struct relax_and_cut *bound)
{
    copy->model = bound->model;
    copy->average = COPY_ALIGNED(struct trajectory, bound->average, bound->model->unit_count);
    iterate_copy(&copy->iterate, &bound->iterate, bound->model);
    cut_prices_copy(&copy->cuts, &bound->cuts);
}

void relax_and_cut_free(struct relax_and_cut *bound)
{
    iterate_free(&bound->iterate);
    cut_prices_free(&bound->cuts);
    free(bound->average);
}

static void separate_hour(void *context, int hour)
{
    struct separation_job *job = context;
    cuts_separate(job->model, job->point, job->shortfall, hour, job->most, &job->found[hour]);
}

static void add_cuts(struct relax_and_cut *bound, struct thread_pool *pool, bool spread,
                     int cuts_an_hour)
{
    const struct model *model = bound->model;
    struct separation_job job = {.model = model,
                                 .point = bound->average,
                                 .shortfall = NEW_ALIGNED(struct hourly, model->row_count),
                                 .most = cuts_an_hour};
    rows_count(model, job.point, job.shortfall);
    if (spread) {
        pool_run(pool, model->hours, separate_hour, &job);
    }
    for (int hour = 0; hour < model->hours && !spread; hour++) {
        separate_hour(&job, hour);
    }
    struct cut_list cuts = {0};
    for (int hour = 0; hour < model->hours; hour++) {
        for (int at = 0; at < job.found[hour].count; at++) {
            *APPEND(struct cut, cuts.items, cuts.count) = job.found[hour].items[at];
        }
        free(job.found[hour].items);
    }
    cut_prices_renew(&bound->cuts, &cuts, MOST_IDLE_STEPS);
    free(job.shortfall);
}

double relax_and_cut_round(struct relax_and_cut *bound, struct thread_pool *pool,
                           const struct ascent_plan *plan, int cuts_an_hour)
{
    if (cuts_an_hour > 0) {
        add_cuts(bound, pool, plan->spread, cuts_an_hour);
    }
    return dual_ascent_with_cuts(bound->model, &bound->iterate, plan, &bound->cuts, bound->average,
                                 pool);
}
