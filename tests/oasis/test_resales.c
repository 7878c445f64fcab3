/* Resales, redirects and relinquishes: no MW count twice. */
#include "tests/support/check.h"
#include "tests/support/sample.h"

#define SALE(ref, source, class, from, to, mw, terms)                                              \
    "\n" ref ",B," source ",CONFIRMED," class ",POINT_TO_POINT,202101090" from                     \
                                              "0000CS,202101090" to "0000CS," mw "," terms
#define PARENT SALE("10", "S", "FIRM", "0", "4", "100", "ORIGINAL,,")
#define SOLD(from_s, from_t, told, rows) check_sold(rows, from_s, from_t, told)

static void check_source(const struct week *week, const char *name, const char *expected)
{
    const double *mw = week->sources[names_find(&week->source_names, name)].sold_mw.at;
    char *text = text_format("%g %g %g %g", mw[0], mw[1], mw[2], mw[3]);
    assert_string_equal(text, expected);
    free(text);
}

static void check_sold(const char *rows, const char *from_s, const char *from_t, const char *told)
{
    char *reservations = text_format(
        "reservations.csv\nassignment_ref,customer_code,source,status,ts_class,ts_type,"
        "start_time,stop_time,capacity_granted,request_type,related_ref,reassigned_ref\n"
        "1,A,HOME,CONFIRMED,FIRM,NETWORK,20210101000000CS,20210201000000CS,100%s",
        rows);
    struct study *study = SAMPLE(4, "load.csv\nparticipant,hour,load_mw\nA,*,50",
                                 "resources.csv\nresource,participant,source,pmax\nG,A,HOME,100",
                                 "plants.csv\nsource,pmax_mw\nS,500\nT,500", reservations);
    char *findings = sample_findings(study);
    assert_contains(findings, told);
    assert_int_equal(study->findings.count, told[0] != '\0');
    check_source(&study->week, "S", from_s);
    check_source(&study->week, "T", from_t);
    free(findings);
    free(reservations);
    sample_free(study);
}

TEST(a_resale_counts_in_place_of_its_parents)
{
    SOLD("100 100 100 100", "0 0 0 0", "",
         PARENT SALE("11", "S", "FIRM", "1", "3", "40", "RESALE,,10")
             SALE("12", "S", "FIRM", "2", "3", "15", ",,11"));
    SOLD("130 130 130 130", "0 0 0 0", "",
         PARENT SALE("11", "S", "FIRM", "0", "4", "30", ",,")
             SALE("12", "S", "FIRM", "0", "2", "120", "RESALE,,10 11"));
}

TEST(a_firm_redirect_moves_its_mw_and_a_secondary_one_does_not)
{
    SOLD("100 60 60 100", "0 40 40 0", "",
         PARENT SALE("11", "T", "FIRM", "1", "3", "40", "REDIRECT,10,"));
    SOLD("100 100 100 100", "0 0 0 0", "",
         PARENT SALE("11", "T", "SECONDARY", "1", "3", "40", "REDIRECT,10,"));
}

TEST(a_relinquish_gives_a_redirect_back_to_its_parent)
{
    SOLD("100 60 85 100", "0 40 15 0", "",
         SALE("12", "T", "FIRM", "2", "3", "25", "RELINQUISH,11,")
             PARENT SALE("11", "T", "FIRM", "1", "3", "40", "REDIRECT,10,"));
}

TEST(a_doubtful_parent_is_told)
{
    SOLD("140 100 100 100", "0 0 0 0", "so its MW may count twice",
         PARENT SALE("11", "S", "FIRM", "0", "1", "40", "RESALE,,"));
    SOLD("140 100 100 100", "0 0 0 0", "takes 40 MW more than 10 has left",
         PARENT SALE("11", "S", "FIRM", "0", "1", "140", "RESALE,,10"));
    SOLD("40 0 0 0", "0 0 0 0", "", SALE("11", "S", "FIRM", "0", "1", "40", "RESALE,,77"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_resale_counts_in_place_of_its_parents),
        cmocka_unit_test(a_firm_redirect_moves_its_mw_and_a_secondary_one_does_not),
        cmocka_unit_test(a_relinquish_gives_a_redirect_back_to_its_parent),
        cmocka_unit_test(a_doubtful_parent_is_told),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
