/* Whatever is changed in a stored week's package is caught, or is named as taken on trust. */
#include "core/base/limits.h"
#include "core/base/utf8.h"
#include "store/formats/csv_write.h"
#include "store/formats/oasis/mail.h"
#include "store/formats/package/table.h"
#include "store/formats/package/verify.h"
#include "tests/support/fixture.h"

#define NEW_SUMS " && find . -type f ! -name SHA256SUMS | xargs sha256sum > SHA256SUMS"
#define OVERRIDE                                                                                   \
    "\xe2\x80"                                                                                     \
    "\xae"

static int export_river(void **state)
{
    const char *folder = scratch_folder();
    *state = text_format("%s/package", folder);
    return scratch_shell("export WPP_DB=%s; $WPP cancel-week river --reason"
                         " \"$(printf 'a\\033[2J\\342\\200\\256b\\r\\nc ^A \\377')\" &&"
                         " $WPP export river --out %s/package &&"
                         " $WPP export river --participant NORTH --out %s/package/../north",
                         fixture_solved(), folder, folder)
        .status;
}

static int forget(void **state)
{
    free(*state);
    return 0;
}

static struct shell_result verify_after(const char *folder, const char *change)
{
    const char *copy = scratch_path(scratch_folder(), "copy");
    assert_int_equal(scratch_shell("cp -r %s %s && cd %s && %s", folder, copy, copy, change).status,
                     0);
    return scratch_shell("$WPP verify %s", copy);
}

static void assert_caught(const char *folder, const char *change, const char *expected)
{
    struct shell_result result = verify_after(folder, change);
    assert_contains(result.output, expected);
    assert_int_equal(result.status, STATUS_FAILED);
}

static void assert_trusted(const char *folder, const char *change, const char *expected)
{
    struct shell_result result = verify_after(folder, change);
    assert_contains(result.output, "Taken on trust:");
    assert_contains(strstr(result.output, "Taken on trust:"), expected);
    assert_int_equal(result.status, STATUS_OK);
}

TEST(an_added_file_is_caught)
{
    assert_caught(*state, "echo x > more.csv" NEW_SUMS, "more.csv: there should be no such file");
    assert_caught(*state, "echo x > run1/.more" NEW_SUMS, "run1/.more: there should be no such");
    assert_caught(*state, "echo x > inputs/a.txt" NEW_SUMS, "inputs/a.txt: there should be no");
    assert_caught(scratch_path(*state, "../north"), "echo x > run1/flows.csv" NEW_SUMS,
                  "run1/flows.csv: there should be no such file");
    assert_trusted(*state, "touch .DS_Store", ".DS_Store: it is not in SHA256SUMS");
}

TEST(inputs_that_move_no_result_are_still_bound_to_the_package)
{
    assert_caught(*state, "echo >> inputs/plants.csv" NEW_SUMS, "inputs_sha256");
    assert_caught(*state, "rm inputs/ties.csv" NEW_SUMS, "inputs_sha256");
    assert_caught(*state, "sed -i /^inputs_sha256/d package.csv" NEW_SUMS, "inputs_sha256");
    assert_int_equal(scratch_shell("cd %s && grep -q $(grep ' inputs/' SHA256SUMS | LC_ALL=C sort"
                                   " -k2 | sha256sum | cut -c1-64) package.csv",
                                   (char *)*state)
                         .status,
                     0);
}

TEST(the_audit_entries_must_have_their_hashes)
{
    assert_caught(*state, "sed -i '2s/.$/x/' audit.csv" NEW_SUMS, "audit.csv:2: hash");
    assert_caught(*state, "sed -i 2s/operator1/operator2/ audit.csv" NEW_SUMS, "audit.csv:2: hash");
    assert_caught(*state, "sed -i '2s/,2/,1/' audit.csv" NEW_SUMS, "audit.csv:2: time");
    assert_caught(*state, "sed -i 2p audit.csv" NEW_SUMS, "out of order");
}

TEST(the_queue_must_follow_from_the_reservations)
{
    assert_caught(*state, "sed -i 2s/,keep,/,clear,/ queue.csv" NEW_SUMS, "queue.csv");
    assert_caught(*state, "sed -i 2d queue.csv" NEW_SUMS, "this row is missing");
    assert_trusted(*state, "echo 9,cleared,RECEIVED,A,1,r,s,t >> queue.csv" NEW_SUMS,
                   "queue.csv: the requests that were cleared");
}

TEST(what_is_not_worked_out_is_named)
{
    assert_trusted(*state, "true", "run1/prices.csv: marginal_cost, agc_up");
    assert_trusted(*state, "true", "determinations.csv");
    assert_trusted(*state, "echo colour,blue >> package.csv" NEW_SUMS, "colour");
    assert_caught(*state, "echo week,other >> package.csv" NEW_SUMS, "week is given twice");
    assert_caught(*state, "sed -i s/^format,2/format,1/ package.csv" NEW_SUMS, "writes format 2");
}

TEST(escape_codes_and_overrides_reach_no_file)
{
    const char *folder = *state;
    assert_string_equal(
        scratch_shell("LC_ALL=C grep -rlP '\\x1b|\\xe2\\x80\\xae|\\xff' %s", folder).output, "");
    assert_contains(scratch_read(folder, "determinations.csv"), "a^[[2J\\xe2\\x80\\xaeb");
    assert_contains(scratch_read(folder, "report.html"), "a^[[2J\\xe2\\x80\\xaeb");
    struct buffer message = {0};
    mail_write(
        &message,
        &(struct mail){
            .from = "", .to = "", .cc = "", .subject = "a\033" OVERRIDE, .body = "b\033" OVERRIDE});
    assert_null(strstr(message.bytes, "=1B"));
    assert_null(strstr(message.bytes, "=AE"));
    buffer_free(&message);
    char *shown = utf8_visible("\033" OVERRIDE, "");
    char *typed = utf8_from_visible(shown);
    assert_string_equal(typed, "\033" OVERRIDE);
    free(typed);
    free(shown);
}

TEST(whatever_is_written_is_read_back)
{
    struct listing written;
    listing_start(&written, "note,more");
    listing_print(&written, "%*s", 2 * LIMIT_FIELD_BYTES, "long");
    listing_text(&written, "=\"a\",\r\n b ");
    listing_text(&written, "");
    listing_text(&written, "");
    struct buffer file = {0};
    csv_write_listing(&file, &written);
    struct listing read;
    struct error error;
    assert_int_equal(package_table_read(&read, file.bytes, file.size, &error), STATUS_OK);
    assert_int_equal(read.text.size, written.text.size);
    assert_memory_equal(read.text.bytes, written.text.bytes, read.text.size);
    listing_free(&read);
    assert_int_equal(package_table_read(&read, "a,b\n1\n", 6, &error), STATUS_REFUSED);
    listing_free(&read);
    listing_free(&written);
    buffer_free(&file);

    struct week week = {.flowgate_count = LIMIT_FLOWGATES, .calendar.hours = WEEK_HOURS};
    assert_true(verify_limit_bytes(&week) >
                (size_t)LIMIT_FLOWGATES * WEEK_HOURS * 2 * LIMIT_NAME_BYTES);
    assert_caught(*state, "truncate -s 4G run1/flows.csv", "larger than the limit");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_added_file_is_caught),
        cmocka_unit_test(inputs_that_move_no_result_are_still_bound_to_the_package),
        cmocka_unit_test(the_audit_entries_must_have_their_hashes),
        cmocka_unit_test(the_queue_must_follow_from_the_reservations),
        cmocka_unit_test(what_is_not_worked_out_is_named),
        cmocka_unit_test(escape_codes_and_overrides_reach_no_file),
        cmocka_unit_test(whatever_is_written_is_read_back),
    };
    return cmocka_run_group_tests(tests, export_river, forget);
}
