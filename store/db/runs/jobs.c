#include "store/db/runs/jobs.h"

#include "store/db/connection/statement.h"
#include "store/db/runs/job_lock.h"

int64_t jobs_add(struct database *database, int64_t week_id, enum launch_scope scope,
                 const struct solve_settings *settings, struct stamp stamp)
{
    struct job last;
    jobs_load(database, week_id, &last);
    database_run(database,
                 "UPDATE jobs SET state = ?, message = ? WHERE week_id = ? AND state = 'running'",
                 VALUES(SQL_TEXT(job_state_names[last.state == JOB_FAILED ? JOB_FAILED : JOB_DEAD]),
                        SQL_TEXT(last.message), SQL_INTEGER(week_id)));
    return database_run(
        database,
        "INSERT INTO jobs (week_id, scope, gap_percent, time_limit_seconds,"
        " threads, effort, login, started_at, updated_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?8)",
        VALUES(SQL_INTEGER(week_id), SQL_TEXT(launch_scope_names[scope]),
               SQL_REAL(settings->gap_percent), SQL_REAL(settings->time_limit_seconds),
               SQL_INTEGER(settings->threads), SQL_TEXT(effort_names[settings->effort]),
               SQL_TEXT(stamp.login), SQL_INTEGER(stamp.at)));
}

bool jobs_claim(struct database *database, int64_t job_id, struct solve_settings *settings)
{
    bool claimed = false;
    struct statement *row =
        statement_start(database,
                        "UPDATE jobs SET claimed = 1 WHERE id = ? AND state = 'running'"
                        " AND NOT claimed RETURNING gap_percent, time_limit_seconds, threads,"
                        " effort",
                        VALUES(SQL_INTEGER(job_id)));
    while (statement_next(row)) {
        settings->gap_percent = statement_real(row, 0);
        settings->time_limit_seconds = statement_real(row, 1);
        settings->threads = statement_integer(row, 2);
        settings->effort =
            (enum effort)state_word(effort_names, statement_text(row, 3), EFFORT_QUICK);
        claimed = true;
    }
    statement_end(row);
    return claimed;
}

void jobs_report(struct database *database, const struct job *job)
{
    database_run(database,
                 "UPDATE jobs SET updated_at = ?, run = ?, pass = ?, stage = ?, fraction = ?,"
                 " objective = ?, lower_bound = ?, seconds = ? WHERE id = ? AND state = 'running'",
                 VALUES(SQL_INTEGER(job->updated_at), SQL_INTEGER(job->run), SQL_INTEGER(job->pass),
                        SQL_TEXT(job->stage), SQL_REAL(job->fraction), SQL_REAL(job->objective),
                        SQL_REAL(job->lower_bound), SQL_REAL(job->seconds), SQL_INTEGER(job->id)));
    database_run(database,
                 "INSERT INTO job_progress SELECT NULL, ?1, ?2, ?3, ?4, ?5 WHERE ?4 < 9e999"
                 " AND (?2, ?4, ?5) IS NOT (SELECT run, objective, lower_bound FROM job_progress"
                 " WHERE job_id = ?1 ORDER BY id DESC LIMIT 1)",
                 VALUES(SQL_INTEGER(job->id), SQL_INTEGER(job->run), SQL_INTEGER(job->updated_at),
                        SQL_REAL(job->objective), SQL_REAL(job->lower_bound)));
}

void jobs_list_progress(struct database *database, const struct job *job, struct listing *listing)
{
    database_list(database, "#run,#seconds,#objective,#lower_bound",
                  "SELECT run, at - ?, fixed(objective, 2),"
                  " iif(lower_bound > -9e999, fixed(lower_bound, 2), NULL)"
                  " FROM job_progress WHERE job_id = ? ORDER BY id",
                  VALUES(SQL_INTEGER(job->started_at), SQL_INTEGER(job->id)), listing);
}

bool jobs_end(struct database *database, const struct job *job)
{
    jobs_report(database, job);
    database_run(database,
                 "UPDATE jobs SET state = ?, message = ? WHERE id = ? AND state = 'running'",
                 VALUES(SQL_TEXT(job_state_names[job->state]), SQL_TEXT(job->message),
                        SQL_INTEGER(job->id)));
    return database_integer(database, "SELECT changes()", NULL) > 0;
}

void jobs_ask_cancel(struct database *database, int64_t job_id, const char *login)
{
    database_run(database, "UPDATE jobs SET cancelled_by = ? WHERE id = ? AND cancelled_by = ''",
                 VALUES(SQL_TEXT(login), SQL_INTEGER(job_id)));
}

bool jobs_unwanted(struct database *database, int64_t job_id)
{
    return database_integer(
               database, "SELECT cancelled_by <> '' OR state <> 'running' FROM jobs WHERE id = ?",
               VALUES(SQL_INTEGER(job_id))) != 0;
}

void jobs_load(struct database *database, int64_t week_id, struct job *job)
{
    *job = (struct job){0};
    struct statement *row = statement_start(
        database,
        "SELECT id, state, scope, login, cancelled_by, started_at, updated_at, run, pass, stage,"
        " fraction, objective, lower_bound, seconds, message"
        " FROM jobs WHERE week_id = ? ORDER BY id DESC LIMIT 1",
        VALUES(SQL_INTEGER(week_id)));
    if (statement_next(row)) {
        job->id = statement_id(row, 0);
        job->state = (enum job_state)state_word(job_state_names, statement_text(row, 1), JOB_DEAD);
        job->scope =
            (enum launch_scope)state_word(launch_scope_names, statement_text(row, 2), LAUNCH_WHOLE);
        statement_copy(row, 3, job->login, sizeof job->login);
        statement_copy(row, 4, job->cancelled_by, sizeof job->cancelled_by);
        job->started_at = statement_id(row, 5);
        job->updated_at = statement_id(row, 6);
        job->run = statement_integer(row, 7) == 0 ? RUN_0 : RUN_1;
        job->pass = statement_integer(row, 8);
        statement_copy(row, 9, job->stage, sizeof job->stage);
        job->fraction = statement_real(row, 10);
        job->objective = statement_real(row, 11);
        job->lower_bound = statement_real(row, 12);
        job->seconds = statement_real(row, 13);
        statement_copy(row, 14, job->message, sizeof job->message);
    }
    statement_end(row);
    if (job->state == JOB_RUNNING && !job_lock_held(database, job->id)) {
        bool told = job_lock_read_note(database, job->id, job->message, sizeof job->message);
        job->state = told ? JOB_FAILED : JOB_DEAD;
    }
}

int jobs_alive(struct database *database)
{
    int alive = 0;
    struct statement *row =
        statement_start(database, "SELECT id FROM jobs WHERE state = 'running'", NULL);
    while (statement_next(row)) {
        alive += job_lock_held(database, statement_id(row, 0)) ? 1 : 0;
    }
    statement_end(row);
    return alive;
}

void jobs_list(struct database *database, const struct week_state *state, struct listing *listing)
{
    database_list(database, "#job,started,login,scope,state,#seconds,cancelled_by,message,effort",
                  "SELECT id, central(started_at), login, scope, iif(id = ?1, ?2, state),"
                  " updated_at - started_at, cancelled_by, iif(id = ?1, ?3, message), effort"
                  " FROM jobs WHERE week_id = ?4 ORDER BY id",
                  VALUES(SQL_INTEGER(state->job.id), SQL_TEXT(job_state_names[state->job.state]),
                         SQL_TEXT(state->job.message), SQL_INTEGER(state->id)),
                  listing);
}
