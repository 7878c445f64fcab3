#include "tui/cli/output/print.h"

#include <stdio.h>
#include <string.h>

enum {
    DELETE = 0x7f,
    CONTROL_BIT = 0x40,
};

/* The bytes of the UTF-8 character here, or 0 if it is malformed or one of the C1 controls. */
static size_t character_size(const unsigned char *text)
{
    size_t size = 0;
    if (text[0] >= 0xc2 && text[0] <= 0xf4) {
        size = text[0] < 0xe0 ? 2 : text[0] < 0xf0 ? 3 : 4;
    }
    for (size_t at = 1; at < size; at++) {
        if ((text[at] & 0xc0) != 0x80) {
            return 0;
        }
    }
    bool overlong = (text[0] == 0xe0 && text[1] < 0xa0) || (text[0] == 0xf0 && text[1] < 0x90);
    return overlong || (text[0] == 0xc2 && text[1] < 0xa0) ? 0 : size;
}

/* `kept` has the control characters that stay as they are. */
static char *visible(const char *text, const char *kept)
{
    struct buffer shown = {0};
    while (*text != '\0') {
        unsigned char byte = (unsigned char)*text;
        size_t size = byte > DELETE ? character_size((const unsigned char *)text) : 1;
        if (size == 0) {
            buffer_print(&shown, "\\x%02x", byte);
        } else if ((byte < ' ' || byte == DELETE) && strchr(kept, byte) == NULL) {
            buffer_print(&shown, "^%c", byte ^ CONTROL_BIT);
        } else {
            buffer_add(&shown, text, size);
        }
        text += size > 0 ? size : 1;
    }
    return buffer_take(&shown);
}

char *print_visible(const char *text)
{
    return visible(text, "");
}

PRINTS(2, 0) static void print_to(FILE *stream, const char *format, va_list values)
{
    char *text = text_vformat(format, values);
    char *shown = print_visible(text);
    fprintf(stream, "%s\n", shown);
    free(shown);
    free(text);
}

void print_line(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_to(stdout, format, values);
    va_end(values);
}

void print_note(const char *format, ...)
{
    /* So that the two streams keep their order when they go to one place. */
    fflush(stdout);
    va_list values;
    va_start(values, format);
    print_to(stderr, format, values);
    va_end(values);
}

void print_text(const char *text)
{
    char *shown = visible(text, "\n\t");
    fputs(shown, stdout);
    free(shown);
}

void print_failure(const struct error *error)
{
    char *shown = visible(error->message, "\n");
    fprintf(stderr, "wpp: %s\n", shown);
    free(shown);
}

void print_findings(const struct findings *findings)
{
    for (int severity = 0; severity < SEVERITY_COUNT; severity++) {
        for (int at = 0; at < findings->count; at++) {
            if ((int)findings->items[at].severity == severity) {
                char *text = finding_text(&findings->items[at]);
                print_note("%s: %s", severity_names[severity], text);
                free(text);
            }
        }
    }
}
