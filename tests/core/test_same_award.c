/* The order of rows and columns, and the names of things, change no figure by as much as a bit. */
#include "core/analysis/why.h"
#include "core/base/random.h"
#include "core/run/awards.h"
#include "core/week/order/rearrange.h"
#include "store/training/canned_week.h"
#include "tests/support/check.h"
#include "tests/support/random_week.h"
#include "tests/support/solved.h"

static bool names_something(const char *column)
{
    static const char *const columns[] = {"resource", "offer",   "participant", "flowgate",
                                          "source",   "sources", "point",       "sink",
                                          "pocket",   "rule",    "supplier",    "customer_code"};
    for (int at = 0; at < COUNT_OF(columns); at++) {
        if (text_equal(column, columns[at])) {
            return true;
        }
    }
    return false;
}

/* Each word gets a prefix of its own, which scrambles the alphabetical order. Seed 0 adds none. */
static void add_renamed(struct buffer *text, const char *words, uint32_t seed)
{
    while (*words != '\0') {
        size_t length = strcspn(words, " ");
        length += words[length] == ' ' ? 1 : 0;
        uint32_t prefix = seed;
        for (size_t at = 0; at < length && words[at] != ' '; at++) {
            prefix = (prefix ^ (unsigned char)words[at]) * 2654435761U;
        }
        if (seed != 0) {
            buffer_print(text, "N%03X", prefix >> 20);
        }
        buffer_add(text, words, length);
        words += length;
    }
}

static int *shuffled(int count, struct random *random, bool keep)
{
    int *order = NEW(int, count);
    for (int at = 0; at < count; at++) {
        order[at] = at;
    }
    random_shuffle(random, order, keep ? 0 : count);
    return order;
}

/* Rows of which a later one overrides an earlier one have to keep their order. */
static bool overrides(const struct sheet *sheet)
{
    const struct table_spec *spec = sheet->spec;
    bool repeats = spec == &week_tables[TABLE_CASES];
    if (spec == &week_tables[TABLE_FLOWGATE_LIMITS] || spec == &week_tables[TABLE_INTERCHANGE]) {
        for (int row = 0; row < sheet->row_count; row++) {
            repeats |= sheet_find(sheet, spec->columns[0].name, sheet->rows[row].cells[0]) != row;
        }
    }
    return repeats;
}

static char *disguised_file(const struct sheet *sheet, uint32_t seed, struct random *random)
{
    const struct table_spec *spec = sheet->spec;
    int *columns = shuffled(spec->column_count, random, seed == 0);
    int *rows = shuffled(sheet->row_count, random, seed == 0 || overrides(sheet));
    struct buffer text = {0};
    buffer_print(&text, "%s.csv", spec->name);
    for (int row = -1; row < sheet->row_count; row++) {
        for (int at = 0; at < spec->column_count; at++) {
            const char *column = spec->columns[columns[at]].name;
            const char *cell = row < 0 ? column : sheet->rows[rows[row]].cells[columns[at]];
            buffer_print(&text, "%s\"", at > 0 ? "," : "\n");
            add_renamed(&text, cell != NULL ? cell : "",
                        row >= 0 && names_something(column) ? seed : 0);
            buffer_print(&text, "\"");
        }
    }
    free(rows);
    free(columns);
    return buffer_take(&text);
}

/* The same week, read again from files in another order and under other names. */
static struct study *disguised(const struct submission *submission, uint32_t seed)
{
    struct random random = {seed};
    char **files = NEW(char *, TABLE_COUNT + submission->case_file_count + 1);
    int count = 0;
    for (int table = 0; table < TABLE_COUNT; table++) {
        if (submission->sheets[table].present) {
            files[count++] = disguised_file(&submission->sheets[table], seed, &random);
        }
    }
    for (int at = 0; at < submission->case_file_count; at++) {
        const struct case_file *file = &submission->case_files[at];
        files[count++] = text_format("%s\n%s", file->name, file->bytes);
    }
    struct study *study = sample_in_own_order(WEEK_HOURS, (const char *const *)files);
    for (int at = 0; at < count; at++) {
        free(files[at]);
    }
    free((void *)files);
    return study;
}

static void assert_same_items(const void *left, const void *right, int count, size_t size)
{
    if (count > 0) {
        assert_memory_equal(left, right, (size_t)count * size);
    }
}

#define ASSERT_SAME(left, right, count) assert_same_items(left, right, count, sizeof *(left))

static void assert_same_order(const struct study *plain, const struct study *other, uint32_t seed)
{
    static const enum week_list lists[] = {LIST_PARTICIPANTS, LIST_RESOURCES, LIST_FLOWGATES,
                                           LIST_POCKETS};
    for (const enum week_list *list = lists; list < lists + COUNT_OF(lists); list++) {
        for (int at = 0; at < week_list_count(&plain->week, *list); at++) {
            struct buffer name = {0};
            add_renamed(&name, week_list_name(&plain->week, *list, at), seed);
            assert_string_equal(week_list_name(&other->week, *list, at), name.bytes);
            buffer_free(&name);
        }
    }
    ASSERT_SAME(plain->network.fixed_mw, other->network.fixed_mw, plain->network.flowgate_count);
    for (int set = 0; set < plain->network.set_count; set++) {
        ASSERT_SAME(plain->network.sets[set].factor, other->network.sets[set].factor,
                    plain->network.point_count * plain->network.flowgate_count);
    }
}

static void assert_same_figures(const struct cycle *plain, const struct cycle *other)
{
    const struct week *week = &plain->study->week;
    assert_int_equal(plain->pass_count, other->pass_count);
    for (int at = 0; at < plain->pass_count; at++) {
        assert_near(other->passes[at].objective, plain->passes[at].objective, 0);
        assert_near(other->passes[at].lower_bound, plain->passes[at].lower_bound, 0);
    }
    ASSERT_SAME(plain->removed, other->removed, week->resource_count);
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        const struct margin *margin = &plain->margins[offer];
        assert_int_equal(other->margins[offer].close_call, margin->close_call);
        ASSERT_SAME(&margin->dollars, &other->margins[offer].dollars, 1);
        ASSERT_SAME(&margin->break_even, &other->margins[offer].break_even, 1);
    }
    for (int run = 0; run < RUN_COUNT; run++) {
        const struct solution *left = &plain->runs[run].solution;
        const struct solution *right = &other->runs[run].solution;
        ASSERT_SAME(left->schedule.resources, right->schedule.resources, week->resource_count);
        ASSERT_SAME(left->prices.participants, right->prices.participants, week->participant_count);
        ASSERT_SAME(left->prices.flowgate, right->prices.flowgate, week->flowgate_count);
        ASSERT_SAME(left->prices.plant, right->prices.plant, week->source_count);
    }
}

/* Takes over the study. Only where no two things are alike must each name keep its place. */
static void check_award(struct study *study, enum effort effort, uint32_t disguises,
                        bool all_differ)
{
    struct solved *plain = solved_with(disguised(&study->submission, 0), effort);
    for (uint32_t seed = 1; seed <= disguises; seed++) {
        struct solved *other = solved_with(disguised(&study->submission, seed), effort);
        if (all_differ) {
            assert_same_order(plain->study, other->study, seed);
        }
        assert_same_figures(&plain->cycle, &other->cycle);
        solved_free(other);
    }
    solved_free(plain);
    sample_free(study);
}

TEST(a_week_with_every_step_of_the_cycle)
{
    check_award(sample_folder(SAMPLE_FOLDER), EFFORT_QUICK, 2, true);
    check_award(sample_folder(SAMPLE_FOLDER), EFFORT_THOROUGH, 1, true);
}

TEST(weeks_with_every_rule_at_random)
{
    int sound = 0;
    for (uint64_t seed = 1; sound < 8; seed++) {
        struct study *study = random_week(seed);
        struct study *whole_days = disguised(&study->submission, 0);
        sample_free(study);
        if (findings_errors(&whole_days->findings) == 0) {
            check_award(whole_days, sound % 2 == 0 ? EFFORT_QUICK : EFFORT_THOROUGH, 1, false);
            sound++;
        } else {
            sample_free(whole_days);
        }
        assert_true(seed < 100);
    }
}

TEST(a_whole_week_on_a_grid_is_laid_out_alike)
{
    struct submission canned;
    struct error error;
    assert_int_equal(canned_week_read(&canned, "overload", &error), STATUS_OK);
    struct study *plain = disguised(&canned, 0);
    struct study *other = disguised(&canned, 1);
    assert_int_equal(findings_errors(&other->findings), 0);
    assert_same_order(plain, other, 1);
    sample_free(other);
    sample_free(plain);
    submission_free(&canned);
}

#define QUEUED_TOGETHER(cells) "\nCONFIRMED,FIRM,20210109000000CS,20210116000000CS," cells

TEST(reservations_that_were_queued_together_give_one_fixed_flow)
{
    check_award(
        SAMPLE(2, SAMPLE_GRID, "participants.csv\nparticipant,sink\nA,CITY\nTOWN,CITY",
               "load.csv\nparticipant,hour,load_mw\nA,*,70\nTOWN,*,50",
               "resources.csv\nresource,participant,source,pmax,energy_price\nG,A,WEST,100,50",
               "flowgate_limits.csv\nflowgate,ttc_mw\nX,500",
               "reservations.csv\nstatus,ts_class,start_time,stop_time,assignment_ref,ts_type,"
               "customer_code,source,sink,capacity_granted" QUEUED_TOGETHER("1,NETWORK,A,WEST,,100")
                   QUEUED_TOGETHER("2,NETWORK,TOWN,WEST,,40")
                       QUEUED_TOGETHER("3,NETWORK,TOWN,NORTH,,40")
                           QUEUED_TOGETHER("4,POINT_TO_POINT,,WEST,NORTH,0.1")
                               QUEUED_TOGETHER("5,POINT_TO_POINT,,WEST,NORTH,0.7")
                                   QUEUED_TOGETHER("6,POINT_TO_POINT,,WEST,NORTH,20.3")),
        EFFORT_QUICK, 6, true);
}

#define TWINS(rows)                                                                                \
    SAMPLE(8, "load.csv\nparticipant,hour,load_mw\nA,*,70",                                        \
           "resources.csv\nresource,participant,source,pmax,energy_price\nG,A,HOME,100,50",        \
           "offers.csv\noffer,participant,source,pmin,pmax,energy_price,supplier\n" rows)

static void check_tie_break(struct study *listed)
{
    struct study *study = disguised(&listed->submission, 0);
    struct solved *solved = solved_from(study);
    int last = sample_resource(study, "ZED");
    assert_int_equal(award_of(&solved->cycle, sample_resource(study, "ABE")).status,
                     OFFER_CONFIRMED);
    assert_int_equal(award_of(&solved->cycle, last).status, OFFER_REFUSED);
    assert_contains(why_of_offer(&solved->cycle, last).text, "alike in everything to ABE");
    solved_free(solved);
    check_award(listed, EFFORT_QUICK, 3, false);
}

TEST(of_twin_offers_the_first_name_wins_and_the_reason_says_so)
{
    check_tie_break(TWINS("ZED,A,S,60,60,20,One\nMID,A,S,60,60,20,Two\nABE,A,S,60,60,20,Three"));
    check_tie_break(TWINS("ZED,A,S1,60,60,20,\nABE,A,S2,60,60,20,"));
}

TEST(participants_that_mirror_each_other_keep_their_own_resources_together)
{
    check_award(SAMPLE(8, "participants.csv\nparticipant\nA\nB",
                       "load.csv\nparticipant,hour,load_mw\nA,*,70\nB,*,70",
                       "resources.csv\nresource,participant,source,pmin,pmax,energy_price\n"
                       "G1,A,S1,30,50,9\nG2,A,S2,30,50,9\nG3,B,S1,30,50,9\nG4,B,S3,30,50,9",
                       "plants.csv\nsource,pmax_mw\nS1,70"),
                EFFORT_QUICK, 4, false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_week_with_every_step_of_the_cycle),
        cmocka_unit_test(weeks_with_every_rule_at_random),
        cmocka_unit_test(a_whole_week_on_a_grid_is_laid_out_alike),
        cmocka_unit_test(reservations_that_were_queued_together_give_one_fixed_flow),
        cmocka_unit_test(of_twin_offers_the_first_name_wins_and_the_reason_says_so),
        cmocka_unit_test(participants_that_mirror_each_other_keep_their_own_resources_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
