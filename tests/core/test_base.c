#include "core/base/civil.h"
#include "core/base/findings.h"
#include "core/base/names.h"
#include "core/base/workers.h"
#include "tests/support/check.h"

TEST(figures_are_grouped_and_never_minus_zero)
{
    assert_string_equal(text_grouped(-1234567.891, 2).text, "-1,234,567.89");
    assert_string_equal(text_grouped(-123, 0).text, "-123");
    assert_string_equal(text_fixed(-0.001, 2).text, "0.00");
}

TEST(names_are_found_after_the_table_grows)
{
    struct names names = {0};
    for (int at = 0; at < 1000; at++) {
        assert_true(names_add(&names, text_fixed(at, 0).text, at));
    }
    assert_false(names_add(&names, "17", 0));
    assert_int_equal(names_find(&names, "17"), 17);
    assert_int_equal(names_find(&names, "1000"), NONE);
    names_free(&names);
}

TEST(the_clock_changes_by_the_rule_of_its_year)
{
    int64_t twice = central_instant((struct date){2020, 11, 1}, 1, 30, 0);
    assert_string_equal(central_oasis_text(twice).text, "20201101013000CD");
    assert_string_equal(central_oasis_text(twice + SECONDS_PER_HOUR).text, "20201101013000CS");
    int64_t skipped = central_instant((struct date){2006, 4, 2}, 2, 30, 0);
    assert_string_equal(central_text(skipped).text, "2006-04-02 03:30:00 CDT");
    assert_int_equal(date_weekday((struct date){2011, 10, 29}), SATURDAY);
    assert_false(date_valid((struct date){2021, 2, 29}));
}

TEST(findings_list_errors_first)
{
    struct findings findings = {0};
    findings_add(&findings, SEVERITY_WARNING, (struct place){0}, "odd");
    findings_add(&findings, SEVERITY_ERROR, (struct place){"load.csv", 3, "hour"}, "%d twice", 2);
    char *text = finding_text(&findings.items[1]);
    assert_string_equal(text, "load.csv:3: hour: 2 twice");
    free(text);
    struct listing listing;
    findings_list(&findings, &listing);
    assert_int_equal(listing_rows(&listing), 2);
    assert_string_equal(listing_cell(&listing, 1, listing_column(&listing, "cause")), "odd");
    listing_free(&listing);
    findings_free(&findings);
}

static void count_visit(void *context, int task)
{
    ((int *)context)[task]++;
}

static void watch_idly(void *context)
{
    (void)context;
}

TEST(workers_do_each_task_of_each_job_once)
{
    enum {
        JOBS = 200
    };
    for (int threads = 1; threads <= 5; threads += 2) {
        int visits[JOBS] = {0};
        struct workers *workers = workers_new(threads, NULL);
        for (int count = 0; count < JOBS; count++) {
            workers_run(workers, &(struct workers_job){count, count_visit, visits,
                                                       count % 2 == 0 ? watch_idly : NULL, NULL});
            for (int task = 0; task <= count; task++) {
                assert_int_equal(visits[task], count - task);
            }
        }
        workers_free(workers);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(figures_are_grouped_and_never_minus_zero),
        cmocka_unit_test(names_are_found_after_the_table_grows),
        cmocka_unit_test(the_clock_changes_by_the_rule_of_its_year),
        cmocka_unit_test(findings_list_errors_first),
        cmocka_unit_test(workers_do_each_task_of_each_job_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
