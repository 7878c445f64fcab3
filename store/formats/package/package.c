#include "store/formats/package/package.h"

#include "store/formats/csv_write.h"
#include "store/formats/package/sums.h"
#include "store/formats/report/report.h"
#include "store/formats/week_folder.h"

static void add_inputs_sum(struct listing *label, const struct bundle *bundle)
{
    struct sums sums = {0};
    sums_of_bundle(&sums, bundle);
    char *sum = sums_of_inputs(&sums);
    listing_text(label, PACKAGE_INPUTS_SUM);
    listing_text(label, sum);
    free(sum);
    sums_free(&sums);
}

enum status package_finish(struct bundle *bundle, struct contents *contents, const char *folder,
                           struct error *error)
{
    for (int at = 0; at < contents->count; at++) {
        struct content *content = &contents->items[at];
        if (text_equal(content->name, "package") &&
            contents_setting(&content->listing, "participant")[0] == '\0') {
            add_inputs_sum(&content->listing, bundle);
        }
        csv_write_listing(bundle_add(bundle, "%s.csv", content->name), &content->listing);
    }
    contents_free(contents);
    sums_add(bundle);
    enum status status = publish_folder(folder, bundle, error);
    bundle_free(bundle);
    return status;
}

enum status package_write(const struct package *package, const char *folder, struct error *error)
{
    const struct study *study = package->cycle->study;
    struct contents contents = {0};
    contents_add_label(&contents, package, NONE);
    contents_add_results(&contents, package->cycle);
    findings_list(&study->findings, &contents_add(&contents, "findings")->listing);
    for (int at = 0; at < package->record_count; at++) {
        struct content *content = contents_add(&contents, "%s", package->records[at].name);
        contents_copy_rows(&content->listing, package->records[at].listing, NULL, NULL);
        content->record = true;
    }
    struct bundle bundle = {0};
    report_write(bundle_add(&bundle, REPORT_FILE), package->cycle, &contents, NONE);
    week_folder_write(&bundle, "inputs/", &study->submission);
    return package_finish(&bundle, &contents, folder, error);
}

/* Whether a row of the inputs was submitted by that participant. */
static bool row_is_own(const struct week *week, const struct sheet *sheet, int row, int participant)
{
    if (table_column(sheet->spec, "participant") != NONE) {
        return text_equal(sheet_text(sheet, row, "participant"),
                          week->participants[participant].name);
    }
    int resource = names_find(&week->resource_names, sheet_text(sheet, row, "resource"));
    return resource != NONE && week->resources[resource].participant == participant;
}

static void add_own_inputs(struct bundle *bundle, const struct week *week, int participant)
{
    static const enum table_id tables[] = {TABLE_PARTICIPANTS, TABLE_LOAD,   TABLE_RESOURCES,
                                           TABLE_OFFERS,       TABLE_CURVES, TABLE_FUEL_PRICES,
                                           TABLE_SCHEDULES};
    for (int at = 0; at < COUNT_OF(tables); at++) {
        const struct sheet *sheet = &week->submission->sheets[tables[at]];
        /* It borrows its rows' cells from the whole sheet. */
        struct sheet own = {.spec = sheet->spec};
        for (int row = 0; row < sheet->row_count; row++) {
            if (row_is_own(week, sheet, row, participant)) {
                *APPEND(struct sheet_row, own.rows, own.row_count) = sheet->rows[row];
            }
        }
        csv_write_sheet(bundle_add(bundle, "submitted/%s.csv", sheet->spec->name), &own);
        free(own.rows);
    }
}

enum status package_write_participant(const struct package *package, int participant,
                                      const char *folder, struct error *error)
{
    const struct week *week = &package->cycle->study->week;
    struct contents contents = {0};
    contents_add_own_results(&contents, package->cycle, participant);
    contents_add_label(&contents, package, participant);
    struct bundle bundle = {0};
    report_write(bundle_add(&bundle, REPORT_FILE), package->cycle, &contents, participant);
    add_own_inputs(&bundle, week, participant);
    return package_finish(&bundle, &contents, folder, error);
}
