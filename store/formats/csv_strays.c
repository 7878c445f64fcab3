#include "store/formats/csv_strays.h"

#include <string.h>

#include "core/base/spelling.h"
#include "core/base/utf8.h"
#include "store/formats/csv_folder.h"
#include "store/formats/csv_layout.h"
#include "store/formats/csv_read.h"
#include "store/formats/oasis/transstatus.h"

enum {
    MOST_LOOKS = 100 /* files and subfolders that are looked into */
};

struct stray_search {
    const struct sheet *sheets;
    int count;
    const struct folder *folder;
    struct findings *findings;
    int looks;
};

static bool ends_in(const char *name, const char *extension)
{
    const char *dot = strrchr(name, '.');
    return folder_names_match(dot != NULL ? dot : "", extension);
}

static const struct sheet *sheet_named(const struct stray_search *search, const char *name)
{
    for (int at = 0; at < search->count; at++) {
        if (csv_named_after(search->sheets[at].spec, name)) {
            return &search->sheets[at];
        }
    }
    return NULL;
}

static const struct sheet *sheet_resembled(const struct stray_search *search,
                                           const struct buffer *content)
{
    const struct sheet *best = NULL;
    int most = 0;
    for (int at = 0; at < search->count; at++) {
        int headings = csv_layout_resemblance(search->sheets[at].spec, content);
        best = headings > most ? &search->sheets[at] : best;
        most = headings > most ? headings : most;
    }
    return best;
}

/* A sheet that is not present may only not have been needed. */
static bool has_own_file(const struct stray_search *search, const struct sheet *sheet)
{
    const struct folder *folder = search->folder;
    bool found = sheet->present;
    for (int at = 0; at < folder->name_count; at++) {
        found |= csv_is_file_of(sheet->spec, folder->names[at]);
    }
    for (int at = 0; at < folder->page_count; at++) {
        found |= folder->pages[at].table == sheet->spec;
    }
    return found;
}

static bool has_same_rows(const struct sheet *sheet, const struct buffer *content)
{
    struct sheet other;
    struct findings unheard = {0};
    sheet_start(&other, sheet->spec);
    if (sheet->spec->oasis_template != NULL) {
        transstatus_read(content->bytes, content->size, &other, &unheard);
    } else {
        csv_read_sheet(&other, content->bytes, content->size, &unheard);
    }
    bool same = other.row_count == sheet->row_count;
    for (int row = 0; same && row < sheet->row_count; row++) {
        for (int column = 0; column < sheet->spec->column_count; column++) {
            const char *name = sheet->spec->columns[column].name;
            same &= text_equal(sheet_text(sheet, row, name), sheet_text(&other, row, name));
        }
    }
    findings_free(&unheard);
    sheet_free(&other);
    return same;
}

static void report_table(const struct stray_search *search, const struct sheet *sheet,
                         const char *label, const struct buffer *content)
{
    struct place place = {.file = label};
    if (!has_own_file(search, sheet)) {
        findings_add(search->findings, SEVERITY_ERROR, place,
                     "its headings are those of the table %s, but it is not read under this name; "
                     "name it %s, or take it out of the folder",
                     sheet->spec->name, sheet->spec->name);
    } else if (sheet->present && has_same_rows(sheet, content)) {
        findings_add(search->findings, SEVERITY_WARNING, place,
                     "it is not read; it has the same rows as %s", sheet->file);
    } else if (sheet->present) {
        findings_add(search->findings, SEVERITY_ERROR, place,
                     "it is a second copy of the table in %s, with other rows; keep one of them",
                     sheet->file);
    }
}

static void report_unknown(const struct stray_search *search, const char *label, const char *name,
                           const char *kind)
{
    char *stem = text_format("%.*s", (int)strcspn(name, "."), name);
    struct nearest guess = {.typed = stem};
    for (int at = 0; at < search->count; at++) {
        nearest_offer(&guess, search->sheets[at].spec->name);
    }
    findings_add(search->findings, SEVERITY_WARNING, (struct place){.file = label},
                 "unknown %s is not read%s", kind, spelling_hint(&guess).text);
    free(stem);
}

static void report_page(const struct stray_search *search, const struct folder_page *page)
{
    const struct sheet *own = NULL;
    for (int at = 0; at < search->count; at++) {
        own = search->sheets[at].spec == page->table ? &search->sheets[at] : own;
    }
    if (own != NULL && (!own->present || text_equal(own->file, page->label))) {
        return;
    }
    const struct worksheet *sheet = &page->sheet;
    if (sheet->fault != NULL) {
        findings_add(search->findings, SEVERITY_WARNING, (struct place){.file = page->label},
                     "it is not read: %s", sheet->fault);
    } else if (sheet->csv.size > 0) {
        const struct sheet *held = own != NULL ? own : sheet_resembled(search, &sheet->csv);
        if (held != NULL) {
            report_table(search, held, page->label, &sheet->csv);
        } else {
            report_unknown(search, page->label, sheet->name, "sheet");
        }
    }
}

/* The sheet whose table the file holds, or NULL. */
static const struct sheet *look_into(struct stray_search *search, const struct folder *folder,
                                     const char *name, struct buffer *content)
{
    struct error ignored;
    bool read = !ends_in(name, ".raw") && search->looks++ < MOST_LOOKS &&
                folder_read(folder, name, content, &ignored) == STATUS_OK;
    return read ? sheet_resembled(search, content) : NULL;
}

/* The name of a table's file in that subfolder or below it, or "". A package may be kept there. */
static struct figure table_below(struct stray_search *search, const struct folder *folder,
                                 const char *name)
{
    struct figure found = {""};
    struct folder inner = {0};
    struct error ignored;
    bool opened = search->looks++ < MOST_LOOKS &&
                  folder_open_inner(&inner, folder, name, &ignored) == STATUS_OK &&
                  folder_find(&inner, "package.csv") == NULL;
    for (int at = 0; opened && at < inner.name_count && found.text[0] == '\0'; at++) {
        const char *file = inner.names[at];
        struct buffer content = {0};
        if (folder_has_inner(&inner, file)) {
            found = table_below(search, &inner, file);
        } else if (workbook_named(file) || look_into(search, &inner, file, &content) != NULL) {
            found = utf8_excerpt(file);
        }
        buffer_free(&content);
    }
    folder_close(&inner);
    return found;
}

static void report_subfolder(struct stray_search *search, const char *name)
{
    struct figure file = table_below(search, search->folder, name);
    if (file.text[0] != '\0') {
        findings_add(search->findings, SEVERITY_WARNING,
                     (struct place){.file = utf8_excerpt(name).text},
                     "%s is not read, since it is in a subfolder", file.text);
    }
}

static void report_text_file(struct stray_search *search, const char *name)
{
    struct figure label = utf8_excerpt(name);
    const struct sheet *named = sheet_named(search, name);
    bool missed = named != NULL && !has_own_file(search, named) && !ends_in(name, ".raw");
    bool tabular = ends_in(name, ".csv") || ends_in(name, ".tsv");
    struct buffer content = {0};
    bool kept_copy = named != NULL && !missed && !tabular && strcasestr(name, ".csv") != NULL &&
                     !ends_in(name, ".txt");
    const struct sheet *held = kept_copy ? NULL : look_into(search, search->folder, name, &content);
    if (held != NULL) {
        report_table(search, held, label.text, &content);
    } else if (named != NULL && !missed && strcasestr(name, ".csv") != NULL) {
        findings_add(search->findings, SEVERITY_WARNING, (struct place){.file = label.text},
                     "it is not read; %s is", named->file);
    } else if (missed || tabular) {
        report_unknown(search, label.text, name, "file");
    }
    buffer_free(&content);
}

static void report_file(struct stray_search *search, const char *name)
{
    struct figure label = utf8_excerpt(name);
    for (int at = 0; at < search->count; at++) {
        const struct sheet *sheet = &search->sheets[at];
        if (csv_is_file_of(sheet->spec, name) || text_equal(sheet->file, label.text)) {
            return;
        }
    }
    const struct sheet *named = sheet_named(search, name);
    enum severity severity =
        named != NULL && !has_own_file(search, named) ? SEVERITY_ERROR : SEVERITY_WARNING;
    if (workbook_named_foreign(name)) {
        findings_add(search->findings, severity, (struct place){.file = label.text}, "%s",
                     workbook_foreign_advice);
    } else if (ends_in(name, ".zip")) {
        findings_add(search->findings, severity, (struct place){.file = label.text},
                     "an archive inside the folder is not read; unpack it");
    } else if (!workbook_named(name) && !folder_has_inner(search->folder, name)) {
        report_text_file(search, name);
    }
}

void csv_report_strays(const struct sheet *sheets, int count, const struct folder *folder,
                       const char *read_elsewhere, struct findings *findings)
{
    struct stray_search search = {sheets, count, folder, findings, 0};
    for (int at = 0; at < folder->name_count; at++) {
        if (read_elsewhere == NULL || !text_equal(folder->names[at], read_elsewhere)) {
            report_file(&search, folder->names[at]);
        }
    }
    /* Last, so that they do not use up the looks. */
    for (int at = 0; at < folder->name_count; at++) {
        if (folder_has_inner(folder, folder->names[at])) {
            report_subfolder(&search, folder->names[at]);
        }
    }
    for (int at = 0; at < folder->page_count; at++) {
        if (read_elsewhere == NULL || !text_equal(folder->pages[at].label, read_elsewhere)) {
            report_page(&search, &folder->pages[at]);
        }
    }
}
