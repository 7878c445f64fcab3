#include "core/base/limits.h"
#include "core/input/cell.h"
#include "tests/support/check.h"

/* The canonical text, or for a refusal a part of its cause after a "!". */
struct example {
    const char *typed;
    const char *expected;
};

static void check_examples(struct column_spec column, struct cell_style style,
                           const struct example *examples)
{
    for (; examples->typed != NULL; examples++) {
        char *canonical = NULL;
        struct error error = {""};
        enum status status = cell_parse_as(&column, examples->typed, style, &canonical, &error);
        if (examples->expected[0] == '!') {
            assert_null(canonical);
            assert_contains(error.message, examples->expected + 1);
            assert_int_equal(status, STATUS_REFUSED);
        } else {
            assert_string_equal(error.message, "");
            assert_string_equal(canonical != NULL ? canonical : "", examples->expected);
        }
        free(canonical);
    }
}

#define CHECK(column, mark, order, ...)                                                            \
    check_examples(column, (struct cell_style){mark, order, 1, false},                             \
                   (const struct example[]){__VA_ARGS__, {0}})
#define CHECK_PLAIN(column, ...) CHECK(column, DECIMAL_POINT, ORDER_UNKNOWN, __VA_ARGS__)
#define COLUMN(kind) ((struct column_spec){.type = (kind), .low = -1e9, .high = 1e9, .unit = "MW"})

TEST(numbers_lose_their_dress)
{
    CHECK_PLAIN(COLUMN(COLUMN_NUMBER), {" 1234.50 ", "1234.5"}, {"$1,234.50", "1234.5"},
                {"-$5", "-5"}, {"$-5", "-5"}, {"($1,200.00)", "-1200"}, {"5-", "-5"},
                {"\u22123", "-3"}, {" $ -   ", "0"}, {"-0.0", "0"}, {".5", "0.5"}, {"+007.", "7"},
                {"1.2E+03", "1200"}, {"25e-4", "0.0025"}, {"1e-999", "0"},
                {"1\u00A0234\u202F567.5", "1234567.5"}, {"1'234", "1234"}, {"'12", "12"},
                {"100 mw", "100"}, {"", ""});
    CHECK(COLUMN(COLUMN_NUMBER), DECIMAL_COMMA, ORDER_UNKNOWN, {"1.234,5", "1234.5"},
          {"0,125", "0.125"}, {"12,50 $", "12.5"}, {"1.5", "!with a decimal comma"});
}

TEST(what_is_no_number_is_refused)
{
    CHECK_PLAIN(COLUMN(COLUMN_NUMBER), {"NaN", "!not a number"}, {"inf", "!not a number"},
                {"0x10", "!not a number"}, {"-", "!not a number"}, {"1e", "!not a number"},
                {"5%", "!not a number"}, {"100 kW", "!not a number"}, {"1 2", "!not a number"},
                {"(5", "!not a number"}, {"12,34", "!with a decimal point"},
                {"1e999", "!too large"}, {"1e99999999999", "!too large"},
                {"2e9", "!from -1000000000 to 1000000000"});
    CHECK_PLAIN(COLUMN(COLUMN_INTEGER), {"12.0", "12"}, {"12.5", "!not a whole number"});
}

TEST(a_number_with_two_readings_is_ambiguous)
{
    CHECK(COLUMN(COLUMN_NUMBER), DECIMAL_UNKNOWN, ORDER_UNKNOWN, {"1,234", "!ambiguous"},
          {"1.234", "!ambiguous"}, {"1,2340", "1.234"}, {"0.234", "0.234"}, {"1,5", "1.5"},
          {"1,234,567", "1234567"}, {"1 234", "1234"});
}

TEST(dates_have_many_spellings)
{
    const char *day = "2020-07-18";
    CHECK_PLAIN(COLUMN(COLUMN_DATE), {"2020/7/18", day}, {"20200718", day}, {"7/18/2020", day},
                {"18/07/2020", day}, {"7/18/20", day}, {"18.07.2020", day}, {"18-Jul-20", day},
                {"Saturday, July 18th, 2020", day}, {"18 JULY 2020", day}, {"44030", day},
                {"2020-07-18 00:00:00", day}, {"7/18/2020 12:00 AM", day},
                {"04.07.2020", "2020-07-04"}, {"7/7/2020", "2020-07-07"},
                {"7/4/2020", "!2020-07-04 or 2020-04-07"}, {"2021-02-29", "!calendar"},
                {"2020-07-18 06:00", "!time of day"}, {"July 2020", "!not a date"});
    CHECK(COLUMN(COLUMN_DATE), DECIMAL_POINT, ORDER_DAY_FIRST, {"7/4/2020", "2020-04-07"});
}

TEST(times_come_to_central_prevailing_time)
{
    const char *time = "20200718140500CD";
    CHECK_PLAIN(COLUMN(COLUMN_TIME), {"20200718140500cd", time}, {"20200718190500UT", time},
                {"20200718130500CS", time}, {"20200718120500PD", time}, {"20200718140500", time},
                {"2020-07-18 14:05", time}, {"2020-07-18T19:05:00.000Z", time},
                {"2020-07-18T15:05-04:00", time}, {"7/18/2020 2:05 PM", time},
                {"2020-07-18 15:05 EDT", time}, {"44030.58681", time},
                {"2020-01-18", "20200118000000CS"}, {"2020-07-18 24:00", "20200719000000CD"},
                {"2020-11-01 01:30", "20201101013000CD"}, {"2.02007E+13", "!not a time"},
                {"2020-07-18 25:00", "!not a time"}, {"20200718140500XX", "!not a time"},
                {"9999-12-31 24:00", "!outside the years"});
}

TEST(words_take_any_letter_case)
{
    static const char *const kinds[] = {"MUST_TAKE", "NON-FIRM", NULL};
    struct column_spec keyword = {.type = COLUMN_KEYWORD, .keywords = kinds, .required = true};
    CHECK_PLAIN(keyword, {" must take ", "MUST_TAKE"}, {"must_tkae", "!did you mean MUST_TAKE?"},
                {" ", "!required"});
    keyword.type = COLUMN_CODE;
    CHECK_PLAIN(keyword, {"Non Firm", "NON-FIRM"}, {"some other", "SOME_OTHER"});
    CHECK_PLAIN(COLUMN(COLUMN_FLAG), {"Y", "yes"}, {"TRUE", "yes"}, {"n", "no"}, {"False", "no"},
                {"0", "no"}, {"maybe", "!neither yes nor no"});
    CHECK_PLAIN(COLUMN(COLUMN_DAYS), {"monday, SAT", "Sat Mon"}, {"Tues - Thu", "Tue Wed Thu"},
                {"Fri-Sun", "Sat Sun Fri"}, {"all", "Sat Sun Mon Tue Wed Thu Fri"},
                {"Mon Funday", "!not a list of days"});
}

TEST(names_are_trimmed_and_harmless)
{
    CHECK_PLAIN(COLUMN(COLUMN_NAME), {"\u00A0Añil 2\t", "Añil 2"}, {"a\nb", "!line break"},
                {"\033[2Jx", "!\"?[2Jx\" has a control character"}, {"a\xFF", "!not UTF-8"});
    CHECK_PLAIN(COLUMN(COLUMN_WORD), {"A B", "!has a space"});
    CHECK_PLAIN(COLUMN(COLUMN_WORDS), {" A \u00A0B\nC", "A B C"});
    CHECK_PLAIN(COLUMN(COLUMN_TEXT), {"a\nb", "a\nb"});
    char *long_name = text_format("%*d", -LIMIT_NAME_BYTES - 1, 1);
    long_name[LIMIT_NAME_BYTES] = 'x';
    CHECK_PLAIN(COLUMN(COLUMN_NAME), {long_name, "!longer than the limit"});
    free(long_name);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_lose_their_dress),
        cmocka_unit_test(what_is_no_number_is_refused),
        cmocka_unit_test(a_number_with_two_readings_is_ambiguous),
        cmocka_unit_test(dates_have_many_spellings),
        cmocka_unit_test(times_come_to_central_prevailing_time),
        cmocka_unit_test(words_take_any_letter_case),
        cmocka_unit_test(names_are_trimmed_and_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
