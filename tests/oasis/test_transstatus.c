/* Reservations from an OASIS download. */
#include "core/input/submission.h"
#include "store/formats/oasis/assignments.h"
#include "store/formats/oasis/transstatus.h"
#include "tests/support/check.h"
#include "tests/support/oasis_week.h"
#include "tests/support/scratch.h"

#define HEADER(rows)                                                                               \
    "REQUEST_STATUS=200\r\nERROR_MESSAGE=\r\nTIME_STAMP=20210127120000CS\r\nVERSION=1.4\r\n"       \
    "TEMPLATE=transstatus\r\nOUTPUT_FORMAT=DATA\r\nPRIMARY_PROVIDER_CODE=EES\r\n"                  \
    "PRIMARY_PROVIDER_DUNS=123456789\r\nRETURN_TZ=ES\r\nDATA_ROWS=" #rows "\r\n"
#define COLUMNS                                                                                    \
    "COLUMN_HEADERS=CONTINUATION_FLAG,ASSIGNMENT_REF,CUSTOMER_CODE,SOURCE,CAPACITY_REQUESTED,"     \
    "CAPACITY_GRANTED,TS_CLASS,TS_TYPE,START_TIME,STOP_TIME,STATUS,SELLER_COMMENTS,"               \
    "REASSIGNED_REF\r\n"
#define FIRST                                                                                      \
    "N,401,ALPHA,RIVER,250,200,FIRM,NETWORK,20210101010000ES,20210201010000ES,CONFIRMED,,\r\n"
#define FURTHER "Y,401,,,250,210,,,20210201010000ES,20220101010000ES,,,\r\n"
#define SECOND                                                                                     \
    "N,402,BRAVO,MINE,200,200,FIRM,NETWORK,20210101060000UT,20220101060000UT,CONFIRMED,"           \
    "\"Two lines,\r\nwith a \"\"quote\"\"\",\r\n"

struct reading {
    struct sheet sheet;
    struct findings findings;
};

static struct reading read_bytes(const char *bytes, size_t size)
{
    struct reading reading = {0};
    sheet_start(&reading.sheet, &week_tables[TABLE_RESERVATIONS]);
    transstatus_read(bytes, size, &reading.sheet, &reading.findings);
    return reading;
}

static struct reading read_text(const char *text)
{
    return read_bytes(text, strlen(text));
}

/* Frees the reading. */
static const char *findings_of(struct reading reading)
{
    struct listing listing;
    findings_list(&reading.findings, &listing);
    findings_free(&reading.findings);
    sheet_free(&reading.sheet);
    return oasis_csv(&listing);
}

static void assert_clean(struct reading reading)
{
    assert_string_equal(findings_of(reading), "severity,file,line,column,cause\n");
}

TEST(a_continuation_is_a_segment_of_the_request_before_it)
{
    struct reading reading = read_text(HEADER(3) COLUMNS FIRST FURTHER SECOND);
    const struct sheet *sheet = &reading.sheet;
    assert_int_equal(sheet->row_count, 3);
    assert_string_equal(sheet_text(sheet, 1, "assignment_ref"), "401");
    assert_string_equal(sheet_text(sheet, 1, "status"), "CONFIRMED");
    assert_string_equal(sheet_text(sheet, 1, "source"), "RIVER");
    assert_string_equal(sheet_text(sheet, 1, "capacity_granted"), "210");
    assert_string_equal(sheet_text(sheet, 1, "start_time"), "20210201000000CS");
    assert_string_equal(sheet_text(sheet, 2, "stop_time"), "20220101000000CS");
    assert_int_equal(sheet->rows[1].line, 13);
    assert_clean(reading);
}

TEST(a_time_without_a_zone_is_in_that_of_the_download)
{
    struct reading reading =
        read_text("RETURN_TZ=CS\n" COLUMNS
                  "N,401,ALPHA,RIVER,5,5,FIRM,NETWORK,20200718000000,2020-07-19 00:00,CONFIRMED,,\n"
                  "N,402,ALPHA,RIVER,5,5,FIRM,NETWORK,20200718000000CD,20200719000000UT,STUDY,,\n");
    assert_string_equal(sheet_text(&reading.sheet, 0, "start_time"), "20200718010000CD");
    assert_string_equal(sheet_text(&reading.sheet, 0, "stop_time"), "20200719010000CD");
    assert_string_equal(sheet_text(&reading.sheet, 1, "start_time"), "20200718000000CD");
    assert_string_equal(sheet_text(&reading.sheet, 1, "stop_time"), "20200718190000CD");
    assert_clean(reading);
}

TEST(a_message_beside_a_good_status_is_passed_on)
{
    assert_contains(
        findings_of(read_text("REQUEST_STATUS=200\nERROR_MESSAGE=Only 1 row sent\n" COLUMNS FIRST)),
        "may be incomplete: Only 1 row sent");
    assert_clean(read_text("REQUEST_STATUS=200\nERROR_MESSAGE=No error\n" COLUMNS FIRST));
}

TEST(a_continuation_without_a_segment_adds_nothing)
{
    struct reading reading = read_text(HEADER(2) COLUMNS FIRST "Y,401,,,,,,,,,,,377\r\n");
    assert_int_equal(reading.sheet.row_count, 1);
    assert_string_equal(sheet_text(&reading.sheet, 0, "reassigned_ref"), "377");
    assert_clean(reading);
}

TEST(a_time_without_its_zone_is_in_the_zone_of_the_download)
{
    struct reading reading = read_text(
        HEADER(1) COLUMNS "N,7,A,S,,5,FIRM,NETWORK,20210101010000,20210102010000,CONFIRMED,,\n");
    assert_string_equal(sheet_text(&reading.sheet, 0, "start_time"), "20210101000000CS");
    assert_clean(reading);
}

TEST(a_download_is_read_as_a_spreadsheet_saves_it)
{
    const char *saved = "\xEF\xBB\xBFTEMPLATE=TRANSSTATUS;;;;;;\r\nDATA_ROWS=1;;;;;;\r\n"
                        "\"COLUMN_HEADERS=Assignment_Ref\";Status;TS_Class;TS_Type;Start_Time;"
                        "Stop_Time;Capacity\r\n"
                        "7;confirmed;firm;network;20210101000000CS;20210102000000CS;12,5\r\n";
    assert_true(transstatus_recognise(saved, strlen(saved)));
    struct reading reading = read_text(saved);
    assert_near(sheet_number(&reading.sheet, 0, "capacity_granted", 0), 12.5, 0);
    assert_clean(reading);
}

TEST(a_download_is_read_in_utf_16)
{
    const char *text = HEADER(1) COLUMNS FIRST;
    struct buffer wide = {0};
    buffer_add(&wide, "\xFF\xFE", 2);
    for (const char *at = text; *at != '\0'; at++) {
        buffer_add(&wide, (const char[]){*at, '\0'}, 2);
    }
    assert_true(transstatus_recognise(wide.bytes, wide.size));
    struct reading reading = read_bytes(wide.bytes, wide.size);
    assert_int_equal(reading.sheet.row_count, 1);
    assert_clean(reading);
    buffer_free(&wide);
}

TEST(a_plain_table_is_no_download_and_an_empty_download_is_no_fault)
{
    const char *plain = "assignment_ref,status\n1,CONFIRMED\n";
    assert_false(transstatus_recognise(plain, strlen(plain)));
    assert_clean(read_text(HEADER(0)));
    assert_clean(read_text(HEADER(0) COLUMNS));
}

TEST(each_fault_is_named_with_its_line)
{
    static const char *const cases[][2] = {
        {HEADER(3) COLUMNS FIRST, "10,DATA_ROWS,\"it says 3, but 1 records follow"},
        {HEADER(1) COLUMNS "N,401,ALPHA,RIVER,250,20", "cut short in its last record"},
        {HEADER(1) COLUMNS FURTHER, "12,CONTINUATION_FLAG,\"this record continues another"},
        {HEADER(2) COLUMNS SECOND FURTHER, "14,ASSIGNMENT_REF,\"this record of 401 continues"},
        {HEADER(1) COLUMNS "X,1,,,,,,,,,,,\n", "is neither Y nor N"},
        {HEADER(1) COLUMNS "N,1,,,,,,,,,,,,,more\n", "has 15 fields and COLUMN_HEADERS has 13"},
        {HEADER(2) COLUMNS SECOND "N,9,A,S,,lots,FIRM,NETWORK,20210101010000ES,20210102010000ES,"
                                  "CONFIRMED,,\n",
         "14,capacity_granted"},
        {HEADER(1) "COLUMN_HEADERS=ASSIGNMENT_REF\n1\n", "11,status,COLUMN_HEADERS lacks"},
        {HEADER(1) FIRST, "no COLUMN_HEADERS= record"},
        {"REQUEST_STATUS=400\nERROR_MESSAGE=Bad query\n", "the error 400: Bad query"},
        {"TEMPLATE=transoffering\n" COLUMNS, "a download of transoffering, not of transstatus"},
    };
    for (int at = 0; at < COUNT_OF(cases); at++) {
        assert_contains(findings_of(read_text(cases[at][0])), cases[at][1]);
    }
}

TEST(a_week_folder_takes_a_download_under_either_name)
{
    static const char *const names[] = {"reservations.csv", "TransStatus.txt"};
    for (int at = 0; at < COUNT_OF(names); at++) {
        const char *week = scratch_path(oasis_fixture(), "week");
        scratch_shell("rm %s/reservations.csv", week);
        scratch_write(week, names[at], HEADER(3) COLUMNS FIRST FURTHER SECOND);
        struct study *study = sample_folder(week);
        assert_int_equal(findings_errors(&study->findings), 0);
        assert_int_equal(study->week.reservation_count, 3);
        sample_free(study);
    }
}

static struct reading read_numbers(const char *text)
{
    struct study *study = OASIS_STUDY("");
    struct reading reading = {0};
    struct buffer content = {0};
    buffer_print(&content, "%s", text);
    assignments_read(&reading.sheet, &study->week, "answer.txt", &content, &reading.findings);
    buffer_free(&content);
    sample_free(study);
    return reading;
}

TEST(numbers_are_taken_only_for_this_weeks_requests)
{
    struct reading reading = read_numbers(
        "TEMPLATE=transrequest\nCOLUMN_HEADERS=RECORD_STATUS,CONTINUATION_FLAG,ASSIGNMENT_REF,"
        "REQUEST_REF,DEAL_REF\n200,N,900,CHEAP,WPP20210123\n200,N,901,CHEAP,WPP20210130\n"
        "200,Y,901,,\n400,N,,DEAR,WPP20210130\n200,N,902,DEAR,\n");
    assert_int_equal(reading.sheet.row_count, 1);
    assert_string_equal(sheet_text(&reading.sheet, 0, "assignment_ref"), "901");
    assert_contains(findings_of(reading), "warning,answer.txt,6,RECORD_STATUS");
    assert_contains(findings_of(read_numbers("request_ref,assignment_ref\nDEAR,1\nDEAR,2\n")),
                    "offer DEAR is also request 1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_continuation_is_a_segment_of_the_request_before_it),
        cmocka_unit_test(a_time_without_a_zone_is_in_that_of_the_download),
        cmocka_unit_test(a_message_beside_a_good_status_is_passed_on),
        cmocka_unit_test(a_continuation_without_a_segment_adds_nothing),
        cmocka_unit_test(a_time_without_its_zone_is_in_the_zone_of_the_download),
        cmocka_unit_test(a_download_is_read_as_a_spreadsheet_saves_it),
        cmocka_unit_test(a_download_is_read_in_utf_16),
        cmocka_unit_test(a_plain_table_is_no_download_and_an_empty_download_is_no_fault),
        cmocka_unit_test(each_fault_is_named_with_its_line),
        cmocka_unit_test(a_week_folder_takes_a_download_under_either_name),
        cmocka_unit_test(numbers_are_taken_only_for_this_weeks_requests),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
