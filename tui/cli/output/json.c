#include "tui/cli/output/json.h"

#include <string.h>

#include "core/base/names.h"
#include "core/base/utf8.h"

static const char digits[] = "0123456789";

static bool is_number(const char *text)
{
    text += *text == '-' ? 1 : 0;
    size_t whole = strspn(text, digits);
    if (whole == 0 || (whole > 1 && *text == '0')) {
        return false;
    }
    text += whole;
    if (*text == '.' && strspn(text + 1, digits) > 0) {
        text += 1 + strspn(text + 1, digits);
    }
    if (*text == 'e' || *text == 'E') {
        const char *power = text + (text[1] == '+' || text[1] == '-' ? 2 : 1);
        text = strspn(power, digits) > 0 ? power + strspn(power, digits) : text;
    }
    return *text == '\0';
}

/* Control characters are escaped, so the text is safe on a terminal too. In text that is not
 * UTF-8, such as a file's name, each byte beyond ASCII is taken for Latin-1. */
static void add_string(struct buffer *json, const char *text)
{
    bool valid = utf8_valid(text, strlen(text));
    buffer_add(json, "\"", 1);
    for (; *text != '\0'; text++) {
        unsigned char byte = (unsigned char)*text;
        bool wide_control = valid && byte == 0xc2 && (unsigned char)text[1] < 0xa0;
        if (wide_control) {
            buffer_print(json, "\\u%04x", (unsigned char)*++text);
        } else if (byte < ' ' || byte == 0x7f || (byte > 0x7f && !valid)) {
            buffer_print(json, "\\u%04x", byte);
        } else {
            buffer_add(json, "\\", byte == '"' || byte == '\\' ? 1 : 0);
            buffer_add(json, text, 1);
        }
    }
    buffer_add(json, "\"", 1);
}

static void add_cell(struct buffer *json, const char *cell, bool numeric)
{
    if (cell[0] == '\0') {
        buffer_print(json, "null");
    } else if (numeric && is_number(cell)) {
        buffer_add(json, cell, strlen(cell));
    } else {
        add_string(json, cell);
    }
}

char *json_of_listing(const struct listing *listing)
{
    int value = listing_column(listing, "item") != NONE ? listing_column(listing, "value") : NONE;
    struct buffer json = {0};
    buffer_print(&json, "[");
    for (int row = 0; row < listing_rows(listing); row++) {
        buffer_print(&json, "%s\n{", row > 0 ? "," : "");
        for (int column = 0; column < listing->column_count; column++) {
            buffer_add(&json, ", ", column > 0 ? 2 : 0);
            add_string(&json, listing->columns[column].name);
            buffer_add(&json, ": ", 2);
            add_cell(&json, listing_cell(listing, row, column),
                     listing->columns[column].numeric || column == value);
        }
        buffer_print(&json, "}");
    }
    buffer_print(&json, "%s]\n", listing_rows(listing) > 0 ? "\n" : "");
    return buffer_take(&json);
}
