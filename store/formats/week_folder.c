#include "store/formats/week_folder.h"

#include <string.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "core/base/spelling.h"
#include "core/base/utf8.h"
#include "core/week/calendar.h"
#include "store/formats/csv_folder.h"
#include "store/formats/csv_strays.h"
#include "store/formats/csv_write.h"
#include "store/formats/oasis/transstatus.h"

enum {
    MOST_SAVECASES = 2 * WEEK_HOURS /* a later row may override an earlier one */
};

/* One spelling for each file, so that it is read and stored once. The caller frees it. */
static char *savecase_name(const struct folder *folder, const char *typed)
{
    char *name = text_copy(typed);
    for (char *slash = strchr(name, '\\'); slash != NULL; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    const char *relative = text_starts_with(name, "./") && name[2] != '\0' ? name + 2 : name;
    const char *spelt = folder_find(folder, relative);
    char *trimmed = utf8_trim(spelt != NULL ? spelt : relative);
    free(name);
    return trimmed;
}

static struct figure nearest_file(const struct folder *folder, const char *name)
{
    struct nearest guess = {.typed = name};
    for (int at = 0; at < folder->name_count && folder_find(folder, name) == NULL; at++) {
        if (text_equal(utf8_excerpt(folder->names[at]).text, folder->names[at])) {
            nearest_offer(&guess, folder->names[at]);
        }
    }
    return spelling_hint(&guess);
}

static void read_savecases(struct submission *submission, const struct folder *folder,
                           struct findings *findings)
{
    struct sheet *cases = &submission->sheets[TABLE_CASES];
    struct names tried = {0};
    size_t total_bytes = 0;
    for (int row = 0; row < cases->row_count; row++) {
        if (!sheet_has(cases, row, "file")) {
            continue;
        }
        if (tried.count > MOST_SAVECASES || total_bytes > LIMIT_SAVECASE_BYTES) {
            cases->rows[row].damaged = true;
            continue;
        }
        char *name = savecase_name(folder, sheet_text(cases, row, "file"));
        sheet_set(cases, row, "file", name);
        struct buffer content = {0};
        struct error error;
        if (!names_add(&tried, name, row)) {
            cases->rows[row].damaged |= submission_case(submission, name) == NULL;
        } else if (folder_read(folder, name, &content, &error) == STATUS_OK) {
            submission_add_case(submission, name, content.bytes, content.size);
            total_bytes += content.size;
        } else {
            findings_add(findings, SEVERITY_ERROR, sheet_place(cases, row, "file"), "%s: %s%s",
                         name, error.message, nearest_file(folder, name).text);
            cases->rows[row].damaged = true;
        }
        buffer_free(&content);
        free(name);
    }
    if (tried.count > MOST_SAVECASES || total_bytes > LIMIT_SAVECASE_BYTES) {
        findings_add(findings, SEVERITY_ERROR, (struct place){.file = cases->file},
                     "the savecases are past the limit of %d files or %d MiB together",
                     MOST_SAVECASES, LIMIT_SAVECASE_BYTES / (1024 * 1024));
    }
    names_free(&tried);
}

/* Whether it is a download that is neither a CSV file nor a workbook, such as transstatus.txt. */
static bool is_bare_download(const struct table_spec *table, const char *name)
{
    char *stem = text_format("%.*s", (int)strcspn(name, "."), name);
    bool same = spelling_same(stem, table->oasis_template);
    free(stem);
    return same && !csv_is_file_of(table, name) && !workbook_named(name) &&
           !workbook_named_foreign(name);
}

/* An OASIS download may stand in for reservations.csv, under that name or its own. */
static void read_reservations(struct sheet *sheet, const struct folder *folder,
                              struct findings *findings)
{
    struct buffer content = {0};
    bool fetched = csv_fetch_sheet(sheet, folder, &content, findings);
    for (int at = 0; at < folder->name_count; at++) {
        if (is_bare_download(sheet->spec, folder->names[at])) {
            fetched |= csv_fetch_named(sheet, folder, folder->names[at], &content, findings);
        }
    }
    if (fetched) {
        transstatus_read(content.bytes, content.size, sheet, findings);
    }
    buffer_free(&content);
}

static void report_unused_savecases(const struct submission *submission,
                                    const struct folder *folder, struct findings *findings)
{
    const struct sheet *cases = &submission->sheets[TABLE_CASES];
    for (int row = 0; row < cases->row_count; row++) {
        if (cases->rows[row].damaged) {
            return;
        }
    }
    for (int at = 0; at < folder->name_count; at++) {
        const char *name = folder->names[at];
        const char *dot = strrchr(name, '.');
        if (dot != NULL && folder_names_match(dot, ".raw") &&
            submission_case(submission, name) == NULL) {
            findings_add(findings, SEVERITY_WARNING,
                         (struct place){.file = utf8_excerpt(name).text},
                         "this savecase is not read, since %s does not name it", cases->file);
        }
    }
}

enum status week_folder_open(struct folder *folder, const char *path, struct error *error)
{
    return csv_folder_open(folder, path, week_tables, TABLE_COUNT, error);
}

void week_folder_read_tables(struct submission *submission, const struct folder *folder,
                             struct findings *findings)
{
    for (int table = 0; table < TABLE_COUNT; table++) {
        if (table == TABLE_RESERVATIONS) {
            read_reservations(&submission->sheets[table], folder, findings);
        } else {
            csv_read_file(&submission->sheets[table], folder, findings);
        }
    }
    csv_report_strays(submission->sheets, TABLE_COUNT, folder, NULL, findings);
}

void week_folder_read(struct submission *submission, const struct folder *folder,
                      struct findings *findings)
{
    week_folder_read_tables(submission, folder, findings);
    read_savecases(submission, folder, findings);
    report_unused_savecases(submission, folder, findings);
}

void week_folder_write(struct bundle *bundle, const char *prefix,
                       const struct submission *submission)
{
    for (int table = 0; table < TABLE_COUNT; table++) {
        const struct sheet *sheet = &submission->sheets[table];
        if (sheet->present) {
            csv_write_sheet(bundle_add(bundle, "%s%s.csv", prefix, sheet->spec->name), sheet);
        }
    }
    for (int at = 0; at < submission->case_file_count; at++) {
        const struct case_file *file = &submission->case_files[at];
        buffer_add(bundle_add(bundle, "%s%s", prefix, file->name), file->bytes, file->size);
    }
}
