#include "store/formats/workbook/xml.h"

#include <expat.h>
#include <string.h>

#include "core/base/names.h"

enum {
    MOST_DEPTH = 64,
    MOST_WHOLE_DIGITS = 9,
    MOST_TAG_BYTES = 1024 * 1024,
    ESCAPE_BYTES = sizeof "_x000D_" - 1,
};

static const char *local_name(const char *name)
{
    const char *colon = strrchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

void xml_refuse(struct xml_reader *reader, const char *format, ...)
{
    if (reader->refused) {
        return;
    }
    va_list values;
    va_start(values, format);
    char *message = text_vformat(format, values);
    va_end(values);
    error_set(reader->error, "%s", message);
    free(message);
    reader->refused = true;
    XML_StopParser(reader->parser, XML_FALSE);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    struct xml_reader *reader = context;
    reader->text.size = 0;
    if (++reader->depth > MOST_DEPTH) {
        xml_refuse(reader, "it is damaged: its XML is nested more than %d deep", MOST_DEPTH);
    }
    if (!reader->refused && reader->start != NULL) {
        reader->start(reader, local_name(name), attributes);
    }
}

static void on_end(void *context, const char *name)
{
    struct xml_reader *reader = context;
    if (!reader->refused && reader->end != NULL) {
        reader->end(reader, local_name(name), reader->text.size > 0 ? reader->text.bytes : "");
    }
    reader->text.size = 0;
    reader->depth--;
}

static void on_text(void *context, const char *bytes, int size)
{
    struct xml_reader *reader = context;
    buffer_add(&reader->text, bytes, (size_t)size);
}

static void on_doctype(void *context, __attribute__((unused)) const char *name,
                       __attribute__((unused)) const char *system_id,
                       __attribute__((unused)) const char *public_id,
                       __attribute__((unused)) int has_subset)
{
    xml_refuse(context, "it is damaged: its XML declares a document type");
}

/* expat takes memory for all of a tag's attributes before it shows any. */
static bool has_endless_tag(const struct buffer *xml)
{
    for (size_t at = 0; at + MOST_TAG_BYTES <= xml->size; at += MOST_TAG_BYTES) {
        if (memchr(xml->bytes + at, '<', MOST_TAG_BYTES) == NULL) {
            return true;
        }
    }
    return false;
}

enum status xml_read(struct xml_reader *reader, const struct buffer *xml, struct error *error)
{
    if (has_endless_tag(xml)) {
        return FAIL(error, STATUS_REFUSED, "it is damaged: its XML has a tag or text without end");
    }
    reader->parser = memory_checked(XML_ParserCreate(NULL));
    reader->error = error;
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, on_text);
    XML_SetStartDoctypeDeclHandler(reader->parser, on_doctype);
    bool whole = XML_Parse(reader->parser, xml->bytes, (int)xml->size, XML_TRUE) == XML_STATUS_OK;
    if (!whole && !reader->refused) {
        error_set(error, "it is damaged (%s)", XML_ErrorString(XML_GetErrorCode(reader->parser)));
    }
    XML_ParserFree(reader->parser);
    buffer_free(&reader->text);
    return whole && !reader->refused ? STATUS_OK : STATUS_REFUSED;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; attributes[0] != NULL; attributes += 2) {
        if (text_equal(local_name(attributes[0]), name) &&
            !text_starts_with(attributes[0], "xmlns")) {
            return attributes[1];
        }
    }
    return "";
}

bool xml_flag(const char **attributes, const char *name)
{
    const char *value = xml_attribute(attributes, name);
    return text_equal(value, "1") || text_equal(value, "true");
}

int xml_whole(const char *text)
{
    size_t length = strspn(text, "0123456789");
    bool plain = length > 0 && length <= MOST_WHOLE_DIGITS && text[length] == '\0';
    return plain ? (int)strtol(text, NULL, 10) : NONE;
}

/* The ASCII character that text such as _x000D_ stands for, or NONE. */
static int escaped_character(const char *text)
{
    bool escape = text[0] == '_' && text_starts_with(text, "_x00") && text[4] >= '0' &&
                  text[4] <= '7' && text[5] != '\0' &&
                  strchr("0123456789ABCDEFabcdef", text[5]) != NULL && text[6] == '_';
    return escape ? (int)strtol(text + 2, NULL, 16) : NONE;
}

void xml_add_cell_text(struct buffer *out, const char *text)
{
    while (*text != '\0') {
        int escaped = escaped_character(text);
        int code = escaped != NONE ? escaped : (unsigned char)*text;
        char letter = (char)(code < ' ' ? ' ' : code);
        buffer_add(out, &letter, 1);
        text += escaped != NONE ? ESCAPE_BYTES : 1;
    }
}
