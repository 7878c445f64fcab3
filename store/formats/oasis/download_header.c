#include "store/formats/oasis/download_header.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "core/base/spelling.h"
#include "core/base/utf8.h"

/* A spreadsheet that saves a download pads each header record to the table's width. */
#define PADDING " \t\",;"

enum {
    MOST_HEADER_LINES = 60
};

static const char *const header_names[HEADER_COUNT] = {
    "REQUEST_STATUS", "ERROR_MESSAGE", "TEMPLATE", "RETURN_TZ", "DATA_ROWS", "COLUMN_HEADERS"};

/* What follows the record's equals sign, or NULL if the text is not that record. */
static char *after_name(char *text, const char *name)
{
    if (strncasecmp(text, name, strlen(name)) != 0) {
        return NULL;
    }
    text += strlen(name);
    text += strspn(text, " ");
    return *text == '=' ? text + 1 : NULL;
}

static void keep_value(char value[HEADER_VALUE_SIZE], const char *text)
{
    text += strspn(text, PADDING);
    size_t length = strcspn(text, "\n");
    while (length > 0 && strchr(PADDING, text[length - 1]) != NULL) {
        length--;
    }
    /* A long message is cut between characters. */
    if (length >= HEADER_VALUE_SIZE) {
        length = HEADER_VALUE_SIZE - 1;
        while (length > 0 && ((unsigned char)text[length] & 0xC0) == 0x80) {
            length--;
        }
    }
    snprintf(value, HEADER_VALUE_SIZE, "%.*s", (int)length, text);
}

static void make_table(struct download_header *header, char *text, const char *line, char *name,
                       const char *columns)
{
    char first = columns[strcspn(columns, ",;\t\n")];
    header->separator = ',';
    if (first == ';' || first == '\t') {
        header->separator = first;
    }
    memmove(name, columns, strlen(columns) + 1);
    for (; text < line; text++) {
        if (*text != '\n') {
            *text = ' ';
        }
    }
}

void download_header_take(struct download_header *header, char *text)
{
    *header = (struct download_header){0};
    char *line = text;
    for (int number = 1; number <= MOST_HEADER_LINES && line != NULL; number++) {
        char *start = line + strspn(line, " \t\"");
        for (int name = 0; name < HEADER_COUNT; name++) {
            const char *value = after_name(start, header_names[name]);
            if (value == NULL) {
                continue;
            }
            header->lines[name] = number;
            if (name == HEADER_COLUMN_HEADERS) {
                make_table(header, text, line, start, value);
                return;
            }
            keep_value(header->values[name], value);
        }
        line = strchr(line, '\n');
        line = line != NULL ? line + 1 : NULL;
    }
}

static bool check_template(const struct download_header *header, const char *file,
                           const char *const *templates, struct findings *findings)
{
    const char *template = header->values[HEADER_TEMPLATE];
    for (const char *const *known = templates; *known != NULL; known++) {
        if (template[0] == '\0' || spelling_same(*known, template)) {
            return true;
        }
    }
    findings_add(findings, SEVERITY_ERROR,
                 (struct place){file, header->lines[HEADER_TEMPLATE], "TEMPLATE"},
                 "this is a download of %s, not of %s", utf8_excerpt(template).text, templates[0]);
    return false;
}

static bool says_nothing(const char *message)
{
    static const char *const words[] = {"", "no error", "no errors", "none", "ok", "success"};
    for (int at = 0; at < COUNT_OF(words); at++) {
        if (spelling_same(message, words[at])) {
            return true;
        }
    }
    return false;
}

bool download_header_check(const struct download_header *header, const char *file,
                           const char *const *templates, struct findings *findings)
{
    const char *status = header->values[HEADER_REQUEST_STATUS];
    const char *message = header->values[HEADER_ERROR_MESSAGE];
    if (status[0] != '\0' && !text_equal(status, "200")) {
        findings_add(findings, SEVERITY_ERROR,
                     (struct place){file, header->lines[HEADER_REQUEST_STATUS], "REQUEST_STATUS"},
                     "OASIS answered with the error %s%s%s; download it again",
                     utf8_excerpt(status).text, message[0] != '\0' ? ": " : "", message);
        return false;
    }
    if (!says_nothing(message)) {
        findings_add(findings, SEVERITY_WARNING,
                     (struct place){file, header->lines[HEADER_ERROR_MESSAGE], "ERROR_MESSAGE"},
                     "OASIS sent this with its answer, which may be incomplete: %s", message);
    }
    if (!check_template(header, file, templates, findings)) {
        return false;
    }
    bool has_columns = header->lines[HEADER_COLUMN_HEADERS] != 0;
    if (!has_columns && !text_equal(header->values[HEADER_DATA_ROWS], "0")) {
        findings_add(findings, SEVERITY_ERROR, (struct place){.file = file},
                     "the download has no COLUMN_HEADERS= record; download it again with "
                     "OUTPUT_FORMAT=DATA");
    }
    return has_columns;
}
