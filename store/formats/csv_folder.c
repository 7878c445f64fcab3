#include "store/formats/csv_folder.h"

#include <string.h>
#include <sys/stat.h>

#include "core/base/limits.h"
#include "core/base/spelling.h"
#include "core/base/utf8.h"
#include "store/formats/csv_layout.h"
#include "store/formats/csv_read.h"

struct table_list {
    const struct table_spec *items;
    int count;
};

bool csv_named_after(const struct table_spec *table, const char *name)
{
    char *stem = text_format("%.*s", (int)strcspn(name, "."), name);
    bool same = spelling_same(stem, table->name) ||
                (table->oasis_template != NULL && spelling_same(stem, table->oasis_template));
    free(stem);
    return same;
}

bool csv_is_file_of(const struct table_spec *table, const char *name)
{
    return csv_named_after(table, name) && folder_names_match(strchrnul(name, '.'), ".csv");
}

static const struct table_spec *table_named(struct table_list tables, const char *name)
{
    for (int at = 0; at < tables.count; at++) {
        if (csv_named_after(&tables.items[at], name)) {
            return &tables.items[at];
        }
    }
    return NULL;
}

/* In a workbook that is named after a table, a sheet of any name may hold that table. The sheet's
 * headings tell which, and else it is the first that is filled. */
static void find_own_page(struct folder_page *pages, int count, const struct table_spec *table)
{
    struct folder_page *chosen = NULL;
    struct folder_page *first = NULL;
    bool some_named = false;
    for (struct folder_page *page = pages; page < pages + count; page++) {
        if (page->table == table) {
            return;
        }
        some_named |= page->table != NULL;
        if (page->table == NULL && (page->sheet.csv.size > 0 || page->sheet.fault != NULL)) {
            first = first != NULL ? first : page;
            if (chosen == NULL && csv_layout_resemblance(table, &page->sheet.csv) > 0) {
                chosen = page;
            }
        }
    }
    if (chosen == NULL && !some_named) {
        chosen = first != NULL ? first : pages;
    }
    if (chosen != NULL) {
        chosen->table = table;
    }
}

static void add_pages(struct folder *folder, const char *file, struct workbook *workbook,
                      struct table_list tables)
{
    int first = folder->page_count;
    struct figure shown = utf8_excerpt(file);
    for (int at = 0; at < workbook->sheet_count; at++) {
        struct worksheet *sheet = &workbook->sheets[at];
        *APPEND(struct folder_page, folder->pages, folder->page_count) = (struct folder_page){
            .label = workbook->sheet_count > 1 ? text_format("%s[%s]", shown.text, sheet->name)
                                               : text_copy(shown.text),
            .table = table_named(tables, sheet->name),
            .sheet = *sheet,
        };
        *sheet = (struct worksheet){0};
    }
    const struct table_spec *own = table_named(tables, file);
    if (own != NULL) {
        find_own_page(folder->pages + first, workbook->sheet_count, own);
    }
}

static void read_workbook(struct folder *folder, const char *file, struct table_list tables,
                          size_t *room_bytes)
{
    struct buffer bytes = {0};
    struct workbook workbook = {0};
    struct error error;
    if (folder_read(folder, file, &bytes, &error) != STATUS_OK ||
        workbook_read(&workbook, &bytes, room_bytes, &error) != STATUS_OK) {
        workbook_free(&workbook);
        *APPEND(struct worksheet, workbook.sheets, workbook.sheet_count) =
            (struct worksheet){.name = text_copy(""), .fault = text_copy(error.message)};
    }
    add_pages(folder, file, &workbook, tables);
    workbook_free(&workbook);
    buffer_free(&bytes);
}

/* A folder that seems to hold only this workbook. Savecases are still found beside it. */
static void open_around(struct folder *folder, const char *path)
{
    const char *slash = strrchr(path, '/');
    *folder = (struct folder){.path = slash != NULL ? text_format("%.*s", (int)(slash - path), path)
                                                    : text_copy(".")};
    *APPEND(char *, folder->names, folder->name_count) =
        text_copy(slash != NULL ? slash + 1 : path);
}

static enum status open_any(struct folder *folder, const char *path, struct error *error)
{
    struct stat about;
    bool file = stat(path, &about) == 0 && S_ISREG(about.st_mode);
    if (file && workbook_named_foreign(path)) {
        *folder = (struct folder){0};
        return FAIL(error, STATUS_REFUSED, "%s: %s", path, workbook_foreign_advice);
    }
    if (file && workbook_named(path)) {
        open_around(folder, path);
        return STATUS_OK;
    }
    return folder_open(folder, path, error);
}

enum status csv_folder_open(struct folder *folder, const char *path,
                            const struct table_spec *tables, int count, struct error *error)
{
    enum status status = open_any(folder, path, error);
    int workbooks = 0;
    for (int at = 0; at < folder->name_count; at++) {
        workbooks += workbook_named(folder->names[at]);
    }
    if (status == STATUS_OK && workbooks > LIMIT_WORKBOOKS) {
        return FAIL(error, STATUS_REFUSED, "%s has more than the limit of %d workbooks", path,
                    LIMIT_WORKBOOKS);
    }
    size_t room_bytes = LIMIT_WORKBOOK_BYTES;
    for (int at = 0; status == STATUS_OK && at < folder->name_count; at++) {
        if (workbook_named(folder->names[at])) {
            read_workbook(folder, folder->names[at], (struct table_list){tables, count},
                          &room_bytes);
        }
    }
    return status;
}

bool csv_fetch_named(struct sheet *sheet, const struct folder *folder, const char *name,
                     struct buffer *content, struct findings *findings)
{
    if (sheet->present) {
        findings_add(findings, SEVERITY_ERROR, (struct place){.file = sheet->file},
                     "%s holds the same table as %s; keep one of them", utf8_excerpt(name).text,
                     sheet->file);
        return false;
    }
    free(sheet->file);
    sheet->file = text_copy(utf8_excerpt(name).text);
    sheet->present = true;
    struct error error;
    if (folder_read(folder, name, content, &error) != STATUS_OK) {
        findings_add(findings, SEVERITY_ERROR, (struct place){.file = sheet->file}, "%s",
                     error.message);
        csv_mark_unread(sheet);
        return false;
    }
    return true;
}

static bool fetch_page(struct sheet *sheet, const struct folder_page *page, struct buffer *content,
                       struct findings *findings)
{
    const struct worksheet *own = &page->sheet;
    free(sheet->file);
    sheet->file = text_copy(page->label);
    sheet->present = true;
    if (own->fault != NULL) {
        findings_add(findings, SEVERITY_ERROR, (struct place){.file = sheet->file}, "%s",
                     own->fault);
        csv_mark_unread(sheet);
        return false;
    }
    worksheet_warn(own, sheet->file, findings);
    buffer_add(content, own->csv.bytes, own->csv.size);
    return true;
}

bool csv_fetch_sheet(struct sheet *sheet, const struct folder *folder, struct buffer *content,
                     struct findings *findings)
{
    bool fetched = false;
    for (int at = 0; at < folder->name_count; at++) {
        if (csv_is_file_of(sheet->spec, folder->names[at])) {
            fetched |= csv_fetch_named(sheet, folder, folder->names[at], content, findings);
        }
    }
    for (int at = 0; at < folder->page_count && !sheet->present; at++) {
        if (folder->pages[at].table == sheet->spec) {
            fetched = fetch_page(sheet, &folder->pages[at], content, findings);
        }
    }
    return fetched;
}

void csv_read_file(struct sheet *sheet, const struct folder *folder, struct findings *findings)
{
    struct buffer content = {0};
    if (csv_fetch_sheet(sheet, folder, &content, findings)) {
        csv_read_sheet(sheet, content.bytes, content.size, findings);
    }
    buffer_free(&content);
}
