#include "store/formats/report/report.h"

#include <math.h>
#include <string.h>

#include "core/results/results.h"
#include "core/results/summary.h"
#include "core/results/words.h"
#include "core/run/awards.h"
#include "store/embedded.h"
#include "store/formats/report/charts.h"
#include "store/formats/report/grid_sections.h"
#include "store/formats/report/heat_map.h"
#include "store/formats/report/html.h"
#include "store/formats/report/opening.h"

struct report {
    struct buffer *page;
    const struct cycle *cycle;
    const struct week *week;
    const struct contents *contents;
    int participant;
};

static const struct html_column pass_columns[] = {
    {"run", "Run", HTML_TEXT},
    {"pass", "Pass", 0},
    {"objective", "Objective, $", 0},
    {"production_cost", "Production cost, $", 0},
    {"lower_bound", "Lower bound, $", 0},
    {"gap_percent", "Gap, %", 3},
    {"outcome", "Ended", HTML_TEXT},
    {"note", "What followed", HTML_TEXT},
    {0},
};

static const struct html_column hold_harmless_columns[] = {
    {"participant", "Participant", HTML_TEXT}, {"run0_cost", "Run 0 cost, $", 2},
    {"run1_cost", "Run 1 cost, $", 2},         {"savings", "Savings, $", 2},
    {"passed", "Passed", HTML_TEXT},           {0},
};

static const struct html_column offer_columns[] = {
    {"offer", "Offer", HTML_TEXT},       {"participant", "Participant", HTML_TEXT},
    {"supplier", "Supplier", HTML_TEXT}, {"source", "Source", HTML_TEXT},
    {"offered_mw", "Offered MW", 1},     {"status", "Status", HTML_TEXT},
    {"reason", "Reason", HTML_TEXT},     {0},
};

static const struct html_column reason_columns[] = {
    {"offer", "Offer", HTML_TEXT},
    {"status", "Status", HTML_TEXT},
    {"reason", "Why", HTML_TEXT},
    {0},
};

static const struct html_column margin_columns[] = {
    {"offer", "Offer", HTML_TEXT},
    {"status", "Status", HTML_TEXT},
    {"margin", "Margin, $", 0},
    {"close_call", "Close call", HTML_TEXT},
    {"break_even", "Break-even, $/MWh", 2},
    {"reason", "Why", HTML_TEXT},
    {0},
};

static const struct html_column relaxation_columns[] = {
    {"constraint", "Constraint", HTML_TEXT},
    {"subject", "Subject", HTML_TEXT},
    {"hour", "Hour", 0},
    {"time", "Time", HTML_TEXT},
    {"submitted_mw", "Submitted MW", 2},
    {"missed_mw", "Missed in Run 0", 2},
    {"relaxed_mw", "MW in Run 1", 2},
    {0},
};

static const struct html_column finding_columns[] = {
    {"severity", "Kind", HTML_TEXT},
    {"file", "File", HTML_TEXT},
    {"line", "Line", 0},
    {"cause", "Finding", HTML_TEXT},
    {0},
};

static const char *setting(const struct report *report, const char *name)
{
    return contents_setting(contents_find(report->contents, "package"), name);
}

static bool concerns(const struct report *report, int participant)
{
    return report->participant == NONE || report->participant == participant;
}

static void write_title(const struct report *report)
{
    struct buffer *page = report->page;
    const struct calendar *calendar = &report->week->calendar;
    buffer_print(page,
                 "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                 "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    html_element(page, "title", report->week->name);
    buffer_print(page, "<style>\n%s</style>\n</head>\n<body>\n",
                 embedded_find("store/formats/report/report.css")->bytes);
    buffer_print(page, "<p class=\"aside\">Weekly Procurement Process: results for ");
    html_text(page, report->participant != NONE ? setting(report, "participant") : "the ICT");
    buffer_print(page, "</p>\n");
    html_element(page, "h1", report->week->name);
    buffer_print(page, "<p>%d hours from Saturday %s, under edition %d of the rules. Standing: <b>",
                 calendar->hours, date_text(calendar->saturday).text, report->week->rules);
    const char *week_status = setting(report, "standing");
    html_text(page,
              week_status[0] != '\0' ? week_status : "a study, on which no decision is recorded");
    buffer_print(page, "</b></p>\n");
    const char *notices[] = {
        report->cycle->rejected ? "The week is rejected or cancelled. Every offer is refused, and "
                                  "none of the savings below is made."
                                : NULL,
        summary_caveat(report->cycle),
        summary_effort(report->cycle),
        report->cycle->runs[RUN_1].done ? NULL : "Run 0 only: the offers have not been run.",
        report->cycle->runs[RUN_0].done
            ? NULL
            : "Run 1 only: the limits are as submitted, and there is no Hold Harmless test.",
    };
    for (int at = 0; at < COUNT_OF(notices); at++) {
        if (notices[at] != NULL) {
            buffer_print(page, "<p class=\"notice\">%s</p>\n", notices[at]);
        }
    }
}

static void write_tile(const struct report *report, const char *figure, const char *meaning)
{
    buffer_print(report->page, "<div><b>%s</b>%s</div>\n", figure, meaning);
}

static void write_headline(const struct report *report)
{
    const struct cycle *cycle = report->cycle;
    const struct week *week = report->week;
    enum run_id last = cycle->runs[RUN_1].done ? RUN_1 : RUN_0;
    double cost = 0;
    double saved = 0;
    for (int at = 0; at < week->participant_count; at++) {
        if (concerns(report, at)) {
            double own = cycle->runs[last].evaluation.participant_cost[at];
            cost += own;
            saved += cycle_complete(cycle)
                         ? cycle->runs[RUN_0].evaluation.participant_cost[at] - own
                         : 0;
        }
    }
    buffer_print(report->page, "<div class=\"headline\">\n");
    if (cycle_complete(cycle)) {
        write_tile(report, summary_dollars(saved).text,
                   cycle->rejected ? "of savings forgone" : "saved in production cost");
    } else {
        write_tile(report, summary_dollars(cost).text, "production cost");
    }
    int offers = 0;
    int confirmed = 0;
    double mwh = 0;
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        if (concerns(report, week->resources[offer].participant)) {
            struct award award = award_of(cycle, offer);
            offers++;
            confirmed += award.status == OFFER_CONFIRMED ? 1 : 0;
            mwh += award.mwh;
        }
    }
    if (last == RUN_1) {
        write_tile(report, text_grouped(mwh, 0).text, "MWh bought");
        buffer_print(report->page, "<div><b>%d of %d</b>offers confirmed</div>\n", confirmed,
                     offers);
    }
    const struct listing *violations =
        contents_find(report->contents, last == RUN_1 ? "run1/violations" : "run0/violations");
    write_tile(report, text_grouped(listing_rows(violations), 0).text,
               last == RUN_1 ? "violations in Run 1" : "violations in Run 0");
    buffer_print(report->page, "</div>\n");
}

static void write_savings(const struct report *report)
{
    struct savings savings = savings_of(report->cycle);
    buffer_print(
        report->page,
        "<h2>Savings</h2>\n<p>From Run 0 to Run 1 production cost falls by <b>%s</b>. The "
        "objective, which "
        "adds the penalties, falls by <b>%s</b>. Had both runs been solved exactly, it would "
        "fall by between <b>%s</b> and <b>%s</b>: their lower bounds prove that.",
        summary_dollars(savings.production_cost).text, summary_dollars(savings.objective).text,
        summary_dollars(savings.least).text, summary_dollars(savings.most).text);
    if (savings.relaxed > 0) {
        buffer_print(report->page,
                     " Of the fall in the objective, %s is Run 0's penalties on limits that were "
                     "then relaxed, and is not due to any offer.",
                     summary_dollars(savings.relaxed).text);
    }
    buffer_print(report->page, "</p>\n");
}

/* A section for a table, unless this package does not have it. `lead` may be NULL. */
static void write_table(const struct report *report, const char *name, const char *title,
                        const char *lead, const struct html_column *columns)
{
    const struct listing *listing = contents_find(report->contents, name);
    if (listing == NULL) {
        return;
    }
    html_element(report->page, "h2", title);
    if (lead != NULL && listing_rows(listing) > 0) {
        html_element(report->page, "p", lead);
    }
    html_table(report->page, listing, columns, name);
}

static void write_reasons(const struct report *report)
{
    if (report->cycle->noise <= 0 || report->cycle->rejected) {
        write_table(report, "reasons", "Reasons", NULL, reason_columns);
        return;
    }
    char *names = summary_close_calls(report->cycle, report->participant);
    char *lead = text_format(
        "An offer's margin is how much dearer the best schedule found with the opposite result for "
        "it is. Within the search's noise it is a close call. The break-even price takes the place "
        "of a refused offer's energy price and fuel. Close calls: %s.",
        names);
    write_table(report, "reasons", "Reasons and margins", lead, margin_columns);
    free(lead);
    free(names);
}

static void write_grants(const struct report *report)
{
    const struct week *week = report->week;
    struct html_column columns[WEEK_DAYS + 5] = {{"offer", "Offer", HTML_TEXT},
                                                 {"participant", "Participant", HTML_TEXT}};
    int count = 2;
    for (int day = 0; day < week->calendar.days; day++) {
        columns[count++] = (struct html_column){weekday_names[day], weekday_names[day], 1};
    }
    columns[count++] = (struct html_column){"mwh", "MWh", 0};
    columns[count] = (struct html_column){"cost", "Cost, $", 0};
    struct listing grants;
    listing_start(&grants, "offer,participant,Sat,Sun,Mon,Tue,Wed,Thu,Fri,mwh,cost");
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        const struct resource *resource = &week->resources[offer];
        struct award award = award_of(report->cycle, offer);
        if (award.status != OFFER_CONFIRMED || !concerns(report, resource->participant)) {
            continue;
        }
        listing_text(&grants, resource->name);
        listing_text(&grants, week->participants[resource->participant].name);
        for (int day = 0; day < WEEK_DAYS; day++) {
            listing_number(&grants, award.grant_mw[day] > 0 ? award.grant_mw[day] : NAN,
                           MW_DECIMALS);
        }
        listing_number(&grants, award.mwh, MW_DECIMALS);
        listing_number(&grants, award.cost, 2);
    }
    buffer_print(report->page, "<h2>Grants, MW by day</h2>\n");
    html_table(report->page, &grants, columns, "grants");
    listing_free(&grants);
}

static bool same_cells(const struct listing *listing, int row, int other, const char *column)
{
    return text_equal(listing_field(listing, row, column), listing_field(listing, other, column));
}

/* One row for each constraint and subject, whose hours lie together in the table. */
static void sum_violations(struct listing *sums, const struct listing *rows, const char *run)
{
    for (int first = 0, end = 0; first < listing_rows(rows); first = end) {
        int worst = first;
        double penalty = 0;
        for (; end < listing_rows(rows) && same_cells(rows, first, end, "constraint") &&
               same_cells(rows, first, end, "subject");
             end++) {
            worst = listing_figure(rows, end, "amount") > listing_figure(rows, worst, "amount")
                        ? end
                        : worst;
            penalty += listing_figure(rows, end, "penalty_cost");
        }
        listing_text(sums, run);
        listing_text(sums, listing_field(rows, first, "constraint"));
        listing_text(sums, listing_field(rows, first, "subject"));
        listing_number(sums, end - first, 0);
        listing_text(sums, listing_field(rows, worst, "amount"));
        listing_text(sums, listing_field(rows, worst, "time"));
        listing_number(sums, penalty, 2);
    }
}

static void write_violations(const struct report *report)
{
    static const struct html_column columns[] = {
        {"run", "Run", HTML_TEXT},
        {"constraint", "Constraint", HTML_TEXT},
        {"subject", "Subject", HTML_TEXT},
        {"hours", "Hours", 0},
        {"worst", "Worst", 2},
        {"time", "At", HTML_TEXT},
        {"penalty", "Penalty, $", 0},
        {0},
    };
    struct listing sums;
    listing_start(&sums, "run,constraint,subject,hours,worst,time,penalty");
    for (int run = RUN_1; run >= RUN_0; run--) {
        const struct listing *rows =
            contents_find(report->contents, run == RUN_1 ? "run1/violations" : "run0/violations");
        if (rows != NULL) {
            sum_violations(&sums, rows, run_names[run]);
        }
    }
    buffer_print(report->page, "<h2>Violations</h2>\n");
    html_table(report->page, &sums, columns, "each run's violations");
    listing_free(&sums);
}

static void write_pictures(const struct report *report)
{
    if (report->participant == NONE && report->week->flowgate_count > 0) {
        buffer_print(report->page, "<h2>Flowgates</h2>\n");
        heat_map_write(report->page, report->cycle);
        buffer_print(report->page, "<h2>Congestion</h2>\n");
        grid_sections_congestion(report->page, report->cycle);
    }
    if (report->participant == NONE && report->cycle->study->network.set_count > 0) {
        buffer_print(report->page, "<h2>The rest of the grid</h2>\n");
        grid_sections_scan(report->page, report->contents);
    }
    buffer_print(report->page, "<h2>Dispatch</h2>\n");
    for (int at = 0; at < report->week->participant_count; at++) {
        if (concerns(report, at) && report->cycle->study->validation.takes_part[at]) {
            charts_write(report->page, report->cycle, at,
                         report->participant == NONE || results_prices_are_private(report->cycle));
        } else if (concerns(report, at)) {
            html_element(report->page, "h3", report->week->participants[at].name);
            html_element(report->page, "p", "It is a Non-PNC this week, so it is in neither run.");
        }
    }
}

/* These list every request on OASIS, and add nothing to a review of the results. */
static bool is_for_oasis(const char *record)
{
    return text_equal(record, "queue") || text_equal(record, "requests");
}

/* The records close the report, but for the worklist, which opens it. */
static void write_records(const struct report *report)
{
    for (int at = 0; at < report->contents->count; at++) {
        const struct content *content = &report->contents->items[at];
        if (content->record && !is_for_oasis(content->name) &&
            !text_equal(content->name, "worklist")) {
            char *title = words_title(content->name);
            buffer_print(report->page, "<div class=\"record\">\n");
            write_table(report, content->name, title, NULL, NULL);
            buffer_print(report->page, "</div>\n");
            free(title);
        }
    }
}

static void write_sections(const struct report *report)
{
    const struct cycle *cycle = report->cycle;
    int participant = report->participant;
    if (participant == NONE) {
        opening_decision(report->page, report->contents);
    }
    write_headline(report);
    if (cycle_complete(cycle) && participant == NONE) {
        write_savings(report);
    }
    if (participant == NONE) {
        opening_worklist(report->page, cycle, report->contents);
    }
    write_table(report, "runs", "Runs", NULL, pass_columns);
    if (cycle_complete(cycle)) {
        write_table(report, "hold_harmless", "Hold Harmless",
                    "Production cost, without penalties. A participant that fails is shown with "
                    "the cost that failed it; "
                    "it then keeps its Run 0 schedule and loses its offers.",
                    hold_harmless_columns);
    }
    if (cycle->runs[RUN_1].done) {
        write_grants(report);
    }
    write_violations(report);
    if (cycle_complete(cycle)) {
        write_table(report, "relaxations", "Relaxations", NULL, relaxation_columns);
    }
    write_pictures(report);
    write_table(report, "offers", "Offers", NULL, offer_columns);
    if (cycle->runs[RUN_1].done) {
        write_reasons(report);
    }
    write_table(report, "findings", "Validation findings", NULL, finding_columns);
    write_records(report);
}

void report_write(struct buffer *page, const struct cycle *cycle, const struct contents *contents,
                  int participant)
{
    struct report report = {page, cycle, &cycle->study->week, contents, participant};
    write_title(&report);
    struct buffer body = {0};
    report.page = &body;
    write_sections(&report);
    opening_contents(page, body.bytes);
    buffer_free(&body);
    buffer_print(page, "<p class=\"aside\">Made by ");
    html_text(page, contents_setting(contents_find(contents, "package"), "program"));
    buffer_print(page, ". <code>wpp verify</code> checks %s.</p>\n</body>\n</html>\n",
                 participant == NONE ? "this page and the package's figures against its inputs"
                                     : "the package's sums");
}
