#include <stdio.h>

#include "core/base/limits.h"
#include "store/formats/archive.h"
#include "store/formats/week_folder.h"
#include "tests/support/assert_finding.h"
#include "tests/support/check.h"
#include "tests/support/scratch.h"
#include "tests/support/zipped.h"

#define ROWS(xml) "<worksheet><sheetData>" xml "</sheetData></worksheet>"
#define ROW(xml) ROWS("<row>" xml "</row>")
#define WORD(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define BOOK(xml) "<workbook>" xml "<sheets><sheet name='S' r:id='1'/></sheets></workbook>"
#define TIES(mw)                                                                                   \
    ROWS("<row>" WORD("control_area")                                                              \
             WORD("export_mw") "</row><row r='4'>" WORD("SOCO") "<c><v>" mw "</v></c></row>")
#define CLEAN "store/training/clean"

static const char styles[] =
    "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='d\\-mmm\\-yy'/>"
    "<numFmt numFmtId='165' formatCode='[Red]0.0 &quot;days&quot;'/>"
    "<numFmt numFmtId='166' formatCode='[h]:mm'/></numFmts>"
    "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
    "<xf numFmtId='22'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='9'/>"
    "<xf numFmtId='166'/></cellXfs></styleSheet>";

static void check_workbook(struct workbook_parts parts, enum status expected, const char *text)
{
    struct buffer content = zipped_workbook(parts);
    struct error error = {""};
    struct findings findings = {0};
    assert_int_equal(workbook_unwrap(&content, "any.xlsx", &findings, &error), expected);
    findings_free(&findings);
    if (expected == STATUS_OK) {
        assert_string_equal(content.bytes, text);
    } else {
        assert_contains(error.message, text);
    }
    buffer_free(&content);
}

static void check_sheet(const char *sheet, enum status expected, const char *text)
{
    check_workbook((struct workbook_parts){.sheet = sheet, .styles = styles}, expected, text);
}

TEST(cells_keep_their_rows_and_columns)
{
    check_sheet(
        ROWS("<row r='2'><c r='B2'><v>1</v></c><c r='C2' s='1'/><c r='D2'><v>2</v></c></row>"
             "<row r='4'><c r='A4' t='b'><v>0</v></c><c t='e'><v>#N/A</v></c></row>"),
        STATUS_OK, "\n,1,,2\n\nFALSE,#N/A,,\n");
    check_sheet(ROW("<c><v>0.30000000000000004</v></c><c><v>7.4100040E7</v></c>"), STATUS_OK,
                "0.3,74100040\n");
    check_sheet(ROW(WORD("a,\"b\"") WORD("pmax_x000D_\n(MW)")), STATUS_OK,
                "\"a,\"\"b\"\"\",pmax  (MW)\n");
}

TEST(shared_strings_join_their_runs)
{
    struct workbook_parts parts = {
        .sheet = ROW("<c t='s'><v>1</v></c><c t='s'><v>0</v></c>"),
        .strings = "<x:sst><x:si><x:t>A &amp; B</x:t></x:si><x:si><x:r><x:t>of</x:t></x:r>"
                   "<x:r><x:t>fer</x:t></x:r><x:rPh><x:t>sound</x:t></x:rPh></x:si></x:sst>"};
    check_workbook(parts, STATUS_OK, "offer,A & B\n");
    parts.sheet = ROW("<c t='s'><v>2</v></c>");
    check_workbook(parts, STATUS_REFUSED, "the text of cell A1 is missing");
}

TEST(a_format_tells_dates_times_and_percentages_from_numbers)
{
    check_sheet(ROW("<c s='1'><v>44030.583333333336</v></c><c s='2'><v>44030</v></c>"
                    "<c s='3'><v>2.5</v></c><c s='4'><v>0.4</v></c><c s='5'><v>1.25</v></c>"
                    "<c s='0'><v>44030</v></c>"),
                STATUS_OK, "2020-07-18 14:00:00,2020-07-18,2.5,40%,30:00,44030\n");
    check_workbook((struct workbook_parts){.sheet = ROW("<c s='2'><v>42568</v></c>"),
                                           .styles = styles,
                                           .book = BOOK("<workbookPr date1904='1'/>")},
                   STATUS_OK, "2020-07-18\n");
}

TEST(a_formula_gives_its_saved_value_or_is_refused)
{
    check_sheet(ROW("<c><f>2*21</f><v>42</v></c><c t='str'><f>X</f><v></v></c>"
                    "<c><f>1-1</f><v>0</v></c>"),
                STATUS_OK, "42,,0\n");
    check_sheet(ROW("<c r='AB1'><f>2*21</f><v/></c>"), STATUS_REFUSED,
                "the formula in cell AB1 has not been calculated");
    check_workbook((struct workbook_parts){.sheet = ROW("<c><f>2*21</f><v>0</v></c>"),
                                           .book = BOOK("<calcPr fullCalcOnLoad='1'/>")},
                   STATUS_REFUSED, "has not been calculated");
}

TEST(a_damaged_or_oversized_sheet_is_refused)
{
    check_sheet("<worksheet><sheetData><row>", STATUS_REFUSED, "it is damaged");
    check_sheet("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>", STATUS_REFUSED, "a document type");
    check_sheet(ROWS("<row r='2'/><row r='2'/>"), STATUS_REFUSED, "out of order after row 2");
    check_sheet(ROW("<c r='ZZZZZZZZZ1'><v>1</v></c>"), STATUS_REFUSED, "row 1 are out of order");
    struct buffer sheet = {0};
    buffer_print(&sheet, "<worksheet><sheetData><row><c r='XFD1'><v>1</v></c></row>");
    for (int row = 0; row < 1000; row++) {
        buffer_print(&sheet, "<row><c><v>1</v></c></row>");
    }
    check_sheet(sheet.bytes, STATUS_REFUSED, "at cell A611 the sheet is past the limit");
    buffer_free(&sheet);

    struct buffer bytes = zipped_workbook((struct workbook_parts){.sheet = TIES("5")});
    struct workbook workbook;
    struct error error;
    assert_int_equal(workbook_read(&workbook, &bytes, &(size_t){200}, &error), STATUS_REFUSED);
    assert_contains(error.message, "larger than the limit of 384 MiB together");
    workbook_free(&workbook);
}

static void check_refused_archive(struct buffer bytes, const char *cause)
{
    struct archive archive;
    struct error error = {""};
    struct buffer content = {0};
    if (archive_open(&archive, &bytes, &error) == STATUS_OK) {
        assert_int_equal(archive_read(&archive, "a", LIMIT_FILE_BYTES, &content, &error),
                         STATUS_REFUSED);
    }
    assert_contains(error.message, cause);
    buffer_free(&content);
    archive_close(&archive);
}

/* An archive of one file, "a", that states another size for it. */
static struct buffer stating_size(uint32_t size)
{
    enum {
        SIZE_IN_DIRECTORY = 24
    };
    struct buffer bytes = zipped((const char *const[]){"a", "twelve bytes", NULL});
    char *entry = memmem(bytes.bytes, bytes.size, "PK\x01\x02", 4);
    memcpy(entry + SIZE_IN_DIRECTORY, &size, sizeof size);
    return bytes;
}

TEST(an_archive_keeps_its_paths_inside_and_its_sizes_within_limits)
{
    static const char *const outside[] = {"../a", "b/../../a", "/a", "..\\a", "C:\\a"};
    for (int at = 0; at < COUNT_OF(outside); at++) {
        check_refused_archive(zipped((const char *const[]){outside[at], "", NULL}), "leads out");
    }
    check_refused_archive(zipped((const char *const[]){"b/a", "", "b\\a", "", NULL}), "twice");
    check_refused_archive(stating_size(2000U * MEBIBYTE), "larger than the limit of 1280 MiB");
    check_refused_archive(stating_size(65 * MEBIBYTE), "larger than the limit of 64 MiB");
    check_refused_archive(stating_size(5), "it is damaged");
    struct buffer bytes = stating_size(12);
    *(char *)memmem(bytes.bytes, bytes.size, "twelve", 6) = 'T';
    check_refused_archive(bytes, "it is damaged");
    bytes = stating_size(12);
    bytes.size /= 2;
    check_refused_archive(bytes, "damaged or cut short");
}

static void save(const char *folder, const char *name, struct workbook_parts parts)
{
    struct buffer bytes = zipped_workbook(parts);
    FILE *file = fopen(scratch_path(folder, name), "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes.bytes, 1, bytes.size, file), bytes.size);
    fclose(file);
    buffer_free(&bytes);
}

/* Gives the first export_mw of the ties that are read, or 0. */
static double read_ties(const char *path, const char *told)
{
    struct folder folder;
    struct submission submission;
    struct findings findings = {0};
    struct error error;
    assert_int_equal(week_folder_open(&folder, path, &error), STATUS_OK);
    submission_start(&submission);
    week_folder_read(&submission, &folder, &findings);
    const struct sheet *ties = &submission.sheets[TABLE_TIES];
    double export_mw = ties->row_count > 0 ? sheet_number(ties, 0, "export_mw", 0) : 0;
    submission_free(&submission);
    folder_close(&folder);
    assert_finding(&findings, told);
    return export_mw;
}

TEST(a_table_is_found_by_its_workbook_or_its_sheet)
{
    const char *folder = scratch_folder();
    save(folder, "Ties.XLSX", (struct workbook_parts){.sheet = TIES("400")});
    assert_near(read_ties(folder, ""), 400, 0);
    scratch_write(folder, "ties.csv", "control_area,export_mw\nSOCO,400\n");
    read_ties(folder, "warning: Ties.XLSX: it is not read; it has the same rows as ties.csv");
    scratch_write(folder, "ties.csv", "control_area,export_mw\nSOCO,300\n");
    read_ties(folder, "error: Ties.XLSX: it is a second copy of the table in ties.csv");

    folder = scratch_folder();
    const char *book = "<workbook><sheets><sheet name='Ties' r:id='1'/>"
                       "<sheet name='Old' r:id='1'/></sheets></workbook>";
    save(folder, "week.xlsx", (struct workbook_parts){.sheet = TIES("250"), .book = book});
    assert_near(read_ties(scratch_path(folder, "week.xlsx"), "week.xlsx[Old]: it is not read"), 250,
                0);
    save(folder, "week.xlsx", (struct workbook_parts){.sheet = TIES("-1"), .book = book});
    read_ties(folder, "error: week.xlsx[Ties]:4: export_mw: -1 is out of range");
    save(folder, "week.xlsx", (struct workbook_parts){0});
    save(folder, "caps.xlsx", (struct workbook_parts){.sheet = TIES("250")});
    read_ties(folder, "error: caps.xlsx: its headings are those of the table ties");

    folder = scratch_folder();
    save(folder, "transstatus.xlsx", (struct workbook_parts){.sheet = ROW(WORD("assignment_ref"))});
    read_ties(folder, "error: transstatus.xlsx:1: status: this required column is missing");
}

TEST(what_a_sheet_does_not_show_is_told)
{
    const char *folder = scratch_folder();
    save(folder, "ties.xlsx",
         (struct workbook_parts){
             .sheet = ROWS("<row>" WORD("control_area") "</row><row "
                                                        "hidden='1'>" WORD("SOCO") "</row>")});
    read_ties(folder, "warning: ties.xlsx:2: this row is hidden, but it is read all the same");
}

#define TYPED(export, import)                                                                      \
    ROWS("<row>" WORD("control_area") WORD("export_mw")                                            \
             WORD("import_mw") "</row><row>" WORD("SOCO") export import "</row>")

TEST(text_that_reads_two_ways_is_told_unless_other_text_decides)
{
    static const struct {
        const char *sheet;
        double export_mw;
        const char *told;
    } cases[] = {
        {TYPED("<c><v>1.587</v></c>", ""), 1.587, ""},
        {TYPED(WORD("1,587"), WORD("2.5")), 1587, ""},
        {TYPED(WORD("1,587"), ""), 1587, "warning: ties.xlsx:2: cell B2 keeps 1,587 as text"},
        {TYPED(WORD("1.587"), "<c><v>2.5</v></c>"), 1.587,
         "is 1.587 with a decimal point and 1587 with a decimal comma; such text is read with"},
        {TYPED(WORD("1.587"), WORD("2,5")), 0, "error: ties.xlsx: cell B2 keeps 1.587 as text"},
    };
    const char *folder = scratch_folder();
    for (int at = 0; at < COUNT_OF(cases); at++) {
        save(folder, "ties.xlsx", (struct workbook_parts){.sheet = cases[at].sheet});
        assert_near(read_ties(folder, cases[at].told), cases[at].export_mw, 0);
    }
}

TEST(an_old_workbook_is_refused_with_the_way_to_save_it)
{
    const char *folder = scratch_folder();
    scratch_write(folder, "offers.xls", "\xD0\xCF\x11\xE0");
    read_ties(folder, "error: offers.xls: this kind of workbook cannot be read; open it, and use "
                      "Save As to make an Excel Workbook (.xlsx)");
    scratch_write(folder, "ties.xlsx", "\xD0\xCF\x11\xE0");
    read_ties(folder, "error: ties.xlsx: this kind of workbook cannot be read");
    scratch_write(folder, "ties.xlsx", "");
    read_ties(folder, "error: ties.xlsx: the file is empty");
}

TEST(a_zipped_folder_is_taken_wherever_a_folder_is)
{
    const char *folder = scratch_folder();
    struct shell_result result = scratch_shell(
        "cp -r " CLEAN " store/training/month %s && cd %s && mkdir __MACOSX && touch __MACOSX/a && "
        "zip -qr week.zip clean __MACOSX && zip -qj month.zip month/* && "
        "$WPP check clean > a 2>&1 && $WPP check week.zip > b 2>&1 && cmp a b && "
        "$WPP avoided-cost month > a && $WPP avoided-cost month.zip > b && cmp a b && "
        "$WPP import --db new.db week.zip",
        folder, folder);
    assert_contains(result.output, "revision 1");
    assert_int_equal(result.status, 0);
    result = scratch_shell("cd %s && ln -s week.csv clean/link && zip -qry linked.zip clean && "
                           "$WPP check linked.zip",
                           folder);
    assert_contains(result.output, "clean/link is a symbolic link");
    assert_int_equal(result.status, STATUS_REFUSED);
}

/* Release 1.0.0 wrote it, from two offers that have no price and whose names differ only by a
 * no-break space. */
TEST(a_zipped_package_verifies_with_inputs_that_are_now_refused)
{
    struct shell_result result =
        scratch_shell("$WPP verify tests/data/packages/v1-free-offers.zip");
    assert_contains(result.output, "2 confirmed, 0 refused, 0 removed; 120 MWh bought");
    assert_int_equal(result.status, 0);
    const char *folder = scratch_folder();
    result =
        scratch_shell("cp tests/data/packages/v1-free-offers.zip %s/p.zip && cd %s && "
                      "mkdir p && touch p/more.csv && zip -q p.zip p/more.csv && $WPP verify p.zip",
                      folder, folder);
    assert_contains(result.output, "more.csv: it is not in SHA256SUMS");
    assert_int_equal(result.status, STATUS_FAILED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_keep_their_rows_and_columns),
        cmocka_unit_test(shared_strings_join_their_runs),
        cmocka_unit_test(a_format_tells_dates_times_and_percentages_from_numbers),
        cmocka_unit_test(a_formula_gives_its_saved_value_or_is_refused),
        cmocka_unit_test(a_damaged_or_oversized_sheet_is_refused),
        cmocka_unit_test(an_archive_keeps_its_paths_inside_and_its_sizes_within_limits),
        cmocka_unit_test(a_table_is_found_by_its_workbook_or_its_sheet),
        cmocka_unit_test(what_a_sheet_does_not_show_is_told),
        cmocka_unit_test(text_that_reads_two_ways_is_told_unless_other_text_decides),
        cmocka_unit_test(an_old_workbook_is_refused_with_the_way_to_save_it),
        cmocka_unit_test(a_zipped_folder_is_taken_wherever_a_folder_is),
        cmocka_unit_test(a_zipped_package_verifies_with_inputs_that_are_now_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
