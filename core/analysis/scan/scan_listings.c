#include "core/analysis/scan/scan_listings.h"

#include <math.h>

#include "core/analysis/scan/scan_flowgates.h"
#include "core/results/cells.h"

enum {
    FLOW_DECIMALS = 2
};

static void list_name(struct listing *listing, const struct scan *scan, int line, int direction)
{
    const struct line_name *name = line != NONE ? &scan->lines[line].name : NULL;
    listing_number(listing,
                   name == NULL    ? NAN
                   : direction > 0 ? (double)name->from_bus
                                   : name->to_bus,
                   0);
    listing_number(listing,
                   name == NULL    ? NAN
                   : direction > 0 ? (double)name->to_bus
                                   : name->from_bus,
                   0);
    listing_text(listing, name != NULL ? name->circuit : NULL);
}

static void list_titles(struct listing *listing, const struct scan *scan,
                        const struct overload *overload, int direction)
{
    const struct scan_line *line = &scan->lines[overload->line];
    listing_text(listing, direction > 0 ? line->title : line->reverse_title);
    listing_text(listing, overload->outage != NONE ? scan->lines[overload->outage].title : NULL);
}

static void list_causes(struct listing *listing, const struct week *week,
                        const struct scan_finding *finding)
{
    struct buffer text = {0};
    for (int at = 0; at < SCAN_CAUSES && finding->causes[at] != NONE; at++) {
        buffer_print(&text, "%s%s +%s MW", at > 0 ? ", " : "",
                     week->resources[finding->causes[at]].name,
                     text_fixed(finding->cause_mw[at], 1).text);
    }
    listing_text(listing, text.size > 0 ? text.bytes : "none: owned units moved");
    buffer_free(&text);
}

static bool is_new(const struct scan_finding *finding)
{
    const struct scan_reading *reading = &finding->overload.worsened;
    return scan_direction(finding) * reading->flow_mw[RUN_0] <=
           reading->rating_mw + REPORTED_AMOUNT;
}

void scan_list_findings(const struct scan *scan, struct listing *listing)
{
    const struct week *week = &scan->cycle->study->week;
    listing_start(listing,
                  "#finding,change,#added_mw,line,outage,time,#run0_mw,#run1_mw,#rating_mw,"
                  "#hours,#outages,offers,flowgate,#hour,#from_bus,#to_bus,circuit,"
                  "#out_from_bus,#out_to_bus,out_circuit");
    for (int at = 0; at < scan->finding_count; at++) {
        const struct scan_finding *finding = &scan->findings[at];
        const struct overload *overload = &finding->overload;
        const struct scan_reading *reading = &overload->worsened;
        int direction = scan_direction(finding);
        int flowgate = scan_flowgate_of(scan, finding, week);
        listing_number(listing, at + 1, 0);
        listing_text(listing, is_new(finding) ? "new" : "worse");
        listing_number(listing, reading->excess_mw, FLOW_DECIMALS);
        list_titles(listing, scan, overload, direction);
        listing_text(listing, calendar_label(&week->calendar, reading->hour).text);
        for (int run = 0; run < RUN_COUNT; run++) {
            listing_number(listing,
                           scan->cycle->runs[run].done ? direction * reading->flow_mw[run] : NAN,
                           FLOW_DECIMALS);
        }
        listing_number(listing, reading->rating_mw, FLOW_DECIMALS);
        listing_number(listing, overload->worsened_hours, 0);
        listing_number(listing, finding->outage_count, 0);
        list_causes(listing, week, finding);
        listing_text(listing, flowgate != NONE ? week->flowgates[flowgate].name : NULL);
        listing_number(listing, reading->hour + 1, 0);
        list_name(listing, scan, overload->line, direction);
        list_name(listing, scan, overload->outage, 1);
    }
}

/* Something to list, under the figure that it is ranked by. */
struct ranked_item {
    double size;
    int index;
};

static int by_size(const void *left_item, const void *right_item)
{
    const struct ranked_item *left = left_item;
    const struct ranked_item *right = right_item;
    return left->size != right->size ? (left->size > right->size ? -1 : 1)
                                     : left->index - right->index;
}

static void list_run(const struct scan *scan, enum run_id run, struct listing *listing)
{
    struct ranked_item *items = NEW(struct ranked_item, scan->overload_count);
    int count = 0;
    for (int at = 0; at < scan->overload_count; at++) {
        const struct scan_reading *reading = &scan->overloads[at].worst[run];
        if (reading->excess_mw > 0) {
            items[count++] = (struct ranked_item){reading->excess_mw / reading->rating_mw, at};
        }
    }
    qsort(items, (size_t)count, sizeof *items, by_size);
    for (int at = 0; at < count; at++) {
        const struct overload *overload = &scan->overloads[items[at].index];
        const struct scan_reading *reading = &overload->worst[run];
        listing_text(listing, run_names[run]);
        listing_number(listing, reading->hour + 1, 0);
        list_name(listing, scan, overload->line, 1);
        list_name(listing, scan, overload->outage, 1);
        listing_number(listing, reading->flow_mw[run], FLOW_DECIMALS);
        listing_number(listing, reading->rating_mw, FLOW_DECIMALS);
        listing_number(listing, 100 * (1 + items[at].size), 1);
        listing_text(listing,
                     calendar_label(&scan->cycle->study->week.calendar, reading->hour).text);
        list_titles(listing, scan, overload, 1);
    }
    free(items);
}

void scan_list_overloads(const struct scan *scan, struct listing *listing)
{
    listing_start(listing, "run,#hour,#from_bus,#to_bus,circuit,#out_from_bus,#out_to_bus,"
                           "out_circuit,#flow_mw,#rating_mw,#percent,time,line,outage");
    list_run(scan, RUN_0, listing);
    list_run(scan, RUN_1, listing);
}

void scan_list_splits(const struct scan *scan, struct listing *listing)
{
    struct ranked_item *items = NEW(struct ranked_item, scan->line_count);
    int count = 0;
    for (int at = 0; at < scan->line_count; at++) {
        const double *carried_mw = scan->lines[at].split_mw;
        if (scan->lines[at].split_hours > 0) {
            items[count++] =
                (struct ranked_item){round(fmax(carried_mw[RUN_0], carried_mw[RUN_1])), at};
        }
    }
    qsort(items, (size_t)count, sizeof *items, by_size);
    listing_start(listing, "#from_bus,#to_bus,circuit,outage,#hours,#run0_mw,#run1_mw");
    for (int at = 0; at < count; at++) {
        const struct scan_line *line = &scan->lines[items[at].index];
        list_name(listing, scan, items[at].index, 1);
        listing_text(listing, line->title);
        listing_number(listing, line->split_hours, 0);
        for (int run = 0; run < RUN_COUNT; run++) {
            listing_number(listing, scan->cycle->runs[run].done ? line->split_mw[run] : NAN,
                           FLOW_DECIMALS);
        }
    }
    free(items);
}

static int rated_lines(const struct scan *scan)
{
    int count = 0;
    for (int at = 0; at < scan->line_count; at++) {
        bool rated = false;
        for (int file = 0; file < scan->cycle->study->submission.case_file_count; file++) {
            rated = rated || scan->lines[at].ratings[file].emergency_mw > 0;
        }
        count += rated;
    }
    return count;
}

/* The lines that the run overloads, or with RUN_COUNT those that Run 1 worsens. */
static int overloaded_lines(const struct scan *scan, enum run_id run)
{
    bool *seen = NEW(bool, scan->line_count);
    int count = 0;
    for (int at = 0; at < scan->overload_count; at++) {
        const struct overload *overload = &scan->overloads[at];
        bool counts =
            run == RUN_COUNT ? overload->worsened_hours > 0 : overload->worst[run].excess_mw > 0;
        count += counts && !seen[overload->line];
        seen[overload->line] |= counts;
    }
    free(seen);
    return count;
}

char *scan_summary(const struct scan *scan, const char *gap)
{
    if (scan->line_count == 0) {
        return text_copy("The week has no savecase, so there is no grid to scan.");
    }
    int rated = rated_lines(scan);
    if (rated == 0) {
        return text_copy("No branch of the savecases has a rating, so the scan shows nothing about "
                         "the grid's safety.");
    }
    struct buffer text = {0};
    buffer_print(&text, "Branches with a rating: %s of %s.", text_grouped(rated, 0).text,
                 text_grouped(scan->line_count, 0).text);
    for (int run = 0; run < RUN_COUNT; run++) {
        if (scan->cycle->runs[run].done) {
            buffer_print(&text, "%sRun %d overloads %d of them, intact or after one outage.", gap,
                         run, overloaded_lines(scan, (enum run_id)run));
        }
    }
    if (cycle_complete(scan->cycle)) {
        buffer_print(&text, "%sIn some hour Run 1 overloads %d anew, or by more than Run 0 did.",
                     gap, overloaded_lines(scan, RUN_COUNT));
    }
    int splits = 0;
    for (int at = 0; at < scan->line_count; at++) {
        splits += scan->lines[at].split_hours > 0;
    }
    buffer_print(&text, "%sOutages that split the network, and are not studied: %d.", gap, splits);
    return buffer_take(&text);
}
