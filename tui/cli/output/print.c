#include "tui/cli/output/print.h"

#include <stdio.h>

#include "core/base/utf8.h"

char *print_visible(const char *text)
{
    return utf8_visible(text, "");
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
    char *shown = utf8_visible(text, "\n\t");
    fputs(shown, stdout);
    free(shown);
}

void print_failure(const struct error *error)
{
    char *shown = utf8_visible(error->message, "\n");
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
