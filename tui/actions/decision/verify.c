#include "tui/actions/decision/verify.h"

#include "store/formats/package/sums.h"
#include "store/formats/package/verify.h"
#include "tui/actions/inputs/load.h"

static void verify_against_inputs(struct package_verification *verification,
                                  const struct folder *folder)
{
    struct study study;
    struct error error;
    enum status status = load_package_inputs(&study, folder, &error);
    if (status == STATUS_OK) {
        load_network(&study);
        status = load_status(&study, &error);
    }
    if (status == STATUS_OK) {
        verification->summary =
            verify_figures(folder, &study, PACKAGE_PROGRAM, &verification->differences);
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
        verification->files_matched = sums_check(&folder, &verification->differences);
        verification->partial = verify_is_partial(&folder);
        if (!verification->partial) {
            verify_against_inputs(verification, &folder);
        }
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
