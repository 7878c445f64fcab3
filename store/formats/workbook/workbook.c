#include "store/formats/workbook/workbook.h"

#include <string.h>
#include <strings.h>

#include "core/base/limits.h"
#include "core/base/utf8.h"
#include "store/formats/archive.h"
#include "store/formats/workbook/xml.h"

enum {
    MOST_STYLES = 65536 /* a spreadsheet's own limit */
};

const char workbook_foreign_advice[] =
    "this kind of workbook cannot be read; open it, and use Save As to make an Excel Workbook "
    "(.xlsx) without a password, or a CSV UTF-8 file";

/* How one part of the archive names another. */
struct relationship {
    char *type; /* the last word of it, such as "worksheet" */
    char *path;
};

struct workbook_reader {
    struct workbook *workbook;
    struct archive archive;
    size_t *room_bytes;
    char *folder; /* of the part whose relationships these are, such as "xl/" */
    struct relationship *relationships;
    int relationship_count;
    struct names relationship_ids;
    int *sheet_relationships; /* [sheet] */
    struct workbook_lookups lookups;
    struct names custom_formats; /* from an identifier to an enum number_format */
    bool in_cell_styles;
    bool phonetic;
};

static bool has_extension(const char *file, const char *const *extensions)
{
    char *trimmed = utf8_trim(strrchr(file, '.') != NULL ? strrchr(file, '.') : "");
    while (*extensions != NULL && strcasecmp(trimmed, *extensions) != 0) {
        extensions++;
    }
    free(trimmed);
    return *extensions != NULL;
}

bool workbook_named(const char *file)
{
    return has_extension(file, (const char *const[]){".xlsx", ".xlsm", ".xltx", NULL});
}

bool workbook_named_foreign(const char *file)
{
    return has_extension(file,
                         (const char *const[]){".xls", ".xlsb", ".ods", ".fods", ".numbers", NULL});
}

static enum status take_room(struct workbook_reader *reader, size_t size, struct error *error)
{
    if (size >= *reader->room_bytes) {
        *reader->room_bytes = 0;
        return FAIL(error, STATUS_REFUSED,
                    "unpacked, the workbooks are larger than the limit of %d MiB together",
                    LIMIT_WORKBOOK_BYTES / MEBIBYTE);
    }
    *reader->room_bytes -= size;
    return STATUS_OK;
}

static enum status unpack(struct workbook_reader *reader, const char *path, struct buffer *xml,
                          struct error *error)
{
    if (!archive_has(&reader->archive, path)) {
        return FAIL(error, STATUS_REFUSED, "it is damaged: its part %s is missing",
                    utf8_excerpt(path).text);
    }
    enum status status = take_room(reader, 0, error);
    if (status == STATUS_OK) {
        status = archive_read(&reader->archive, path, LIMIT_WORKSHEET_BYTES, xml, error);
    }
    return take_room(reader, xml->capacity, error) == STATUS_OK ? status : STATUS_REFUSED;
}

static enum status read_part(struct workbook_reader *reader, const char *path,
                             struct xml_reader handlers, struct error *error)
{
    struct buffer xml = {0};
    enum status status = unpack(reader, path, &xml, error);
    handlers.context = reader;
    status = status == STATUS_OK ? xml_read(&handlers, &xml, error) : status;
    buffer_free(&xml);
    return status;
}

static void start_relationship(struct xml_reader *xml, const char *name, const char **attributes)
{
    struct workbook_reader *reader = xml->context;
    if (!text_equal(name, "Relationship") || reader->relationship_count > LIMIT_FOLDER_FILES) {
        return;
    }
    const char *type = strrchr(xml_attribute(attributes, "Type"), '/');
    const char *target = xml_attribute(attributes, "Target");
    names_add(&reader->relationship_ids, xml_attribute(attributes, "Id"),
              reader->relationship_count);
    *APPEND(struct relationship, reader->relationships, reader->relationship_count) =
        (struct relationship){
            .type = text_copy(type != NULL ? type + 1 : ""),
            .path = target[0] == '/' ? text_copy(target + 1)
                                     : text_format("%s%s", reader->folder, target),
        };
}

/* The relationships of xl/workbook.xml are in xl/_rels/workbook.xml.rels, and those of the whole
 * archive, which is the part "", in _rels/.rels. */
static enum status read_relationships(struct workbook_reader *reader, const char *part,
                                      struct error *error)
{
    const char *name = strrchr(part, '/') != NULL ? strrchr(part, '/') + 1 : part;
    free(reader->folder);
    reader->folder = text_format("%.*s", (int)(name - part), part);
    names_free(&reader->relationship_ids);
    reader->relationship_ids = (struct names){0};
    char *path = text_format("%s_rels/%s.rels", reader->folder, name);
    enum status status =
        read_part(reader, path, (struct xml_reader){.start = start_relationship}, error);
    free(path);
    return status;
}

static const char *related_part(const struct workbook_reader *reader, const char *type)
{
    for (int at = 0; at < reader->relationship_count; at++) {
        if (text_equal(reader->relationships[at].type, type)) {
            return reader->relationships[at].path;
        }
    }
    return NULL;
}

static void list_sheet(struct xml_reader *xml, const char **attributes)
{
    struct workbook_reader *reader = xml->context;
    struct workbook *workbook = reader->workbook;
    int relationship = names_find(&reader->relationship_ids, xml_attribute(attributes, "id"));
    if (relationship == NONE) {
        xml_refuse(xml, "it is damaged: the sheet %s is missing",
                   utf8_excerpt(xml_attribute(attributes, "name")).text);
    } else if (workbook->sheet_count == LIMIT_WORKSHEETS) {
        xml_refuse(xml, "it has more than the limit of %d sheets", LIMIT_WORKSHEETS);
    } else if (text_equal(reader->relationships[relationship].type, "worksheet")) {
        reader->sheet_relationships[workbook->sheet_count] = relationship;
        *APPEND(struct worksheet, workbook->sheets, workbook->sheet_count) = (struct worksheet){
            .name = text_copy(utf8_excerpt(xml_attribute(attributes, "name")).text),
            .hidden = strcasestr(xml_attribute(attributes, "state"), "hidden") != NULL,
        };
    }
}

static void start_in_workbook(struct xml_reader *xml, const char *name, const char **attributes)
{
    struct workbook_reader *reader = xml->context;
    if (text_equal(name, "sheet")) {
        list_sheet(xml, attributes);
    } else if (text_equal(name, "workbookPr")) {
        reader->lookups.from_1904 |= xml_flag(attributes, "date1904");
    } else if (text_equal(name, "calcPr")) {
        reader->lookups.uncalculated = xml_flag(attributes, "fullCalcOnLoad");
    }
}

static void start_in_strings(struct xml_reader *xml, const char *name,
                             __attribute__((unused)) const char **attributes)
{
    struct workbook_reader *reader = xml->context;
    struct workbook_lookups *lookups = &reader->lookups;
    reader->phonetic |= text_equal(name, "rPh");
    if (text_equal(name, "si")) {
        *APPEND(unsigned, lookups->string_starts, lookups->string_count) =
            (unsigned)lookups->strings.size;
    }
}

static void end_in_strings(struct xml_reader *xml, const char *name, const char *text)
{
    struct workbook_reader *reader = xml->context;
    if (text_equal(name, "t") && !reader->phonetic) {
        xml_add_cell_text(&reader->lookups.strings, text);
    } else if (text_equal(name, "si")) {
        buffer_add(&reader->lookups.strings, "", 1);
    } else if (text_equal(name, "rPh")) {
        reader->phonetic = false;
    }
}

static void start_in_styles(struct xml_reader *xml, const char *name, const char **attributes)
{
    struct workbook_reader *reader = xml->context;
    struct workbook_lookups *lookups = &reader->lookups;
    const char *id = xml_attribute(attributes, "numFmtId");
    if (xml->depth == 2) {
        reader->in_cell_styles = text_equal(name, "cellXfs");
    } else if (xml->depth == 3 && text_equal(name, "numFmt") &&
               reader->custom_formats.count < MOST_STYLES) {
        names_add(&reader->custom_formats, id,
                  (int)number_format_of_code(xml_attribute(attributes, "formatCode")));
    } else if (reader->in_cell_styles && text_equal(name, "xf")) {
        int custom = names_find(&reader->custom_formats, id);
        *APPEND(enum number_format, lookups->formats, lookups->format_count) =
            custom != NONE ? (enum number_format)custom : number_format_built_in(xml_whole(id));
    }
}

static enum status read_lookups(struct workbook_reader *reader, struct error *error)
{
    const char *strings = related_part(reader, "sharedStrings");
    const char *styles = related_part(reader, "styles");
    enum status status = STATUS_OK;
    if (strings != NULL) {
        struct xml_reader handlers = {.start = start_in_strings, .end = end_in_strings};
        status = read_part(reader, strings, handlers, error);
    }
    if (status == STATUS_OK && styles != NULL) {
        status = read_part(reader, styles, (struct xml_reader){.start = start_in_styles}, error);
    }
    return status;
}

static void read_sheet(struct workbook_reader *reader, int index)
{
    struct worksheet *sheet = &reader->workbook->sheets[index];
    const char *path = reader->relationships[reader->sheet_relationships[index]].path;
    struct buffer xml = {0};
    struct error error;
    if (unpack(reader, path, &xml, &error) != STATUS_OK) {
        sheet->fault = text_copy(error.message);
    } else if (worksheet_read(sheet, &xml, &reader->lookups, &error) != STATUS_OK ||
               take_room(reader, sheet->csv.size, &error) != STATUS_OK) {
        /* It may have made as much text as its limit before it was refused. */
        take_room(reader, LIMIT_CELLS, &(struct error){""});
        sheet->fault = text_copy(error.message);
        buffer_free(&sheet->csv);
    }
    buffer_free(&xml);
}

/* A workbook does not say which decimal mark its author uses, but its other text may show it. */
static void judge_doubts(struct workbook *workbook)
{
    bool point = false;
    bool comma = false;
    for (int at = 0; at < workbook->sheet_count; at++) {
        point |= workbook->sheets[at].shows_point;
        comma |= workbook->sheets[at].shows_comma;
    }
    for (int at = 0; at < workbook->sheet_count; at++) {
        struct worksheet *sheet = &workbook->sheets[at];
        if (point && !comma) {
            free(sheet->doubt);
            sheet->doubt = NULL;
        } else if (comma && sheet->doubt != NULL && sheet->fault == NULL) {
            sheet->fault = text_format("%s; other cells have decimal commas, so convert such text "
                                       "to numbers",
                                       sheet->doubt);
        }
    }
}

static enum status read_parts(struct workbook_reader *reader, struct error *error)
{
    bool packaged = archive_has(&reader->archive, "_rels/.rels");
    if (packaged && read_relationships(reader, "", error) != STATUS_OK) {
        return STATUS_REFUSED;
    }
    const char *main_part = related_part(reader, "officeDocument");
    if (main_part == NULL || strcasestr(main_part, ".xml") == NULL) {
        return FAIL(error, STATUS_REFUSED, "%s", workbook_foreign_advice);
    }
    if (read_relationships(reader, main_part, error) != STATUS_OK ||
        read_part(reader, main_part, (struct xml_reader){.start = start_in_workbook}, error) !=
            STATUS_OK ||
        read_lookups(reader, error) != STATUS_OK) {
        return STATUS_REFUSED;
    }
    for (int at = 0; at < reader->workbook->sheet_count; at++) {
        read_sheet(reader, at);
    }
    judge_doubts(reader->workbook);
    return reader->workbook->sheet_count > 0 ? STATUS_OK
                                             : FAIL(error, STATUS_REFUSED, "it has no sheet");
}

static void reader_free(struct workbook_reader *reader)
{
    for (int at = 0; at < reader->relationship_count; at++) {
        free(reader->relationships[at].type);
        free(reader->relationships[at].path);
    }
    free(reader->relationships);
    free(reader->sheet_relationships);
    free(reader->folder);
    free(reader->lookups.string_starts);
    free(reader->lookups.formats);
    buffer_free(&reader->lookups.strings);
    names_free(&reader->relationship_ids);
    names_free(&reader->custom_formats);
    archive_close(&reader->archive);
}

enum status workbook_read(struct workbook *workbook, struct buffer *bytes, size_t *room_bytes,
                          struct error *error)
{
    *workbook = (struct workbook){0};
    if (!archive_recognise(bytes)) {
        const char *cause = bytes->size > 0 ? workbook_foreign_advice : "the file is empty";
        buffer_free(bytes);
        return FAIL(error, STATUS_REFUSED, "%s", cause);
    }
    struct workbook_reader reader = {.workbook = workbook};
    reader.room_bytes = room_bytes;
    reader.sheet_relationships = NEW(int, LIMIT_WORKSHEETS);
    enum status status = archive_open(&reader.archive, bytes, error);
    status = status == STATUS_OK ? read_parts(&reader, error) : status;
    reader_free(&reader);
    return status;
}

void workbook_free(struct workbook *workbook)
{
    for (int at = 0; at < workbook->sheet_count; at++) {
        worksheet_free(&workbook->sheets[at]);
    }
    free(workbook->sheets);
    *workbook = (struct workbook){0};
}

enum status workbook_unwrap(struct buffer *content, const char *file, struct findings *findings,
                            struct error *error)
{
    if (!archive_recognise(content)) {
        return STATUS_OK;
    }
    struct workbook workbook;
    size_t room_bytes = LIMIT_WORKBOOK_BYTES;
    enum status status = workbook_read(&workbook, content, &room_bytes, error);
    for (int at = 0; status == STATUS_OK && at < workbook.sheet_count; at++) {
        const struct worksheet *sheet = &workbook.sheets[at];
        if (sheet->fault != NULL) {
            status = FAIL(error, STATUS_REFUSED, "%s", sheet->fault);
        } else if (sheet->csv.size > 0 && content->size > 0) {
            status = FAIL(error, STATUS_REFUSED,
                          "it has more than one filled sheet; save the table's sheet by itself");
        } else if (sheet->csv.size > 0) {
            worksheet_warn(sheet, file, findings);
            buffer_add(content, sheet->csv.bytes, sheet->csv.size);
        }
    }
    buffer_add(content, "", 0);
    workbook_free(&workbook);
    return status;
}
