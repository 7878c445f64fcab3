#include "tui/views/panes/progress.h"

#include <math.h>
#include <stdio.h>

#include "tui/actions/runs/job_progress.h"
#include "tui/widgets/chart.h"
#include "tui/widgets/facts.h"

enum {
    CHART_SAMPLES = 240,
    CHART_TICKS = 4,
};

/* The chart reaches this many of the latest gaps beyond the latest figures, so that the first
 * schedules, which are far off, do not flatten the rest. */
#define CHART_GAPS 2.0

static int draw_figure(struct canvas line, int column, const char *label, bool known,
                       struct figure figure)
{
    column = canvas_text(line, 0, column, STYLE_QUIET, label);
    return canvas_text(line, 0, column + 1, STYLE_STRONG, known ? figure.text : "-") + 3;
}

static void draw_running(const struct job *job, struct canvas *canvas)
{
    enum {
        PERCENT_WIDTH = 5
    };
    struct canvas line = canvas_take_top(canvas, 1);
    int column = job->pass == 0 ? canvas_text(line, 0, 0, STYLE_STRONG, "Preparing the network")
                                : canvas_print(line, 0, 0, STYLE_STRONG, "Run %d, pass %d",
                                               (int)job->run, job->pass);
    if (job->cancelled_by[0] != '\0') {
        canvas_print(line, 0, column + 2, STYLE_WARNING, "stopping, as %s asked",
                     job->cancelled_by);
    } else {
        canvas_print(line, 0, column + 2, STYLE_QUIET, "%s%slaunched by %s", job->stage,
                     job->stage[0] != '\0' ? " " MARK_DOT " " : "", job->login);
    }
    line = canvas_take_top(canvas, 1);
    canvas_gauge(line, 0, 0, line.width - PERCENT_WIDTH, job->fraction);
    canvas_print(line, 0, line.width - PERCENT_WIDTH, STYLE_STRONG, "%4.0f%%", 100 * job->fraction);
    line = canvas_take_top(canvas, 1);
    bool scheduled = job->pass > 0 && isfinite(job->objective);
    bool bounded = job->pass > 0 && isfinite(job->lower_bound);
    column = draw_figure(line, 0, "Objective", scheduled, facts_dollars(job->objective, 0));
    column = draw_figure(line, column, "Bound", bounded, facts_dollars(job->lower_bound, 0));
    column = draw_figure(line, column, "Gap %", scheduled && bounded,
                         text_fixed(gap_percent(job->objective, job->lower_bound), 2));
    draw_figure(line, column, "Seconds", true, text_fixed(job->seconds, 0));
}

void progress_draw(const struct job *job, struct canvas *canvas)
{
    struct figure when = central_text(job->updated_at);
    switch (job->state) {
    case JOB_RUNNING:
        draw_running(job, canvas);
        break;
    case JOB_DONE:
        facts_text(canvas, STYLE_GOOD, MARK_DONE " Finished at %s; launched by %s.", when.text,
                   job->login);
        break;
    case JOB_CANCELLED:
        facts_text(canvas, STYLE_WARNING, "Cancelled by %s at %s. Press r to run again.",
                   job->cancelled_by[0] != '\0' ? job->cancelled_by : job->login, when.text);
        break;
    case JOB_FAILED:
        facts_text(canvas, STYLE_BAD, MARK_FAILED " The run failed: %s", job->message);
        break;
    case JOB_DEAD:
        facts_text(canvas, STYLE_BAD,
                   MARK_FAILED " The run is dead: its process ended without a result. Press r to "
                               "run again.");
        break;
    default:
        break;
    }
}

struct time_axis {
    double from_seconds;
    double to_seconds;
};

static double seconds_at(const struct time_axis *axis, int sample)
{
    return axis->from_seconds +
           (axis->to_seconds - axis->from_seconds) * sample / (CHART_SAMPLES - 1);
}

static struct figure time_tick(const void *context, int sample)
{
    struct figure tick = {""};
    if (sample % (CHART_SAMPLES / CHART_TICKS) == 0) {
        snprintf(tick.text, sizeof tick.text, "%.0f s", seconds_at(context, sample));
    }
    return tick;
}

static void draw_points(const struct job *job, const struct job_point *points, int count,
                        struct canvas canvas)
{
    const struct job_point *last = &points[count - 1];
    double bound = fmin(last->lower_bound, last->objective);
    double reach = CHART_GAPS * fmax(last->objective - bound, 1);
    double base = floor(bound - reach);
    struct time_axis axis = {points[0].seconds,
                             fmax((double)(job->updated_at - job->started_at), last->seconds)};
    double objectives[CHART_SAMPLES];
    double bounds[CHART_SAMPLES];
    for (int sample = 0, at = 0; sample < CHART_SAMPLES; sample++) {
        while (at + 1 < count && points[at + 1].seconds <= seconds_at(&axis, sample)) {
            at++;
        }
        objectives[sample] = fmin(points[at].objective, last->objective + reach) - base;
        bounds[sample] = fmax(points[at].lower_bound - base, 0);
    }
    char *title = text_format("Run %d, $ above %s", (int)job->run, facts_dollars(base, 0).text);
    chart_draw(&(struct chart){.title = title,
                               .count = CHART_SAMPLES,
                               .series = {{"bound", bounds}, {"objective", objectives}},
                               .cursor = NONE,
                               .tick = time_tick,
                               .context = &axis},
               canvas);
    free(title);
}

void progress_chart(const struct opened_week *week, struct canvas *canvas, int rows)
{
    int count = 0;
    struct job_point *points = job_progress_load(week, &count);
    if (count > 0) {
        draw_points(&week->state.job, points, count, canvas_take_top(canvas, rows));
    }
    free(points);
}
