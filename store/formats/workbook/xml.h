/* The XML parts of a workbook, read through expat. Names come without their prefixes. */
#ifndef STORE_FORMATS_WORKBOOK_XML_H
#define STORE_FORMATS_WORKBOOK_XML_H

#include "core/base/text.h"

struct xml_reader {
    /* `attributes` is for xml_attribute. `text` is what stands before the end tag, back to the tag
     * before that. Either function may be NULL. */
    void (*start)(struct xml_reader *reader, const char *name, const char **attributes);
    void (*end)(struct xml_reader *reader, const char *name, const char *text);
    void *context;

    struct XML_ParserStruct *parser; /* from here on, xml_read's own */
    struct buffer text;
    struct error *error;
    int depth;
    bool refused;
};

/* STATUS_REFUSED for XML that is malformed, nests too deeply or declares entities, and after
 * xml_refuse. */
enum status xml_read(struct xml_reader *reader, const struct buffer *xml, struct error *error);

/* Ends the reading with this message. */
PRINTS(2, 3) void xml_refuse(struct xml_reader *reader, const char *format, ...);

/* The attribute's value, or "". */
const char *xml_attribute(const char **attributes, const char *name);
bool xml_flag(const char **attributes, const char *name);

/* The value of plain digits, or NONE for other text or more than nine of them. */
int xml_whole(const char *text);

/* Adds a cell's text as one line: a control character, also in the form _x000D_, is a space. */
void xml_add_cell_text(struct buffer *out, const char *text);

#endif
