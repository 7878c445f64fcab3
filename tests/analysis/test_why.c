/* One Saturday, on which offers are available in the 16 hours ending 7 to 22. */
#include "core/analysis/flow_shares.h"
#include "core/analysis/why.h"
#include "tests/support/check.h"
#include "tests/support/solved.h"

#define FLAT_LOAD "load.csv\nparticipant,hour,load_mw\nA,*,100"
#define UNIT_AT_40 "resources.csv\nresource,participant,source,pmax,energy_price\nG,A,CITY,300,40"
#define OFFERS(columns, rows)                                                                      \
    "offers.csv\noffer,participant,source,pmin,pmax,energy_price" columns "\n" rows

/* Energy is worth $20, but $60 in the hour ending 12. */
#define ONE_DEAR_HOUR                                                                              \
    "load.csv\nparticipant,hour,load_mw\nA,*,80\nA,12,150",                                        \
        "resources.csv\nresource,participant,source,pmax,energy_price\n"                           \
        "BASE,A,CITY,100,20\nPEAK,A,CITY,100,60"

static void expect(struct study *study, enum cause cause, const char *words)
{
    struct solved *solved = solved_from(study);
    struct why why = why_of_offer(&solved->cycle, sample_resource(study, "O"));
    assert_contains(why.text, words);
    assert_string_equal(cause_names[why.cause], cause_names[cause]);
    solved_free(solved);
}

TEST(a_winner_needs_no_reason)
{
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS("", "O,A,M,0,50,30")), CAUSE_GRANTED,
           "in full");
}

TEST(a_rejected_week_grants_nothing)
{
    struct solved *solved = solved_from(
        SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS("", "WINS,A,M,0,50,30\nDEAR,A,M,0,50,45")));
    solved->cycle.rejected = true;
    struct listing offers;
    why_list_offers(&solved->cycle, &offers);
    assert_string_equal(cell_where(&offers, "offer", "WINS", "status"), "REFUSED");
    assert_string_equal(cell_where(&offers, "offer", "WINS", "granted_mw"), "0.0");
    assert_string_equal(cell_where(&offers, "offer", "WINS", "cause"), "rejected");
    assert_contains(cell_where(&offers, "offer", "WINS", "reason"), "Run 1 had selected all");
    assert_contains(cell_where(&offers, "offer", "DEAR", "reason"), "Before that: Too dear");
    listing_free(&offers);
    solved_free(solved);
}

TEST(too_dear_counts_the_no_load_cost)
{
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS(",no_load_cost", "O,A,M,0,50,39,375")),
           CAUSE_TOO_DEAR, "Too dear by $6.50/MWh");
}

TEST(a_dear_upper_block_is_left)
{
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS(",fuel_price", "O,A,M,10,50,0,4"),
                  "curves.csv\nresource,mw,heat_rate\nO,20,8000\nO,50,11000"),
           CAUSE_TOO_DEAR,
           "its next MW costs $44.00/MWh and is worth $40.00 to A. Run 1 takes 20 of its 50");
}

TEST(a_start_is_not_recovered)
{
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS(",start_cost", "O,A,M,0,10,30,2000")),
           CAUSE_START_COST, "by $400: its best run, Sat HE07 to HE22, would save $1,600");
}

TEST(a_minimum_run_or_take_loses_more_than_the_dear_hour_gains)
{
    expect(SAMPLE(24, ONE_DEAR_HOUR, OFFERS(",min_daily_hours", "O,A,M,10,10,30,8")),
           CAUSE_MINIMUM_RUN, "8 hours would lose $400");
    expect(SAMPLE(24, ONE_DEAR_HOUR, OFFERS(",min_daily_mwh", "O,A,M,0,10,30,90")),
           CAUSE_MINIMUM_TAKE, "90 MWh a day would lose $500");
    expect(SAMPLE(24, ONE_DEAR_HOUR, OFFERS(",min_weekly_mwh", "O,A,M,0,10,30,90")),
           CAUSE_MINIMUM_TAKE, "only 10 MWh are worth their cost");
}

TEST(terms_that_cannot_be_met)
{
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS(",min_up", "O,A,M,0,10,30,17")),
           CAUSE_MINIMUM_RUN, "available for 16 in a row");
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS(",min_daily_mwh", "O,A,M,0,10,30,500")),
           CAUSE_MINIMUM_TAKE, "it can deliver 160");
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS(",days", "O,A,M,0,10,30,Mon")),
           CAUSE_UNAVAILABLE, "Not available");
}

TEST(its_own_limits_hold_it)
{
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS(",max_daily_mwh", "O,A,M,0,50,10,30")),
           CAUSE_OWN_LIMIT, "daily maximum energy of 30 MWh");
    expect(
        SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS(",startup_mw,ramp_up", "O,A,M,0,90,10,10,0.05")),
        CAUSE_OWN_LIMIT, "ramp up of 3 MW an hour. Run 1 takes 55 of its 90");
}

TEST(reserves_take_its_top)
{
    expect(SAMPLE(24, "load.csv\nparticipant,hour,load_mw,reserve_intra\nA,*,100,20", UNIT_AT_40,
                  OFFERS(",reserves", "O,A,M,0,50,10,yes"),
                  "plants.csv\nsource,pmax_mw,nris_mw\nM,50,50"),
           CAUSE_HOLDS_SERVICES, "other 20 MW");
}

TEST(the_load_has_no_room)
{
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS("", "O,A,M,0,150,10")), CAUSE_NO_ROOM,
           "it sets the price, $10.00/MWh");
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS("", "O,A,M,150,150,10")), CAUSE_NO_ROOM,
           "at least 150 MW, and the running units can give up 100 MW");
}

TEST(flexibility_keeps_a_dearer_unit_up)
{
    expect(SAMPLE(24, "load.csv\nparticipant,hour,load_mw,flex_intra\nA,*,100,70",
                  "resources.csv\nresource,participant,source,pmax,energy_price,notice_down\n"
                  "G,A,CITY,300,40,0",
                  OFFERS("", "O,A,M,0,50,10")),
           CAUSE_FLEXIBILITY, "priced at $30.00/MWh");
}

TEST(a_plant_is_full)
{
    expect(SAMPLE(24, FLAT_LOAD,
                  "resources.csv\nresource,participant,source,pmax,energy_price\n"
                  "G,A,CITY,300,40\nOWN,A,M,40,5",
                  OFFERS("", "O,A,M,0,50,10"), "plants.csv\nsource,pmax_mw\nM,60"),
           CAUSE_PLANT_LIMIT, "Pmax of 60 MW");
}

TEST(a_rule_removed_it)
{
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS("", "O,A,M,0,50,10"),
                  "plants.csv\nsource,pmax_mw\nM,45"),
           CAUSE_REMOVED, "0 MW reserved and 50 MW offered exceed M's limit of 45 MW");
    expect(SAMPLE(24, FLAT_LOAD, UNIT_AT_40, OFFERS(",min_daily_mwh", "O,A,M,0,50,1,801")),
           CAUSE_REMOVED, "a take of 801 MWh a day");
}

#define LIMIT_OF_40 SAMPLE_GRID, "flowgate_limits.csv\nflowgate,ttc_mw\nX,40", FLAT_LOAD, UNIT_AT_40

TEST(a_flowgate_holds_it_back)
{
    expect(SAMPLE(24, LIMIT_OF_40, OFFERS("", "O,A,WEST,0,90,20")), CAUSE_FLOWGATE,
           "0.67 MW to it, which takes $20.00/MWh off its value. Run 1 takes 60 of its 90");
    expect(SAMPLE(24, LIMIT_OF_40, OFFERS("", "WINS,A,WEST,0,90,20\nO,A,WEST,0,10,30")),
           CAUSE_FLOWGATE, "Unhindered, it would save $1,600");
    expect(SAMPLE(24, LIMIT_OF_40, OFFERS("", "O,A,WEST,90,90,20")), CAUSE_FLOWGATE,
           "would add 60 MW in Sat HE07, where 40 MW are free");
}

TEST(what_only_congestion_makes_dear_is_not_called_too_dear)
{
    expect(SAMPLE(24, LIMIT_OF_40,
                  OFFERS(",start_cost", "WINS,A,WEST,0,90,20,0\nO,A,WEST,0,10,30,9000")),
           CAUSE_FLOWGATE, "its energy would be worth its cost of $30.00/MWh");
}

TEST(a_winner_is_told_first_what_it_got)
{
    expect(SAMPLE(24, LIMIT_OF_40, OFFERS("", "O,A,WEST,0,90,20")), CAUSE_FLOWGATE,
           "Granted in part on Sat. Held back");
}

TEST(shares_add_up_to_the_flow)
{
    struct solved *solved =
        solved_from(SAMPLE(24, LIMIT_OF_40, OFFERS("", "W,A,WEST,0,90,20\nN,A,NORTH,10,30,20")));
    struct listing shares;
    flow_shares_list(&solved->cycle, RUN_1, 0, 11, &shares);
    assert_int_equal(listing_rows(&shares), 2);
    assert_string_equal(listing_cell(&shares, 0, 0), "W");
    assert_string_equal(cell_where(&shares, "resource", "W", "flow_mw"), "30.00");
    assert_string_equal(cell_where(&shares, "resource", "N", "flow_mw"), "10.00");
    assert_string_equal(cell_where(&shares, "resource", "N", "relief_mw"), "6.67");
    listing_free(&shares);
    solved_free(solved);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_winner_needs_no_reason),
        cmocka_unit_test(a_rejected_week_grants_nothing),
        cmocka_unit_test(too_dear_counts_the_no_load_cost),
        cmocka_unit_test(a_dear_upper_block_is_left),
        cmocka_unit_test(a_start_is_not_recovered),
        cmocka_unit_test(a_minimum_run_or_take_loses_more_than_the_dear_hour_gains),
        cmocka_unit_test(terms_that_cannot_be_met),
        cmocka_unit_test(its_own_limits_hold_it),
        cmocka_unit_test(reserves_take_its_top),
        cmocka_unit_test(the_load_has_no_room),
        cmocka_unit_test(flexibility_keeps_a_dearer_unit_up),
        cmocka_unit_test(a_plant_is_full),
        cmocka_unit_test(a_rule_removed_it),
        cmocka_unit_test(a_flowgate_holds_it_back),
        cmocka_unit_test(what_only_congestion_makes_dear_is_not_called_too_dear),
        cmocka_unit_test(a_winner_is_told_first_what_it_got),
        cmocka_unit_test(shares_add_up_to_the_flow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
