/* A week that touches every part of the OASIS cycle, from Saturday 2021-01-30.
 *
 * ALPHA and BRAVO each serve 100 MW. The best schedule buys all of CHEAP (60 MW) and REGULATOR
 * (25 MW, on ALPHA's own AGC reservation 501 of 40 MW) in every on-peak hour, and NIMBLE (20 MW of
 * AGC within NRIS) on Monday and Wednesday. DEAR and STANDBY (on BRAVO's reservation 502) cost too
 * much. FULL_A and FULL_B oversell their plant. No offer relies on reservation 503, and request 601
 * is in the way of the week. */
#ifndef TESTS_SUPPORT_OASIS_WEEK_H
#define TESTS_SUPPORT_OASIS_WEEK_H

#include "core/oasis/tsr.h"
#include "tests/support/sample.h"
#include "tui/actions/opened_week.h"

#define OASIS_WEEK "winter-2021-01-30"

/* The week, with any files in the place of its own, as for SAMPLE. Free it with sample_free. */
#define OASIS_STUDY(...) oasis_study((const char *const[]){__VA_ARGS__, NULL})
struct study *oasis_study(const char *const *files);

/* The week with that best schedule, set without a solver, under a verdict. */
struct oasis_case {
    struct study *study;
    struct cycle cycle;
    struct ruling ruling;
    struct tsrs tsrs;
};

/* Takes over the study. */
struct oasis_case *oasis_case_new(struct study *study, enum verdict verdict);
void oasis_case_free(struct oasis_case *example);

/* The listing as CSV, which lasts until the test program ends. The listing is freed. */
const char *oasis_csv(struct listing *listing);

/* A new scratch folder with the week in `week/`, imported into `wpp.db`, whose operator is the
 * user of the tests and whose ICT reviewer is reviewer1. $WPP_DB names that database. */
const char *oasis_fixture(void);

/* Each acts on that folder's database: solves the week, and submits and decides it. */
void oasis_fixture_run(const char *folder);
void oasis_fixture_decide(const char *folder, bool approve);

/* Opens the week as that login, or with NULL as the operator. */
struct opened_week *oasis_fixture_open(const char *folder, const char *login);
void oasis_fixture_close(struct opened_week *week);

#endif
