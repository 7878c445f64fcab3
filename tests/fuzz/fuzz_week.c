/* A small week with one file replaced, through to its network. The first line names the file. */
#include <math.h>
#include <string.h>

#include "store/formats/csv_read.h"
#include "store/formats/week_folder.h"
#include "tests/fuzz/fuzz.h"
#include "tui/actions/inputs/load.h"

static const struct submission *sound_week(void)
{
    static struct submission submission;
    if (submission.case_file_count == 0) {
        struct folder folder;
        struct findings findings = {0};
        struct error error;
        submission_start(&submission);
        folder_open(&folder, "tests/data/river", &error);
        week_folder_read(&submission, &folder, &findings);
        assert(findings.count == 0 && submission.case_file_count > 0);
        folder_close(&folder);
    }
    return &submission;
}

static void replace_file(struct study *study, const char *name, const char *bytes, size_t size)
{
    for (int table = 0; table < TABLE_COUNT; table++) {
        struct sheet *sheet = &study->submission.sheets[table];
        if (text_equal(sheet->file, name)) {
            sheet_free(sheet);
            sheet_start(sheet, &week_tables[table]);
            csv_read_sheet(sheet, bytes, size, &study->findings);
            return;
        }
    }
    submission_add_case(&study->submission, sound_week()->case_files[0].name, bytes, size);
}

static void check_network(const struct study *study)
{
    const struct week *week = &study->week;
    for (int flowgate = 0; flowgate < study->network.flowgate_count; flowgate++) {
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            assert(isfinite(study->network.fixed_mw[flowgate].at[hour]));
        }
        for (int at = 0; at < week->resource_count; at++) {
            assert(isfinite(
                network_response(&study->network, week, &week->resources[at], flowgate, 0)));
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *text = (const char *)data;
    const char *end = memchr(text, '\n', size);
    if (end == NULL) {
        return 0;
    }
    char *name = strndup(text, (size_t)(end - text));
    struct study study = {0};
    submission_copy(&study.submission, sound_week());
    replace_file(&study, name, end + 1, size - (size_t)(end + 1 - text));
    study_build(&study);
    load_network(&study);
    if (findings_errors(&study.findings) == 0) {
        check_network(&study);
    }
    study_free(&study);
    free(name);
    return 0;
}
