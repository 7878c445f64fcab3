#include "tui/actions/decision/verify.h"

#include "store/formats/package/verify.h"
#include "tui/actions/inputs/load.h"
#include "tui/actions/review/scan_grid.h"
#include "tui/actions/settlement/month_package.h"

static void verify_against_inputs(struct package_verification *verification,
                                  struct package_reader *reader)
{
    struct study study;
    struct error error;
    enum status status = load_package_inputs(&study, reader->folder, &error);
    if (status == STATUS_OK) {
        load_network(&study);
        status = load_status(&study, &error);
    }
    if (status == STATUS_OK) {
        reader->limit_bytes = verify_limit_bytes(&study.week);
    }
    sums_check(&reader->sums, reader->folder, reader->limit_bytes, reader->differences);
    if (status == STATUS_OK) {
        reader->scan = scan_grid;
        verification->summary = verify_figures(reader, &study, PACKAGE_PROGRAM);
    } else {
        findings_add(&verification->differences, SEVERITY_ERROR, (struct place){.file = "inputs"},
                     "nothing can be worked out: %s", error.message);
    }
    study_free(&study);
}

enum status verify_package(struct package_verification *verification, const char *path,
                           struct error *error)
{
    *verification = (struct package_verification){0};
    struct folder folder;
    enum status status = folder_open(&folder, path, error);
    if (status == STATUS_OK) {
        struct package_reader reader;
        reader_start(&reader, &folder, &verification->differences);
        verification->partial = verify_is_partial(&folder);
        if (verification->partial) {
            verify_partial(&reader);
        } else if (month_package_is(&reader)) {
            verification->summary = month_package_verify(&reader);
        } else {
            verify_against_inputs(verification, &reader);
        }
        verification->files_matched = reader.sums.count;
        reader_free(&reader);
    }
    folder_close(&folder);
    int count = findings_errors(&verification->differences);
    if (count > 0) {
        return FAIL(error, STATUS_FAILED, "%s does not verify: %d %s", path, count,
                    count == 1 ? "difference" : "differences");
    }
    return status;
}

void verification_free(struct package_verification *verification)
{
    findings_free(&verification->differences);
    free(verification->summary);
    *verification = (struct package_verification){0};
}
