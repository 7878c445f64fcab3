/* Listings for programs. */
#include "tests/support/fixture.h"
#include "tui/cli/command.h"
#include "tui/cli/output/json.h"

static void assert_json(const char *header, const char *const *cells, const char *expected)
{
    struct listing listing;
    listing_start(&listing, header);
    for (; *cells != NULL; cells++) {
        listing_text(&listing, *cells);
    }
    char *json = json_of_listing(&listing);
    assert_string_equal(json, expected);
    free(json);
    listing_free(&listing);
}

#define CELLS(...) ((const char *const[]){__VA_ARGS__, NULL})

TEST(numbers_are_numbers_and_names_are_not)
{
    assert_json("name,#mw", CELLS("101", "-0.50", "", "1e-05", "A", "", "B", "007"),
                "[\n{\"name\": \"101\", \"mw\": -0.50},\n{\"name\": null, \"mw\": 1e-05},\n"
                "{\"name\": \"A\", \"mw\": null},\n{\"name\": \"B\", \"mw\": \"007\"}\n]\n");
    assert_json("item,value", CELLS("due", "12.10", "start", "2021-01-09"),
                "[\n{\"item\": \"due\", \"value\": 12.10},\n"
                "{\"item\": \"start\", \"value\": \"2021-01-09\"}\n]\n");
    assert_json("name", (const char *const[]){NULL}, "[]\n");
}

TEST(any_text_is_a_safe_string)
{
    assert_json("note", CELLS("\"é\"\\\n\033\xc2\x9b", "caf\xe9"),
                "[\n{\"note\": \"\\\"é\\\"\\\\\\u000a\\u001b\\u009b\"},\n"
                "{\"note\": \"caf\\u00e9\"}\n]\n");
}

static bool takes(const struct command *command, const char *name)
{
    const struct option_spec *option = command->options;
    while (option != NULL && option->name != NULL && !text_equal(option->name, name)) {
        option++;
    }
    return option != NULL && option->name != NULL;
}

TEST(whatever_lists_takes_both_options)
{
    for (const struct command *const *command = commands; *command != NULL; command++) {
        assert_int_equal(takes(*command, "csv"), takes(*command, "json"));
        assert_true(takes(*command, "json") || !text_starts_with((*command)->summary, "list ") ||
                    text_equal((*command)->name, "help"));
    }
}

TEST(standard_output_holds_the_listing_alone)
{
    static const char *const lines[] = {
        "status river",   "weeks",          "why river", "show river summary",
        "validate river", "remedies river", "audit",     "inputs river offers"};
    const char *path = fixture_solved();
    for (int at = 0; at < COUNT_OF(lines); at++) {
        const char *output =
            scratch_shell("\"$WPP\" --db %s %s --json 2>/dev/null", path, lines[at]).output;
        assert_int_equal(output[0], '[');
        assert_string_equal(output + strlen(output) - 2, "]\n");
    }
    assert_contains(fixture_command(path, "show river grants --json").output, "\"day\": 1,");
    assert_contains(fixture_command(path, "status river --json").output,
                    "\"item\": \"run1_objective\", \"value\": 802800.00}");
    assert_int_equal(fixture_command(path, "weeks --csv --json").status, STATUS_USAGE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_numbers_and_names_are_not),
        cmocka_unit_test(any_text_is_a_safe_string),
        cmocka_unit_test(whatever_lists_takes_both_options),
        cmocka_unit_test(standard_output_holds_the_listing_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
