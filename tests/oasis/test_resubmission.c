/* One participant's files in the place of its earlier ones (4.4, Attachment 5). */
#include "core/oasis/resubmission.h"
#include "store/formats/csv_read.h"
#include "tests/support/check.h"
#include "tests/support/oasis_week.h"

#define OFFERS "offers.csv\noffer,participant,source,pmax\n"
#define SCHEDULES "schedules.csv\nresource,kind,from_hour,to_hour,ict_recommendation\n"
#define RESUBMIT(...) resubmit((const char *const[]){__VA_ARGS__, NULL})

struct merging {
    struct submission merged;
    const char *findings;
    int errors;
};

/* ALPHA hands in these files, each with its name on the first line. */
static struct merging resubmit(const char *const *files)
{
    struct study *study = OASIS_STUDY(
        "participants.csv\nparticipant,attested,email\nALPHA,no,a@example.com\nBRAVO,yes,",
        "curves.csv\nresource,mw,heat_rate\nCHEAP,60,7000\nNIMBLE,20,8000\nALPHA_STEAM,200,9000",
        SCHEDULES "ALPHA_STEAM,TMR,5,9,DISAGREE\nALPHA_STEAM,GMR,20,22,\nBRAVO_COAL,OUTAGE,1,2,");
    struct submission delivered;
    struct findings findings = {0};
    submission_start(&delivered);
    for (; *files != NULL; files++) {
        const char *content = strchr(*files, '\n') + 1;
        for (int table = 0; table < TABLE_COUNT; table++) {
            if (text_starts_with(*files, delivered.sheets[table].file)) {
                csv_read_sheet(&delivered.sheets[table], content, strlen(content), &findings);
            }
        }
    }
    struct merging merging;
    struct listing listing;
    resubmission_merge(&merging.merged, &study->submission, &delivered, "ALPHA", &findings);
    findings_list(&findings, &listing);
    merging.findings = oasis_csv(&listing);
    merging.errors = findings_errors(&findings);
    findings_free(&findings);
    submission_free(&delivered);
    sample_free(study);
    return merging;
}

static void assert_column(const struct merging *merging, enum table_id table, const char *column,
                          const char *expected)
{
    const struct sheet *sheet = &merging->merged.sheets[table];
    struct buffer cells = {0};
    for (int row = 0; row < sheet->row_count; row++) {
        buffer_print(&cells, "%s%s", row > 0 ? "," : "", sheet_text(sheet, row, column));
    }
    char *text = buffer_take(&cells);
    assert_string_equal(text, expected);
    free(text);
}

TEST(a_file_replaces_that_participants_rows_and_no_others)
{
    struct merging merging = RESUBMIT(OFFERS "NEW,ALPHA,LAKE,10\nDEAR,ALPHA,LAKE,31");
    assert_int_equal(merging.errors, 0);
    assert_column(&merging, TABLE_OFFERS, "offer", "NEW,DEAR,NIMBLE,STANDBY,FULL_B");
    assert_column(&merging, TABLE_OFFERS, "pmax", "10,31,20,15,73");
    assert_column(&merging, TABLE_RESOURCES, "resource", "ALPHA_STEAM,BRAVO_COAL");
    assert_column(&merging, TABLE_CURVES, "resource", "NIMBLE,ALPHA_STEAM");
    assert_column(&merging, TABLE_SCHEDULES, "kind", "TMR,GMR,OUTAGE");
    submission_free(&merging.merged);
}

TEST(a_file_without_rows_withdraws_them_all)
{
    struct merging merging = RESUBMIT(OFFERS);
    assert_column(&merging, TABLE_OFFERS, "offer", "NIMBLE,STANDBY,FULL_B");
    submission_free(&merging.merged);
}

TEST(anything_of_another_participants_is_refused)
{
    static const char *const cases[][2] = {
        {OFFERS "NEW,BRAVO,LAKE,10", "offers.csv,2,participant,\"this row is BRAVO's"},
        {OFFERS "NIMBLE,ALPHA,LAKE,10", "NIMBLE is the name of another participant's"},
        {"load.csv\nparticipant,hour,load_mw\nBRAVO,1,5", "load.csv,2,participant"},
        {"participants.csv\nparticipant,attested\nBRAVO,no", "participants.csv,2,participant"},
        {"curves.csv\nresource,mw,heat_rate\nNIMBLE,20,1", "curves.csv,2,resource"},
        {SCHEDULES "BRAVO_COAL,OUTAGE,,,", "schedules.csv,2,resource"},
        {"fuel_prices.csv\nresource,day,price\nNOTHING,1,2",
         "ALPHA has no resource or offer named"},
        {"week.csv\nsetting,value\nstart,2021-02-06", "are for the week of 2021-02-06"},
    };
    for (int at = 0; at < COUNT_OF(cases); at++) {
        struct merging merging = RESUBMIT(cases[at][0]);
        assert_int_equal(merging.errors, 1);
        assert_contains(merging.findings, cases[at][1]);
        submission_free(&merging.merged);
    }
}

TEST(weekly_operations_own_tables_are_not_taken)
{
    struct merging merging = RESUBMIT("plants.csv\nsource,pmax_mw\nBAY,999");
    assert_contains(merging.findings, "warning,plants.csv");
    assert_column(&merging, TABLE_PLANTS, "pmax_mw", "100,50");
    submission_free(&merging.merged);
}

TEST(a_blank_cell_does_not_attest)
{
    struct merging merging = RESUBMIT("participants.csv\nparticipant,intra_minutes\nALPHA,15");
    assert_column(&merging, TABLE_PARTICIPANTS, "attested", "no,yes");
    assert_column(&merging, TABLE_PARTICIPANTS, "email", "a@example.com,");
    assert_column(&merging, TABLE_PARTICIPANTS, "intra_minutes", "15,30");
    submission_free(&merging.merged);
}

TEST(a_tmr_order_and_the_icts_recommendation_stay)
{
    struct merging merging = RESUBMIT(SCHEDULES "ALPHA_STEAM,GMR,30,32,AGREE");
    assert_column(&merging, TABLE_SCHEDULES, "from_hour", "30,5,1");
    assert_column(&merging, TABLE_SCHEDULES, "ict_recommendation", ",DISAGREE,");
    assert_contains(merging.findings, "the TMR order on ALPHA_STEAM stays");
    submission_free(&merging.merged);

    merging = RESUBMIT(SCHEDULES "ALPHA_STEAM,TMR,5,9,");
    assert_column(&merging, TABLE_SCHEDULES, "ict_recommendation", "DISAGREE,");
    submission_free(&merging.merged);

    merging = RESUBMIT("resources.csv\nresource,participant,source,pmax\nOTHER,ALPHA,RIVER,200");
    assert_contains(merging.findings, "ALPHA_STEAM is under a TMR order");
    submission_free(&merging.merged);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_replaces_that_participants_rows_and_no_others),
        cmocka_unit_test(a_file_without_rows_withdraws_them_all),
        cmocka_unit_test(anything_of_another_participants_is_refused),
        cmocka_unit_test(weekly_operations_own_tables_are_not_taken),
        cmocka_unit_test(a_blank_cell_does_not_attest),
        cmocka_unit_test(a_tmr_order_and_the_icts_recommendation_stay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
