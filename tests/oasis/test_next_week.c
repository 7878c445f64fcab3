/* Next week's inputs, and the postings that span weeks (6.5). */
#include "core/oasis/next_week.h"
#include "core/oasis/posting.h"
#include "tests/support/check.h"
#include "tests/support/oasis_week.h"
#include "tui/actions/inputs/load.h"

/* A resource that is on from `first` to before `end`, at as many MW as the hour's number. */
static struct initial_conditions hand_over(struct date saturday, int initial_hours, int first,
                                           int end)
{
    struct calendar calendar = {.saturday = saturday, .hours = WEEK_HOURS};
    calendar_lay_out(&calendar);
    struct dispatch dispatch = {0};
    for (int hour = first; hour < end; hour++) {
        dispatch.on[hour] = true;
        dispatch.mw[hour] = hour + 1;
    }
    return next_week_initial_conditions(
        &calendar, &(struct resource){.initial_hours = initial_hours}, &dispatch);
}

TEST(initial_hours_count_back_to_the_last_change_of_state)
{
    struct date saturday = {2021, 1, 30};
    assert_int_equal(hand_over(saturday, -9, 160, 168).hours, 8);
    assert_near(hand_over(saturday, -9, 160, 168).mw, 168, 0);
    assert_int_equal(hand_over(saturday, 9, 0, 165).hours, -3);
    assert_near(hand_over(saturday, 9, 0, 165).mw, 0, 0);
}

TEST(they_count_across_the_weeks_start_if_the_state_never_changed)
{
    struct date saturday = {2021, 1, 30};
    assert_int_equal(hand_over(saturday, 9, 0, 168).hours, 177);
    assert_int_equal(hand_over(saturday, -9, 0, 0).hours, -177);
    assert_int_equal(hand_over(saturday, -9, 0, 168).hours, 168);
    assert_int_equal(hand_over(saturday, 9, 0, 0).hours, -168);
}

TEST(next_week_begins_at_midnight_also_when_the_clock_changed)
{
    struct initial_conditions spring = hand_over((struct date){2021, 3, 13}, -9, 160, 167);
    assert_int_equal(spring.hours, 7);
    assert_near(spring.mw, 167, 0);
    struct initial_conditions fall = hand_over((struct date){2021, 11, 6}, -9, 160, 168);
    assert_int_equal(fall.hours, 9);
    assert_near(fall.mw, 168, 0);
}

/* Takes over the study, and gives next week's. */
static struct study *roll(struct study *study, struct next_week_choices choices,
                          const char **checklist)
{
    struct oasis_case *example = oasis_case_new(study, VERDICT_APPROVED);
    struct submission submission;
    struct listing listing;
    next_week_make(&submission, &listing, study, &example->cycle.runs[RUN_1].solution.schedule,
                   &choices);
    oasis_case_free(example);
    *checklist = oasis_csv(&listing);
    struct study *next = NEW(struct study, 1);
    load_submission(next, &submission);
    assert_int_equal(findings_errors(&next->findings), 0);
    return next;
}

TEST(next_week_keeps_what_stands_and_drops_what_is_dated)
{
    const char *checklist = NULL;
    struct study *next =
        roll(OASIS_STUDY("curves.csv\nresource,mw,heat_rate\nCHEAP,60,7000\nBRAVO_COAL,200,9000",
                         "schedules.csv\nresource,kind,from_hour,to_hour,max_mw\n"
                         "ALPHA_STEAM,TMR,,,\nALPHA_STEAM,GMR,,,\nALPHA_STEAM,LIMIT,5,30,150\n"
                         "BRAVO_COAL,LIMIT,1,80,190\nBRAVO_COAL,LIMIT,90,160,180\nDEAR,OUTAGE,,,"),
             (struct next_week_choices){0}, &checklist);
    const struct week *week = &next->week;
    assert_string_equal(week->name, "winter-2021-02-06");
    assert_int_equal(week->calendar.saturday.day, 6);
    assert_int_equal(week->resource_count, 2);
    const struct resource *steam = &week->resources[sample_resource(next, "ALPHA_STEAM")];
    const struct resource *coal = &week->resources[sample_resource(next, "BRAVO_COAL")];
    assert_int_equal(steam->initial_hours, 178);
    assert_int_equal(coal->initial_hours, 168);
    assert_near(coal->initial_mw, 100, 0);
    assert_false(week->participants[0].attested);
    assert_int_equal(week->reservation_count, 2);
    assert_true(steam->must_run[0]);
    assert_near(steam->ceiling_mw[10], 200, 0);
    assert_near(coal->ceiling_mw[100], 180, 0);
    assert_contains(checklist, "schedules.csv,\"3 rows kept, 2 dated ones dropped\"");
    assert_contains(checklist, "load.csv,copied,the week's forecast");
    sample_free(next);
}

TEST(a_tmr_order_without_an_end_stands_until_it_is_cancelled)
{
    const char *checklist = NULL;
    struct study *next = roll(OASIS_STUDY("schedules.csv\nresource,kind,from_hour,to_hour\nALPHA_"
                                          "STEAM,TMR,100,\nBRAVO_COAL,TMR,100,120"),
                              (struct next_week_choices){0}, &checklist);
    assert_true(next->week.resources[sample_resource(next, "ALPHA_STEAM")].must_run[0]);
    assert_false(next->week.resources[sample_resource(next, "BRAVO_COAL")].must_run[110]);
    sample_free(next);
}

TEST(a_non_pnc_has_no_schedule_to_start_from)
{
    const char *checklist = NULL;
    struct study *next =
        roll(OASIS_STUDY("participants.csv\nparticipant,participating\nALPHA,yes\nBRAVO,no"),
             (struct next_week_choices){"draft", true}, &checklist);
    assert_string_equal(next->week.name, "draft");
    assert_int_equal(next->week.resource_count, 9);
    assert_int_equal(next->week.resources[1].initial_hours, -5);
    assert_contains(checklist, "BRAVO was a Non-PNC");
    sample_free(next);
}

/* The posting for a month with the week approved from each of these Saturdays, all hours on-peak.
 */
static const char *post_month(const char *month, const char *const *saturdays)
{
    struct date first_day;
    struct purchases purchases;
    assert_true(purchases_month(month, &first_day));
    purchases_start(&purchases, first_day);
    for (; *saturdays != NULL; saturdays++) {
        char *settings = text_format("week.csv\nsetting,value\nname,%s\nstart,%s\non_peak_from,1\n"
                                     "on_peak_to,24\non_peak_days,Sat Sun Mon Tue Wed Thu Fri",
                                     *saturdays, *saturdays);
        struct oasis_case *example = oasis_case_new(OASIS_STUDY(settings), VERDICT_APPROVED);
        assert_true(purchases_overlap(&purchases, example->study->week.calendar.saturday));
        purchases_add(&purchases, &example->study->week,
                      &example->cycle.runs[RUN_1].solution.schedule);
        oasis_case_free(example);
        free(settings);
    }
    struct listing listing;
    purchases_list(&purchases, &listing);
    purchases_free(&purchases);
    return oasis_csv(&listing);
}

TEST(a_month_takes_its_own_hours_of_each_week)
{
    /* 85 MW in every hour, and 20 more on Monday and Wednesday. */
    const char *text = post_month("2021-01", (const char *[]){"2021-01-30", NULL});
    assert_contains(text, "total_energy,4080,MWh\npurchases,highest_hourly,85,MW");
    text = post_month("2021-02", (const char *[]){"2021-01-30", "2021-02-27", NULL});
    assert_contains(text, "total_energy,15240,MWh\npurchases,highest_hourly,105,MW");
    assert_contains(text, "highest_hour_began,2021-02-01 00:00:00 CST");
    assert_contains(text, "counted,2021-01-30,120,hours\ncounted,2021-02-27,48,hours");
    assert_contains(text, "no approved week,504,hours");
}

TEST(no_hour_counts_twice_when_the_clock_changes)
{
    const char *text = post_month("2021-03", (const char *[]){"2021-03-13", "2021-03-20", NULL});
    assert_contains(text, "counted,2021-03-13,167,hours\ncounted,2021-03-20,168,hours");
    assert_contains(text, "total_energy,30395,MWh");
    assert_contains(text, "no approved week,408,hours");
    assert_contains(post_month("2021-11", (const char *[]){NULL}), "no approved week,721,hours");
}

TEST(a_month_is_written_with_its_year)
{
    static const char *const wrong[] = {"2021-13", "2021-", "21-02", "2021-02-01", "February"};
    struct date first_day;
    for (int at = 0; at < COUNT_OF(wrong); at++) {
        assert_false(purchases_month(wrong[at], &first_day));
    }
}

TEST(a_week_posts_its_penalties_and_on_peak_period)
{
    struct study *study = OASIS_STUDY("penalties.csv\nconstraint,price\nline_flow,2500.5");
    struct listing listing;
    posting_of_week(&study->week, "An ice storm", &listing);
    const char *text = oasis_csv(&listing);
    assert_contains(text, "week,cancelled,An ice storm,");
    assert_contains(text, "penalty,line_flow,2500.5,$/MWh");
    assert_contains(text, "penalty,max_starts,50000,$/start");
    assert_contains(text, "on_peak,days,Sat Mon Tue Wed Thu Fri,\non_peak,from,7,");
    sample_free(study);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(initial_hours_count_back_to_the_last_change_of_state),
        cmocka_unit_test(they_count_across_the_weeks_start_if_the_state_never_changed),
        cmocka_unit_test(next_week_begins_at_midnight_also_when_the_clock_changed),
        cmocka_unit_test(next_week_keeps_what_stands_and_drops_what_is_dated),
        cmocka_unit_test(a_tmr_order_without_an_end_stands_until_it_is_cancelled),
        cmocka_unit_test(a_non_pnc_has_no_schedule_to_start_from),
        cmocka_unit_test(a_month_takes_its_own_hours_of_each_week),
        cmocka_unit_test(no_hour_counts_twice_when_the_clock_changes),
        cmocka_unit_test(a_month_is_written_with_its_year),
        cmocka_unit_test(a_week_posts_its_penalties_and_on_peak_period),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
