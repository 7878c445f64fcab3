/* A person at a scratch database with the week of tests/data/river open. A failure of any of these
 * functions fails the test. */
#ifndef TESTS_SUPPORT_FIXTURE_H
#define TESTS_SUPPORT_FIXTURE_H

#include "tests/support/check.h"
#include "tests/support/scratch.h"
#include "tui/actions/records.h"

struct fixture {
    struct session session;
    struct opened_week week;
    struct error error;
};

/* A new database in which operator1 has imported river, and perhaps run it. operator2 is an
 * operator too, as is whoever runs the tests, and reviewer1 is the ICT's. Gives its path. */
const char *fixture_imported(void);
const char *fixture_solved(void);

/* A copy, in a folder of its own, of a database that no one has open. */
const char *fixture_copy(const char *path);

void fixture_open(struct fixture *fixture, const char *path, const char *login);
void fixture_close(struct fixture *fixture);

/* Makes the whole cycle in this process. */
void fixture_run(struct fixture *fixture);

/* Turns TRIMMER off in hour 3 of Run 1. */
enum status fixture_adjust(struct fixture *fixture);

/* The program itself on that database: fixture_command(path, "status river"). */
struct shell_result fixture_command(const char *path, const char *words);

/* One of the week's listings as CSV, which lasts until the test program ends. */
const char *fixture_records(struct fixture *fixture, records_lister list);

/* Runs SQL behind the program's back, creating the file if there is none. */
void fixture_sql(const char *path, const char *sql);

/* Makes every check of the file and the audit log, and loads each week's results. */
void fixture_assert_sound(const char *path);

#define assert_done(fixture, call)                                                                 \
    fixture_check(call, STATUS_OK, &(fixture)->error, "", __FILE__, __LINE__)
#define assert_refused(fixture, call, cause)                                                       \
    fixture_check(call, STATUS_REFUSED, &(fixture)->error, cause, __FILE__, __LINE__)

void fixture_check(enum status status, enum status expected, const struct error *error,
                   const char *cause, const char *file, int line);

#endif
