/* The parser, the help, and what reaches the terminal. */
#include "core/base/nearest.h"
#include "tests/support/fixture.h"
#include "tui/cli/output/print.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The command and its operands, then its options after a bar; or else the message. */
static void assert_parsed(const char *const *words, const char *expected)
{
    int count = 0;
    while (words[count] != NULL) {
        count++;
    }
    struct arguments arguments;
    struct error error;
    struct buffer text = {0};
    if (arguments_parse(&arguments, count, words, &error) != STATUS_OK) {
        buffer_print(&text, "%s", error.message);
    } else {
        buffer_print(&text, "%s", arguments.command != NULL ? arguments.command->name : "none");
        for (int at = 0; at < arguments.operand_count; at++) {
            buffer_print(&text, " %s", arguments.operands[at]);
        }
        for (int at = 0; at < arguments.option_count; at++) {
            buffer_print(&text, "|%s=%s", arguments.options[at].name, arguments.options[at].value);
        }
    }
    assert_string_equal(text.bytes, expected);
    buffer_free(&text);
    arguments_free(&arguments);
}

TEST(options_go_anywhere)
{
    assert_parsed(WORDS("export", "w", "--out", "d"), "export w|out=d");
    assert_parsed(WORDS("--out=a=b", "export", "--read-only", "w"), "export w|out=a=b|read-only=");
    assert_parsed(WORDS("--db", "run", "--out", "weeks", "export", "run"),
                  "export run|db=run|out=weeks");
    assert_parsed(WORDS("--csv", "weeks"), "weeks|csv=");
    assert_parsed(WORDS("status", "--", "--csv"), "status --csv");
    assert_parsed(WORDS("status", "-5"), "status -5");
    assert_parsed(WORDS("export", "-h"), "export|help=");
    assert_parsed(WORDS("--version"), "none|version=");
}

TEST(without_a_command_the_workstation_opens)
{
    assert_parsed(WORDS("--read-only"), "open|read-only=");
    assert_parsed(WORDS("--theme", "run", "--db=x"), "open|theme=run|db=x");
}

TEST(wrong_usage_says_what_was_meant)
{
    assert_parsed(WORDS("imprt", "x"), "there is no command 'imprt'; did you mean 'import'?");
    assert_parsed(WORDS("--db", "x", "zzzzzz"), "there is no command 'zzzzzz'");
    assert_parsed(WORDS("run", "w", "--thread=2"),
                  "there is no option --thread; did you mean --threads?");
    assert_parsed(WORDS("--bogus", "word"), "there is no option --bogus");
    assert_parsed(WORDS("export", "w"), "--out DIR is required");
    assert_parsed(WORDS("export", "w", "--out", "--read-only"), "--out needs a value: --out DIR");
    assert_parsed(WORDS("weeks", "--csv=yes"), "--csv takes no value");
    assert_parsed(WORDS("role", "someone"), "ROLE is missing");
    assert_parsed(WORDS("status", "a", "b"), "'b' is one word too many");
    assert_int_equal(scratch_shell("\"$WPP\" imprt").status, STATUS_USAGE);
    assert_int_equal(fixture_command(fixture_imported(), "run river --gap nan").status,
                     STATUS_USAGE);
    assert_int_equal(fixture_command(fixture_imported(), "run river --threads 1.5").status,
                     STATUS_USAGE);
}

TEST(only_a_close_name_is_suggested)
{
    struct nearest nearest = {.typed = "PMAX_"};
    nearest_offer(&nearest, "fuel");
    assert_null(nearest.name);
    nearest_offer(&nearest, "pmax_mw");
    nearest_offer(&nearest, "pmax");
    nearest_offer(&nearest, "pmin");
    assert_string_equal(nearest.name, "pmax");
}

TEST(every_command_is_listed_once_and_explains_itself_in_80_columns)
{
    const char *overview = scratch_shell("\"$WPP\" --help").output;
    assert_string_equal(scratch_shell("\"$WPP\" help").output, overview);
    for (const struct command *const *command = commands; *command != NULL; command++) {
        const char *name = (*command)->name;
        char *entry = text_format("\n  %s", name);
        assert_ptr_equal(command_find(name), *command);
        assert_int_equal(strstr(overview, entry) == NULL, (*command)->hidden);
        free(entry);
        struct shell_result help = scratch_shell("\"$WPP\" %s --help", name);
        assert_int_equal(help.status, 0);
        assert_contains(help.output, "Usage: wpp ");
        assert_string_equal(scratch_shell("\"$WPP\" help %s | grep '.\\{81\\}'", name).output, "");
    }
}

TEST(control_characters_become_marks)
{
    char *shown =
        print_visible("caf\xc3\xa9 \x1b[2J\t\x7f \xc2\x9b \xff \xe6\x9d\xb1 \xe0\x80\x9b");
    assert_string_equal(shown,
                        "caf\xc3\xa9 ^[[2J^I^? \\xc2\\x9b \\xff \xe6\x9d\xb1 \\xe0\\x80\\x9b");
    free(shown);
    const char *path = fixture_imported();
    assert_contains(fixture_command(path, "status \"$(printf 'a\\033b')\"").output, "a^[b");
    assert_int_equal(
        fixture_command(path, "cancel-week river --reason \"$(printf '=a\\033b')\"").status, 0);
    assert_contains(fixture_command(path, "audit").output, "=a^[b");
    assert_contains(fixture_command(path, "status river").output, "=a^[b");
    assert_contains(fixture_command(path, "show river determinations --csv").output, "'=a");
}

TEST(columns_stay_aligned_with_wide_names)
{
    struct shell_result result = scratch_shell(
        "export LC_ALL=C.UTF-8 WPP_DB='%s'; \"$WPP\" role \xe6\x9d\xb1\xc3\xa9 ict >/dev/null 2>&1;"
        " \"$WPP\" users | grep ' ict ' | sed 's/ict .*/|/'",
        fixture_imported());
    const char *wide = strstr(result.output, "\xe6\x9d\xb1\xc3\xa9");
    assert_non_null(wide);
    /* Its five bytes take three columns. */
    assert_int_equal(strcspn(wide, "|") - 2, strcspn(result.output, "|"));
}

TEST(output_that_cannot_be_written_is_a_failure)
{
    struct shell_result result = scratch_shell("\"$WPP\" --help >/dev/full");
    assert_int_equal(result.status, STATUS_FAILED);
    assert_contains(result.output, "cannot write to standard output");
    assert_int_equal(
        fixture_command(fixture_imported(), "inputs river load --csv >/dev/full").status,
        STATUS_FAILED);
}

TEST(bash_completes_commands_options_and_weeks)
{
    const char *script = scratch_write(scratch_folder(), "complete.bash",
                                       "source <(\"$WPP\" completion)\n"
                                       "try() { COMP_WORDS=(\"$@\"); COMP_CWORD=$(($# - 1)); _wpp "
                                       "\"$WPP\"; echo \"${COMPREPLY[*]}\"; }\n"
                                       "try wpp back; try wpp export river --pa; try wpp --db "
                                       "\"$1\" status ri; try wpp import ri\n");
    assert_string_equal(
        scratch_shell("WPP=\"$WPP\" bash '%s' '%s'", script, fixture_imported()).output,
        "backup\n--participant\nriver\n\n");
}

TEST(every_table_can_be_shown_in_both_forms)
{
    struct shell_result result = scratch_shell(
        "export WPP_DB='%s'; for table in $(\"$WPP\" show river --csv | tail -n +2 | cut -d, -f1); "
        "do"
        " a=$(\"$WPP\" show river $table | wc -l); b=$(\"$WPP\" show river $table --csv | wc -l);"
        " [ $a -gt 0 ] && [ $a = $b ] || echo $table; done",
        fixture_solved());
    assert_string_equal(result.output, "");
    assert_contains(fixture_command(fixture_imported(), "show river flows").output,
                    "has no Run 0 yet");
    assert_contains(fixture_command(fixture_imported(), "show rivr flows").output,
                    "did you mean 'river'?");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(options_go_anywhere),
        cmocka_unit_test(without_a_command_the_workstation_opens),
        cmocka_unit_test(wrong_usage_says_what_was_meant),
        cmocka_unit_test(only_a_close_name_is_suggested),
        cmocka_unit_test(every_command_is_listed_once_and_explains_itself_in_80_columns),
        cmocka_unit_test(control_characters_become_marks),
        cmocka_unit_test(columns_stay_aligned_with_wide_names),
        cmocka_unit_test(output_that_cannot_be_written_is_a_failure),
        cmocka_unit_test(bash_completes_commands_options_and_weeks),
        cmocka_unit_test(every_table_can_be_shown_in_both_forms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
