#include "store/formats/report/grid_sections.h"

#include "core/analysis/congestion.h"
#include "store/formats/package/scan_tables.h"
#include "store/formats/report/html.h"

enum {
    FLOWGATES_LISTED = 25,
    FLOWGATES_SPLIT = 3,
    PARTS_LISTED = 8,
    SCAN_ROWS_LISTED = 20,
    SPLITS_LISTED = 5,
};

static const struct html_column congestion_columns[] = {
    {"flowgate", "Flowgate", HTML_TEXT},
    {"monitored", "Monitors", HTML_TEXT},
    {"contingent", "For the loss of", HTML_TEXT},
    {"hours", "Hours", 0},
    {"cost", "Cost, $", 0},
    {"run0_cost", "In Run 0, $", 0},
    {0},
};

static const struct html_column part_columns[] = {
    {"resource", "Resource", HTML_TEXT},
    {"kind", "Kind", HTML_TEXT},
    {"run0_mw", "Run 0 MW", 1},
    {"run1_mw", "Run 1 MW", 1},
    {"factor", "Factor", 4},
    {"change_mw", "Change of flow, MW", 2},
    {0},
};

static const struct html_column finding_columns[] = {
    {"line", "Branch", HTML_TEXT},
    {"outage", "For the loss of", HTML_TEXT},
    {"time", "Worst at", HTML_TEXT},
    {"rating_mw", "Rating", 0},
    {"run0_mw", "Run 0 MW", 0},
    {"run1_mw", "Run 1 MW", 0},
    {"offers", "Offers that add most", HTML_TEXT},
    {0},
};

static const struct html_column split_columns[] = {
    {"outage", "Outage that splits the network", HTML_TEXT},
    {"hours", "Hours", 0},
    {"run0_mw", "Most MW in Run 0", 0},
    {"run1_mw", "In Run 1", 0},
    {0},
};

static void copy_first_rows(struct listing *first, const struct listing *listing, int count)
{
    listing_start_like(first, listing);
    for (int row = 0; row < count && row < listing_rows(listing); row++) {
        listing_add_row(first, listing, row);
    }
}

/* `rest` says where the others are. */
static void write_first_rows(struct buffer *page, const struct listing *listing, int count,
                             const struct html_column *columns, const char *rest)
{
    struct listing first;
    copy_first_rows(&first, listing, count);
    html_table(page, &first, columns, "");
    if (listing_rows(listing) > count) {
        buffer_print(page, "<p class=\"aside\">The first %d of %s; %s has them all.</p>\n", count,
                     text_grouped(listing_rows(listing), 0).text, rest);
    }
    listing_free(&first);
}

/* The smaller parts become one row, so that the column still adds up. */
static void write_change(struct buffer *page, const struct cycle *cycle, const char *name)
{
    int flowgate = names_find(&cycle->study->week.flowgate_names, name);
    int hour = congestion_hour(cycle, flowgate);
    char *text = congestion_change_text(cycle, flowgate, hour);
    html_element(page, "h3", name);
    html_element(page, "p", text);
    free(text);
    struct listing parts;
    struct listing first;
    congestion_list_change(cycle, flowgate, hour, &parts);
    copy_first_rows(&first, &parts, PARTS_LISTED);
    double rest_mw = 0;
    for (int row = PARTS_LISTED; row < listing_rows(&parts); row++) {
        rest_mw += listing_figure(&parts, row, "change_mw");
    }
    for (int at = 0; listing_rows(&parts) > PARTS_LISTED && at < parts.column_count; at++) {
        bool amount = at == listing_column(&parts, "change_mw");
        listing_text(&first, at == 0 ? "The others" : amount ? text_fixed(rest_mw, 2).text : NULL);
    }
    html_table(page, &first, part_columns, "");
    listing_free(&first);
    listing_free(&parts);
}

void grid_sections_congestion(struct buffer *page, const struct cycle *cycle)
{
    struct listing all;
    struct listing binding;
    congestion_list(cycle, &all);
    listing_start_like(&binding, &all);
    for (int row = 0; row < listing_rows(&all); row++) {
        if (listing_figure(&all, row, "hours") > 0) {
            listing_add_row(&binding, &all, row);
        }
    }
    html_element(page, "p",
                 "The flowgates that bind in the last run. A flowgate's congestion cost is its "
                 "shadow price times its limit, over the week.");
    write_first_rows(page, &binding, FLOWGATES_LISTED, congestion_columns,
                     "<code>wpp congestion</code>");
    for (int row = 0;
         cycle_complete(cycle) && row < FLOWGATES_SPLIT && row < listing_rows(&binding); row++) {
        write_change(page, cycle, listing_field(&binding, row, "flowgate"));
    }
    listing_free(&binding);
    listing_free(&all);
}

void grid_sections_scan(struct buffer *page, const struct contents *contents)
{
    const struct listing *summary = contents_find(contents, SCAN_SUMMARY_TABLE);
    const struct listing *findings = contents_find(contents, SCAN_TABLE);
    const struct listing *splits = contents_find(contents, SCAN_SPLITS_TABLE);
    html_element(page, "p",
                 summary != NULL ? listing_field(summary, 0, "summary")
                                 : "The grid was not scanned.");
    if (findings != NULL && listing_rows(findings) > 0) {
        write_first_rows(page, findings, SCAN_ROWS_LISTED, finding_columns, SCAN_TABLE ".csv");
    }
    if (splits != NULL && listing_rows(splits) > 0) {
        write_first_rows(page, splits, SPLITS_LISTED, split_columns, SCAN_SPLITS_TABLE ".csv");
    }
}
