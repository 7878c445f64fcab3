#include "store/formats/package/scan_tables.h"

#include "core/analysis/scan/scan_listings.h"

static struct listing *add_table(struct contents *contents, const char *name, int key_columns)
{
    struct content *content = contents_add(contents, "%s", name);
    content->key_columns = key_columns;
    return &content->listing;
}

void scan_tables_add(struct contents *contents, const struct cycle *cycle, scan_function scan_with)
{
    if (scan_with == NULL || cycle->study->network.set_count == 0) {
        return;
    }
    struct scan scan;
    struct error error;
    bool made = scan_with(&scan, cycle, &error) == STATUS_OK;
    if (made) {
        scan_list_findings(&scan, add_table(contents, SCAN_TABLE, 1));
        scan_list_splits(&scan, add_table(contents, SCAN_SPLITS_TABLE, 3));
    }
    char *text = made ? scan_summary(&scan, " ")
                      : text_format("The grid was not scanned: %s.", error.message);
    struct listing *summary = add_table(contents, SCAN_SUMMARY_TABLE, 0);
    listing_start(summary, "summary");
    listing_text(summary, text);
    free(text);
    scan_free(&scan);
}
