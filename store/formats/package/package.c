#include "store/formats/package/package.h"

#include "core/base/limits.h"
#include "core/oasis/attestation.h"
#include "core/oasis/own_rows.h"
#include "store/formats/csv_write.h"
#include "store/formats/package/scan_tables.h"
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

static enum status check_input_sizes(const struct bundle *bundle, struct error *error)
{
    for (const struct bundle_file *file = bundle->files; file < bundle->files + bundle->count;
         file++) {
        if (text_starts_with(file->name, "inputs/") &&
            file->content.size > LIMIT_PACKAGE_INPUT_BYTES) {
            return FAIL(error, STATUS_REFUSED, "%s would be larger than the limit of %d MiB",
                        file->name, LIMIT_PACKAGE_INPUT_BYTES / MEBIBYTE);
        }
    }
    return STATUS_OK;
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
    enum status status = check_input_sizes(bundle, error);
    status = status == STATUS_OK ? publish_folder(folder, bundle, error) : status;
    bundle_free(bundle);
    return status;
}

/* Whether an attestation is only assumed depends on the records too, which the study lacks. */
static void list_findings(const struct package *package, struct listing *listing)
{
    const struct study *study = package->cycle->study;
    const struct listing *attestations = NULL;
    for (int at = 0; at < package->record_count; at++) {
        if (text_equal(package->records[at].name, "attestations")) {
            attestations = package->records[at].listing;
        }
    }
    struct findings findings = {0};
    attestation_warn(&study->week, attestations, &findings);
    for (int at = 0; at < study->findings.count; at++) {
        const struct finding *finding = &study->findings.items[at];
        findings_add(&findings, finding->severity,
                     (struct place){finding->file, finding->line, finding->column}, "%s",
                     finding->cause);
    }
    findings_list(&findings, listing);
    findings_free(&findings);
}

enum status package_write(const struct package *package, const char *folder, struct error *error)
{
    const struct study *study = package->cycle->study;
    struct contents contents = {0};
    contents_add_label(&contents, package, NONE);
    contents_add_results(&contents, package->cycle);
    scan_tables_add(&contents, package->cycle, package->scan);
    list_findings(package, &contents_add(&contents, "findings")->listing);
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

static void add_own_inputs(struct bundle *bundle, const struct week *week, int participant)
{
    struct submission own;
    own_rows_filter(&own, week->submission, week->participants[participant].name);
    for (int at = 0; at < OWN_TABLE_COUNT; at++) {
        const struct sheet *sheet = &own.sheets[own_tables[at]];
        csv_write_sheet(bundle_add(bundle, "submitted/%s.csv", sheet->spec->name), sheet);
    }
    submission_free(&own);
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
