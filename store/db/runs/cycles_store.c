/* A cycle into the database. */
#include <assert.h>
#include <math.h>

#include "store/db/connection/statement.h"
#include "store/db/digest.h"
#include "store/db/runs/cycles.h"
#include "store/db/runs/packing.h"

/* An adjustment, or a repeat of Run 1, shares its Run 0 with the cycle before. */
static int64_t store_solution(struct database *database, const struct solution *solution,
                              const struct week *week)
{
    struct buffer numbers = {0};
    packing_write(&numbers, solution, week);
    struct digest digest = digest_of(numbers.bytes, numbers.size);
    int64_t id = database_integer(database, "SELECT id FROM solutions WHERE digest = ?",
                                  VALUES(SQL_TEXT(digest.text)));
    if (id == 0) {
        id = database_run(database, "INSERT INTO solutions (digest, numbers) VALUES (?, ?)",
                          VALUES(SQL_TEXT(digest.text), SQL_BLOB(numbers.bytes, numbers.size)));
    }
    buffer_free(&numbers);
    return id;
}

static void store_runs(struct database *database, int64_t id, const struct cycle *cycle,
                       const struct headline *headline)
{
    for (int run = 0; run < RUN_COUNT; run++) {
        const struct run_headline *figures = &headline->runs[run];
        const struct solution *solution = &cycle->runs[run].solution;
        if (!figures->done) {
            continue;
        }
        int64_t solution_id = store_solution(database, solution, &cycle->study->week);
        database_run(database, "INSERT INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                     VALUES(SQL_INTEGER(id), SQL_INTEGER(run), SQL_INTEGER(solution_id),
                            SQL_TEXT(outcome_names[solution->outcome]),
                            SQL_REAL(figures->objective), SQL_REAL(figures->production_cost),
                            SQL_REAL(solution->lower_bound), SQL_REAL(solution->seconds),
                            SQL_INTEGER(figures->violations)));
    }
    for (int at = 0; at < cycle->pass_count; at++) {
        const struct pass *pass = &cycle->passes[at];
        database_run(database, "INSERT INTO passes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                     VALUES(SQL_INTEGER(id), SQL_INTEGER(pass->run), SQL_INTEGER(pass->number),
                            SQL_TEXT(outcome_names[pass->outcome]), SQL_REAL(pass->objective),
                            SQL_REAL(pass->production_cost), SQL_REAL(pass->lower_bound),
                            SQL_REAL(pass->seconds), SQL_TEXT(pass->note)));
    }
}

static void store_verdicts(struct database *database, int64_t id, const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    for (int resource = 0; resource < week->resource_count; resource++) {
        for (int reason = 0; reason < REMOVAL_COUNT; reason++) {
            if ((cycle->removed[resource] & 1U << reason) != 0) {
                database_run(database, "INSERT INTO removals VALUES (?, ?, ?)",
                             VALUES(SQL_INTEGER(id), SQL_TEXT(week->resources[resource].name),
                                    SQL_TEXT(removal_names[reason])));
            }
        }
    }
    for (int participant = 0; participant < week->participant_count; participant++) {
        const struct hold_harmless *test = &cycle->tests[participant];
        database_run(database, "INSERT INTO hold_harmless VALUES (?, ?, ?, ?, ?, ?)",
                     VALUES(SQL_INTEGER(id), SQL_TEXT(week->participants[participant].name),
                            SQL_REAL(test->run0_cost), SQL_REAL(test->run1_cost),
                            SQL_INTEGER(test->failed), SQL_REAL(test->served_mwh)));
    }
}

static void store_margins(struct database *database, int64_t id, const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    database_run(database, "INSERT INTO thorough_cycles VALUES (?, ?)",
                 VALUES(SQL_INTEGER(id), SQL_REAL(cycle->noise)));
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        const struct margin *margin = &cycle->margins[offer];
        if (margin->sought) {
            database_run(
                database, "INSERT INTO margins VALUES (?, ?, ?, ?, ?, ?)",
                VALUES(SQL_INTEGER(id), SQL_TEXT(week->resources[offer].name),
                       SQL_INTEGER(margin->won), SQL_REAL(margin->dollars),
                       SQL_INTEGER(margin->close_call),
                       isnan(margin->break_even) ? SQL_TEXT(NULL) : SQL_REAL(margin->break_even)));
        }
    }
}

int64_t cycles_store(struct database *database, int64_t week_id, int revision,
                     const struct cycle *cycle, struct stamp stamp)
{
    /* Only `wpp solve` makes a Run 1 alone, and what loads a cycle relies on its Run 0. */
    assert(cycle->runs[RUN_0].done || !cycle->runs[RUN_1].done);
    struct headline headline = headline_of(cycle);
    const struct savings *savings = &headline.savings;
    int64_t id = database_run(
        database, "INSERT INTO cycles VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        VALUES(SQL_INTEGER(week_id), SQL_INTEGER(revision), SQL_STAMP(stamp),
               SQL_REAL(savings->production_cost), SQL_REAL(savings->objective),
               SQL_REAL(savings->least), SQL_REAL(savings->most), SQL_REAL(savings->bought_mwh),
               SQL_INTEGER(headline.offers_selected), SQL_INTEGER(headline.hold_harmless_failures),
               SQL_INTEGER(headline.flexibility_shortfalls)));
    store_runs(database, id, cycle, &headline);
    store_verdicts(database, id, cycle);
    if (cycle->effort == EFFORT_THOROUGH) {
        store_margins(database, id, cycle);
    }
    cycles_put_in_force(database, week_id, id);
    return id;
}

void cycles_put_in_force(struct database *database, int64_t week_id, int64_t cycle_id)
{
    database_run(database, "UPDATE weeks SET cycle_id = ?, exported_at = NULL WHERE id = ?",
                 VALUES(SQL_ID(cycle_id), SQL_INTEGER(week_id)));
}
