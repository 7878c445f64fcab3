-- The effort of a run, and what a thorough one finds out about close calls.

ALTER TABLE jobs ADD COLUMN effort TEXT NOT NULL DEFAULT 'quick';

-- A cycle that is not here was a quick one. `noise` is the dollars within which a call is close.
CREATE TABLE thorough_cycles (
    cycle_id INTEGER PRIMARY KEY REFERENCES cycles,
    noise REAL NOT NULL
) STRICT;

-- core/run/close_calls.h explains the columns. A break-even price that was not worked out is NULL.
CREATE TABLE margins (
    cycle_id INTEGER NOT NULL REFERENCES thorough_cycles,
    offer TEXT NOT NULL,
    won INTEGER NOT NULL,
    dollars REAL NOT NULL,
    close_call INTEGER NOT NULL,
    break_even REAL,
    PRIMARY KEY (cycle_id, offer)
) STRICT, WITHOUT ROWID;

-- Load that Run 0 left unserved, and that the pass which failed the participant served.
ALTER TABLE hold_harmless ADD COLUMN served_mwh REAL NOT NULL DEFAULT 0;

-- Each time that a job's objective or bound moved.
CREATE TABLE job_progress (
    id INTEGER PRIMARY KEY,
    job_id INTEGER NOT NULL REFERENCES jobs,
    run INTEGER NOT NULL CHECK (run IN (0, 1)),
    at INTEGER NOT NULL,
    objective REAL NOT NULL,
    lower_bound REAL NOT NULL
) STRICT;
CREATE INDEX progress_of_job ON job_progress (job_id);
