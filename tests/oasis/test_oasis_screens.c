/* The OASIS, Submissions and Notices screens, by keys in a pseudo-terminal. */
#include "tests/support/check.h"
#include "tests/support/console.h"
#include "tests/support/oasis_week.h"
#include "tests/support/scratch.h"

#define ERASE_LINE "\025"

static void open_workstation(struct console *console, const char *folder)
{
    console_start(console, "cd %s && exec $WPP --db wpp.db", folder);
    console_expect(console, OASIS_WEEK);
}

TEST(wednesday_at_noon)
{
    const char *folder = oasis_fixture();
    scratch_write(folder, "numbers.csv", "request_ref,assignment_ref\nCHEAP,987654\n");
    struct console console;
    open_workstation(&console, folder);
    console_press(&console, "mo", "clear: firm, DAILY, RECEIVED");
    console_expect(&console, "through files only");
    console_press(&console, "c", "Clear the Queue?");
    console_press(&console, "y", "cleared: firm");
    console_press(&console, "u" ENTER, "Requests to end in");
    assert_contains(scratch_read(folder, OASIS_WEEK "-cleared.csv"), "N,601,");

    console_press(&console, "D", "The desk");
    console_press(&console, DOWN "12345" ENTER, "9 digits");
    console_press(&console, "6789" ENTER, "Saved.");
    console_press(&console, "\t", "It stays RECEIVED");
    console_press(&console, "u" ENTER, "the attestation of ALPHA is assumed");
    console_press(&console, ENTER, "requests.csv: 5.");
    assert_contains(scratch_read(folder, OASIS_WEEK "-requests.csv"), "DUNS=123456789");
    console_press(&console, "dnumbers.csv" ENTER, "987654");
    console_press(&console, "\t", "withdraw");
    console_press(&console, "\t", "CONFIRMED");
    console_press(&console, "\t", "clearances");
    console_quit(&console);
}

TEST(a_refused_resubmission_says_why_and_asks_again)
{
    const char *folder = oasis_fixture();
    scratch_shell("cd %s && mkdir both alpha && cp week/offers.csv both &&"
                  "head -n 2 week/offers.csv > alpha/offers.csv",
                  folder);
    struct console console;
    open_workstation(&console, folder);
    console_press(&console, "ms", "Until the runs begin");
    console_press(&console, "juboth" ENTER, "this row is BRAVO's");
    console_press(&console, ENTER, "The folder with the files");
    console_press(&console, ERASE_LINE "alpha" ENTER, "ALPHA's files are in");
    console_press(&console, "a", "ALPHA attests");
    console_press(&console, "officer1" ENTER, "Recorded.");
    console_quit(&console);
    assert_contains(scratch_shell("$WPP attest " OASIS_WEEK " --csv").output,
                    "ALPHA,1,yes,officer1");
}

TEST(thursday_after_the_approval)
{
    const char *folder = oasis_fixture();
    oasis_fixture_run(folder);
    oasis_fixture_decide(folder, true);
    struct console console;
    open_workstation(&console, folder);
    console_press(&console, "mo\tjjjj", "Sat 60.0  Sun 0.0  Mon 60.0");
    console_press(&console, "u" ENTER, "ASSIGNMENT_REF is blank for 5");
    assert_contains(scratch_read(folder, OASIS_WEEK "-answers.csv"), ",60,CONFIRMED,");

    console_press(&console, ENTER "mn", "offers removed");
    console_press(&console, ENTER, "Please tell each supplier");
    console_press(&console, ENTER "u" ENTER, "without a recipient: 2");
    assert_contains(scratch_read(folder, OASIS_WEEK "-notices/ALPHA_2021-01-30_removal.eml"),
                    "FULL_A");
    console_press(&console, ENTER "\t", "(several)");
    console_press(&console, "\t", "Load balance");
    console_press(&console, "\t", "1360");
    console_press(&console, "]", "7440");
    console_press(&console, "u" ENTER, "The posting is in");
    assert_contains(scratch_read(folder, OASIS_WEEK "-purchases.csv"), "total_energy,7440,MWh");

    console_press(&console, "msb" ENTER, "Before you import it");
    console_press(&console, ENTER, "Next week's folder is");
    assert_contains(scratch_read(folder, OASIS_WEEK "-next/week.csv"), "start,2021-02-06");
    console_quit(&console);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wednesday_at_noon),
        cmocka_unit_test(a_refused_resubmission_says_why_and_asks_again),
        cmocka_unit_test(thursday_after_the_approval),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
