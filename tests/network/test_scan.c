/* The scan of the whole grid, against a fresh factorisation for each outage and through the
 * program. */
#include "core/analysis/congestion.h"
#include "core/analysis/scan/scan_listings.h"
#include "core/base/random.h"
#include "solver/network/grid.h"
#include "store/formats/raw/raw.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"
#include "tests/support/scratch.h"
#include "tests/support/tui_fixture.h"
#include "tui/actions/review/scan_grid.h"

enum {
    BUSES = 9,
    LINES = 13,
    HOURS = 4,
};

/* The first lines make a tree. Some of the others are out of service, shift the phase or have no
 * rating, and a three-winding transformer joins the first three buses. */
static char *random_savecase(const char *name, struct random shape, struct random *random)
{
    struct buffer text = {0};
    buffer_print(&text, "%s\n0,100,33\n\n\n", name);
    for (int bus = 1; bus <= BUSES; bus++) {
        buffer_print(&text, "%d,'B%d',230,1,1,1,1,1.0\n", bus, bus);
    }
    buffer_print(&text, "0\n0\n0\n0\n");
    for (int at = 0; at < LINES; at++) {
        int from = at + 1 < BUSES ? at + 2 : 2 + random_below(&shape, BUSES - 1);
        int to = 1 + random_below(&shape, from - 1);
        double reactance = random_between(&shape, 0.02, 0.3);
        int rating = random_below(random, 6) > 0 ? 20 + random_below(random, 120) : 0;
        buffer_print(&text, "%d,%d,'%d',0,%f,0,%d,%d,0,0,0,0,0,%d\n", from, to, at, reactance,
                     rating, at % 3 > 0 ? rating * 5 / 4 : 0,
                     at + 1 < BUSES || random_below(random, 4) > 0);
    }
    buffer_print(&text, "0\n4,5,0,'P'\n0,0.1\n1,0,%f,50,60\n1\n", random_between(random, -5, 5));
    buffer_print(
        &text,
        "1,2,3,'T'\n0,0.2,100,0,0.3,100,0,0.25,100\n1,0,0,40,50\n1,0,0,30\n1,0,0,20\n0\nQ\n");
    return buffer_take(&text);
}

/* Each source is the bus of its number, and the sink is bus 9. */
static struct study *random_study(struct random *random)
{
    struct random shape = {random_next(random)};
    char *early = random_savecase("a.raw", shape, random);
    char *late = random_savecase("b.raw", shape, random);
    struct study *study = SAMPLE(
        HOURS, early, late, "cases.csv\nfile,from_hour\na.raw,\nb.raw,3",
        "participants.csv\nparticipant,sink\nA,9", "load.csv\nparticipant,hour,load_mw\nA,*,50",
        "points.csv\npoint,bus\n1,1\n4,4\n6,6\n7,7\n9,9",
        "resources.csv\nresource,participant,source,pmax,energy_price\nG,A,1,100,20\nH,A,4,100,30",
        "offers.csv\noffer,participant,source,pmax,energy_price\nO,A,6,100,10\nP,A,7,100,15",
        "flowgates.csv\nflowgate,role,from_bus,to_bus,circuit\nX,MONITORED,4,5,P\nX,CONTINGENT,1,2,"
        "0",
        "flowgate_limits.csv\nflowgate,ttc_mw\nX,100");
    assert_int_equal(findings_errors(&study->findings), 0);
    free(early);
    free(late);
    return study;
}

static void dispatch_at_random(struct cycle *cycle, const struct study *study,
                               struct random *random)
{
    cycle_start(cycle, study, CYCLE_WHOLE);
    for (int run = 0; run < RUN_COUNT; run++) {
        struct run *result = &cycle->runs[run];
        result->done = true;
        schedule_start(&result->solution.schedule, study->week.resource_count);
        prices_start(&result->solution.prices, &study->week);
        for (int at = 0; at < (run == RUN_0 ? study->week.owned_count : study->week.resource_count);
             at++) {
            for (int hour = 0; hour < HOURS; hour++) {
                result->solution.schedule.resources[at].mw[hour] = random_between(random, 0, 70);
            }
        }
    }
    cycle_restore(cycle);
}

/* Each branch's flow from the equations of the savecase as it stands. */
static void solve_afresh(const struct grid *grid, const struct run *run, int hour, double *flow_mw)
{
    const struct savecase *savecase = grid->savecase;
    const struct week *week = run->problem.week;
    double angles[BUSES + 1] = {0};
    for (int at = 0; at < week->resource_count; at++) {
        double mw = run->solution.schedule.resources[at].mw[hour];
        angles[week->sources[week->resources[at].source].name[0] - '1'] += mw;
        angles[BUSES - 1] -= mw;
    }
    for (int at = 0; at < savecase->branch_count; at++) {
        const struct branch *branch = &savecase->branches[at];
        flow_mw[at] = -branch->in_service * branch->susceptance * branch->shift_radians * 100;
        angles[branch->from] -= flow_mw[at];
        angles[branch->to] += flow_mw[at];
    }
    grid_solve(grid, angles);
    for (int at = 0; at < savecase->branch_count; at++) {
        const struct branch *branch = &savecase->branches[at];
        flow_mw[at] +=
            branch->in_service * branch->susceptance * (angles[branch->from] - angles[branch->to]);
    }
}

enum {
    BRANCHES = LINES + 4
};

/* Both savecases have the same branches, so each is the scan's line of its index. */
struct expectation {
    double excess_mw[BRANCHES + 1][BRANCHES][RUN_COUNT]; /* by outage plus 1 */
    int split_hours[BRANCHES];
};

static void expect_outage(struct expectation *expected, const struct cycle *cycle,
                          const struct savecase *intact, int outage, int hour)
{
    struct savecase savecase = *intact;
    savecase.branches = COPY(struct branch, intact->branches, BRANCHES);
    int parts = outage == NONE ? 0 : outage == BRANCHES - 3 ? 3 : 1;
    for (int part = 0; part < parts; part++) {
        savecase.branches[outage + part].in_service = false;
    }
    struct grid grid;
    struct error error;
    assert_int_equal(grid_start(&grid, &savecase, &error), STATUS_OK);
    bool split = grid.islands.count > (parts == 3 ? 2 : 1);
    if (split) {
        expected->split_hours[outage]++;
    }
    for (int run = 0; run < RUN_COUNT && !split; run++) {
        double flow_mw[BRANCHES] = {0};
        solve_afresh(&grid, &cycle->runs[run], hour, flow_mw);
        for (int at = 0; at < BRANCHES; at++) {
            double rating = outage == NONE ? savecase.branches[at].normal_mw
                                           : savecase.branches[at].emergency_mw;
            double *most = &expected->excess_mw[outage + 1][at][run];
            if (rating > 0 && fabs(flow_mw[at]) > rating + REPORTED_AMOUNT) {
                *most = fmax(*most, fabs(flow_mw[at]) - rating);
            }
        }
    }
    grid_free(&grid);
    free(savecase.branches);
}

static void check_scan(const struct scan *scan)
{
    const struct week *week = &scan->cycle->study->week;
    struct findings findings = {0};
    struct savecase *savecases = raw_read_week(week, &findings);
    struct expectation expected = {0};
    for (int hour = 0; hour < HOURS; hour++) {
        const struct savecase *savecase = &savecases[week->case_of_hour[hour]];
        for (int outage = NONE; outage <= BRANCHES - 3; outage++) {
            if (outage == NONE || savecase->branches[outage].in_service) {
                expect_outage(&expected, scan->cycle, savecase, outage, hour);
            }
        }
    }
    struct expectation found = {0};
    for (int at = 0; at < scan->overload_count; at++) {
        const struct overload *overload = &scan->overloads[at];
        for (int run = 0; run < RUN_COUNT; run++) {
            found.excess_mw[overload->outage + 1][overload->line][run] +=
                overload->worst[run].excess_mw;
        }
    }
    assert_int_equal(scan->line_count, BRANCHES);
    for (int line = 0; line < BRANCHES; line++) {
        assert_int_equal(scan->lines[line].split_hours, expected.split_hours[line]);
        for (int at = 0; at < (BRANCHES + 1) * RUN_COUNT; at++) {
            assert_near(found.excess_mw[at / RUN_COUNT][line][at % RUN_COUNT],
                        expected.excess_mw[at / RUN_COUNT][line][at % RUN_COUNT], 1e-5);
        }
    }
    raw_free_week(savecases, week);
    findings_free(&findings);
}

TEST(a_scan_finds_what_a_fresh_factorisation_for_each_outage_finds)
{
    struct random random = {1};
    int overloads = 0;
    int splits = 0;
    for (int trial = 0; trial < 40; trial++) {
        struct study *study = random_study(&random);
        struct cycle cycle;
        struct scan scan;
        struct error error;
        dispatch_at_random(&cycle, study, &random);
        assert_int_equal(scan_grid(&scan, &cycle, &error), STATUS_OK);
        check_scan(&scan);
        overloads += scan.overload_count;
        for (int line = 0; line < scan.line_count; line++) {
            splits += scan.lines[line].split_hours > 0;
        }
        scan_free(&scan);
        cycle_free(&cycle);
        sample_free(study);
    }
    assert_true(overloads > 1000 && splits > 20);
}

TEST(the_parts_of_a_change_of_flow_add_up_exactly)
{
    struct random random = {2};
    for (int trial = 0; trial < 20; trial++) {
        struct study *study = random_study(&random);
        struct cycle cycle;
        dispatch_at_random(&cycle, study, &random);
        for (int hour = 0; hour < HOURS; hour++) {
            struct listing parts;
            congestion_list_change(&cycle, 0, hour, &parts);
            double left_mw =
                strtod(text_fixed(cycle.runs[RUN_1].evaluation.flow_mw[0].at[hour], 2).text, NULL) -
                strtod(text_fixed(cycle.runs[RUN_0].evaluation.flow_mw[0].at[hour], 2).text, NULL);
            for (int row = 0; row < listing_rows(&parts); row++) {
                double part_mw = strtod(listing_field(&parts, row, "change_mw"), NULL);
                double moved_mw = strtod(listing_field(&parts, row, "run1_mw"), NULL) -
                                  strtod(listing_field(&parts, row, "run0_mw"), NULL);
                assert_near(part_mw, moved_mw * strtod(listing_field(&parts, row, "factor"), NULL),
                            0.03);
                left_mw -= part_mw;
            }
            assert_near(left_mw, 0, 1e-9);
            listing_free(&parts);
        }
        cycle_free(&cycle);
        sample_free(study);
    }
}

#define WEEK_FOLDER "tests/data/ring"

static const char *solved_ring(void)
{
    const char *folder = scratch_folder();
    assert_int_equal(scratch_shell("$WPP --db %s/wpp.db import " WEEK_FOLDER, folder).status,
                     STATUS_OK);
    tui_fixture_command(folder, "validate ring");
    tui_fixture_command(folder, "run ring");
    return folder;
}

TEST(the_subcommands_tell_what_the_offer_does)
{
    const char *folder = solved_ring();
    assert_contains(
        tui_fixture_command(folder, "scan ring --csv"),
        "\n1,new,40.00,NORTH - CITY 230 kV ckt 1,WEST - NORTH 230 kV ckt 1,Sat HE01,0.00,"
        "90.00,50.00,2,2,WIND +90.0 MW,,1,2,3,1,1,2,1\n");
    assert_contains(
        tui_fixture_command(folder, "scan ring --all --csv"),
        "run,hour,from_bus,to_bus,circuit,out_from_bus,out_to_bus,out_circuit,flow_mw,rating_mw,");
    assert_contains(tui_fixture_command(folder, "scan ring --all --csv"),
                    "\nrun1,1,3,2,1,,,,-60.00,45.00,");
    assert_contains(tui_fixture_command(folder, "scan ring --splits --csv"),
                    "\n3,4,1,CITY - TOWN 230/115 kV ckt 1,2,");
    assert_contains(tui_fixture_command(folder, "congestion ring --csv"),
                    "\nRIVER,5400.00,0.00,2,90.00,30.00,Sat HE01,1,WEST - CITY 230 kV ckt 1,\n");
    assert_contains(tui_fixture_command(folder, "congestion ring RIVER 2"),
                    "+30.00 MW is +30.00 from offers and 0.00 from owned");
}

TEST(a_finding_that_is_added_is_enforced_by_the_next_run)
{
    const char *folder = solved_ring();
    assert_contains(tui_fixture_command(folder, "scan ring --add 1"),
                    "Revision 2 has these new flowgates: 2_3_1_FLO_1_");
    assert_contains(scratch_shell("$WPP --db %s/wpp.db scan ring --add 1", folder).output,
                    "enforces that rating already");
    assert_int_equal(scratch_shell("$WPP --db %s/wpp.db scan ring --add 9", folder).status,
                     STATUS_REFUSED);
    tui_fixture_command(folder, "validate ring");
    tui_fixture_command(folder, "run ring");
    assert_contains(tui_fixture_command(folder, "scan ring"), "Run 1 overloads 0 anew");
}

TEST(a_secure_solve_repeats_until_nothing_new_is_overloaded)
{
    const char *folder = scratch_folder();
    const char *said =
        scratch_shell("$WPP solve " WEEK_FOLDER " --secure --out %s/all", folder).output;
    assert_contains(said, "added as flowgates: 2.\nRound 2: Run 1 overloads nothing anew");
    assert_contains(scratch_read(folder, "all/grants.csv"), "\nWIND,1,50.0");
    assert_contains(scratch_read(folder, "all/inputs/flowgates.csv"),
                    "2_3_1_FLO_1_2_1,CONTINGENT,1,2,1");
    assert_int_equal(scratch_shell("$WPP verify %s/all", folder).status, STATUS_OK);
    said =
        scratch_shell("$WPP solve " WEEK_FOLDER " --secure --rounds 1 --out %s/one", folder).output;
    assert_contains(said, "Round 1: NOT SECURE");
    assert_contains(scratch_read(folder, "one/grants.csv"), "\nWIND,1,90.0");
}

TEST(a_package_has_the_scan_and_it_is_verified)
{
    const char *folder = solved_ring();
    tui_fixture_command(folder, "export ring --out package");
    assert_contains(scratch_read(folder, "package/scan.csv"), "WIND +90.0 MW");
    assert_contains(scratch_read(folder, "package/report.html"), "WIND +90.0 MW");
    assert_contains(scratch_read(folder, "package/report.html"), "+30.00 from offers");
    tui_fixture_command(folder, "verify package");
    struct shell_result result =
        scratch_shell("cd %s/package && sed -i 2d scan.csv && cut -c67- SHA256SUMS | xargs "
                      "sha256sum >../sums && mv ../sums SHA256SUMS && $WPP verify .",
                      folder);
    assert_contains(result.output, "scan.csv: finding 1: this row is missing");
    assert_int_equal(result.status, STATUS_FAILED);
}

TEST(the_screens_show_the_scan_and_the_congestion)
{
    struct console console;
    tui_fixture_open(&console, solved_ring());
    console_press(&console, "mF", "RIVER monitors WEST - CITY 230 kV ckt 1.");
    console_press(&console, ENTER, "offer");
    console_press(&console, ".", "Sat HE02");
    console_press(&console, ESC, "What the offers did");
    console_press(&console, "mR", "Offers: WIND +90.0 MW");
    console_press(&console, "a", "Added 2_3_1_FLO");
    console_press(&console, "\t\t", "CITY - TOWN");
    console_quit(&console);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_scan_finds_what_a_fresh_factorisation_for_each_outage_finds),
        cmocka_unit_test(the_parts_of_a_change_of_flow_add_up_exactly),
        cmocka_unit_test(the_subcommands_tell_what_the_offer_does),
        cmocka_unit_test(a_finding_that_is_added_is_enforced_by_the_next_run),
        cmocka_unit_test(a_secure_solve_repeats_until_nothing_new_is_overloaded),
        cmocka_unit_test(a_package_has_the_scan_and_it_is_verified),
        cmocka_unit_test(the_screens_show_the_scan_and_the_congestion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
