/* A cycle, or only its headline, out of the database. */
#include <math.h>
#include <string.h>

#include "store/db/connection/statement.h"
#include "store/db/digest.h"
#include "store/db/runs/cycles.h"
#include "store/db/runs/packing.h"

/* The place of a stored word among `count` names; 0 if the database is damaged. */
static int known_word(struct database *database, const char *const *names, int count,
                      const char *word)
{
    for (int at = 0; at < count; at++) {
        if (text_equal(names[at], word)) {
            return at;
        }
    }
    database_damaged(database, "a run has the unknown word '%s'", word);
    return 0;
}

static enum outcome outcome_in(struct database *database, struct statement *row, int column)
{
    return (enum outcome)known_word(database, outcome_names, OUTCOME_COUNT,
                                    statement_text(row, column));
}

static enum run_id run_in(struct statement *row, int column)
{
    return statement_integer(row, column) == 0 ? RUN_0 : RUN_1;
}

bool cycles_load_headline(struct database *database, struct week_state *state)
{
    struct headline *headline = &state->headline;
    *headline = (struct headline){0};
    struct statement *row = statement_start(
        database,
        "SELECT run, outcome, objective, production_cost, lower_bound, violations, cost_savings,"
        " objective_savings, least_savings, most_savings, bought_mwh, offers_selected,"
        " hold_harmless_failures, flexibility_shortfalls, c.revision,"
        " old.digest <> new.digest AND old.run_digest <> new.run_digest"
        " FROM cycles c JOIN runs ON cycle_id = c.id"
        " JOIN revisions old ON (old.week_id, old.revision) = (c.week_id, c.revision)"
        " JOIN revisions new ON (new.week_id, new.revision) = (c.week_id, ?)"
        " WHERE c.id = ? AND c.week_id = ?",
        VALUES(SQL_INTEGER(state->revision), SQL_INTEGER(state->cycle_id), SQL_INTEGER(state->id)));
    while (statement_next(row)) {
        headline->runs[run_in(row, 0)] = (struct run_headline){true,
                                                               outcome_in(database, row, 1),
                                                               statement_real(row, 2),
                                                               statement_real(row, 3),
                                                               statement_real(row, 4),
                                                               statement_integer(row, 5)};
        headline->savings = (struct savings){.production_cost = statement_real(row, 6),
                                             .objective = statement_real(row, 7),
                                             .least = statement_real(row, 8),
                                             .most = statement_real(row, 9),
                                             .bought_mwh = statement_real(row, 10)};
        headline->offers_selected = statement_integer(row, 11);
        headline->hold_harmless_failures = statement_integer(row, 12);
        headline->flexibility_shortfalls = statement_integer(row, 13);
        state->cycle_revision = statement_integer(row, 14);
        state->stale = statement_integer(row, 15) != 0;
    }
    statement_end(row);
    return headline->runs[RUN_0].done;
}

/* The row's first two columns are a solution's numbers and their digest. */
static const char *checked_numbers(struct database *database, struct statement *row, size_t *size)
{
    const char *numbers = statement_blob(row, 0, size);
    if (!text_equal(digest_of(numbers, *size).text, statement_text(row, 1))) {
        database_damaged(database, "a schedule is not as it was stored");
    }
    return numbers;
}

static void load_runs(struct database *database, const struct value *key, struct cycle *cycle)
{
    struct statement *row =
        statement_start(database,
                        "SELECT numbers, digest, run, outcome, lower_bound, seconds FROM runs"
                        " JOIN solutions ON id = solution_id WHERE cycle_id = ?",
                        key);
    while (statement_next(row)) {
        size_t size = 0;
        const char *numbers = checked_numbers(database, row, &size);
        struct run *run = &cycle->runs[run_in(row, 2)];
        if (!packing_read(&run->solution, &cycle->study->week, numbers, size)) {
            database_damaged(database, "a schedule does not fit its week");
        }
        run->done = true;
        run->solution.outcome = outcome_in(database, row, 3);
        run->solution.lower_bound = statement_real(row, 4);
        run->solution.seconds = statement_real(row, 5);
    }
    statement_end(row);
}

static void load_passes(struct database *database, const struct value *key, struct cycle *cycle)
{
    struct statement *row =
        statement_start(database,
                        "SELECT run, pass, outcome, objective, production_cost, lower_bound,"
                        " seconds, note FROM passes WHERE cycle_id = ? ORDER BY run, pass",
                        key);
    while (statement_next(row)) {
        *APPEND(struct pass, cycle->passes, cycle->pass_count) = (struct pass){
            .run = run_in(row, 0),
            .number = statement_integer(row, 1),
            .outcome = outcome_in(database, row, 2),
            .objective = statement_real(row, 3),
            .production_cost = statement_real(row, 4),
            .lower_bound = statement_real(row, 5),
            .seconds = statement_real(row, 6),
            .note = text_copy(statement_text(row, 7)),
        };
    }
    statement_end(row);
}

/* The index of what the row's first column names, or NONE if the database is damaged. */
static int named_in(struct database *database, const struct names *names, struct statement *row)
{
    int index = names_find(names, statement_text(row, 0));
    if (index == NONE) {
        database_damaged(database, "a run names %s, which its week lacks", statement_text(row, 0));
    }
    return index;
}

static void load_verdicts(struct database *database, const struct value *key, struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    memset(cycle->removed, 0, (size_t)week->resource_count * sizeof *cycle->removed);
    struct statement *row =
        statement_start(database, "SELECT offer, reason FROM removals WHERE cycle_id = ?", key);
    while (statement_next(row)) {
        int resource = named_in(database, &week->resource_names, row);
        int reason = known_word(database, removal_names, REMOVAL_COUNT, statement_text(row, 1));
        if (resource != NONE) {
            cycle->removed[resource] |= 1U << reason;
        }
    }
    statement_end(row);
    row = statement_start(
        database,
        "SELECT participant, run0_cost, run1_cost, failed, served_mwh FROM hold_harmless"
        " WHERE cycle_id = ?",
        key);
    while (statement_next(row)) {
        int participant = named_in(database, &week->participant_names, row);
        if (participant != NONE) {
            cycle->tests[participant] =
                (struct hold_harmless){statement_real(row, 1), statement_real(row, 2),
                                       statement_integer(row, 3) != 0, statement_real(row, 4)};
        }
    }
    statement_end(row);
}

static void load_margins(struct database *database, const struct value *key, struct cycle *cycle)
{
    struct statement *row =
        statement_start(database, "SELECT noise FROM thorough_cycles WHERE cycle_id = ?", key);
    while (statement_next(row)) {
        cycle->effort = EFFORT_THOROUGH;
        cycle->noise = statement_real(row, 0);
    }
    statement_end(row);
    row = statement_start(database,
                          "SELECT offer, won, dollars, close_call, break_even IS NULL, break_even"
                          " FROM margins WHERE cycle_id = ?",
                          key);
    while (statement_next(row)) {
        int offer = named_in(database, &cycle->study->week.resource_names, row);
        if (offer != NONE) {
            cycle->margins[offer] = (struct margin){
                .sought = true,
                .won = statement_integer(row, 1) != 0,
                .dollars = statement_real(row, 2),
                .close_call = statement_integer(row, 3) != 0,
                .break_even = statement_integer(row, 4) != 0 ? NAN : statement_real(row, 5),
            };
        }
    }
    statement_end(row);
}

void cycles_load(struct database *database, int64_t cycle_id, struct cycle *cycle)
{
    const struct value *key = VALUES(SQL_INTEGER(cycle_id));
    load_runs(database, key, cycle);
    load_passes(database, key, cycle);
    load_verdicts(database, key, cycle);
    load_margins(database, key, cycle);
    if (!cycle->runs[RUN_0].done) {
        database_damaged(database, "a cycle has lost its Run 0");
    }
}

void cycles_check(struct database *database)
{
    struct statement *row =
        statement_start(database, "SELECT numbers, digest FROM solutions", NULL);
    while (statement_next(row)) {
        size_t size = 0;
        checked_numbers(database, row, &size);
    }
    statement_end(row);
}

void cycles_list(struct database *database, const struct week_state *state, struct listing *listing)
{
    database_list(
        database,
        "#cycle,time,login,#revision,state,#run0_objective,#run1_objective,#savings,cause,"
        "effort",
        "SELECT id, central(made_at), made_by, revision,"
        " CASE WHEN id <> ?2 THEN 'superseded' WHEN ?3 THEN 'stale' ELSE 'in force' END,"
        " fixed(run0.objective, 2), fixed(run1.objective, 2),"
        " iif(run1.run, fixed(cost_savings, 2), NULL), cause,"
        " iif(id IN (SELECT cycle_id FROM thorough_cycles), 'thorough', 'quick') FROM cycles"
        " JOIN runs run0 ON run0.cycle_id = id AND run0.run = 0"
        " LEFT JOIN runs run1 ON run1.cycle_id = id AND run1.run = 1"
        " WHERE week_id = ?1 ORDER BY id",
        VALUES(SQL_INTEGER(state->id), SQL_INTEGER(state->cycle_id), SQL_INTEGER(state->stale)),
        listing);
}
