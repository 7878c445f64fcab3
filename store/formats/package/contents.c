#include "store/formats/package/contents.h"

#include <string.h>

#include "core/analysis/why.h"
#include "core/results/results.h"
#include "core/results/summary.h"

/* Exactly one of the first three functions is set. */
struct result_table {
    const char *name;
    int key_columns;
    bool shared;
    study_lister of_study;
    cycle_lister of_cycle;
    run_lister of_run;
    cycle_lister for_participants; /* if they get it in other words */
};

/* Details come before totals, so that the first difference found is nearest to its cause. The
 * values at a participant's sources are not shared: they are net of shadow prices, which the
 * others' costs and offers set. */
static const struct result_table result_tables[] = {
    {"dispatch", 2, .shared = true, .of_run = results_dispatch},
    {"violations", 3, .shared = true, .of_run = results_violations},
    {"flows", 2, .of_run = results_flows},
    {"resources", 1, .shared = true, .of_run = results_resources},
    {"prices", 2, .shared = true, .of_run = results_prices},
    {"shadow_prices", 3, .of_run = results_shadow_prices},
    {"source_values", 3, .of_run = results_source_values},
    {"runs", 2, .of_cycle = results_passes},
    {"offers", 1, .shared = true, .of_cycle = results_offers},
    {"reasons", 1, .shared = true, .of_cycle = why_list_offers,
     .for_participants = why_list_for_participants},
    {"grants", 2, .shared = true, .of_cycle = results_grants},
    {"hold_harmless", 1, .shared = true, .of_cycle = results_hold_harmless},
    {"savings", 0, .of_cycle = results_savings},
    {"relaxations", 3, .shared = true, .of_cycle = results_relaxations},
    {"oversells", 2, .of_study = results_oversells},
    {"sufficiency", 1, .shared = true, .of_study = results_sufficiency},
};

struct content *contents_add(struct contents *contents, const char *name_format, ...)
{
    struct content *content = APPEND(struct content, contents->items, contents->count);
    va_list values;
    va_start(values, name_format);
    content->name = text_vformat(name_format, values);
    va_end(values);
    return content;
}

void contents_add_label(struct contents *contents, const struct package *package, int participant)
{
    const struct cycle *cycle = package->cycle;
    const struct week *week = &cycle->study->week;
    struct buffer records = {0};
    for (int at = 0; participant == NONE && at < package->record_count; at++) {
        buffer_print(&records, "%s%s", at > 0 ? " " : "", package->records[at].name);
    }
    struct figure noise = text_fixed(cycle->noise, DOLLAR_DECIMALS);
    const char *const settings[][2] = {
        {"format", PACKAGE_FORMAT},
        {"program", package->program != NULL ? package->program : PACKAGE_PROGRAM},
        {"week", week->name},
        {"runs",
         cycle_complete(cycle) ? "both" : run_names[cycle->runs[RUN_0].done ? RUN_0 : RUN_1]},
        {"participant", participant != NONE ? week->participants[participant].name : ""},
        {"standing", package->week_status},
        {"rejected", cycle->rejected ? "yes" : "no"},
        {"caveat", summary_caveat(cycle)},
        {"records", records.bytes},
        {"rules", submission_setting(week->submission, "rules")},
        {"effort", effort_names[cycle->effort]},
        {"noise", participant == NONE && cycle->noise > 0 ? noise.text : ""},
    };
    struct content *label = contents_add(contents, "package");
    label->key_columns = 1;
    listing_start(&label->listing, "setting,value");
    for (int at = 0; at < COUNT_OF(settings); at++) {
        listing_text(&label->listing, settings[at][0]);
        listing_text(&label->listing, settings[at][1]);
    }
    buffer_free(&records);
}

bool contents_is_shared(const char *file)
{
    for (int at = 0; at < COUNT_OF(result_tables); at++) {
        const struct result_table *table = &result_tables[at];
        for (enum run_id run = 0; table->shared && run < RUN_COUNT; run++) {
            char *name = table->of_run != NULL
                             ? text_format("%s/%s.csv", run_names[run], table->name)
                             : text_format("%s.csv", table->name);
            bool same = text_equal(name, file);
            free(name);
            if (same) {
                return true;
            }
        }
    }
    return false;
}

static void add_results(struct contents *contents, const struct cycle *cycle, bool for_participants)
{
    for (int at = 0; at < COUNT_OF(result_tables); at++) {
        const struct result_table *table = &result_tables[at];
        int first = contents->count;
        if (for_participants && table->for_participants != NULL) {
            table->for_participants(cycle, &contents_add(contents, "%s", table->name)->listing);
        } else if (table->of_study != NULL) {
            table->of_study(cycle->study, &contents_add(contents, "%s", table->name)->listing);
        } else if (table->of_cycle != NULL) {
            table->of_cycle(cycle, &contents_add(contents, "%s", table->name)->listing);
        }
        for (enum run_id run = 0; table->of_run != NULL && run < RUN_COUNT; run++) {
            if (cycle->runs[run].done) {
                table->of_run(
                    cycle, run,
                    &contents_add(contents, "%s/%s", run_names[run], table->name)->listing);
            }
        }
        for (int added = first; added < contents->count; added++) {
            contents->items[added].key_columns = table->key_columns;
            contents->items[added].shared = table->shared;
        }
    }
}

void contents_add_results(struct contents *contents, const struct cycle *cycle)
{
    add_results(contents, cycle, false);
}

void contents_copy_rows(struct listing *copy, const struct listing *listing, const char *column,
                        const char *text)
{
    listing_start(copy, "");
    for (int at = 0; at < listing->column_count; at++) {
        *APPEND(struct listing_column, copy->columns, copy->column_count) = (struct listing_column){
            text_copy(listing->columns[at].name), listing->columns[at].numeric};
    }
    for (int row = 0; row < listing_rows(listing); row++) {
        if (column != NULL && !text_equal(listing_field(listing, row, column), text)) {
            continue;
        }
        for (int at = 0; at < listing->column_count; at++) {
            listing_text(copy, listing_cell(listing, row, at));
        }
    }
}

void contents_add_own_results(struct contents *contents, const struct cycle *cycle, int participant)
{
    struct contents all = {0};
    add_results(&all, cycle, true);
    for (int at = 0; at < all.count; at++) {
        const struct content *content = &all.items[at];
        /* The table keeps its columns, and no row has a blank participant. */
        bool withheld =
            strstr(content->name, "/prices") != NULL && !results_prices_are_private(cycle);
        if (content->shared) {
            contents_copy_rows(&contents_add(contents, "%s", content->name)->listing,
                               &content->listing, "participant",
                               withheld ? "" : cycle->study->week.participants[participant].name);
        }
    }
    contents_free(&all);
}

const struct listing *contents_find(const struct contents *contents, const char *name)
{
    for (int at = 0; at < contents->count; at++) {
        if (text_equal(contents->items[at].name, name)) {
            return &contents->items[at].listing;
        }
    }
    return NULL;
}

void contents_free(struct contents *contents)
{
    for (int at = 0; at < contents->count; at++) {
        free(contents->items[at].name);
        listing_free(&contents->items[at].listing);
    }
    free(contents->items);
    *contents = (struct contents){0};
}

const char *contents_setting(const struct listing *label, const char *setting)
{
    for (int row = 0; row < listing_rows(label); row++) {
        if (text_equal(listing_field(label, row, "setting"), setting)) {
            return listing_field(label, row, "value");
        }
    }
    return "";
}
