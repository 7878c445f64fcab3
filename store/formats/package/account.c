#include "store/formats/package/account.h"

#include <string.h>

static bool is_among(const char *name, const char *names)
{
    char *wanted = text_format(",%s,", name);
    char *all = text_format(",%s,", names);
    bool found = strchr(name, ',') == NULL && strstr(all, wanted) != NULL;
    free(wanted);
    free(all);
    return found;
}

/* An earlier release's package is checked less strictly, so naming just any other program must not
 * earn that. */
void account_for_release(struct package_reader *reader, const char *program, const char *first)
{
    const struct listing *label = reader_table(reader, "package");
    const char *maker = contents_setting(label, "program");
    const char *format =
        text_equal(maker, PACKAGE_FIRST_PROGRAM) ? PACKAGE_FIRST_FORMAT : PACKAGE_FORMAT;
    bool known = strverscmp(maker, first) >= 0 && strverscmp(maker, program) <= 0;
    reader->earlier_release = known && strverscmp(maker, PACKAGE_SAME_SINCE) < 0;
    if (label->column_count == 0) {
        return;
    }
    if (!known) {
        reader_differ(reader, "package", NONE, "program",
                      "\"%s\" is neither %s nor an earlier release; a later one's package needs "
                      "that release to verify it",
                      maker, program);
    } else if (!text_equal(contents_setting(label, "format"), format)) {
        reader_differ(reader, "package", NONE, "format", "%s writes format %s", maker, format);
    }
}

static void check_inputs_sum(struct package_reader *reader, const struct listing *label)
{
    const char *given = contents_setting(label, PACKAGE_INPUTS_SUM);
    if (given[0] == '\0' && text_equal(contents_setting(label, "format"), PACKAGE_FIRST_FORMAT)) {
        return;
    }
    char *sum = sums_of_inputs(&reader->sums);
    if (!text_equal(given, sum)) {
        reader_differ(reader, "package", NONE, PACKAGE_INPUTS_SUM,
                      "a file of inputs/ has been changed, added or removed");
    }
    free(sum);
}

void account_for_label(struct package_reader *reader, const char *checked)
{
    const struct listing *label = reader_table(reader, "package");
    if (label->column_count == 0) {
        return;
    }
    check_inputs_sum(reader, label);
    struct names seen = {0};
    struct buffer trusted = {0};
    for (int row = 0; row < listing_rows(label); row++) {
        const char *setting = listing_field(label, row, "setting");
        if (!names_add(&seen, setting, row)) {
            reader_differ(reader, "package", row, "setting", "%s is given twice", setting);
        } else if (!is_among(setting, checked) &&
                   !is_among(setting, "format," PACKAGE_INPUTS_SUM) &&
                   listing_field(label, row, "value")[0] != '\0') {
            buffer_print(&trusted, "%s%s", trusted.size > 0 ? ", " : "", setting);
        }
    }
    if (trusted.size > 0) {
        account_trust(reader, "package.csv", "%s", trusted.bytes);
    }
    account_trust_columns(reader, "package", "setting,value");
    buffer_free(&trusted);
    names_free(&seen);
}

void account_trust(struct package_reader *reader, const char *file, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *part = text_vformat(format, values);
    va_end(values);
    findings_add(reader->differences, SEVERITY_WARNING, (struct place){.file = file}, "%s", part);
    reader_expect(reader, "%s", file);
    free(part);
}

void account_trust_columns(struct package_reader *reader, const char *name, const char *checked)
{
    const struct listing *table = reader_table(reader, name);
    struct buffer trusted = {0};
    for (int at = 0; at < table->column_count; at++) {
        const char *column = table->columns[at].name;
        if (!is_among(column, checked) || listing_column(table, column) != at) {
            buffer_print(&trusted, "%s%s", trusted.size > 0 ? ", " : "", column);
        }
    }
    if (trusted.size > 0) {
        char *file = text_format("%s.csv", name);
        account_trust(reader, file, "%s", trusted.bytes);
        free(file);
    }
    buffer_free(&trusted);
}

void account_for_files(struct package_reader *reader)
{
    for (int at = 0; at < reader->sums.count; at++) {
        const char *name = reader->sums.files[at].name;
        if (names_find(&reader->expected, name) == NONE) {
            findings_add(reader->differences, SEVERITY_ERROR, (struct place){.file = name},
                         "there should be no such file");
        }
    }
}
