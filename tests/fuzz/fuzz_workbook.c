/* Any text as the XML parts of a workbook, with a form feed between them. A sheet that is accepted
 * is CSV with no quote left open. */
#include <string.h>

#include "core/base/limits.h"
#include "store/formats/workbook/workbook.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/zipped.h"

static const char *next_part(char **rest)
{
    const char *part = strsep(rest, "\f");
    return part != NULL && part[strspn(part, "\n")] != '\0' ? part : NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer text = {0};
    buffer_add(&text, (const char *)data, size);
    char *rest = text.bytes;
    struct workbook_parts parts;
    parts.sheet = next_part(&rest);
    parts.strings = next_part(&rest);
    parts.styles = next_part(&rest);
    parts.book = next_part(&rest);
    parts.relationships = next_part(&rest);
    struct buffer bytes = zipped_workbook(parts);
    struct workbook workbook;
    struct error error;
    size_t room_bytes = LIMIT_WORKBOOK_BYTES;
    workbook_read(&workbook, &bytes, &room_bytes, &error);
    for (int at = 0; at < workbook.sheet_count; at++) {
        const struct buffer *csv = &workbook.sheets[at].csv;
        int quotes = 0;
        for (size_t place = 0; place < csv->size; place++) {
            quotes += csv->bytes[place] == '"';
            assert(csv->bytes[place] != '\0' && (csv->bytes[place] != '\n' || quotes % 2 == 0));
        }
    }
    workbook_free(&workbook);
    buffer_free(&text);
    return 0;
}
