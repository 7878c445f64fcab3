#include "core/input/submission.h"

#include <string.h>

#include "core/base/names.h"

void submission_start(struct submission *submission)
{
    *submission = (struct submission){0};
    for (int table = 0; table < TABLE_COUNT; table++) {
        sheet_start(&submission->sheets[table], &week_tables[table]);
    }
}

void submission_copy(struct submission *copy, const struct submission *submission)
{
    *copy = (struct submission){0};
    for (int table = 0; table < TABLE_COUNT; table++) {
        sheet_copy(&copy->sheets[table], &submission->sheets[table]);
    }
    for (int at = 0; at < submission->case_file_count; at++) {
        const struct case_file *file = &submission->case_files[at];
        submission_add_case(copy, file->name, file->bytes, file->size);
    }
}

void submission_free(struct submission *submission)
{
    for (int table = 0; table < TABLE_COUNT; table++) {
        sheet_free(&submission->sheets[table]);
    }
    for (int at = 0; at < submission->case_file_count; at++) {
        free(submission->case_files[at].name);
        free(submission->case_files[at].bytes);
    }
    free(submission->case_files);
    *submission = (struct submission){0};
}

static int find_case(const struct submission *submission, const char *name)
{
    for (int at = 0; at < submission->case_file_count; at++) {
        if (text_equal(submission->case_files[at].name, name)) {
            return at;
        }
    }
    return NONE;
}

void submission_add_case(struct submission *submission, const char *name, const char *bytes,
                         size_t size)
{
    struct case_file file = {text_copy(name), NEW(char, size + 1), size};
    if (size > 0) {
        memcpy(file.bytes, bytes, size);
    }
    int at = find_case(submission, name);
    if (at == NONE) {
        *APPEND(struct case_file, submission->case_files, submission->case_file_count) = file;
        return;
    }
    free(submission->case_files[at].name);
    free(submission->case_files[at].bytes);
    submission->case_files[at] = file;
}

const struct case_file *submission_case(const struct submission *submission, const char *name)
{
    int at = find_case(submission, name);
    return at != NONE ? &submission->case_files[at] : NULL;
}

const char *submission_setting(const struct submission *submission, const char *setting)
{
    const struct sheet *sheet = &submission->sheets[TABLE_WEEK];
    int row = sheet_find(sheet, "setting", setting);
    if (row != NONE && sheet_has(sheet, row, "value")) {
        return sheet_text(sheet, row, "value");
    }
    for (int at = 0; at < sheet->spec->setting_count; at++) {
        const struct column_spec *spec = &sheet->spec->settings[at];
        if (text_equal(spec->name, setting) && spec->fallback != NULL) {
            return spec->fallback;
        }
    }
    return "";
}

void submission_set(struct submission *submission, const char *setting, const char *value)
{
    struct sheet *sheet = &submission->sheets[TABLE_WEEK];
    int row = sheet_find(sheet, "setting", setting);
    if (value == NULL) {
        if (row != NONE) {
            sheet_remove_row(sheet, row);
        }
        return;
    }
    if (row == NONE) {
        row = sheet_add_row(sheet, 0);
        sheet_set(sheet, row, "setting", setting);
    }
    sheet_set(sheet, row, "value", value);
}

void submission_assume_first_edition(struct submission *submission)
{
    const struct sheet *sheet = &submission->sheets[TABLE_WEEK];
    if (sheet->present && sheet_find(sheet, "setting", "rules") == NONE) {
        submission_set(submission, "rules", "1");
    }
}
