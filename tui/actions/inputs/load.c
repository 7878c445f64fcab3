#include "tui/actions/inputs/load.h"

#include "solver/network/build.h"
#include "store/formats/package/verify.h"
#include "store/formats/raw/raw.h"
#include "store/formats/week_folder.h"

static enum status load(struct study *study, const char *path, bool embedded, struct error *error)
{
    *study = (struct study){0};
    submission_start(&study->submission);
    struct folder folder;
    enum status status = embedded ? folder_open_embedded(&folder, path, error)
                                  : week_folder_open(&folder, path, error);
    if (status == STATUS_OK) {
        week_folder_read(&study->submission, &folder, &study->findings);
        study_build(study);
    }
    folder_close(&folder);
    return status;
}

enum status load_package_inputs(struct study *study, const struct folder *package,
                                struct error *error)
{
    *study = (struct study){0};
    submission_start(&study->submission);
    for (int table = 0; table < TABLE_COUNT; table++) {
        study->submission.sheets[table].stored = true;
    }
    struct folder inputs;
    enum status status = folder_open_packaged(&inputs, package, error);
    if (status == STATUS_OK) {
        week_folder_read(&study->submission, &inputs, &study->findings);
        if (!verify_names_rules(package)) {
            submission_assume_first_edition(&study->submission);
        }
        study_build(study);
    }
    folder_close(&inputs);
    return status;
}

enum status load_folder(struct study *study, const char *path, struct error *error)
{
    return load(study, path, false, error);
}

enum status load_embedded(struct study *study, const char *path, struct error *error)
{
    return load(study, path, true, error);
}

void load_submission(struct study *study, struct submission *submission)
{
    *study = (struct study){.submission = *submission};
    *submission = (struct submission){0};
    study_build(study);
}

void load_network(struct study *study)
{
    if (study->has_network) {
        return;
    }
    struct savecase *savecases = raw_read_week(&study->week, &study->findings);
    network_build(&study->network, &study->week, &study->validation, savecases, &study->findings);
    study->has_network = true;
    raw_free_week(savecases, &study->week);
}

enum status load_status(const struct study *study, struct error *error)
{
    const struct findings *findings = &study->findings;
    for (int at = 0; at < findings->count; at++) {
        if (findings->items[at].severity == SEVERITY_ERROR) {
            int errors = findings_errors(findings);
            char *first = finding_text(&findings->items[at]);
            error_set(error, "the week has %d %s %s", errors,
                      errors == 1 ? "error:" : "errors; the first is", first);
            free(first);
            return STATUS_REFUSED;
        }
    }
    return STATUS_OK;
}
