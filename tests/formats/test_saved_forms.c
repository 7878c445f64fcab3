/* Every table of a week, saved again in each way that people do, gives the same sheet. */
#include <ctype.h>

#include "core/input/cell.h"
#include "store/formats/csv_read.h"
#include "store/formats/csv_write.h"
#include "tests/support/assert_finding.h"
#include "tests/support/check.h"
#include "tui/actions/inputs/load.h"

enum encoding {
    PLAIN_UTF8,
    MARKED_UTF8,
    MARKED_UTF16,
    WINDOWS_1252
};

struct saved_form {
    const char *separator;
    const char *line_end;
    enum encoding encoding;
    bool decimal_comma;
    bool currency;   /* $1,234.5000 */
    bool typed;      /* stray spaces, other letter case, Y and N */
    bool decorated;  /* a title, empty rows and empty columns */
    bool long_dates; /* 18 Jul 2020 14:00:00 CDT */
};

static char *spell_number(const struct saved_form *form, const char *text)
{
    const char *decimals = strchrnul(text, '.');
    char *whole = text_format("%.*s", (int)(decimals - text), text);
    bool grouped = form->currency && !text_equal(whole, "-0");
    char *spelt = text_format("%s%s%s%s", form->currency ? "$" : "",
                              grouped ? text_grouped(strtod(whole, NULL), 0).text : whole,
                              *decimals != '\0' || !form->currency ? decimals : ".",
                              *decimals != '\0' || form->currency ? "0000" : "");
    for (char *at = spelt; form->decimal_comma && *at != '\0'; at++) {
        *at = (char)(*at == '.' ? ',' : *at == ',' ? '.' : *at);
    }
    free(whole);
    return spelt;
}

static char *spell_date(struct date date, const char *clock)
{
    static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    return text_format("%d %.3s %d%s", date.day, &months[3 * (date.month - 1)], date.year, clock);
}

static char *swap_case(const char *text)
{
    char *swapped = text_copy(text);
    for (unsigned char *at = (unsigned char *)swapped; *at != '\0'; at++) {
        *at = (unsigned char)(*at == '_' ? ' ' : isupper(*at) ? tolower(*at) : toupper(*at));
    }
    return swapped;
}

static char *spell(const struct saved_form *form, enum column_type type, const char *text)
{
    if (type == COLUMN_NUMBER || type == COLUMN_INTEGER) {
        return spell_number(form, text);
    }
    if (form->long_dates && type == COLUMN_DATE) {
        return spell_date(canonical_date(text), "");
    }
    if (form->long_dates && type == COLUMN_TIME) {
        int64_t instant = canonical_instant(text);
        return spell_date(central_time(instant).date,
                          central_text(instant).text + strlen("2020-07-18"));
    }
    if (form->typed && type == COLUMN_FLAG) {
        return text_copy(text_equal(text, "yes") ? "Y" : "FALSE");
    }
    bool word = type == COLUMN_KEYWORD || type == COLUMN_CODE || type == COLUMN_DAYS;
    return form->typed && word ? swap_case(text) : text_copy(text);
}

/* Row -1 is the header. */
static void save_row(struct buffer *out, const struct saved_form *form, const struct sheet *sheet,
                     int row)
{
    for (int column = sheet->spec->column_count - 1; column >= 0; column--) {
        const char *cell =
            row < 0 ? sheet->spec->columns[column].name : sheet->rows[row].cells[column];
        enum column_type type = row < 0 ? COLUMN_KEYWORD : cell_spec(sheet, row, column)->type;
        char *text = cell != NULL ? spell(form, type, cell) : text_copy("");
        const char *quote = strstr(text, form->separator) != NULL ? "\"" : "";
        const char *space = form->typed ? " " : "";
        buffer_print(out, "%s%s%s%s%s%s%s", form->decorated ? form->separator : "", space, quote,
                     text, quote, space, column > 0 ? form->separator : form->line_end);
        free(text);
    }
    if (form->decorated) {
        buffer_print(out, "%s%s%s", form->separator, form->line_end, form->line_end);
    }
}

/* The sample's only letter beyond ASCII is below 256, where the three encodings agree. */
static void encode(struct buffer *out, enum encoding encoding, const char *text)
{
    static const char *const marks[] = {"", "\xEF\xBB\xBF", "\xFF\xFE", ""};
    buffer_print(out, "%s", marks[encoding]);
    for (; *text != '\0'; text++) {
        char unit[2] = {*text, '\0'};
        if (encoding >= MARKED_UTF16 && *text == '\xC3') {
            unit[0] = (char)(*++text | 0x40);
        }
        buffer_add(out, unit, encoding == MARKED_UTF16 ? 2 : 1);
    }
}

static void check_sheet(const struct saved_form *form, const struct sheet *sheet)
{
    struct buffer text = {0};
    buffer_print(&text, "%s%s", form->decorated ? "Submitted for the week" : "", form->line_end);
    save_row(&text, form, sheet, -1);
    for (int row = 0; row < sheet->row_count; row++) {
        save_row(&text, form, sheet, row);
    }
    struct buffer bytes = {0};
    encode(&bytes, form->encoding, text.bytes);
    struct sheet again;
    struct findings findings = {0};
    sheet_start(&again, sheet->spec);
    csv_read_sheet(&again, bytes.bytes, bytes.size, &findings);
    assert_finding(&findings, "");
    text.size = 0;
    bytes.size = 0;
    csv_write_sheet(&text, sheet);
    csv_write_sheet(&bytes, &again);
    assert_string_equal(bytes.bytes, text.bytes);
    sheet_free(&again);
    buffer_free(&bytes);
    buffer_free(&text);
}

static void check_form(struct saved_form form)
{
    struct study study;
    struct error error;
    assert_int_equal(load_embedded(&study, "store/training/clean", &error), STATUS_OK);
    struct sheet *sheets = study.submission.sheets;
    sheet_set(&sheets[TABLE_SCHEDULES], 0, "note", "Señal; bay 1, north");
    sheet_set(&sheets[TABLE_PARTICIPANTS], 0, "attested", "no");
    int row = sheet_add_row(&sheets[TABLE_FUEL_PRICES], 0);
    sheet_set(&sheets[TABLE_FUEL_PRICES], row, "resource", "G1");
    sheet_set(&sheets[TABLE_FUEL_PRICES], row, "day", "2");
    sheet_set(&sheets[TABLE_FUEL_PRICES], row, "price", "3.125");
    for (int table = 0; table < TABLE_COUNT; table++) {
        assert_true(sheets[table].row_count > 0);
        check_sheet(&form, &sheets[table]);
    }
    study_free(&study);
}

TEST(as_a_spreadsheet_saves_csv)
{
    check_form((struct saved_form){",", "\r\n", MARKED_UTF8, .currency = true, .long_dates = true});
    check_form((struct saved_form){",", "\r\n", WINDOWS_1252, .decorated = true});
}

TEST(as_a_spreadsheet_saves_unicode_text)
{
    check_form(
        (struct saved_form){"\t", "\r\n", MARKED_UTF16, .currency = true, .decorated = true});
}

TEST(with_semicolons_and_decimal_commas)
{
    check_form((struct saved_form){";", "\r\n", WINDOWS_1252, .decimal_comma = true});
    check_form((struct saved_form){";", "\n", PLAIN_UTF8, .decimal_comma = true, .currency = true});
}

TEST(as_typed_in_an_editor)
{
    check_form((struct saved_form){",", "\n", PLAIN_UTF8, .typed = true, .long_dates = true});
    check_form((struct saved_form){"\t", "\r", PLAIN_UTF8, .typed = true, .decorated = true});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(as_a_spreadsheet_saves_csv),
        cmocka_unit_test(as_a_spreadsheet_saves_unicode_text),
        cmocka_unit_test(with_semicolons_and_decimal_commas),
        cmocka_unit_test(as_typed_in_an_editor),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
