#include "tests/support/console.h"
#include "tests/support/month_folder.h"

TEST(the_canned_month_by_keys_and_without_a_database)
{
    const char *folder = scratch_folder();
    struct console console;
    console_start(&console, "cd '%s' && WPP_DB=wpp.db exec $WPP settlement", folder);
    console_expect(&console, "Avoided cost 24.58644");
    console_press(&console, "t15" ENTER, "Avoided cost 34.57594");
    console_press(&console, ENTER, "Hour 15  Thu 2014-05-01 HE 15");
    console_expect(&console, "Tallow Energy   46.40");
    console_press(&console, "\t", "Lignite Bend");
    console_press(&console, "\tjj", "not below the Alternate Price; the price to beat was $44.47");
    console_press(&console, "]", "Hour 16");
    console_press(&console, "t745" ENTER, "There is no such hour.");
    console_press(&console, "\t", "3,796,753.45");
    console_press(&console, "\t", "Over 500");
    console_press(&console, "\t", "609,933.20");
    console_press(&console, "\t", "98,215.08");
    console_press(&console, "\t", "Avoided cost 34.22773");
    console_quit(&console);
    assert_string_equal(scratch_shell("ls -A '%s'", folder).output, "");
}

TEST(the_month_is_exported_from_the_screen)
{
    const char *folder = month_folder_level("2014-02-01", 672);
    struct console console;
    console_start(&console, "cd '%s' && exec $WPP settlement .", folder);
    console_expect(&console, "Avoided cost 40.00000");
    console_press(&console, "x", "A new folder for the month's package");
    console_press(&console, ENTER, "Exported to");
    console_quit(&console);
    assert_contains(month_folder_run(folder, 0, "verify 2014-02*"), "Verified");
}

TEST(an_emergency_sale_opens_its_hour)
{
    struct console console;
    console_start(&console, "exec $WPP settlement");
    console_expect(&console, "1 of 744");
    console_press(&console, BACK_TAB BACK_TAB BACK_TAB "/243" ENTER, "7 of 16");
    console_press(&console, ENTER, "Hour 243");
    console_expect(&console, "EMERGENCY_SALE");
    console_press(&console, ESC, "243 of 744");
    console_quit(&console);
}

TEST(errors_are_listed_until_the_files_are_mended)
{
    const char *folder = month_folder_two_units();
    scratch_write(folder, "qf.csv", "hour,qf,mwh\n1,Mill,50\n2,Mill,50\n");
    struct console console;
    console_start(&console, "exec $WPP settlement '%s'", folder);
    console_expect(&console, "hour 2 has no actuals");
    console_press(&console, "\t", "[Stack]");
    scratch_write(folder, "qf.csv", "hour,qf,mwh\n1,Mill,50\n");
    console_press(&console, "R", "Hour 1 ");
    console_expect(&console, "30.37500");
    console_press(&console, "\t\t\t", "the file is missing");
    console_quit(&console);
}

TEST(a_missing_folder_or_terminal_is_a_message)
{
    assert_contains(month_folder_run(scratch_folder(), 3, "settlement june"), "june");
    struct shell_result result = scratch_shell("$WPP settlement < /dev/null");
    assert_int_not_equal(result.status, 0);
    assert_contains(result.output, "terminal");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_canned_month_by_keys_and_without_a_database),
        cmocka_unit_test(the_month_is_exported_from_the_screen),
        cmocka_unit_test(an_emergency_sale_opens_its_hour),
        cmocka_unit_test(errors_are_listed_until_the_files_are_mended),
        cmocka_unit_test(a_missing_folder_or_terminal_is_a_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
