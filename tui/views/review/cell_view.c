/* One cell of the violations map: its figures in both runs, and the resources behind it. */

#include "core/analysis/flow_shares.h"
#include "tui/views/panes/cell.h"
#include "tui/views/tasks/adjust.h"
#include "tui/views/tasks/decision.h"
#include "tui/views/tasks/edit.h"
#include "tui/widgets/facts.h"

static const struct table_column share_columns[] = {
    {"resource", NULL, 0, NULL},     {"effect", NULL, 0, NULL},
    {"mw", "Output MW", 1, NULL},    {"factor", NULL, 3, NULL},
    {"flow_mw", "Adds MW", 1, NULL}, {"relief_mw", "Could ease", 1, NULL},
    {"participant", NULL, 0, NULL},  {0},
};

static bool among(const int *sources, int count, int source)
{
    for (int at = 0; at < count; at++) {
        if (sources[at] == source) {
            return true;
        }
    }
    return false;
}

static bool involved(const struct week *week, const struct violation_row *row, int index)
{
    const struct resource *resource = &week->resources[index];
    switch (row->kind) {
    case SUBJECT_PARTICIPANT:
        return resource->participant == row->subject;
    case SUBJECT_SOURCE:
        return resource->source == row->subject;
    case SUBJECT_POCKET:
        return among(week->pockets[row->subject].sources, week->pockets[row->subject].source_count,
                     resource->source);
    case SUBJECT_NOMOGRAM:
        return among(week->nomograms[row->subject].sources,
                     week->nomograms[row->subject].source_count, resource->source);
    default:
        return index == row->subject;
    }
}

static void list_involved(const struct cell *cell, int hour, struct listing *listing)
{
    const struct week *week = &cell->map.cycle->study->week;
    const struct run *run = &cell->map.cycle->runs[cell->choice.run];
    listing_start(listing, "resource,state,#mw,#min_mw,#max_mw,#flex_intra,#flex_hourly,"
                           "#reserve_intra,#reserve_hourly,#agc_up,#agc_down");
    static const enum service order[] = {SERVICE_FLEX_INTRA,    SERVICE_FLEX_HOURLY,
                                         SERVICE_RESERVE_INTRA, SERVICE_RESERVE_HOURLY,
                                         SERVICE_AGC_UP,        SERVICE_AGC_DOWN};
    for (int at = 0; at < week->resource_count; at++) {
        const struct resource *resource = &run->problem.resources[at];
        const struct dispatch *dispatch = &run->solution.schedule.resources[at];
        if (run->problem.lineup[at] == LINEUP_OUT || !involved(week, cell->row, at)) {
            continue;
        }
        listing_text(listing, resource->name);
        listing_text(listing, resource->must_run[hour]             ? "must run"
                              : dispatch->on[hour]                 ? "on"
                              : resource_available(resource, hour) ? "off"
                                                                   : "out");
        listing_number(listing, dispatch->mw[hour], 1);
        listing_number(listing, resource_lo(resource, hour), 0);
        listing_number(listing, resource_hi(resource, hour), 0);
        for (int service = 0; service < COUNT_OF(order); service++) {
            listing_number(listing, dispatch->held_mw[order[service]][hour], 1);
        }
    }
}

static enum status load(struct screen *screen, struct error *error)
{
    struct cell *cell = screen->state;
    const struct cycle *cycle = screen->week->cycle;
    if (!cycle->runs[RUN_1].done) {
        cell->choice = (struct violation_choice){.constraint = cell->choice.constraint};
    }
    struct violation_choice original = cell->choice;
    original.relaxed = false;
    violation_map_make(&cell->map, cycle, original);
    cell->row = NULL;
    for (int at = 0; at < cell->map.count; at++) {
        cell->row =
            text_equal(cell->map.rows[at].name, screen->subject) ? &cell->map.rows[at] : cell->row;
    }
    if (cell->row == NULL) {
        return FAIL(error, STATUS_REFUSED, "The runs in force have no such violation. Press Esc.");
    }
    int hour = screen_hour(screen);
    struct listing listing;
    if (cell->row->kind == SUBJECT_FLOWGATE) {
        flow_shares_list(cycle, cell->choice.run, cell->row->subject, hour, &listing);
    } else {
        list_involved(cell, hour, &listing);
    }
    screen->table->empty = "No resource of this run bears on it.";
    table_fill(screen->table, &listing, cell->row->kind == SUBJECT_FLOWGATE ? share_columns : NULL);
    screen_caption(screen, "%s " MARK_DOT " Run %d " MARK_DOT " %s (hour %d)",
                   constraint_titles[cell->choice.constraint], (int)cell->choice.run,
                   calendar_label(&cycle->study->week.calendar, hour).text, hour + 1);
    return STATUS_OK;
}

static void draw_line(const struct cell *cell, enum run_id run, int hour, struct canvas *canvas)
{
    const struct cycle *cycle = cell->map.cycle;
    const struct violation_row *row = cell->row;
    const struct prices *prices = &cycle->runs[run].solution.prices;
    bool flowgate = row->kind == SUBJECT_FLOWGATE;
    double limit = line_limit(cycle, run == RUN_1, row)->at[hour];
    double original = line_limit(cycle, false, row)->at[hour];
    facts_line(canvas, flowgate ? "Flow" : "Import", STYLE_STRONG, "%s",
               facts_amount(line_flow(cycle, run, row)->at[hour], "MW").text);
    facts_line(canvas, flowgate ? "  of which fixed flow" : "  pocket load", STYLE_TEXT, "%s",
               facts_amount(flowgate ? cycle->study->network.fixed_mw[row->subject].at[hour]
                                     : cycle->study->week.pockets[row->subject].load_mw.at[hour],
                            "MW")
                   .text);
    facts_line(canvas, limit != original ? "Limit, relaxed" : "Limit", STYLE_TEXT, "%s",
               facts_amount(limit, "MW").text);
    facts_line(
        canvas, "Shadow price", STYLE_TEXT, "%s/MWh",
        facts_dollars((flowgate ? prices->flowgate : prices->pocket)[row->subject].at[hour], 2)
            .text);
}

static void draw_participant(const struct cell *cell, enum run_id run, int hour,
                             struct canvas *canvas)
{
    enum constraint constraint = cell->choice.constraint;
    const struct run *done = &cell->map.cycle->runs[run];
    const struct needs *needs = &done->problem.needs[cell->row->subject];
    const struct participant_prices *prices =
        &done->solution.prices.participants[cell->row->subject];
    facts_line(canvas, "Load", STYLE_TEXT, "%s", facts_amount(needs->load_mw.at[hour], "MW").text);
    facts_line(canvas, "Marginal cost", STYLE_TEXT, "%s/MWh",
               facts_dollars(prices->marginal_cost.at[hour], 2).text);
    const struct constraint_spec *spec = &constraint_specs[constraint];
    for (int at = 0; at < spec->service_count; at++) {
        int service = (int)spec->first_service + at;
        char *title = words_title(service_names[service]);
        facts_line(canvas, title, STYLE_TEXT, "needs %s at %s",
                   facts_amount(needs->service_mw[service].at[hour], "MW").text,
                   facts_dollars(prices->service[service].at[hour], 2).text);
        free(title);
    }
    if (constraint_is_flexibility(constraint)) {
        const struct participant *participant =
            &cell->map.cycle->study->week.participants[cell->row->subject];
        facts_line(canvas, "Tolerance", STYLE_TEXT, "%s",
                   facts_amount(participant->flex_tolerance_mw, "MW").text);
    }
}

/* What the run was charged for, which is against the limits that it was solved with. */
static double own_amount(const struct cell *cell, enum run_id run, int hour)
{
    const struct evaluation *evaluation = &cell->map.cycle->runs[run].evaluation;
    double amount = 0;
    for (int at = 0; at < evaluation->violation_count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        if (violation->constraint == cell->choice.constraint && violation->hour == hour &&
            violation->kind == cell->row->kind && violation->subject == cell->row->subject) {
            amount += violation->amount;
        }
    }
    return amount > REPORTED_AMOUNT ? amount : 0;
}

static void draw_run(const struct cell *cell, enum run_id run, int hour, struct canvas canvas)
{
    enum constraint constraint = cell->choice.constraint;
    facts_heading(&canvas, run == RUN_0 ? "Run 0" : "Run 1");
    if (!cell->map.cycle->runs[run].done) {
        facts_text(&canvas, STYLE_QUIET, "Not made yet.");
        return;
    }
    if (constraint == CONSTRAINT_LINE_FLOW) {
        draw_line(cell, run, hour, &canvas);
    } else if (cell->row->kind == SUBJECT_PARTICIPANT) {
        draw_participant(cell, run, hour, &canvas);
    }
    const char *unit = violation_unit(constraint, cell->row->kind);
    double amount = own_amount(cell, run, hour);
    double unrelaxed = cell->row->amount[run].at[hour];
    facts_line(&canvas, "Violated by", amount > 0 ? STYLE_BAD : STYLE_GOOD, "%s",
               facts_amount(amount, unit).text);
    if (unrelaxed > amount + REPORTED_AMOUNT) {
        facts_line(&canvas, "  without the relaxation", STYLE_WARNING, "%s",
                   facts_amount(unrelaxed, unit).text);
    }
}

static void draw(struct screen *screen, struct canvas canvas)
{
    enum {
        FACT_ROWS = 7
    };
    struct canvas facts = canvas_inset(canvas_take_top(&canvas, FACT_ROWS));
    facts.width = int_min(facts.width, FACTS_WIDEST);
    draw_run(screen->state, RUN_0, screen_hour(screen), facts_column(&facts, 2));
    draw_run(screen->state, RUN_1, screen_hour(screen), facts);
    screen_draw_table(screen, canvas);
}

static void release(struct screen *screen)
{
    violation_map_free(&((struct cell *)screen->state)->map);
}

static void move_hours(struct screen *screen, int hours)
{
    screen_go_to_hour(screen, int_clamp(screen_hour(screen) + hours, 0,
                                        screen->week->cycle->study->week.calendar.hours - 1));
    screen_reload(screen);
}

static void next_hour(struct screen *screen)
{
    move_hours(screen, 1);
}

static void previous_hour(struct screen *screen)
{
    move_hours(screen, -1);
}

static void other_run(struct screen *screen)
{
    struct cell *cell = screen->state;
    cell->choice.run = cell->choice.run == RUN_0 ? RUN_1 : RUN_0;
    screen_reload(screen);
}

static void open_resource(struct screen *screen)
{
    if (screen->table->count > 0) {
        screen_push(screen, &view_resource, table_cell(screen->table, "resource"));
    }
}

static void annotate(struct screen *screen)
{
    const struct cell *cell = screen->state;
    decision_annotate(screen, (struct annotation){.run = cell->choice.run,
                                                  .constraint = cell->choice.constraint,
                                                  .subject = screen->subject,
                                                  .hour = screen_hour(screen)});
}

static void adjust(struct screen *screen)
{
    adjust_ask(screen, table_cell(screen->table, "resource"), screen_hour(screen));
}

static void edit_limit(struct screen *screen)
{
    if (((const struct cell *)screen->state)->choice.constraint == CONSTRAINT_LINE_FLOW) {
        edit_ask_limit(screen, screen->subject, screen_hour(screen));
    } else {
        screen_say(screen, STYLE_WARNING, "That is for a flowgate or a pocket's import limit.");
    }
}

static bool offers(const struct screen *screen, int key)
{
    const struct cell *cell = screen->state;
    return key != 'e' || cell->choice.constraint == CONSTRAINT_LINE_FLOW;
}

static const struct binding bindings[] = {
    {{'.', '>'}, "Later", "The next hour", next_hour, 0},
    {{',', '<'}, "Earlier", "The hour before", previous_hour, 0},
    {{'R'}, "Run", "List the resources of the other run", other_run, 0},
    {{'a'}, "Annotate", "The ICT annotates this violation", annotate, FOR_ICT | WHILE_UNDECIDED},
    {{'A'}, "Adjust", "Take this unit off around this hour", adjust, OPERATOR_EDIT | AFTER_RUN_1},
    {{'e'}, "Edit", "Change this flowgate's limit", edit_limit, OPERATOR_EDIT},
    {{PRESS_ENTER}, NULL, "Open the resource", open_resource, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_cell = {
    .name = "cell",
    .title = "Cell",
    .summary = "one subject in one hour",
    .detail = true,
    .needs = NEEDS_RUN_0,
    .state_size = sizeof(struct cell),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
    .offers = offers,
};
