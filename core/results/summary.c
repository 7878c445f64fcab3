#include "core/results/summary.h"

#include <math.h>
#include <stdio.h>

#include "core/run/awards.h"

struct figure summary_dollars(double dollars)
{
    struct figure digits = text_grouped(dollars, 0);
    bool negative = digits.text[0] == '-';
    struct figure figure;
    snprintf(figure.text, sizeof figure.text, "%s$%.60s", negative ? "-" : "",
             digits.text + (negative ? 1 : 0));
    return figure;
}

static struct figure pass_title(enum run_id run, int number)
{
    struct figure title = {"Run 0"};
    if (run == RUN_1) {
        snprintf(title.text, sizeof title.text, "Run 1, pass %d", number);
    }
    return title;
}

char *summary_progress(enum run_id run, int number, const struct solve_progress *progress)
{
    struct buffer line = {0};
    buffer_print(&line, "%s  %.0f%%", pass_title(run, number).text, 100 * progress->fraction);
    if (isfinite(progress->objective)) {
        buffer_print(&line, "  objective %s", summary_dollars(progress->objective).text);
    }
    double gap = gap_percent(progress->objective, progress->lower_bound);
    if (isfinite(gap)) {
        buffer_print(&line, "  gap %.2f%%", gap);
    }
    buffer_print(&line, "  %.0f s  %s", progress->seconds,
                 progress->stage != NULL ? progress->stage : "");
    return buffer_take(&line);
}

const char *summary_caveat(const struct cycle *cycle)
{
    const char *caveat = NULL;
    for (int at = 0; at < cycle->pass_count; at++) {
        if (cycle->passes[at].outcome == OUTCOME_CANCELLED) {
            return "A run was cancelled: this is the best schedule found so far.";
        }
        if (cycle->passes[at].outcome == OUTCOME_TIME_LIMIT) {
            caveat = "A run reached its time limit: this is the best schedule found so far.";
        }
    }
    return caveat;
}

const char *summary_effort(const struct cycle *cycle)
{
    if (cycle->effort != EFFORT_THOROUGH) {
        return "This was only a quick run: it has no margins, and a thorough run may award a close "
               "call differently.";
    }
    return awards_lack_margins(cycle)
               ? "Not every offer has its margin and price: their search was "
                 "cut short or left out, or an adjustment came after it."
               : NULL;
}

char *summary_close_calls(const struct cycle *cycle, int participant)
{
    const struct week *week = &cycle->study->week;
    struct buffer names = {0};
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        const struct resource *resource = &week->resources[offer];
        if (award_of(cycle, offer).margin.close_call &&
            (participant == NONE || participant == resource->participant)) {
            buffer_print(&names, "%s%s", names.size > 0 ? ", " : "", resource->name);
        }
    }
    for (int at = 0; cycle_complete(cycle) && at < week->participant_count; at++) {
        if (cycle_verdict_close(cycle, &cycle->tests[at]) &&
            (participant == NONE || participant == at)) {
            buffer_print(&names, "%s%s's Hold Harmless", names.size > 0 ? ", " : "",
                         week->participants[at].name);
        }
    }
    buffer_print(&names, "%s", names.size == 0 ? "none" : "");
    return buffer_take(&names);
}

static void print_passes(struct buffer *text, const struct cycle *cycle)
{
    buffer_print(text, "%-15s %16s %16s %11s %9s\n", "", "objective", "production cost",
                 "proven gap", "seconds");
    for (int at = 0; at < cycle->pass_count; at++) {
        const struct pass *pass = &cycle->passes[at];
        buffer_print(
            text, "%-15s %16s %16s %10.3f%% %9.1f\n", pass_title(pass->run, pass->number).text,
            summary_dollars(pass->objective).text, summary_dollars(pass->production_cost).text,
            gap_percent(pass->objective, pass->lower_bound), pass->seconds);
        if (pass->note[0] != '\0') {
            buffer_print(text, "    %s\n", pass->note);
        }
    }
}

static void print_savings(struct buffer *text, const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    struct savings savings = savings_of(cycle);
    buffer_print(text, "Savings        %s in production cost\n",
                 summary_dollars(savings.production_cost).text);
    buffer_print(text, "               %s in the objective, proven between %s and %s\n",
                 summary_dollars(savings.objective).text, summary_dollars(savings.least).text,
                 summary_dollars(savings.most).text);
    if (savings.relaxed > 0) {
        buffer_print(text, "               %s of that is Run 0's penalties on relaxed limits\n",
                     summary_dollars(savings.relaxed).text);
    }
    int failures = 0;
    buffer_print(text, "Hold Harmless  ");
    for (int at = 0; at < week->participant_count; at++) {
        if (cycle->tests[at].failed) {
            buffer_print(text, "%s%s", failures++ > 0 ? ", " : "failed by ",
                         week->participants[at].name);
        }
    }
    buffer_print(text, "%s\n", failures == 0 ? "passed by every participant" : "");
}

static void print_offers(struct buffer *text, const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    int counts[OFFER_STATUS_COUNT] = {0};
    double mwh = 0;
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        struct award award = award_of(cycle, offer);
        counts[award.status]++;
        mwh += award.mwh;
    }
    buffer_print(text, "Offers         %d confirmed, %d refused, %d removed; %s MWh bought\n",
                 counts[OFFER_CONFIRMED], counts[OFFER_REFUSED], counts[OFFER_REMOVED],
                 text_grouped(mwh, 0).text);
    if (cycle->noise > 0 && !cycle->rejected) {
        char *names = summary_close_calls(cycle, NONE);
        buffer_print(text, "Close calls    %s (the search's noise is $%s)\n", names,
                     text_grouped(cycle->noise, 2).text);
        free(names);
    }
}

static void print_violations(struct buffer *text, const struct cycle *cycle, enum run_id run)
{
    const struct evaluation *evaluation = &cycle->runs[run].evaluation;
    int kinds = 0;
    buffer_print(text, "Run %d violates ", (int)run);
    for (enum constraint constraint = 0; constraint < CONSTRAINT_COUNT; constraint++) {
        int count = evaluation_reported(evaluation, constraint);
        if (count > 0) {
            buffer_print(text, "%s%s (%d)", kinds++ > 0 ? ", " : "", constraint_names[constraint],
                         count);
        }
    }
    buffer_print(text, "%s\n", kinds == 0 ? "nothing" : "");
}

char *summary_text(const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    struct buffer text = {0};
    buffer_print(&text, "%s: %d hours from Saturday %s\n\n", week->name, week->calendar.hours,
                 date_text(week->calendar.saturday).text);
    print_passes(&text, cycle);
    buffer_print(&text, "\n");
    if (cycle_complete(cycle)) {
        print_savings(&text, cycle);
    }
    if (cycle->runs[RUN_1].done) {
        print_offers(&text, cycle);
    } else {
        buffer_print(&text, "Offers         not run: there is no Run 1\n");
    }
    for (enum run_id run = 0; run < RUN_COUNT; run++) {
        if (cycle->runs[run].done) {
            print_violations(&text, cycle, run);
        }
    }
    buffer_print(&text, "Effort         %s%s\n", effort_names[cycle->effort],
                 cycle->effort == EFFORT_QUICK ? "; the award needs --effort thorough"
                 : awards_lack_margins(cycle)  ? ", but not every offer has its margin and price"
                                               : "");
    if (cycle->rejected) {
        buffer_print(&text, "\nThe week is rejected or cancelled, so every offer is refused.\n");
    }
    if (summary_caveat(cycle) != NULL) {
        buffer_print(&text, "\n%s\n", summary_caveat(cycle));
    }
    return buffer_take(&text);
}
