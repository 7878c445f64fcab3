/* The records of a savecase that edition 2 of the rules reads, from the file to the flow. */
#include <glob.h>

#include "core/base/random.h"
#include "solver/network/elements.h"
#include "store/formats/raw/raw.h"
#include "tests/support/assert_finding.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"
#include "tests/support/scratch.h"

#define CASES "tests/data/cases/savecases/"
#define EVERY_SECTION "tests/fuzz/samples/every_section.raw"
#define ONE_TO_THREE "--monitor 1,3,1 --source 1 --sink 3 "

/* A sed script that puts records before the line that closes a section. */
#define BEFORE(section, records) "s|^0 / END OF " section "|" records "\\n&|;"

static void check_flow_claim(const char *folder, const char *claim)
{
    const char *package = scratch_path(scratch_folder(), "package");
    const char *found =
        scratch_shell(
            "$WPP solve %s --out %s >/dev/null && awk -F, 'NR == 1 { for (i = 1; i <= NF; "
            "i++) at[$i] = i } NR == 2 { print $at[\"%.*s_mw\"] }' %s/run0/flows.csv",
            folder, package, (int)strcspn(claim, " "), claim, package)
            .output;
    assert_near(strtod(found, NULL), strtod(strrchr(claim, ' '), NULL), 0.01);
}

TEST(each_worked_case_is_right)
{
    glob_t cases;
    assert_int_equal(glob(CASES "*", 0, NULL, &cases), 0);
    for (size_t at = 0; at < cases.gl_pathc; at++) {
        const char *folder = cases.gl_pathv[at];
        const char *claim = strchr(scratch_read(folder, "expect"), '\n') + 1;
        if (!text_starts_with(claim, "factor ")) {
            check_flow_claim(folder, claim);
            continue;
        }
        char *options = NULL;
        double expected = strtod(claim + strlen("factor "), &options);
        struct shell_result result = scratch_shell(
            "echo '%s' | xargs $WPP factors %s/case.raw 2>/dev/null", options, folder);
        assert_near(strtod(result.output, NULL), expected, 2e-6);
    }
    globfree(&cases);
}

static const char *changed_case(const char *name, const char *script)
{
    return scratch_shell("sed -E \"%s\" " CASES "%s/case.raw", script, name).output;
}

/* `told` is what the warnings must say, or "" if there must be none. */
static void check_factor(const char *name, const char *script, const char *options, double expected,
                         const char *told)
{
    const char *path = scratch_write(scratch_folder(), "x.raw", changed_case(name, script));
    struct shell_result result = scratch_shell("$WPP factors %s %s", path, options);
    assert_contains(result.output, told);
    assert_int_equal(result.status, STATUS_OK);
    const char *last = memrchr(result.output, '\n', strlen(result.output) - 1);
    assert_true((last == NULL) == (told[0] == '\0'));
    assert_near(strtod(last != NULL ? last : result.output, NULL), expected, 2e-6);
}

/* The share of a path of that reactance beside one of 0.2. */
static double share(double reactance)
{
    return 0.2 / (0.2 + reactance);
}

TEST(the_first_edition_keeps_its_own_reading)
{
    check_factor("second-winding-ratio", "", ONE_TO_THREE "--rules 1", share(0.1 / 1.1), "");
    check_factor("impedance-table", "", ONE_TO_THREE "--rules 1", share(0.1), "");
    check_factor("open-breaker", "", ONE_TO_THREE "--rules 1", share(0.1), "");
}

TEST(a_correction_table_goes_by_ratio_or_by_angle)
{
    const char *name = "impedance-table";
    check_factor(name, "s/^1.0,0.0,0.0,/1.2,0.0,0.0,/", ONE_TO_THREE, share(0.1 * 1.2 * 2), "");
    check_factor(name, "s/^1.0,0.0,0.0,0,0,0,0/1,0,15,0,0,0,-3/; s/^1,0.9,.*/1,-30,3,0,1,30,2,0,0/",
                 ONE_TO_THREE, share(0.15), "");
    check_factor(name, "s/^1,0.9,/2,0.9,/", ONE_TO_THREE, share(0.1), "no correction table 1");
    check_factor(name, "s|/ END.*||", ONE_TO_THREE, share(0.15), "");
}

TEST(a_later_version_has_complex_factors_on_several_lines)
{
    check_factor(
        "version-36",
        "/^1,3,/d;" BEFORE("TRANSFORMER", "1,3,0,'1'\\n0,0.1\\n1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,0,0,"
                                          "1.1,0.9,1.1,0.9,33,7\\n1")
            BEFORE("IMPEDANCE",
                   "7,.5,1,0,.6,1,0,.7,1,0,.8,1,0,.85,1,0,.9,1,0\\n1.1,3,0,0,0,0\\n8,1,5,0"),
        ONE_TO_THREE, share(0.2), "");
}

TEST(an_old_version_names_the_table_in_its_adjustment_data)
{
    const char *text = "0,100,26\n\n\n1,'A',230,3,0,0,1\n2,'B',230,1,0,0,1\n0\n0\n0\n"
                       "1,2,'1',0,0.1,0,0,0,0,1.0,0,0,0,0,0,1\n0\n"
                       "1,2,'1',0,1.1,0.9,1.1,0.9,0.01,4\n0\n0\n0\n0\n4,0.9,1,1.1,3\n0\n";
    struct savecase savecase;
    struct findings findings = {0};
    assert_true(raw_read(&savecase, "x.raw", text, strlen(text), 2, &findings));
    assert_finding(&findings, "");
    assert_near(savecase.branches[0].susceptance, 5, 1e-9);
    savecase_free(&savecase);
}

TEST(switches_decide_what_a_bus_connects)
{
    const char *name = "open-breaker";
    check_factor(name, "s/'CB',2,0/'CB',2,1/", ONE_TO_THREE, share(0.1), "");
    check_factor(name, "s/'CB',2,0/'CB',2,1/; s/'BAY',2,1/'BAY',2,0/", ONE_TO_THREE, 1, "");
    check_factor(name, "", ONE_TO_THREE "--contingent 2,3,1", 1, "");
    /* Each half of the bus joins two lines, so the two paths stay apart. */
    check_factor(
        name,
        BEFORE("BRANCH", "1,2,'2',0,0.3,0,''\\n2,3,'2',0,0.1,0,''") "s|^2,2,'B'.*|2,1,'B',3,'2'"
                                                                    "\\n2,2,'B',1,'2'\\n&|",
        "--monitor 2,3,1 --source 1 --sink 3", 2.5 / 17.5, "");
    check_factor(name, "s/^2,2,'B'/2,9,'B'/", ONE_TO_THREE, share(0.1), "has no node 9");
}

TEST(a_multi_section_line_is_one_element)
{
    const char *name = "multi-section-line";
    check_factor(name, "", "--monitor '3,1,&1' --source 1 --sink 3", -1.0 / 3, "");
    check_factor(name, "s/^(2,3,.*),1,1,0.0,1,1.0/\\1,0/", ONE_TO_THREE "--contingent '1,3,&1'", 1,
                 "");
    check_factor(name, "s/^2,3,/1,3,'2',0,0.1\\n1,2,/", ONE_TO_THREE, 0.5,
                 "count as separate lines");
}

TEST(every_branch_has_a_name)
{
    struct savecase savecase;
    struct findings findings = {0};
    const char *text = scratch_read(".", EVERY_SECTION);
    assert_true(raw_read(&savecase, "x.raw", text, strlen(text), 2, &findings));
    assert_finding(&findings, "");
    struct element_index index;
    element_index_build(&index, &savecase);
    struct line_name *names = element_names(&index);
    assert_string_equal(names[1].circuit, "1#2");
    for (int at = 0; at < savecase.branch_count; at++) {
        struct element element = {0, false, names[at].from_bus, names[at].to_bus,
                                  names[at].circuit};
        struct located_element located;
        struct error error;
        assert_int_equal(element_locate(&index, &element, &located, &error), STATUS_OK);
        assert_int_equal(located.branch, at);
        assert_int_equal(located.direction, 1);
    }
    free(names);
    element_index_free(&index);
    savecase_free(&savecase);
}

TEST(an_odd_record_is_a_warning)
{
    static const char *const cases[][2] = {
        {BEFORE("BRANCH", "2,2,'1',0,0.1"), "joins bus 2 to itself"},
        {BEFORE("BRANCH", "2,9,'1',0,0.1,0,0,0,0,0,0,0,0,0"), "no bus \"9\""},
        {BEFORE("LOAD", "9,'1',0,1,1,50"), "no bus \"9\""},
        {BEFORE("TRANSFORMER", "1,2,0,'T',1,1,1,0,0,2,'',0\\n0\\n1\\n1"), "X: field 2 needs"},
        {"2,3d", "x.raw:2: this should be one of the two lines of title, but it is read as a bus"},
        {"3d", "x.raw:3: this should be one of the two lines of title"},
        {"3a exported by hand", "x.raw:4: this is no bus, so it is taken as a third line of title"},
        {"s|^0 /|000 /|", ""},
        {"s|^0 /|\\f0 /|", ""},
        {BEFORE("BRANCH", "# 1,3,'2',0,0.1"), ""},
        {BEFORE("BRANCH", "1,3,'2',0,0.1,0,0,0,0,0,0,0,0,-1"), "a status of -1 is taken as 0"},
        {"/^2,'BUS2'/p", "bus 2 is there twice"},
        {"s/^(1,2,.*),1,1,0.0,1,1.0/\\1,2/", "a status of 2 is taken as 1"},
        {BEFORE("MULTI-TERMINAL", "'MT',2,0,0,1\\n1\\n3"), "multi-terminal DC line MT is in"},
        {BEFORE("FACTS", "'SSSC',1,2,1,50\\n'SVC',1,0,1"), "series FACTS device SSSC is in"},
        {BEFORE("GNE", "'G','M',1,2,1,0,0\\n1,1,2\\n0"), "GNE device G is in service"},
        {BEFORE("INDUCTION", "2,'1',1,1,2,1,1,1,1,1,10,0,1,5"), "induction machine at bus 2"},
        {"s/^'DC1',1,0.0,300.0/'DC1',1,0.0,3OO/", "SETVL: field 4, \"3OO\", is not a number"},
        {"/^1,1,20.0/,\\$d", "the file ends in the middle of a DC line"},
    };
    for (int at = 0; at < COUNT_OF(cases); at++) {
        check_factor("dc-line", cases[at][0], ONE_TO_THREE, share(0.1), cases[at][1]);
    }
    check_factor("dc-line", "s/^1,3,'1 ',0.0,0.1/1,3,'1 ',0.0,3.0D-1/", ONE_TO_THREE, share(0.3),
                 "");
}

#define BASICS                                                                                     \
    "load.csv\nparticipant,hour,load_mw\nA,*,50",                                                  \
        "resources.csv\nresource,participant,source,pmax\nG,A,WEST,100", SAMPLE_GRID,              \
        "flowgate_limits.csv\nflowgate,ttc_mw\nX,100"
#define SETTINGS(rows) "week.csv\nsetting,value\nname,x\nstart,2021-01-09\nhours,1\n" rows

static void check_dc(const char *script, const char *file, double expected_mw, const char *told)
{
    char *savecase = text_format("ring.raw\n%s", changed_case("dc-line", script));
    struct study *study = SAMPLE(1, BASICS, savecase, file);
    assert_finding(&study->findings, told);
    assert_near(study->network.fixed_mw[0].at[0], expected_mw, 1e-6);
    sample_free(study);
    free(savecase);
}

TEST(a_dc_line_carries_its_schedule)
{
    check_dc("s/,300.0,/,-300.0,/", SETTINGS(""), 200, "");
    check_dc("s/^'DC1',1/'DC1',2/", SETTINGS(""), 100, "");
    check_dc("s/^'DC1',1/'DC1',0/", SETTINGS(""), 0, "");
    check_dc(BEFORE("VSC", "'V',1,0\\n1,2,1,-30\\n3,1,1,320"), SETTINGS(""), 180, "");
    check_dc(BEFORE("VSC", "'V',1,0\\n1,2,1,30\\n3,0,1,320"), SETTINGS(""), 200, "");
    check_dc("s/AREA DATA/AREA DATA, Start of Two-terminal DC data/", SETTINGS(""), 200, "");
    check_dc("", SETTINGS("dc_lines,no"), 0, "");
    check_dc("", SETTINGS("rules,1"), 0, "");
    check_dc(BEFORE("BUS", "4,'FAR',230,1,1,1,1,1.0") "s/^3,1,20/4,1,20/", SETTINGS(""), 0,
             "DC line DC1 is left out of the fixed flow");
    check_dc("",
             "reservations.csv\nassignment_ref,customer_code,ts_type,source,sink,capacity_granted,"
             "start_time,stop_time,status,ts_class\n"
             "1,A,NETWORK,WEST,CITY,100,2021-01-01,2022-01-01,CONFIRMED,FIRM\n"
             "2,M,POINT_TO_POINT,CITY,WEST,30,2021-01-01,2022-01-01,CONFIRMED,FIRM",
             180, "reservation 2 has the same ends as DC line DC1");
}

/* The lines of the record that begins there, in the section that this line closes. */
static int record_lines(const char *record, const char *closing)
{
    if (text_starts_with(closing, "0 / END OF TRANSFORMER")) {
        return text_starts_with(record + strlen("1,2,"), "0") ? 4 : 5;
    }
    return text_starts_with(closing, "0 / END OF TWO") ||
                   text_starts_with(closing, "0 / END OF VSC")
               ? 3
               : 1;
}

static const char *lines_on(const char *text, int count)
{
    while (count-- > 0) {
        text = strchr(text, '\n') + 1;
    }
    return text;
}

static char *shuffled_case(const char *text, struct random *random)
{
    struct buffer shuffled = {0};
    const char *at = lines_on(text, 4);
    buffer_print(&shuffled, "ring.raw\n%.*s", (int)(at - text), text);
    for (const char *closing; (closing = strstr(at, "0 / END")) != NULL;
         at = lines_on(closing, 1)) {
        if (text_starts_with(closing, "0 / END OF SUBSTATION NODE")) {
            buffer_add(&shuffled, at, (size_t)(lines_on(at, 1) - at));
            at = lines_on(at, 1);
        }
        int starts[16];
        int count = 0;
        for (const char *record = at; record < closing;
             record = lines_on(record, record_lines(record, closing))) {
            starts[count++] = (int)(record - at);
        }
        random_shuffle(random, starts, count);
        for (int next = 0; next < count; next++) {
            const char *record = at + starts[next];
            buffer_add(&shuffled, record,
                       (size_t)(lines_on(record, record_lines(record, closing)) - record));
        }
        buffer_add(&shuffled, closing, (size_t)(lines_on(closing, 1) - closing));
    }
    return buffer_take(&shuffled);
}

TEST(the_order_of_the_records_changes_no_bit)
{
    struct random random = {1};
    struct study *first = NULL;
    for (int trial = 0; trial < 40; trial++) {
        char *savecase = shuffled_case(scratch_read(".", EVERY_SECTION), &random);
        struct study *study =
            SAMPLE(1, BASICS, savecase, SETTINGS("home_areas,1"),
                   "points.csv\npoint,bus,area\nWEST,1\nNORTH,2\nCITY,,2",
                   "flowgates.csv\nflowgate,role,from_bus,to_bus,circuit\nX,MONITORED,1,2,1#2\n"
                   "X,MONITORED,4,2,T\nX,CONTINGENT,1,3,&1\nX,CONTINGENT,1,6,T");
        free(savecase);
        assert_int_equal(findings_errors(&study->findings), 0);
        assert_true(fabs(study->network.fixed_mw[0].at[0]) > 1);
        first = first != NULL ? first : study;
        assert_memory_equal(study->network.sets[0].factor, first->network.sets[0].factor,
                            3 * sizeof(double));
        assert_memory_equal(study->network.fixed_mw, first->network.fixed_mw,
                            sizeof(struct series));
        if (study != first) {
            sample_free(study);
        }
    }
    sample_free(first);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_worked_case_is_right),
        cmocka_unit_test(the_first_edition_keeps_its_own_reading),
        cmocka_unit_test(a_correction_table_goes_by_ratio_or_by_angle),
        cmocka_unit_test(a_later_version_has_complex_factors_on_several_lines),
        cmocka_unit_test(an_old_version_names_the_table_in_its_adjustment_data),
        cmocka_unit_test(switches_decide_what_a_bus_connects),
        cmocka_unit_test(a_multi_section_line_is_one_element),
        cmocka_unit_test(every_branch_has_a_name),
        cmocka_unit_test(an_odd_record_is_a_warning),
        cmocka_unit_test(a_dc_line_carries_its_schedule),
        cmocka_unit_test(the_order_of_the_records_changes_no_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
