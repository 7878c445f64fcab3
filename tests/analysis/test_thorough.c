/* Thorough effort as a person meets it, on one Saturday with two offers. */
#include <string.h>

#include "core/base/text.h"
#include "tests/support/check.h"
#include "tests/support/scratch.h"

/* Gives the folder of a database with the week w, which is also the folder for kept work. */
static const char *imported(void)
{
    const char *folder = scratch_folder();
    struct buffer load = {0};
    buffer_print(&load, "participant,hour,load_mw,flex_intra\n");
    for (int hour = 1; hour <= 10; hour++) {
        buffer_print(&load, "A,%d,100,%d\n", hour, hour == 7 ? 85 : 0);
    }
    scratch_write(folder, "load.csv", load.bytes);
    buffer_free(&load);
    scratch_write(folder, "week.csv", "setting,value\nname,w\nstart,2021-01-09\nhours,10\n");
    scratch_write(folder, "participants.csv", "participant\nA\n");
    scratch_write(folder, "penalties.csv", "constraint,price\nflex_intra,20\n");
    scratch_write(folder, "resources.csv",
                  "resource,participant,source,pmax,energy_price,notice_down\nG,A,S,300,40,0\n");
    scratch_write(folder, "offers.csv",
                  "offer,participant,source,pmin,pmax,energy_price,fuel_price,start_cost\n"
                  "BLOCK,A,M,30,30,10,,100\nGAS,A,N,10,10,5,4,80\n");
    scratch_write(folder, "curves.csv", "resource,mw,heat_rate\nGAS,10,10000\n");
    const char *home = scratch_folder();
    assert_int_equal(scratch_shell("$WPP --db %s/wpp.db import %s", home, folder).status, 0);
    return home;
}

static const char *expect(const char *home, const char *words, int status, const char *part)
{
    struct shell_result result =
        scratch_shell("export WPP_DB=%s/wpp.db XDG_STATE_HOME=%s; $WPP %s", home, home, words);
    assert_contains(result.output, part);
    assert_int_equal(result.status, status);
    return result.output;
}

/* GAS costs $45 against $40. Three hours at 10 MW pay its start at $37.33. */
TEST(margins_are_stored_shown_and_verified)
{
    const char *home = imported();
    expect(home, "run w --effort hasty", 2, "quick or thorough");
    expect(home, "run w", 0, "Effort         quick");
    expect(home, "why w", 0, "only a quick run");
    expect(home, "submit w --infeasible --note quick", 0, "warning: This was only a quick run");
    expect(home, "reopen w --reason thorough", 0, "");
    expect(home, "run w --only run1 --effort thorough", 0, "Effort         thorough\n");
    expect(home, "why w GAS", 0, "The best week found with it costs $130 more.");
    expect(home, "why w", 0, "would have won at an all-in price of $37.3");
    expect(home, "what-if w --all-in GAS=37.3", 0, "REFUSED to CONFIRMED");
    assert_null(strstr(expect(home, "what-if w --all-in GAS=37.4", 0, ""), "CONFIRMED"));
    const char *package = scratch_path(scratch_folder(), "package");
    char *words = text_format("export w --out %s && $WPP verify %s", package, package);
    expect(home, words, 0, "close_call, margin, can_win, break_even");
    free(words);
    assert_contains(scratch_read(package, "package.csv"), "effort,thorough");
    assert_contains(scratch_read(package, "offers.csv"), ",no,130.00,yes,37.3");
    assert_contains(scratch_read(package, "report.html"), "all-in price of $37.3");
}

TEST(a_thorough_what_if_outlives_its_asker)
{
    const char *home = imported();
    expect(home, "run w", 0, "Savings");
    expect(home, "what-if w --last", 3, "no thorough what-if");
    /* The asker is hung up on as soon as there is work on file. */
    expect(home,
           "what-if w --effort thorough --all-in GAS=30 >/dev/null & asker=$!;"
           " while [ $(ls $XDG_STATE_HOME/wpp 2>/dev/null | wc -l) -lt 2 ] && kill -0 $asker;"
           " do :; done; kill -HUP $asker; wait; $WPP --read-only what-if w --last",
           0, "REFUSED to CONFIRMED");
    expect(home, "what-if w --last --without GAS", 2, "takes no change");
    expect(home, "what-if w --effort thorough --all-in GASS=30", 3, "no offer or resource GASS");
    expect(home, "remedies w --effort thorough --csv", 0, "A,7,1,delay-start,BLOCK,7,7");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(margins_are_stored_shown_and_verified),
        cmocka_unit_test(a_thorough_what_if_outlives_its_asker),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
