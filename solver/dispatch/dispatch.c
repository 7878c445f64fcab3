#include "solver/dispatch/dispatch.h"

#include <string.h>

#include "core/run/evaluation.h"
#include "solver/dispatch/lazy_rows.h"
#include "solver/dispatch/services.h"

/* In typical marginal costs: how near the margin a segment starts out working, and the least gain
 * that calls one in. */
#define NEAR_MARGIN 0.01
#define LEAST_GAIN 1e-8

static enum status refuse(const struct model *model, int resource, int hour, const char *rule,
                          struct error *error)
{
    return FAIL(error, STATUS_REFUSED, "%s would break a hard rule in hour %d (%s): %s",
                model->problem->resources[resource].name, hour + 1,
                calendar_label(model->calendar, hour).text, rule);
}

static enum status fit_outputs(const struct model *model, struct trajectory *trajectories,
                               struct error *error)
{
    for (int index = 0; index < model->unit_count; index++) {
        const struct unit *unit = &model->units[index];
        int hour = unit_fit_output(unit, model->hours, trajectories[index].states,
                                   trajectories[index].mw.at);
        if (hour != NONE) {
            return refuse(model, unit->index, hour,
                          unit->available[hour]
                              ? "no output meets its range, ramps, startup_mw and shutdown_mw"
                              : "it is not available",
                          error);
        }
    }
    return STATUS_OK;
}

static enum status optimise(struct dispatch_layout *layout, const struct iterate *guess,
                            struct thread_pool *pool, struct error *error)
{
    lazy_rows_add(layout, guess);
    sifting_choose(&layout->sifting, NEAR_MARGIN * guess->price_scale);
    for (bool again = true; again;) {
        enum status status = sifting_solve(&layout->sifting, &pool->overdue, error);
        if (status != STATUS_OK) {
            return status;
        }
        layout_read(layout);
        again = sifting_price(&layout->sifting, LEAST_GAIN * guess->price_scale);
        again |= lazy_rows_add(layout, NULL) > 0;
    }
    return STATUS_OK;
}

static double dual_of(const struct dispatch_layout *layout, int row)
{
    if (row == NONE) {
        return 0;
    }
    const struct lp_row *solved = &layout->sifting.rows[row].lp;
    return solved->exact ? solved->dual : greater(0, solved->dual);
}

static void read_duals(const struct dispatch_layout *layout, struct iterate *iterate)
{
    const struct model *model = layout->model;
    for (int row = 0; row < model->row_count; row++) {
        for (int hour = 0; hour < model->hours; hour++) {
            iterate->multipliers[row].at[hour] =
                dual_of(layout, layout->row_at[row * model->hours + hour]);
        }
    }
    for (int index = 0; index < model->unit_count; index++) {
        const struct unit_layout *unit = &layout->units[index];
        struct own_constraints *prices = &iterate->own_multipliers[index];
        for (int hour = 0; hour < model->hours; hour++) {
            prices->rise.at[hour] = dual_of(layout, unit->slots[hour].ramp_row[UPWARD]);
            prices->fall.at[hour] = dual_of(layout, unit->slots[hour].ramp_row[DOWNWARD]);
        }
        for (int rule = 0; rule < ENERGY_RULES; rule++) {
            for (int period = 0; period < PERIODS; period++) {
                prices->energy[rule][period] = dual_of(layout, unit->energy_row[rule][period]);
            }
        }
    }
}

static void add_prices(struct series *published, const struct hourly *prices)
{
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        published->at[hour] += prices->at[hour];
    }
}

/* A requirement is part of several rows, and its price is the sum of theirs. */
static void publish_prices(const struct model *model, const struct hourly *by_row,
                           struct prices *prices)
{
    prices_start(prices, model->problem->week);
    for (int index = 0; index < model->row_count; index++) {
        const struct row *row = &model->rows[index];
        switch (row->kind) {
        case ROW_BALANCE:
            add_prices(&prices->participants[row->subject].marginal_cost, &by_row[index]);
            break;
        case ROW_SERVICE:
            for (int service = 0; service < SERVICE_COUNT; service++) {
                if ((row->services & 1U << service) != 0) {
                    add_prices(&prices->participants[row->subject].service[service],
                               &by_row[index]);
                }
            }
            break;
        case ROW_PLANT:
            add_prices(&prices->plant[row->subject], &by_row[index]);
            break;
        case ROW_IMPORT:
            add_prices(&prices->pocket[row->subject], &by_row[index]);
            break;
        case ROW_FLOWGATE:
            add_prices(&prices->flowgate[row->subject], &by_row[index]);
            break;
        case ROW_COMMITMENT:
            break;
        }
    }
}

/* Where a requirement is wholly unmet its rows' prices may add up to more than one more MW costs.
 */
static void cap_service_prices(const struct model *model, struct prices *prices)
{
    for (int participant = 0; participant < model->problem->week->participant_count;
         participant++) {
        for (int service = 0; service < SERVICE_COUNT; service++) {
            int shortfall = model->participants[participant].shortfall[service];
            double *price = prices->participants[participant].service[service].at;
            for (int hour = 0; hour < model->hours && shortfall != NONE; hour++) {
                price[hour] = lesser(price[hour], model->shortfalls[shortfall].penalty);
            }
        }
    }
}

static void write_schedule(const struct model *model, const struct trajectory *trajectories,
                           const struct dispatch_layout *solved, struct schedule *schedule)
{
    schedule_start(schedule, model->problem->week->resource_count);
    for (int resource = 0; resource < schedule->resource_count; resource++) {
        const struct dispatch *fixed = model_fixed(model, resource);
        if (fixed != NULL) {
            schedule->resources[resource] = *fixed;
        }
    }
    for (int index = 0; index < model->unit_count; index++) {
        struct dispatch *dispatch = &schedule->resources[model->units[index].index];
        memcpy(dispatch->on, trajectories[index].states, sizeof dispatch->on);
        memcpy(dispatch->mw, trajectories[index].mw.at, (size_t)model->hours * sizeof(double));
    }
    services_share(model, solved, schedule);
    schedule_round(schedule);
}

static enum status appraise(const struct model *model, struct scored_solution *candidate,
                            struct error *error)
{
    struct evaluation evaluation;
    evaluation_make(&evaluation, model->problem, &candidate->solution.schedule);
    candidate->objective = evaluation.objective;
    enum status status = STATUS_OK;
    if (evaluation.breach_count > 0) {
        const struct breach *breach = &evaluation.breaches[0];
        status = refuse(model, breach->resource, breach->hour, breach->rule, error);
        solution_free(&candidate->solution);
    }
    evaluation_free(&evaluation);
    return status;
}

enum status dispatch_solve(const struct model *model, struct iterate *iterate,
                           struct thread_pool *pool, struct scored_solution *candidate,
                           struct error *error)
{
    *candidate = (struct scored_solution){0};
    enum status status = fit_outputs(model, iterate->trajectories, error);
    if (status != STATUS_OK) {
        return status;
    }
    struct trajectory *trajectories =
        COPY_ALIGNED(struct trajectory, iterate->trajectories, model->unit_count);
    struct dispatch_layout layout;
    layout_start(&layout, model, trajectories);
    status = optimise(&layout, iterate, pool, error);
    bool solved = status == STATUS_OK;
    if (solved) {
        memcpy(iterate->trajectories, trajectories,
               (size_t)model->unit_count * sizeof *trajectories);
        read_duals(&layout, iterate);
    }
    if (solved || atomic_load(&pool->overdue)) {
        write_schedule(model, iterate->trajectories, solved ? &layout : NULL,
                       &candidate->solution.schedule);
        publish_prices(model, iterate->multipliers, &candidate->solution.prices);
        cap_service_prices(model, &candidate->solution.prices);
        status = appraise(model, candidate, error);
    }
    layout_free(&layout);
    free(trajectories);
    return status;
}
