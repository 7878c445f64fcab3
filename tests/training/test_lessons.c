/* Each lesson, played by the keys that its steps name. */
#include "tests/support/check.h"
#include "tests/support/console.h"
#include "tests/support/scratch.h"

struct trainee {
    struct console console;
    const char *folder;
};

static void begin(struct trainee *trainee, const char *lesson)
{
    trainee->folder = scratch_folder();
    console_start(&trainee->console, "cd %s && exec $WPP train %s --keep kept", trainee->folder,
                  lesson);
    console_expect(&trainee->console, "TRAINING");
    console_expect(&trainee->console, "Step 1 of");
    console_press(&trainee->console, "v", "Step 2 of");
}

/* The output of a subcommand, or of a pipeline that begins with one, on the trainee's database. */
static const char *ask(const struct trainee *trainee, const char *command)
{
    struct shell_result result =
        scratch_shell("export WPP_DB=%s/kept/training.db; $WPP %s", trainee->folder, command);
    assert_int_equal(result.status, 0);
    return result.output;
}

/* A wrong answer goes first, which also proves that the week has the figure that is asked for. */
static void answer(struct trainee *trainee, const char *text, const char *next)
{
    struct console *console = &trainee->console;
    console_press(console, "L", "Enter checks it");
    console_press(console, "-1" ENTER, "not what the week shows");
    console_press(console, "L", "Enter checks it");
    console_type(console, text);
    console_press(console, ENTER, next);
}

static void launch(struct trainee *trainee, const char *next)
{
    console_press(&trainee->console, "r", "Launch the runs");
    console_press(&trainee->console, ENTER, next);
}

static void submit(struct trainee *trainee, const char *next)
{
    console_press(&trainee->console, "9u", "The finding of Weekly Operations");
    console_press(&trainee->console, ENTER, next);
}

static void approve(struct trainee *trainee, const char *next)
{
    console_press(&trainee->console, "9A", "The ICT approves");
    console_press(&trainee->console, ENTER, "Approve the week?");
    console_press(&trainee->console, "y", next);
}

static void finish(struct trainee *trainee)
{
    console_expect(&trainee->console, "Lesson done");
    console_press(&trainee->console, "L", "Choose a lesson");
    console_expect(&trainee->console, " done ");
    console_quit(&trainee->console);
}

TEST(a_clean_week)
{
    struct trainee trainee;
    begin(&trainee, "clean");
    launch(&trainee, "Step 3 of");
    assert_string_equal(ask(&trainee, "show clean violations --run run0 --csv | wc -l"), "1\n");
    assert_string_equal(ask(&trainee, "show clean violations --run run1 --csv | wc -l"), "1\n");
    const char *reasons = ask(&trainee, "why clean --csv");
    assert_null(strstr(reasons, "REMOVED"));
    assert_contains(reasons, "Held back by flowgate PRAIRIE_OUT");
    assert_contains(reasons, "Too dear by");
    assert_contains(reasons, "Start cost not recovered");
    console_press(&trainee.console, "8", "PRAIRIE_CC      CONFIRMED");
    answer(&trainee,
           ask(&trainee, "why clean --csv | awk -F, '$1 == \"PRAIRIE_CC\" { printf $5 }'"),
           "Step 4 of");
    submit(&trainee, "Step 5 of");
    approve(&trainee, "Step 6 of");
    console_press(&trainee.console, "x", "The ICT's package");
    console_press(&trainee.console, ENTER, "A new folder");
    console_type(&trainee.console, ENTER);
    finish(&trainee);
    assert_int_equal(scratch_shell("$WPP verify %s/*package", trainee.folder).status, 0);
}

TEST(oversells)
{
    struct trainee trainee;
    begin(&trainee, "oversell");
    answer(&trainee, "15 MW", "Step 3 of");
    answer(&trainee, "60", "Step 4 of");
    console_press(&trainee.console, "o", "oversell at UPLAND");
    console_press(&trainee.console, ENTER, "1 to verify");
    console_press(&trainee.console, DOWN "o", "oversell at EAST");
    console_press(&trainee.console, ENTER, "Step 5 of");
    launch(&trainee, "Step 6 of");
    console_press(&trainee.console, "8", "EASTERN_BLOCK   REMOVED");
    answer(&trainee, "removed", "Right");
    finish(&trainee);
}

TEST(an_overload_in_run_0)
{
    struct trainee trainee;
    begin(&trainee, "overload");
    launch(&trainee, "Step 3 of");
    console_press(&trainee.console, "6R", "Run 0 · original limits");
    console_press(&trainee.console, "gtTue 16" ENTER ENTER, "Limit, relaxed");
    answer(&trainee, "26.4", "Step 4 of");
    answer(&trainee, "252", "Step 5 of");
    submit(&trainee, "Step 6 of");
    console_press(&trainee.console, "6a", "Run 0, Line flow of COAST_IMPORT, Tue HE16");
    console_press(&trainee.console, "line work" ENTER, "Step 7 of");
    approve(&trainee, "Approved");
    finish(&trainee);
}

TEST(a_flexibility_violation)
{
    struct trainee trainee;
    begin(&trainee, "flexibility");
    launch(&trainee, "Step 3 of");
    console_press(&trainee.console, "ma", "Wed HE11");
    answer(&trainee, "15", "Step 4 of");
    console_press(&trainee.console, ENTER, "delay-start");
    console_press(&trainee.console, ENTER, "1 cleared, 0 made");
    console_press(&trainee.console, "a", "Apply the adjustment");
    console_press(&trainee.console, "for flexibility" ENTER, "Step 5 of");

    /* The violation is the optimum's: the cheapest cure costs several times its $600 penalty. */
    const char *cost =
        ask(&trainee, "adjustments flexibility --csv | awk -F, 'NR == 2 { printf $6 }'");
    assert_true(strtod(cost, NULL) > 5 * 600);
    answer(&trainee, cost, "Step 6 of");
    submit(&trainee, "Step 7 of");
    approve(&trainee, "Approved");
    finish(&trainee);
}

TEST(a_rerun_and_a_failure_of_hold_harmless)
{
    struct trainee trainee;
    begin(&trainee, "hold-harmless");
    launch(&trainee, "Step 3 of");
    answer(&trainee, "cane_cogen", "Step 4 of");
    answer(&trainee, "PINEY", "Step 5 of");
    const char *loss = ask(&trainee, "show hold-harmless hold_harmless --csv | "
                                     "awk -F, '$4 == \"no\" { print $3 - $2 }'");
    assert_true(strtod(loss, NULL) > 50000);
    answer(&trainee, "REMOVED", "Step 6 of");
    submit(&trainee, "Step 7 of");
    approve(&trainee, "Approved");
    finish(&trainee);
}

TEST(a_wrong_limit_is_corrected)
{
    struct trainee trainee;
    begin(&trainee, "correction");
    launch(&trainee, "Step 3 of");
    console_press(&trainee.console, "J", "relaxation  COAST_IMPORT");
    answer(&trainee, "26.4", "Step 4 of");
    console_press(&trainee.console, ENTER "e325" ENTER, "Step 5 of");
    launch(&trainee, "Step 6 of");
    console_press(&trainee.console, "mc", "flowgate_limits.csv  COAST_IMPORT");
    answer(&trainee,
           ask(&trainee, "compare correction --csv | awk -F, '$3 == \"objective\" { printf $7 }'"),
           "Step 7 of");
    assert_null(strstr(ask(&trainee, "worklist correction"), "relaxation"));
    submit(&trainee, "Lesson done");
    finish(&trainee);
}

TEST(a_week_is_weighed_and_rejected)
{
    struct trainee trainee;
    begin(&trainee, "judgement");
    launch(&trainee, "Step 3 of");
    submit(&trainee, "Step 4 of");
    console_press(&trainee.console, "J", "Run 0 met it");
    const char *size = ask(&trainee, "worklist judgement --csv | awk -F, 'NR == 2 { printf $5 }'");
    assert_true(strtod(size, NULL) > 100);
    answer(&trainee, size, "Step 5 of");
    console_press(&trainee.console, ENTER, "PRAIRIE_CC ");
    console_press(&trainee.console, "afar too much" ENTER, "Step 6 of");
    console_press(&trainee.console, "J ", "Step 7 of");
    console_press(&trainee.console, "R" RIGHT ENTER, "Reject the week?");
    console_press(&trainee.console, "y", "Rejected");
    finish(&trainee);
}

TEST(a_participant_at_its_desk)
{
    struct trainee trainee = {.folder = scratch_folder()};
    struct console *console = &trainee.console;
    console_start(console, "cd %s && exec $WPP train desk --keep kept", trainee.folder);
    console_expect(console, "Step 1 of");
    console_press(console, "\t", "TIMBER_BIO");
    console_press(console, "e" DOWN DOWN DOWN DOWN DOWN DOWN DOWN "19" ENTER, "Step 2 of");
    assert_contains(ask(&trainee, "audit desk"), "energy_price from 20 to 19");
    console_press(console, "\t", "TIMBER_BIO is removed (attestation)");
    console_press(console, "\t\t\tAits counsel" ENTER, "Step 3 of");
    console_press(console, "U", "Lesson done");
    console_press(console, "L", "Choose a lesson");
    console_press(console, ENTER, "Validate the inputs");
    console_quit(console);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clean_week),
        cmocka_unit_test(oversells),
        cmocka_unit_test(an_overload_in_run_0),
        cmocka_unit_test(a_flexibility_violation),
        cmocka_unit_test(a_rerun_and_a_failure_of_hold_harmless),
        cmocka_unit_test(a_wrong_limit_is_corrected),
        cmocka_unit_test(a_week_is_weighed_and_rejected),
        cmocka_unit_test(a_participant_at_its_desk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
