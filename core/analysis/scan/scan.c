#include "core/analysis/scan/scan.h"

#include <math.h>

/* An offer that adds less is not named. */
static const double least_cause_mw = 0.05;

/* Of hours, outages or lines that differ only by the arithmetic's noise, the first is kept. */
static const double noise_mw = 1e-6;

static void keep_if_worse(struct scan_reading *kept, struct scan_reading reading, double excess_mw)
{
    if (excess_mw > kept->excess_mw + noise_mw) {
        *kept = reading;
        kept->excess_mw = excess_mw;
    }
}

void overload_observe(struct overload *overload, int hour, double rating_mw,
                      const double flow_mw[RUN_COUNT])
{
    struct scan_reading reading = {hour, 0, rating_mw, {flow_mw[RUN_0], flow_mw[RUN_1]}};
    for (int run = 0; run < RUN_COUNT; run++) {
        if (fabs(flow_mw[run]) > rating_mw + REPORTED_AMOUNT) {
            keep_if_worse(&overload->worst[run], reading, fabs(flow_mw[run]) - rating_mw);
        }
    }
    /* The limit that Run 1 would have had, were this a flowgate (5.2.2). */
    double before_mw = flow_mw[RUN_1] > 0 ? flow_mw[RUN_0] : -flow_mw[RUN_0];
    double limit_mw =
        before_mw > rating_mw + REPORTED_AMOUNT ? before_mw + FLOW_MARGIN_MW : rating_mw;
    if (fabs(flow_mw[RUN_1]) > limit_mw + REPORTED_AMOUNT) {
        overload->worsened_hours++;
        keep_if_worse(&overload->worsened, reading,
                      fabs(flow_mw[RUN_1]) - fmax(before_mw, rating_mw));
    }
}

static int largest_first(const void *left_finding, const void *right_finding)
{
    const struct overload *left = &((const struct scan_finding *)left_finding)->overload;
    const struct overload *right = &((const struct scan_finding *)right_finding)->overload;
    double lead = round(left->worsened.excess_mw / REPORTED_AMOUNT) -
                  round(right->worsened.excess_mw / REPORTED_AMOUNT);
    if (lead != 0) {
        return lead > 0 ? -1 : 1;
    }
    return left->line != right->line ? left->line - right->line : left->outage - right->outage;
}

/* A line that is overloaded with nothing out stays so under most outages, which says nothing more.
 */
static void drop_repeats(struct scan *scan, const int *numbers)
{
    for (int line = 0; line < scan->line_count; line++) {
        const int *pair = &numbers[2 * line];
        if (pair[0] != 0 && pair[1] != 0) {
            const struct overload *intact = &scan->findings[pair[0] - 1].overload;
            struct overload *outaged = &scan->findings[pair[1] - 1].overload;
            bool repeats =
                outaged->worsened.excess_mw < intact->worsened.excess_mw + REPORTED_AMOUNT;
            outaged->worsened_hours = repeats ? 0 : outaged->worsened_hours;
        }
    }
    int kept = 0;
    for (int at = 0; at < scan->finding_count; at++) {
        if (scan->findings[at].overload.worsened_hours > 0) {
            scan->findings[kept++] = scan->findings[at];
        }
    }
    scan->finding_count = kept;
}

void scan_rank(struct scan *scan)
{
    int *numbers = NEW(int, 2 * scan->line_count); /* of each line's two findings, from 1 */
    for (int at = 0; at < scan->overload_count; at++) {
        const struct overload *overload = &scan->overloads[at];
        if (overload->worsened_hours == 0) {
            continue;
        }
        int *number = &numbers[2 * overload->line + (overload->outage != NONE)];
        if (*number == 0) {
            APPEND(struct scan_finding, scan->findings, scan->finding_count)->causes[0] = NONE;
            *number = scan->finding_count;
        }
        struct scan_finding *finding = &scan->findings[*number - 1];
        finding->outage_count += overload->outage != NONE;
        if (overload->worsened.excess_mw > finding->overload.worsened.excess_mw + noise_mw) {
            finding->overload = *overload;
        }
    }
    drop_repeats(scan, numbers);
    if (scan->finding_count > 0) {
        qsort(scan->findings, (size_t)scan->finding_count, sizeof *scan->findings, largest_first);
    }
    free(numbers);
}

int scan_direction(const struct scan_finding *finding)
{
    return finding->overload.worsened.flow_mw[RUN_1] > 0 ? 1 : -1;
}

static void add_cause(struct scan_finding *finding, int offer, double mw)
{
    for (int at = 0; at < SCAN_CAUSES; at++) {
        if (finding->causes[at] == NONE || mw > finding->cause_mw[at]) {
            int displaced = finding->causes[at];
            double displaced_mw = finding->cause_mw[at];
            finding->causes[at] = offer;
            finding->cause_mw[at] = mw;
            offer = displaced;
            mw = displaced_mw;
        }
    }
}

static double moved_mw(const struct cycle *cycle, int resource, int hour)
{
    double mw[RUN_COUNT] = {0};
    for (int run = 0; run < RUN_COUNT; run++) {
        const struct run *result = &cycle->runs[run];
        if (result->done && result->problem.lineup[resource] != LINEUP_OUT) {
            mw[run] = result->solution.schedule.resources[resource].mw[hour];
        }
    }
    return mw[RUN_1] - mw[RUN_0];
}

static double response(const struct week *week, int resource, const double *factor)
{
    int source = week->sources[week->resources[resource].source].point;
    int sink = week->participants[week->resources[resource].participant].sink;
    return source != NONE && sink != NONE ? factor[source] - factor[sink] : 0;
}

/* An offer answers for its own flow, and pro rata for that of the owned resources which its
 * participant moved to make room. */
void scan_blame(const struct scan *scan, struct scan_finding *finding, const double *factor)
{
    const struct week *week = &scan->cycle->study->week;
    int hour = finding->overload.worsened.hour;
    double *bought_mw = NEW(double, week->participant_count);
    double *owned_flow_mw = NEW(double, week->participant_count);
    for (int at = 0; at < week->resource_count; at++) {
        double mw = moved_mw(scan->cycle, at, hour);
        bool offer = week->resources[at].is_offer;
        bought_mw[week->resources[at].participant] += offer ? mw : 0;
        owned_flow_mw[week->resources[at].participant] +=
            offer ? 0 : mw * response(week, at, factor);
    }
    for (int at = 0; at < SCAN_CAUSES; at++) {
        finding->causes[at] = NONE;
    }
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        int participant = week->resources[offer].participant;
        double mw = moved_mw(scan->cycle, offer, hour);
        double added_mw = mw <= 0 ? 0
                                  : scan_direction(finding) * mw *
                                        (response(week, offer, factor) +
                                         owned_flow_mw[participant] / bought_mw[participant]);
        if (added_mw >= least_cause_mw) {
            add_cause(finding, offer, added_mw);
        }
    }
    free(bought_mw);
    free(owned_flow_mw);
}

void scan_free(struct scan *scan)
{
    for (int at = 0; at < scan->line_count; at++) {
        free(scan->lines[at].title);
        free(scan->lines[at].reverse_title);
        free(scan->lines[at].ratings);
    }
    free(scan->lines);
    free(scan->overloads);
    free(scan->findings);
    *scan = (struct scan){0};
}
