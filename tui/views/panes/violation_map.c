#include "tui/views/panes/violation_map.h"

#include <math.h>
#include <string.h>

#include "tui/widgets/facts.h"

enum {
    HEAT_LEVELS = 4
};

static const double near_share = 0.9;
static const double binding_mw = 0.05;
static const double shift_share = 0.05;
static const char *const heat_marks[HEAT_LEVELS] = {MARK_LIGHT, MARK_MEDIUM, MARK_DARK, MARK_FULL};

const struct series *line_flow(const struct cycle *cycle, enum run_id run,
                               const struct violation_row *row)
{
    const struct evaluation *evaluation = &cycle->runs[run].evaluation;
    return row->kind == SUBJECT_FLOWGATE ? &evaluation->flow_mw[row->subject]
                                         : &evaluation->import_mw[row->subject];
}

const struct series *line_limit(const struct cycle *cycle, bool relaxed,
                                const struct violation_row *row)
{
    const struct problem *problem = &cycle->runs[relaxed ? RUN_1 : RUN_0].problem;
    return row->kind == SUBJECT_FLOWGATE ? &problem->flowgate_limit_mw[row->subject]
                                         : &problem->pocket_limit_mw[row->subject];
}

static struct violation_row *add_row(struct violation_map *map, enum subject_kind kind, int subject)
{
    struct violation violation = {.kind = kind, .subject = subject};
    struct violation_row *row = APPEND(struct violation_row, map->rows, map->count);
    row->name = violation_subject(&map->cycle->study->week, &violation);
    row->kind = kind;
    row->subject = subject;
    return row;
}

static void add_line(struct violation_map *map, enum subject_kind kind, int subject)
{
    const struct cycle *cycle = map->cycle;
    struct violation_row *row = add_row(map, kind, subject);
    const struct series *limit = line_limit(cycle, map->choice.relaxed, row);
    for (enum run_id run = RUN_0; run < RUN_COUNT && cycle->runs[run].done; run++) {
        const struct series *flow = line_flow(cycle, run, row);
        for (int hour = 0; hour < cycle->study->week.calendar.hours; hour++) {
            double over = flow->at[hour] - limit->at[hour];
            row->amount[run].at[hour] = over > REPORTED_AMOUNT ? over : 0;
            if (run == map->choice.run && limit->at[hour] > 0) {
                row->loading = fmax(row->loading, flow->at[hour] / limit->at[hour]);
            }
        }
    }
}

static struct violation_row *row_of(struct violation_map *map, const struct violation *violation)
{
    for (int at = 0; at < map->count; at++) {
        if (map->rows[at].kind == violation->kind && map->rows[at].subject == violation->subject) {
            return &map->rows[at];
        }
    }
    return add_row(map, violation->kind, violation->subject);
}

static void add_violations(struct violation_map *map, enum run_id run,
                           const struct evaluation *evaluation)
{
    for (int at = 0; at < evaluation->violation_count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        if (violation->constraint == map->choice.constraint && violation_reported(violation)) {
            row_of(map, violation)->amount[run].at[violation->hour] += violation->amount;
        }
    }
}

/* A run was evaluated against its own requirements. For the other run's it is evaluated again. */
static void add_run(struct violation_map *map, enum run_id run)
{
    const struct run *runs = map->cycle->runs;
    enum run_id against = map->choice.relaxed ? RUN_1 : RUN_0;
    bool differs = false;
    for (int at = 0; at < map->cycle->relaxation_count && against != run; at++) {
        differs =
            differs || constraint_is_flexibility(map->cycle->relaxations[at].violation.constraint);
    }
    if (!differs || !constraint_is_flexibility(map->choice.constraint)) {
        add_violations(map, run, &runs[run].evaluation);
        return;
    }
    struct problem problem = runs[run].problem;
    problem.needs = runs[against].problem.needs;
    struct evaluation evaluation;
    evaluation_make(&evaluation, &problem, &runs[run].solution.schedule);
    add_violations(map, run, &evaluation);
    evaluation_free(&evaluation);
}

static void add_rows(struct violation_map *map)
{
    const struct study *study = map->cycle->study;
    enum constraint constraint = map->choice.constraint;
    if (constraint == CONSTRAINT_LINE_FLOW) {
        for (int at = 0; at < study->week.flowgate_count; at++) {
            add_line(map, SUBJECT_FLOWGATE, at);
        }
        for (int at = 0; at < study->week.pocket_count; at++) {
            if (isfinite(study->week.pockets[at].import_mw)) {
                add_line(map, SUBJECT_POCKET, at);
            }
        }
        return;
    }
    bool of_participants = constraint_is_of_participants(constraint);
    for (int at = 0; at < study->week.participant_count && of_participants; at++) {
        if (study->validation.takes_part[at]) {
            add_row(map, SUBJECT_PARTICIPANT, at);
        }
    }
    for (enum run_id run = RUN_0; run < RUN_COUNT && map->cycle->runs[run].done; run++) {
        add_run(map, run);
    }
}

static double shown_amount(const struct violation_map *map, const struct violation_row *row,
                           int hour)
{
    double amount = row->amount[map->choice.run].at[hour] -
                    (map->choice.difference ? row->amount[RUN_0].at[hour] : 0);
    return fabs(amount) > REPORTED_AMOUNT ? amount : 0;
}

static int compare_rows(const void *left_row, const void *right_row)
{
    const struct violation_row *left = left_row;
    const struct violation_row *right = right_row;
    double order = fabs(right->worst) - fabs(left->worst);
    order = order != 0 ? order : right->loading - left->loading;
    return order != 0 ? (order > 0 ? 1 : -1) : strcmp(left->name, right->name);
}

void violation_map_make(struct violation_map *map, const struct cycle *cycle,
                        struct violation_choice choice)
{
    violation_map_free(map);
    map->cycle = cycle;
    map->choice = choice;
    add_rows(map);
    for (int at = 0; at < map->count; at++) {
        struct violation_row *row = &map->rows[at];
        for (int hour = 0; hour < cycle->study->week.calendar.hours; hour++) {
            double amount = shown_amount(map, row, hour);
            row->hours += amount != 0 ? 1 : 0;
            row->worst = fabs(amount) > fabs(row->worst) ? amount : row->worst;
        }
        map->worst = fmax(map->worst, fabs(row->worst));
    }
    if (map->count > 0) {
        qsort(map->rows, (size_t)map->count, sizeof *map->rows, compare_rows);
    }
}

void violation_map_free(struct violation_map *map)
{
    free(map->rows);
    map->rows = NULL;
    map->count = 0;
    map->worst = 0;
}

void violation_map_list(const struct violation_map *map, struct listing *listing)
{
    listing_start(listing, "subject,#worst,#hours,#peak_percent");
    for (int at = 0; at < map->count; at++) {
        const struct violation_row *row = &map->rows[at];
        listing_text(listing, row->name);
        listing_number(listing, row->hours > 0 ? row->worst : NAN, 2);
        listing_number(listing, row->hours, 0);
        listing_number(
            listing, map->choice.constraint == CONSTRAINT_LINE_FLOW ? 100 * row->loading : NAN, 1);
    }
}

/* A line that is not violated: how close it is, or how its flow moved. The weights stay below 1,
 * which is the least that a violation has. */
static struct heat line_heat(const struct violation_map *map, const struct violation_row *row,
                             int hour)
{
    double flow = line_flow(map->cycle, map->choice.run, row)->at[hour];
    double limit = line_limit(map->cycle, map->choice.relaxed, row)->at[hour];
    if (!isfinite(limit)) {
        return (struct heat){" ", STYLE_QUIET, -1, NAN};
    }
    if (map->choice.difference) {
        double shift = (flow - line_flow(map->cycle, RUN_0, row)->at[hour]) / fmax(limit, 1);
        const char *mark = shift > shift_share ? "+" : shift < -shift_share ? "-" : " ";
        return (struct heat){mark, STYLE_QUIET, fabs(shift) / (1 + fabs(shift)), NAN};
    }
    if (flow > line_limit(map->cycle, false, row)->at[hour] + REPORTED_AMOUNT) {
        return (struct heat){"r", STYLE_WARNING, near_share, NAN};
    }
    double share = fmin(flow / fmax(limit, 1), 1);
    if (flow >= limit - binding_mw) {
        return (struct heat){MARK_POINT, STYLE_RELIEF, share / 2, NAN};
    }
    return (struct heat){share >= near_share ? MARK_DOT : " ", STYLE_QUIET, share / 2, NAN};
}

struct heat violation_map_heat(const void *context, int row, int hour)
{
    const struct violation_map *map = context;
    double amount = shown_amount(map, &map->rows[row], hour);
    if (amount == 0) {
        return map->choice.constraint == CONSTRAINT_LINE_FLOW
                   ? line_heat(map, &map->rows[row], hour)
                   : (struct heat){" ", STYLE_QUIET, 0, NAN};
    }
    int level =
        int_clamp((int)ceil(fabs(amount) / map->worst * HEAT_LEVELS) - 1, 0, HEAT_LEVELS - 1);
    const char *mark = !map->choice.difference ? heat_marks[level]
                       : amount > 0            ? MARK_UP
                                               : MARK_DOWN;
    return (struct heat){mark, amount < 0 ? STYLE_RELIEF : (enum style)(STYLE_HEAT_1 + level),
                         1 + fabs(amount), amount};
}

static int explain(struct canvas line, int column, enum style style, const char *mark,
                   const char *meaning)
{
    column = canvas_text(line, 0, column, style, mark);
    return canvas_text(line, 0, column + 1, STYLE_QUIET, meaning) + 2;
}

void violation_map_legend(const struct violation_map *map, struct canvas line)
{
    bool lines = map->choice.constraint == CONSTRAINT_LINE_FLOW;
    int column = 0;
    if (map->choice.difference) {
        column = explain(line, column, STYLE_HEAT_4, MARK_UP, "worse in Run 1");
        column = explain(line, column, STYLE_RELIEF, MARK_DOWN, "better");
        explain(line, column, STYLE_TEXT, lines ? "+ -" : "",
                lines ? "flow moves by 5% of the limit" : "");
        return;
    }
    if (map->worst > 0) {
        for (int level = 0; level < HEAT_LEVELS; level++) {
            column =
                canvas_text(line, 0, column, (enum style)(STYLE_HEAT_1 + level), heat_marks[level]);
        }
        const char *unit = violation_unit(map->choice.constraint, map->rows[0].kind);
        column = 2 + canvas_print(line, 0, column + 1, STYLE_QUIET, "%s by up to %s",
                                  lines ? "over" : "missed", facts_amount(map->worst, unit).text);
    } else {
        column = explain(line, column, STYLE_GOOD, MARK_DONE, "no violation");
    }
    if (lines) {
        column = explain(line, column, STYLE_RELIEF, MARK_POINT, "at limit");
        column = explain(line, column, STYLE_QUIET, MARK_DOT, "above 90%");
        if (map->choice.relaxed && map->cycle->relaxation_count > 0) {
            explain(line, column, STYLE_WARNING, "r", "over the original");
        }
    }
}
