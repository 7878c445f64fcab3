#include "core/base/limits.h"
#include "store/formats/raw/raw.h"
#include "tests/support/assert_finding.h"
#include "tests/support/check.h"
#include "tests/support/scratch.h"

#define HEADER "0,100\n\n\n"
#define BUSES "1,'A',230,3,1,1,1,1.0\n2,'B',115,1,1,1,1,1.0\n3,'C',13.8,1,1,1,1,1.0\n"
#define WITH_BRANCHES(records) HEADER BUSES "0\n0\n0\n0\n" records "\n0\n0\n"
#define WITH_TRANSFORMER(records) HEADER BUSES "0\n0\n0\n0\n0\n" records "\n0\n"

static struct savecase parse(const char *text, const char *told)
{
    struct savecase savecase;
    struct findings findings = {0};
    bool sound = raw_read(&savecase, "x.raw", text, strlen(text), 2, &findings);
    bool faulty = findings_errors(&findings) > 0;
    assert_finding(&findings, told);
    assert_true(sound != faulty);
    return savecase;
}

static void check_refused(const char *text, const char *told)
{
    struct savecase savecase = parse(text, told);
    savecase_free(&savecase);
}

static void check_four_buses(const char *text)
{
    static const double load_mw[] = {0, 0, 80, 20};
    static const double susceptances[] = {10, 4, 2, 5, 10};
    struct savecase savecase = parse(text, "");
    assert_int_equal(savecase.bus_count, COUNT_OF(load_mw));
    for (int bus = 0; bus < COUNT_OF(load_mw); bus++) {
        assert_int_equal(savecase_find_bus(&savecase, bus + 1), bus);
        assert_int_equal(savecase.buses[bus].area, bus < 2 ? 1 : 2);
        assert_near(savecase.buses[bus].load_mw, load_mw[bus], 0);
        assert_near(savecase.buses[bus].generation_mw, bus == 0 ? 100 : 0, 0);
    }
    assert_int_equal(savecase.branch_count, COUNT_OF(susceptances));
    for (int at = 0; at < COUNT_OF(susceptances); at++) {
        assert_near(savecase.branches[at].susceptance, susceptances[at], 1e-12);
        assert_near(savecase.branches[at].shift_radians, at == 4 ? M_PI / 20 : 0, 1e-12);
        assert_true(savecase.branches[at].in_service == (at != 2));
        assert_string_equal(savecase.branches[at].circuit, at == 2 ? "2" : "1");
    }
    savecase_free(&savecase);
}

/* Each layout's sample, after a sed script has changed it. */
static void check_every_layout(const char *script)
{
    static const int versions[] = {23, 24, 26, 27, 29, 30, 31, 33, 34, 35, 36};
    for (int at = 0; at < COUNT_OF(versions); at++) {
        check_four_buses(
            scratch_shell("sed -E \"%s\" tests/data/savecases/v%d.raw", script, versions[at])
                .output);
    }
}

TEST(the_records_tell_the_version)
{
    check_every_layout("");
    check_every_layout("1,2s/^0, 100.0.*/0 100/");
    check_every_layout("1,2s/^0, 100.0.*/0, 100, 30/");
    check_every_layout("1,2s/^0, 100.0.*/0, 100, 35/");
    check_every_layout("/^(GENERAL|RATING|0 . END OF SYSTEM-WIDE)/d");
}

TEST(names_may_hold_commas_slashes_and_apostrophes)
{
    check_every_layout("s|WEST |W,1/2|; s/NORTH/O'HARE/; s/CITY/JONES' FARM/; s/MILL/AL' 2/");
    check_every_layout("s/'/\\\"/g");
}

TEST(names_may_be_in_any_code_page)
{
    check_every_layout("s/NORTH/S\x81"
                       "D/; s/CITY/\xC3\xEE\xF0\xEE\xE4/");
}

TEST(spaces_and_commas_separate_alike)
{
    check_every_layout("s/,,,/,0,0,/; s/,/ /g");
    check_every_layout("s/,,,/,0,0,/; s/,/\u00A0/g");
    check_every_layout("s/,/\\t, /2; s/,/  /3; s/$/\\r/");
    check_every_layout("s/,,,/,0,0,/; s/,/ /g; s/NORTH/O'HARE/; s/CITY/JONES' FARM/");
}

TEST(empty_fields_take_their_defaults)
{
    check_every_layout("s/^([1-4]),'[A-Z]+ *'/\\1,/; 1,2s/^0, 100.0.*/0/");
    check_every_layout("s/,0[.]0,/,,/g; s/,'1 ',0.01,/,,,/");
    struct savecase savecase =
        parse(HEADER "1,'A'\n2,'B'\n0\n0\n1,'1',7\n0\n1,2,'1',0,0.1\n0\nQ", "");
    assert_near(savecase.buses[0].generation_mw, 7, 0);
    assert_true(savecase.branches[0].in_service);
    savecase_free(&savecase);
}

TEST(comments_are_passed_over_and_no_q_is_needed)
{
    check_every_layout("/^Q/d; s|^(1,2,.*)|/* it's, a line */\\n@! I,J\\n\\1 /* [x] */|");
    check_every_layout(
        "s|^(2,3,.*)|/* two\\nlines */\\n/* first */ \\1 @! last|; s|^0 / END|0 /* END|");
}

TEST(a_metered_end_and_a_padded_circuit_change_nothing)
{
    check_every_layout("s/^2,3,'1 '/2,-3,' 1'/; s/^1,3,'2 '/1,-3,2/");
    check_every_layout("s/^1,3,'2 '/1,3,2.0/");
}

static void check_susceptance(const char *text, double expected)
{
    struct savecase savecase = parse(text, "");
    assert_int_equal(savecase.branch_count, 1);
    assert_near(savecase.branches[0].susceptance, expected, 1e-9);
    savecase_free(&savecase);
}

TEST(every_unit_code_gives_the_same_transformer)
{
    /* X is 0.08 on the system's base, and the ratios multiply to 1.25. */
    check_susceptance(WITH_TRANSFORMER("1,2,0,'1',1,1\n0,0.08\n1.25\n1"), 10);
    check_susceptance(WITH_TRANSFORMER("1,2,0,'1',2,1\n0,0.08\n287.5\n115"), 10);
    check_susceptance(WITH_TRANSFORMER("1,2,0,'1',2,1\n0,0.08\n230\n143.75"), 10);
    check_susceptance(WITH_TRANSFORMER("1,2,0,'1',3,1\n0,0.08\n1.15,250\n1.15,100"), 10);
    check_susceptance(WITH_TRANSFORMER("1,2,0,'1',1,2\n0,0.16,200\n1.25,230\n1"), 10);
    check_susceptance(WITH_TRANSFORMER("1,2,0,'1',1,2\n0,0.25,200\n1.25,184\n1"), 10);
    /* 24 MW of loss is R = 0.12 on 200 MVA, which leaves X = 0.16 of the 0.2. */
    check_susceptance(WITH_TRANSFORMER("1,2,0,'1',1,3\n24e6,0.2,200\n1.25\n1"), 10);
}

TEST(a_nominal_voltage_of_0_is_that_of_the_bus)
{
    check_susceptance(WITH_TRANSFORMER("1,2,0,'1',3,2\n0,0.16,200\n1.25,0\n1,0"), 10);
}

TEST(three_windings_meet_at_a_star_point)
{
    static const char *const in_service[] = {"000", "111", "101", "110", "011"};
    static const double susceptances[] = {1 / 0.125, 1 / 0.2, 1 / -0.05};
    for (int status = 0; status < COUNT_OF(in_service); status++) {
        char *text = text_format(WITH_TRANSFORMER("1,2,3,'T',2,2,1,0,0,2,'',%d\n"
                                                  "0,0.6,200, 0,0.075,50, 0,0.05,100\n"
                                                  "287.5\n115,0,30\n13.8"),
                                 status);
        struct savecase savecase = parse(text, "");
        assert_int_equal(savecase.branch_count, 3);
        for (int at = 0; at < 3; at++) {
            assert_int_equal(savecase.branches[at].to, 3);
            assert_near(savecase.branches[at].susceptance, susceptances[at], 1e-9);
            assert_near(savecase.branches[at].shift_radians, at == 1 ? M_PI / 6 : 0, 1e-12);
            assert_true(savecase.branches[at].in_service == (in_service[status][at] == '1'));
        }
        savecase_free(&savecase);
        free(text);
    }
}

TEST(a_switching_device_is_a_branch)
{
    struct savecase savecase = parse("0,100,34\n\n\n0\n" BUSES "0\n0\n0\n0\n0\n1,2,'@1',0.001\n"
                                     "2,3,'@2',0.001,0,0,0,0,0,0,0,0,0,0,0,0,0,1\n0\n0\n",
                                     "");
    assert_string_equal(savecase.branches[0].circuit, "@1");
    assert_near(savecase.branches[0].susceptance, 1000, 1e-9);
    assert_true(savecase.branches[0].in_service && !savecase.branches[1].in_service);
    savecase_free(&savecase);
}

TEST(version_36_rates_a_switching_device_by_its_set)
{
    struct savecase savecase =
        parse("0,100,36\n\n\n0\n" BUSES "0\n0\n0\n0\n0\n'BAY','',300,360\n0\n0\n"
              "1,2,'@1',0.001,'BAY',1\n2,3,'@2',0.001,'',0\n0\n0\n",
              "");
    assert_near(savecase.branches[0].emergency_mw, 360, 0);
    assert_true(savecase.branches[0].in_service && !savecase.branches[1].in_service);
    savecase_free(&savecase);
}

TEST(transformers_are_found_with_or_without_switching_devices)
{
    check_every_layout("/END OF SYSTEM SWITCHING/d");
    check_four_buses(scratch_shell("sed '/END OF BRANCH/p' tests/data/savecases/v33.raw").output);
}

TEST(a_section_may_end_with_a_quoted_0)
{
    check_every_layout("s|^0 / END|'0' / END|");
}

TEST(faults_are_named_with_their_line)
{
    check_refused("", "x.raw: this is no PSS/E RAW savecase");
    check_refused("resource,pmax\nA,5\n", "x.raw:1: this is no PSS/E RAW savecase");
    check_refused("1,100\n\n\n", "x.raw:1: IC: this adds to another savecase");
    check_refused("0,100,37\n\n\n", "x.raw:1: REV: version 37 is not read");
    check_refused("0,0\n\n\n", "x.raw:1: SBASE");
    check_refused(HEADER "Q", "the savecase has no buses");
    check_refused(HEADER BUSES "2,'B'\nQ", "x.raw:7: I: bus 2 is there twice");
    check_refused(HEADER BUSES "4,'D,230\nQ", "x.raw:7: a quote is opened and not closed");
    check_refused(WITH_BRANCHES("1,9,'1',0,0.1"), "x.raw:11: J: there is no bus \"9\"");
    check_refused(WITH_BRANCHES("1,2,'1',0"), "X: field 5 needs a value");
    check_refused(WITH_BRANCHES("1,2,'1',0,nan"), "X: field 5, \"nan\", is not a number");
    check_refused(WITH_BRANCHES("1,2,'1',0,1e300"), "is too large a number");
    check_refused(WITH_TRANSFORMER("1,2,0,'1',4\n0,0.1\n1\n1"), "x.raw:12: CW");
    check_refused(WITH_TRANSFORMER("1,2,0,'1'\n0,0.1\n1\n-1"), "x.raw:12: the tap ratio");
    check_refused(WITH_TRANSFORMER("1,2,0,'1',1,3\n9e8,0.1\n1\n1"), "x.raw:13: R: the load loss");
}

TEST(a_file_that_was_cut_short_never_passes_in_silence)
{
    const char *whole = scratch_read("tests/data/savecases", "v33.raw");
    size_t needed = (size_t)(strstr(whole, "0 / END OF TRANSFORMER") - whole);
    for (size_t size = 0; size <= needed; size++) {
        struct savecase savecase;
        struct findings findings = {0};
        raw_read(&savecase, "x.raw", whole, size, 2, &findings);
        assert_true(findings.count > 0);
        findings_free(&findings);
        savecase_free(&savecase);
    }
}

TEST(too_many_buses_are_refused)
{
    struct buffer text = {0};
    buffer_print(&text, HEADER BUSES);
    for (int bus = 4; bus <= LIMIT_BUSES + 1; bus++) {
        buffer_print(&text, "%d\n", bus);
    }
    check_refused(text.bytes, "more than the limit of 200000 buses");
    buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_records_tell_the_version),
        cmocka_unit_test(names_may_hold_commas_slashes_and_apostrophes),
        cmocka_unit_test(names_may_be_in_any_code_page),
        cmocka_unit_test(spaces_and_commas_separate_alike),
        cmocka_unit_test(empty_fields_take_their_defaults),
        cmocka_unit_test(comments_are_passed_over_and_no_q_is_needed),
        cmocka_unit_test(a_metered_end_and_a_padded_circuit_change_nothing),
        cmocka_unit_test(every_unit_code_gives_the_same_transformer),
        cmocka_unit_test(a_nominal_voltage_of_0_is_that_of_the_bus),
        cmocka_unit_test(three_windings_meet_at_a_star_point),
        cmocka_unit_test(a_switching_device_is_a_branch),
        cmocka_unit_test(version_36_rates_a_switching_device_by_its_set),
        cmocka_unit_test(transformers_are_found_with_or_without_switching_devices),
        cmocka_unit_test(a_section_may_end_with_a_quoted_0),
        cmocka_unit_test(faults_are_named_with_their_line),
        cmocka_unit_test(a_file_that_was_cut_short_never_passes_in_silence),
        cmocka_unit_test(too_many_buses_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
