#include "tui/actions/review/past_weeks.h"

#include <math.h>

#include "core/analysis/history.h"
#include "store/db/runs/cycles.h"
#include "tui/actions/opened_week.h"

/* The latest first. The caller frees the array. */
static enum status weeks_with_results(struct session *session, int most, struct week_state **states,
                                      int *count, struct error *error)
{
    int stored = 0;
    enum status status = session_weeks(session, states, &stored, error);
    *count = 0;
    for (int at = 0; at < stored && *count < most; at++) {
        if ((*states)[at].headline.runs[RUN_1].done && !(*states)[at].stale) {
            (*states)[(*count)++] = (*states)[at];
        }
    }
    return status;
}

enum status past_weeks_list(struct session *session, int most, struct listing *listing,
                            struct error *error)
{
    struct week_state *states = NULL;
    int count = 0;
    enum status status = weeks_with_results(session, most, &states, &count, error);
    double total = 0;
    listing_start(listing, "week,start,stage,#savings,#savings_percent,#total_savings,#bought_mwh,"
                           "#selected,#offers,#violations");
    for (int at = count - 1; at >= 0; at--) {
        const struct headline *headline = &states[at].headline;
        bool buys = !state_refuses_offers(&states[at]);
        double savings = buys ? headline->savings.production_cost : 0;
        double cost = headline->runs[RUN_0].production_cost;
        total += savings;
        listing_text(listing, states[at].name);
        listing_text(listing, date_text(states[at].saturday).text);
        listing_text(listing, stage_names[states[at].stage]);
        listing_number(listing, savings, 2);
        listing_number(listing, cost > 0 ? 100 * savings / cost : NAN, 2);
        listing_number(listing, total, 2);
        listing_number(listing, buys ? headline->savings.bought_mwh : 0, 1);
        listing_number(listing, buys ? headline->offers_selected : 0, 0);
        listing_number(listing, states[at].offer_count, 0);
        listing_number(listing, headline->runs[buys ? RUN_1 : RUN_0].violations, 0);
    }
    free(states);
    return status;
}

static enum status add_week(struct binding_history *history, struct session *session,
                            const char *name, struct error *error)
{
    struct opened_week week;
    enum status status = opened_week_open(&week, session, name, DEPTH_INPUTS, error);
    if (status == STATUS_OK && week.state.headline.runs[RUN_1].done && !week.state.stale) {
        struct cycle cycle;
        cycle_start(&cycle, week.study, CYCLE_WHOLE);
        database_begin(session->database, TRANSACTION_READ);
        cycles_load(session->database, week.state.cycle_id, &cycle);
        status = database_end(session->database, STATUS_OK, error);
        if (status == STATUS_OK) {
            history_add_week(history, name, &week.study->week, &cycle.runs[RUN_1].solution.prices);
        }
        cycle_free(&cycle);
    }
    opened_week_close(&week);
    return status;
}

enum status past_weeks_list_flowgates(struct session *session, int most, struct listing *listing,
                                      struct error *error)
{
    struct week_state *states = NULL;
    int count = 0;
    struct binding_history history = {0};
    enum status status = weeks_with_results(session, most, &states, &count, error);
    for (int at = 0; status == STATUS_OK && at < count; at++) {
        status = add_week(&history, session, states[at].name, error);
    }
    history_list(&history, listing);
    history_free(&history);
    free(states);
    return status;
}
