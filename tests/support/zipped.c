#include "tests/support/zipped.h"

#include <string.h>
#include <zip.h>

struct buffer zipped(const char *const *paths_and_contents)
{
    zip_source_t *memory = memory_checked(zip_source_buffer_create(NULL, 0, 0, NULL));
    zip_t *zip = memory_checked(zip_open_from_source(memory, ZIP_TRUNCATE, NULL));
    zip_source_keep(memory);
    for (const char *const *file = paths_and_contents; file[0] != NULL; file += 2) {
        zip_source_t *content = zip_source_buffer(zip, file[1], strlen(file[1]), 0);
        zip_int64_t index = zip_file_add(zip, file[0], content, 0);
        zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
    }
    zip_close(zip);
    struct buffer bytes = {0};
    char chunk[4096];
    zip_source_open(memory);
    for (zip_int64_t got = zip_source_read(memory, chunk, sizeof chunk); got > 0;
         got = zip_source_read(memory, chunk, sizeof chunk)) {
        buffer_add(&bytes, chunk, (size_t)got);
    }
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

static const char *or_plain(const char *part, const char *plain)
{
    return part != NULL ? part : plain;
}

struct buffer zipped_workbook(struct workbook_parts parts)
{
    static const char root[] = "<Relationships><Relationship Id='1' Type='/officeDocument' "
                               "Target='xl/workbook.xml'/></Relationships>";
    static const char relationships[] =
        "<Relationships><Relationship Id='1' Type='/worksheet' Target='/xl/sheet.xml'/>"
        "<Relationship Id='2' Type='/sharedStrings' Target='strings.xml'/>"
        "<Relationship Id='3' Type='/styles' Target='styles.xml'/></Relationships>";
    static const char book[] =
        "<workbook><sheets><sheet name='Sheet1' r:id='1'/></sheets></workbook>";
    const char *const files[][2] = {
        {"_rels/.rels", root},
        {"xl/_rels/workbook.xml.rels", or_plain(parts.relationships, relationships)},
        {"xl/workbook.xml", or_plain(parts.book, book)},
        {"xl/sheet.xml", or_plain(parts.sheet, "<worksheet/>")},
        {"xl/strings.xml", or_plain(parts.strings, "<sst/>")},
        {"xl/styles.xml", or_plain(parts.styles, "<styleSheet/>")},
    };
    const char *flat[2 * COUNT_OF(files) + 1] = {0};
    memcpy((void *)flat, (const void *)files, sizeof files);
    return zipped(flat);
}
