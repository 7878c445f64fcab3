/* A participant's login does its own work, and sees nothing of another's. SOUTH's data carry
 * markers, and the test's own login is NORTH's. */
#include "tests/support/fixture.h"
#include "tests/support/tui_fixture.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/decision/decide.h"
#include "tui/cli/command.h"
#include "tui/views/view.h"

static const char *const markers[] = {"QQUNIT",  "QQOFFER", "QQSOURCE", "qqsupplier",
                                      "qqmail",  "qqnote",  "qqsigner", "23.4567",
                                      "101.239", "FLOATCO", "TURBINE"};

static const char *expect(const char *folder, int status, const char *words, const char *text)
{
    struct shell_result result =
        scratch_shell("cd '%s' && W=\"$WPP --db wpp.db\" && { %s; } </dev/null", folder, words);
    if (result.status != status) {
        fail_msg("%s: status %d: %s", words, result.status, result.output);
    }
    assert_contains(result.output, text);
    return result.output;
}

static void assert_unmarked(const char *text, size_t size, const char *what)
{
    for (int at = 0; at < COUNT_OF(markers); at++) {
        if (memmem(text, size, markers[at], strlen(markers[at])) != NULL) {
            fail_msg("%s shows %s: %s", what, markers[at], text);
        }
    }
}

static void become(const char *folder, enum role role)
{
    struct fixture fixture;
    fixture_open(&fixture, scratch_path(folder, "wpp.db"), "operator1");
    const char *login =
        scratch_shell("printf %%s \"$(id -un 2>/dev/null || echo \"#$(id -u)\")\"").output;
    assert_done(&fixture,
                role == ROLE_PARTICIPANT
                    ? administer_participant(&fixture.session, login, "NORTH", &fixture.error)
                    : administer_role(&fixture.session, login, role, &fixture.error));
    fixture_close(&fixture);
}

static const char *planted(void)
{
    const char *folder = tui_fixture_imported();
    expect(folder, 0,
           "$W edit river points --add point=QQSOURCE bus=3 && $W edit river week note=qqnote &&"
           " $W edit river reservations --add assignment_ref=9 customer_code=SOUTH source=QQSOURCE "
           "sink=CITY status=CONFIRMED"
           " ts_class=FIRM ts_type=NETWORK start_time=20210101000000CS stop_time=20210201000000CS "
           "capacity_granted=9 &&"
           " $W edit river resources --add resource=QQUNIT participant=SOUTH source=QQSOURCE "
           "pmax=9 energy_price=23.4567 &&"
           " $W edit river offers --add offer=QQOFFER participant=SOUTH source=MILL pmax=5 "
           "energy_price=30 supplier=qqsupplier &&"
           " $W edit river schedules --add resource=QQUNIT kind=TMR note=qqnote "
           "ict_recommendation=DISAGREE &&"
           " $W edit river load SOUTH --where hour=9 load_mw=101.239 --reason qqnote &&"
           " $W edit river participants SOUTH email=qqmail@example.com && $W attest river SOUTH "
           "--by qqsigner",
           "");
    return folder;
}

static void decide(const char *folder)
{
    struct fixture fixture;
    fixture_open(&fixture, scratch_path(folder, "wpp.db"), "operator1");
    fixture_run(&fixture);
    struct assessment assessment = {.feasible = true, .note = "qqnote"};
    assert_done(&fixture, decide_submit(&fixture.week, &assessment, &fixture.error));
    fixture_close(&fixture);
    fixture_open(&fixture, scratch_path(folder, "wpp.db"), "reviewer1");
    assert_done(&fixture, decide_week(&fixture.week, &assessment, &fixture.error));
    fixture_close(&fixture);
}

/* Something plausible for a word of a usage line. A near miss would draw a hint. */
static const char *value_for(const char *word)
{
    static const char *const values[][2] = {
        {"WEEK", "river"},
        {"TABLE", "offers"},
        {"PARTICIPANT", "SOUTH"},
        {"DIR", "$(mktemp -u out/XXXXXX)"},
        {"FILE", "$(mktemp -u out/XXXXXX)"},
        {"NEW_FILE", "$(mktemp -u out/XXXXXX)"},
        {"NAME", "SOUTH"},
        {"N", "1"},
        {"RUN", "run0"},
        {"YYYY", "2021-01"},
    };
    word += strspn(word, "[");
    for (int at = 0; at < COUNT_OF(values); at++) {
        if (text_starts_with(word, values[at][0])) {
            return values[at][1];
        }
    }
    return "QQOFFEX";
}

static void add_option(struct buffer *line, const struct option_spec *option)
{
    buffer_print(line, " --%s %s", option->name,
                 option->value != NULL ? value_for(option->value) : "");
}

/* Lines that run it with each number of operands, and with each of its options. */
static void add_trials(struct buffer *script, const struct command *command)
{
    struct buffer line = {0};
    buffer_print(&line, "$W %s", command->name);
    for (const struct option_spec *option = command->options; option && option->name; option++) {
        if (option->required) {
            add_option(&line, option);
        }
    }
    const char *word = command->operands != NULL ? command->operands : "";
    for (; word[0] != '\0' && (word[0] != '[' || text_starts_with(word, "[WEEK"));
         word += strspn(word, " ")) {
        buffer_print(&line, " %s", value_for(word));
        word += strcspn(word, " ");
    }
    buffer_print(script, "%s\n[ $? = 3 ] || {\n:\n", line.bytes);
    for (const struct option_spec *option = command->options; option && option->name; option++) {
        buffer_print(script, "%s", line.bytes);
        add_option(script, option);
        buffer_print(script, "\n");
    }
    for (; word[0] != '\0'; word += strspn(word, " ")) {
        buffer_print(&line, " %s", value_for(word));
        buffer_print(script, "%s\n", line.bytes);
        word += strcspn(word, " ");
    }
    buffer_print(script, "}\n");
    buffer_free(&line);
}

/* What every subcommand prints, and every file that one writes. */
static const char *walk_subcommands(const char *folder)
{
    struct buffer script = {0};
    buffer_print(&script, "mkdir -p out\n");
    for (const struct command *const *command = commands; *command != NULL; command++) {
        if ((*command)->group != GROUP_WORKSTATION) {
            add_trials(&script, *command);
        }
    }
    for (int table = 0; table < TABLE_COUNT; table++) {
        buffer_print(&script, "$W inputs river %s\n", week_tables[table].name);
    }
    buffer_print(
        &script,
        "for table in $($W show river --csv | cut -d, -f1); do $W show river $table; done\n"
        "$W postings --month 2021-01; $W weeks --names --read-only\n"
        "$W edit river offers WIND source=QQSOURCX; $W edit river curves --add resource=QQUNIX "
        "mw=1 heat_rate=1\n"
        "find out -type f -exec cat {} + | tr -d '\\000'\n");
    scratch_write(folder, "walk.sh", script.bytes);
    buffer_free(&script);
    return expect(folder, 0, ". ./walk.sh", "BREEZECO");
}

TEST(no_subcommand_shows_or_writes_a_marker)
{
    const char *folder = planted();
    const char *everything =
        expect(folder, 0, "$W audit; $W inputs river offers; $W inputs river resources", "");
    for (int at = 0; at < COUNT_OF(markers); at++) {
        assert_contains(everything, markers[at]);
    }
    become(folder, ROLE_PARTICIPANT);
    const char *before = walk_subcommands(folder);
    assert_unmarked(before, strlen(before), "before the runs, a subcommand");
    decide(folder);
    const char *after = walk_subcommands(folder);
    assert_unmarked(after, strlen(after), "after the decision, a subcommand");
    expect(folder, 0, "$W export river --out own && cat own/grants.csv", "WIND");
    expect(folder, STATUS_REFUSED, "$W backup copy.db", "not open to a participant");
}

TEST(no_screen_shows_a_marker)
{
    static const struct view *const views[] = {
#define VIEW(name) &view_##name,
#include "views.list"
#undef VIEW
    };
    const char *folder = planted();
    decide(folder);
    become(folder, ROLE_PARTICIPANT);
    for (int at = 0; at < COUNT_OF(views); at++) {
        if (views[at]->detail) {
            assert_int_equal(views[at]->audience, AUDIENCE_STAFF);
            continue;
        }
        struct console console;
        char *words = text_format("--screen %s", views[at]->name);
        tui_fixture_open_with(&console, folder, "", words);
        bool closed = views[at]->audience == AUDIENCE_STAFF && views[at] != &view_week;
        console_expect(&console, closed ? "not open to a participant" : "NORTH");
        for (int page = 1; !closed && views[at]->pages != NULL && views[at]->pages[page] != NULL;
             page++) {
            char *title = text_format("[%s]", views[at]->pages[page]);
            console_press(&console, "\t", views[at] != &view_week ? title : "NORTH");
            free(title);
        }
        console_press(&console, "m", "choose or import a week");
        assert_null(strstr(console_text(&console), "Violations"));
        assert_unmarked(console.received.bytes, console.received.size, words);
        console_free(&console);
        free(words);
    }
}

TEST(a_participant_enters_attests_and_submits_its_own_data)
{
    const char *folder = planted();
    become(folder, ROLE_PARTICIPANT);
    expect(folder, 0,
           "$W edit river offers --add offer=GUST participant=NORTH source=MARKET pmax=5 "
           "energy_price=99",
           "revision");
    expect(folder, 0, "$W edit river schedules --add resource=BOILER kind=TMR && $W validate river",
           "limiting constraint");
    expect(folder, STATUS_REFUSED, "$W edit river schedules BOILER --remove",
           "only Weekly Operations");
    expect(folder, STATUS_REFUSED, "$W edit river schedules TESTER ict_recommendation=AGREE",
           "only the ICT");
    expect(folder, STATUS_REFUSED, "$W edit river offers WIND participant=SOUTH", "SOUTH");
    expect(folder, STATUS_REFUSED, "$W edit river offers WIND pmin=999", "pmin");
    expect(folder, STATUS_REFUSED, "$W edit river resources TESTER pmax=151",
           "NETWORK reservations");
    expect(folder, STATUS_REFUSED, "$W edit river week henry_hub=1", "Weekly Operations' table");
    expect(folder, STATUS_REFUSED, "$W attest river SOUTH --withdraw", "only for NORTH");
    assert_null(strstr(expect(folder, 0, "$W validate river", ""), "TWICE is removed"));
    expect(folder, 0, "$W attest river NORTH && $W hand-in river NORTH && $W status river --csv",
           "submitted,yes");
    expect(folder, 0,
           "$W inputs river --out mine && sed -i s/,80,/,79,/ mine/offers.csv && $W resubmit river "
           "NORTH mine",
           "");
    expect(folder, 0, "$W hand-in river --csv", "NORTH,changed since");
    expect(folder, STATUS_REFUSED, "$W show river grants", "once the ICT has decided");

    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "\te" DOWN DOWN "78" ENTER, "Saved");
    console_press(&console, "U", "Your data are submitted");
    become(folder, ROLE_OPERATOR);
    assert_int_equal(console_wait(&console), STATUS_REFUSED);
    console_free(&console);
    tui_fixture_open(&console, folder);
    console_expect(&console, "Submitted: NORTH. Not yet: SOUTH, ISLE, DELTA");
    console_quit(&console);
    expect(folder, 0, "$W inputs river offers --csv", "WIND,NORTH,RIDGE,78");
    expect(folder, 0, "$W inputs river offers --csv", "QQOFFER");

    decide(folder);
    become(folder, ROLE_PARTICIPANT);
    expect(folder, 0, "$W validate river", "TWICE is removed (pmax)");
    expect(folder, 0, "$W notices river", "results approved");
    expect(folder, 0, "$W show river grants --csv", "WIND,1,");
}

TEST(a_login_without_a_role_looks_only_until_there_is_a_participant)
{
    const char *folder = tui_fixture_imported();
    become(folder, ROLE_NONE);
    expect(folder, 0, "$W inputs river offers", "FLOATCO");
    become(folder, ROLE_PARTICIPANT);
    become(folder, ROLE_NONE);
    expect(folder, STATUS_REFUSED, "$W weeks --read-only", "has no role");
    expect(folder, STATUS_REFUSED, "$W backup copy.db", "has no role");
    become(folder, ROLE_VIEWER);
    expect(folder, 0, "$W inputs river offers", "FLOATCO");
    expect(folder, STATUS_REFUSED, "$W attest river NORTH", "is a viewer");
}

/* On RIVER, which binds, NORTH's wind displaces SOUTH's water: its price would give away SOUTH's.
 */
TEST(a_participant_gets_no_prices_where_a_shared_limit_binds)
{
    const char *folder = tui_fixture_solved();
    expect(folder, 0, "$W show river shadow_prices", "RIVER");
    expect(folder, 0, "$W export river --participant NORTH --out own && $W verify own", "");
    assert_string_equal(expect(folder, 0,
                               "cat own/run?/prices.csv | grep -c "
                               "'^participant,hour,marginal_cost'; cat own/run?/prices.csv | wc -l",
                               ""),
                        "2\n2\n");
    assert_null(strstr(scratch_read(folder, "own/report.html"), "Marginal cost"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_subcommand_shows_or_writes_a_marker),
        cmocka_unit_test(no_screen_shows_a_marker),
        cmocka_unit_test(a_participant_enters_attests_and_submits_its_own_data),
        cmocka_unit_test(a_login_without_a_role_looks_only_until_there_is_a_participant),
        cmocka_unit_test(a_participant_gets_no_prices_where_a_shared_limit_binds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
