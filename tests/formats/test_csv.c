#include "core/base/limits.h"
#include "core/input/submission.h"
#include "store/formats/csv_read.h"
#include "store/formats/csv_write.h"
#include "tests/support/assert_finding.h"
#include "tests/support/check.h"

static const struct column_spec columns[] = {
    {.name = "unit", .type = COLUMN_NAME, .required = true},
    {.name = "max_mw", .type = COLUMN_NUMBER, .low = -1e6, .high = 1e6, .unit = "MW"},
    {.name = "since", .type = COLUMN_DATE},
    {.name = "note", .type = COLUMN_TEXT},
};
static const struct table_spec units = {"units", columns, COUNT_OF(columns), .required = true};

/* `rows` is the sheet as it is written again, without its header; NULL if that does not matter. */
static void check_table(const struct table_spec *table, const char *bytes, size_t size,
                        const char *rows, const char *told)
{
    struct sheet sheet;
    struct findings findings = {0};
    struct buffer written = {0};
    sheet_start(&sheet, table);
    csv_read_sheet(&sheet, bytes, size, &findings);
    assert_finding(&findings, told);
    csv_write_sheet(&written, &sheet);
    if (rows != NULL) {
        assert_string_equal(strchr(written.bytes, '\n') + 1, rows);
    }
    buffer_free(&written);
    sheet_free(&sheet);
}

#define READS(literal, rows, told) check_table(&units, literal, sizeof(literal) - 1, rows, told)

TEST(the_header_is_found_by_its_names)
{
    READS("Units, \"week 29\n\n,Max MW (MW),, UNIT ,\n,,,,\n,5,,A,\n", "A,5,,\n", "");
    READS("sep=;\nunit;max_mw\nA;5\nunit;max_mw\nB;6", "A,5,,\nB,6,,\n", "");
    READS("unit|max_mw\rA|5\r\x1A", "A,5,,\n", "");
    READS("B,6\nunit,max_mw\nA,5\n", "A,5,,\n", "warning: units.csv:1: this line is above");
    READS("A,5\nB,6\n", NULL, "error: units.csv:1: there is no header");
    READS("\n,,\n", NULL, "error: units.csv: the file is empty");
}

TEST(no_column_drops_out_in_silence)
{
    READS("unit,max_wm\nA,5\n", "A,,,\n", "\"max_wm\" is not read; did you mean max_mw?");
    READS("unit,max_mw (kW)\nA,5\n", "A,0.005,,\n", "");
    READS("unit,max_mw,\nA,5,to check\nB,6,\n", "A,5,,\nB,6,,\n",
          "warning: units.csv:2: a value after");
    READS("unit,,note\nA,5,x\n", "A,,,x\n", "warning: units.csv:2: column 2 has values but no");
    READS("unit,note,Note\nA,x,y\n", NULL, "error: units.csv:1: note: the column is there twice");
    READS("max_mw\n5\n", NULL, "error: units.csv:1: unit: this required column is missing");
}

TEST(a_ruled_line_never_becomes_a_row)
{
    READS("unit,max_mw\n-----,=====\nA,5\n", "A,5,,\n", "");
    READS("unit,remark\nA,x\n-----,new units\n", "A,,,\n", "units.csv:3: the known columns of");
    READS("unit,ur,min_mw,t\n````````,30`````````````````````", "", "only a ruled line");
    READS("unit,max_mw\n-,5\n", "-,5,,\n", "");
}

TEST(a_value_that_spills_over_is_an_error)
{
    READS("unit,max_mw\nA,1,234\n", NULL, "error: units.csv:2: the row has 3 fields");
    READS("unit,max_mw,note\nA,1,234,\nB,5,\n", NULL, "error: units.csv:2: the row has 4 fields");
    READS("unit,max_mw,note\nA,1,234,\nB,5,,\n", "A,1,,234\nB,5,,\n", "");
}

TEST(findings_have_the_line_of_the_file)
{
    READS("title\r\nunit,note,max_mw\r\n\r\nA,\"two\r\nlines\",5\r\nB,,x\r\n,,6\r\n", NULL,
          "error: units.csv:6: max_mw: \"x\" is not a number\n"
          "error: units.csv:7: unit: a value is required\n");
}

TEST(an_open_quote_swallows_no_row)
{
    READS("unit,note\nA,6\" main\n", "A,,,\"6\"\" main\"\n", "");
    READS("unit,note\nA,\"open\nB,x\n", NULL, "error: units.csv:2: a quote is opened and not");
    READS("unit,note\nA,\"open\nB,x\nC,\"y\"\n", NULL, "error: units.csv:2: a quote is opened");
}

TEST(the_file_shows_its_decimal_mark)
{
    READS("unit;max_mw\nA;1.234\nB;2,5\n", "A,1234,,\nB,2.5,,\n", "");
    READS("unit;max_mw\nA;1.234\nB;2.5\n", "A,1.234,,\nB,2.5,,\n", "");
    READS("unit;max_mw\nA;1.234\n", NULL, "error: units.csv:2: max_mw: 1.234 is ambiguous");
    READS("unit;max_mw\nA;1,234\n", "A,1.234,,\n", "warning: units.csv:2: max_mw: the comma");
    READS("unit\tmax_mw\nA\t1,234\n", "A,1234,,\n", "is read as a thousands separator");
    READS("unit,max_mw\nA,\"1,234\"\nB,1.234\n", "A,1234,,\nB,1.234,,\n", "");
    READS("unit,max_mw\nA,\"1,234\"\nB,\"1,23\"\n", NULL, "1,234 is ambiguous");
}

TEST(the_file_shows_the_order_of_its_dates)
{
    READS("unit,since\nA,7/4/2020\nB,7/18/2020\n", "A,,2020-07-04,\nB,,2020-07-18,\n", "");
    READS("unit,since\nA,7/4/2020\nB,18/7/2020\n", "A,,2020-04-07,\nB,,2020-07-18,\n", "");
    READS("unit,since\nA,7/4/2020\n", NULL, "error: units.csv:2: since: 7/4/2020 is ambiguous");
}

TEST(settings_are_checked_as_columns_are)
{
    const char *text = "Setting,Value\n Henry Hub ,$4.50\nstart,4/7/2020\nhuors,24\n";
    check_table(&week_tables[TABLE_WEEK], text, strlen(text), "henry_hub,4.5\nstart,2020-07-04\n",
                "warning: week.csv:4: setting: unknown setting \"huors\" is not read; did you mean "
                "hours?");
}

TEST(a_serial_number_sheds_its_formatting)
{
    const struct table_spec refs = {"refs", week_tables[TABLE_RESERVATIONS].columns,
                                    .column_count = 1};
    const char *text = "assignment_ref\n\"74,100,040\"\n512.00\n007\n7.41E+07\n12.5\nR-1\n";
    check_table(&refs, text, strlen(text), "74100040\n512\n007\n7.41E+07\n12.5\nR-1\n",
                "refs.csv:5: assignment_ref: 7.41E+07 is taken as a name");
}

TEST(encodings_are_told_apart)
{
    READS("\xEF\xBB\xBFunit\nAñil\n", "Añil,,,\n", "");
    READS("unit\nA\xF1il \x80\nAñil\n", "Añil €,,,\nAñil,,,\n", "");
    READS("\xFE\xFF\0u\0n\0i\0t\0\n\0\xF1", "ñ,,,\n", "");
    READS("u\0n\0i\0t\0\n\0\xF1\0", "ñ,,,\n", "");
    READS("unit\n\xC7\xE8\xE3\xE0\n", NULL, "warning: units.csv:2: this line is not UTF-8");
    READS("unit\nGr\xF6\xDF"
          "e \x93\xA0\n\xA0\xA0\n",
          NULL, "");
    READS("unit\n\xD2\xDD-2\n", NULL, "this line is not UTF-8"); /* two Cyrillic letters */
    READS("unit\n\x83K\x83X\n", NULL, "this line is not UTF-8"); /* Shift JIS */
    READS("unit\nAñil \xE9\n", NULL, "this line is not UTF-8");
    READS("\xFF\xFEu\0n\0i\0t\0\n\0x", NULL, "error: units.csv:2: this is not UTF-16LE text");
    READS("unit,max_mw\nA,5\0000\n", NULL, "error: units.csv:2: there is a NUL byte");
    READS("PK\x03\x04", NULL, "error: units.csv: the file is a workbook");
}

static void check_repeated(const char *start, const char *piece, int count, const char *told)
{
    struct buffer text = {0};
    buffer_print(&text, "%s", start);
    for (int at = 0; at < count; at++) {
        buffer_add(&text, piece, strlen(piece));
    }
    check_table(&units, text.bytes, text.size, NULL, told);
    buffer_free(&text);
}

TEST(limits_are_refused_by_name)
{
    check_repeated("unit,note\nA,", "x", LIMIT_FIELD_BYTES, "");
    check_repeated("unit,note\nA,", "x", LIMIT_FIELD_BYTES + 1,
                   "is longer than the limit of 32768");
    check_repeated("unit\nA", ",", LIMIT_COLUMNS + 1, "units.csv:2: the row has more than");
    check_repeated("unit\n", "A\n", LIMIT_ROWS + 1, "more than its limit of 2000000");
    check_repeated("unit,max_mw\n", "A,x\n", 3 * FINDINGS_KEPT, "there are more");
}

TEST(a_formula_is_guarded_and_comes_back_unchanged)
{
    READS("unit,max_mw\n=1+2,-5\n@A,\n'=B,\n''+C,\n'D,\n",
          "'=1+2,-5,,\n'@A,,,\n'=B,,,\n''+C,,,\n'D,,,\n", "");
    static const char *const names[] = {"=1+2", "-2+3", "+A", "'=B", "'D", "a,\"b\"", " =x ", "-5"};
    struct listing listing;
    listing_start(&listing, "name,#mw");
    for (int at = 0; at < COUNT_OF(names); at++) {
        listing_text(&listing, names[at]);
        listing_number(&listing, at == 0 ? -1.5 : NAN, 1);
    }
    struct buffer text = {0};
    csv_write_listing(&text, &listing);
    listing_free(&listing);
    assert_contains(text.bytes, "name,mw\n'=1+2,-1.5\n'-2+3,\n'+A,\n''=B,\n'D,\n");
    struct error error;
    assert_int_equal(csv_read_listing(&listing, "x", text.bytes, text.size, &error), STATUS_OK);
    assert_int_equal(listing_rows(&listing), COUNT_OF(names));
    for (int at = 0; at < COUNT_OF(names); at++) {
        assert_string_equal(listing_cell(&listing, at, 0), names[at]);
    }
    listing_free(&listing);
    assert_int_equal(csv_read_listing(&listing, "x", "a,b\n1\n", 6, &error), STATUS_REFUSED);
    assert_string_equal(error.message, "x:2: the row has 1 fields and the header has 2");
    listing_free(&listing);
    buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_header_is_found_by_its_names),
        cmocka_unit_test(no_column_drops_out_in_silence),
        cmocka_unit_test(a_ruled_line_never_becomes_a_row),
        cmocka_unit_test(a_value_that_spills_over_is_an_error),
        cmocka_unit_test(findings_have_the_line_of_the_file),
        cmocka_unit_test(an_open_quote_swallows_no_row),
        cmocka_unit_test(the_file_shows_its_decimal_mark),
        cmocka_unit_test(the_file_shows_the_order_of_its_dates),
        cmocka_unit_test(settings_are_checked_as_columns_are),
        cmocka_unit_test(a_serial_number_sheds_its_formatting),
        cmocka_unit_test(encodings_are_told_apart),
        cmocka_unit_test(limits_are_refused_by_name),
        cmocka_unit_test(a_formula_is_guarded_and_comes_back_unchanged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
