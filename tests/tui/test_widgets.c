/* The widgets' logic, without a terminal. */
#include "core/week/hour.h"
#include "tests/support/check.h"
#include "tui/actions/administration/themes.h"
#include "tui/widgets/editor.h"
#include "tui/widgets/table.h"

/* Rows are "name mw", with - for a blank. */
static void fill(struct table *table, const char *const *rows)
{
    struct listing listing;
    listing_start(&listing, "name,#limit_mw");
    for (; *rows != NULL; rows++) {
        const char *space = strchr(*rows, ' ');
        listing_print(&listing, "%.*s", (int)(space - *rows), *rows);
        listing_text(&listing, space[1] == '-' && space[2] == '\0' ? "" : space + 1);
    }
    table_fill(table, &listing, NULL);
}

static void check_order(const struct table *table, const char *expected)
{
    struct buffer names = {0};
    buffer_print(&names, "%s", "");
    for (int at = 0; at < table->count; at++) {
        buffer_print(&names, "%s%s", at > 0 ? " " : "",
                     listing_cell(&table->listing, table->rows[at], 0));
    }
    assert_string_equal(names.bytes, expected);
    buffer_free(&names);
}

static const char *const units[] = {"U10 9", "U2 -", "U1 1200", "V -5", NULL};

TEST(numbers_sort_by_value_and_blanks_come_last)
{
    struct table table = {0};
    fill(&table, units);
    assert_string_equal(table.columns[1].title, "Limit MW");
    table_sort(&table, 1, false);
    check_order(&table, "V U10 U1 U2");
    table_sort(&table, 1, true);
    check_order(&table, "U1 U10 V U2");
    table_sort(&table, 0, false);
    check_order(&table, "U1 U2 U10 V");
    assert_string_equal(table_cell(&table, "name"), "U10");
    table_free(&table);
}

TEST(the_cursor_follows_its_row_through_a_reload)
{
    static const char *const later[] = {"NEW 1", "V -5", "U10 9", "U1 7", NULL};
    struct table table = {0};
    fill(&table, units);
    assert_true(table_select(&table, "name", "U1"));
    fill(&table, later);
    assert_string_equal(table_cell(&table, "limit_mw"), "7");
    fill(&table, later + 4);
    assert_int_equal(table_row(&table), NONE);
    table_free(&table);
}

TEST(a_filter_takes_words_negations_and_comparisons)
{
    static const char *const cases[][2] = {
        {"u1", "U10 U1"},  {"!u", "V"},        {"mw>8", "U10 U1"}, {"limit<0", "V"},
        {"name=u1", "U1"}, {"u mw<10", "U10"}, {"1,200", "U1"},    {"nothing=1", ""},
    };
    struct table table = {0};
    fill(&table, units);
    for (int at = 0; at < COUNT_OF(cases); at++) {
        table_filter(&table, cases[at][0]);
        check_order(&table, cases[at][1]);
    }
    table_free(&table);
}

TEST(a_key_that_has_half_arrived_is_waited_for)
{
    int key = 0;
    assert_int_equal(key_decode("\033[5", 3, false, &key), 0);
    assert_int_equal(key_decode("\033[5~j", 5, false, &key), 4);
    assert_int_equal(key, PRESS_PAGE_UP);
    assert_int_equal(key_decode("\xE7\x99", 2, false, &key), 0);
    assert_int_equal(key_decode("\xE7\x99", 2, true, &key), 1);
    assert_int_equal(key, PRESS_NOTHING);
    assert_int_equal(key_decode("\033Pj", 3, false, &key), 1);
    assert_int_equal(key, PRESS_ESCAPE);
}

TEST(the_editor_works_on_whole_characters)
{
    static const int keys[] = {PRESS_LEFT, PRESS_BACKSPACE, 0x767A, PRESS_HOME, PRESS_DELETE};
    struct editor editor = {0};
    editor_set(&editor, "éaéb");
    for (int at = 0; at < COUNT_OF(keys); at++) {
        assert_true(editor_key(&editor, keys[at]));
    }
    assert_string_equal(editor.text, "a発b");
    editor_set(&editor, "a suggestion");
    editor_key(&editor, 'x');
    assert_string_equal(editor.text, "x");
    editor_free(&editor);
}

TEST(an_hour_is_named_by_its_day_or_its_number)
{
    static const struct {
        const char *text;
        int hour;
    } cases[] = {{"Mon 16", 64}, {"monday HE16", 64}, {"sun", 24},      {"64", 63},
                 {"hour 1", 0},  {"0", NONE},         {"Mon 25", NONE}, {"noon", NONE},
                 {"169", NONE},  {"Fri 24", NONE}};
    /* The clock goes back on this Sunday, so Monday starts an hour later and Friday is short. */
    struct calendar calendar = {.saturday = {2020, 10, 31}, .hours = WEEK_HOURS};
    calendar_lay_out(&calendar);
    for (int at = 0; at < COUNT_OF(cases); at++) {
        struct error error;
        int hour = 0;
        enum status status = hour_parse(&calendar, cases[at].text, &hour, &error);
        assert_int_equal(hour, cases[at].hour);
        assert_int_equal(status == STATUS_OK, hour != NONE);
    }
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        struct error error;
        int read = NONE;
        hour_parse(&calendar, hour_text(&calendar, hour).text, &read, &error);
        assert_int_equal(read, hour);
    }
}

static enum status parse(struct theme *theme, const char *text, struct error *error)
{
    return theme_parse(theme, "my.theme", text, strlen(text), error);
}

TEST(every_built_in_theme_gives_every_role)
{
    static const char *const names[] = {"dark", "light", "high-contrast", "colour-blind",
                                        "monochrome"};
    for (int at = 0; at < COUNT_OF(names); at++) {
        struct theme theme;
        struct error error;
        memset(&theme, 0x7F, sizeof theme);
        assert_int_equal(parse(&theme, themes_built_in(names[at]), &error), STATUS_OK);
        for (int style = 0; style < STYLE_COUNT; style++) {
            const struct text_style *shown = &theme.styles[style];
            assert_in_range(shown->foreground + 1, 0, 256);
            /* It must still be legible where there are only eight colours. */
            assert_true(shown->background == COLOUR_DEFAULT ||
                        theme_fit_colour(shown->foreground, 8) !=
                            theme_fit_colour(shown->background, 8));
        }
    }
}

TEST(a_theme_with_a_fault_names_the_line_and_changes_nothing)
{
    struct theme theme = {0};
    struct error error;
    assert_int_equal(parse(&theme, "Bad = bright-red on 17 bold # alarm\r\n", &error), STATUS_OK);
    assert_int_equal(theme.styles[STYLE_BAD].foreground, 9);
    assert_int_equal(theme.styles[STYLE_BAD].background, 17);
    assert_int_equal(theme.styles[STYLE_BAD].attributes, ATTRIBUTE_BOLD);
    assert_int_equal(parse(&theme, "bad = blue\n\ngood = 256", &error), STATUS_REFUSED);
    assert_contains(error.message, "my.theme:3: \"256\" is not a colour");
    assert_int_equal(theme.styles[STYLE_BAD].foreground, 9);
    assert_int_equal(parse(&theme, "good = red on", &error), STATUS_REFUSED);
    assert_int_equal(parse(&theme, "goood = red", &error), STATUS_REFUSED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_sort_by_value_and_blanks_come_last),
        cmocka_unit_test(the_cursor_follows_its_row_through_a_reload),
        cmocka_unit_test(a_filter_takes_words_negations_and_comparisons),
        cmocka_unit_test(a_key_that_has_half_arrived_is_waited_for),
        cmocka_unit_test(the_editor_works_on_whole_characters),
        cmocka_unit_test(an_hour_is_named_by_its_day_or_its_number),
        cmocka_unit_test(every_built_in_theme_gives_every_role),
        cmocka_unit_test(a_theme_with_a_fault_names_the_line_and_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
