-- The records by which the manual's rules are enforced.

-- An oversell is final once its revision has been validated or run, or the ICT has verified it.
-- Its offers then get no second chance (4.4).
ALTER TABLE oversells ADD COLUMN final INTEGER NOT NULL DEFAULT 0;

UPDATE oversells SET final = 1
WHERE (week_id, revision) IN (SELECT id, validated_revision FROM weeks)
   OR (week_id, reason, subject, arithmetic)
      IN (SELECT week_id, reason, subject, arithmetic FROM verifications);

-- What a finding says of flexibility beyond tolerance (8.3): none, adjustable or infeasible.
ALTER TABLE determinations ADD COLUMN flexibility TEXT NOT NULL DEFAULT 'none';

UPDATE determinations SET flexibility = iif(feasible, 'adjustable', 'infeasible')
WHERE kind = 'finding' AND cycle_id IN (SELECT id FROM cycles WHERE flexibility_shortfalls > 0);

-- Each time that something was done which has a deadline. core/process/deadlines.c has their names.
CREATE TABLE timed_actions (
    id INTEGER PRIMARY KEY,
    week_id INTEGER NOT NULL REFERENCES weeks,
    deadline TEXT NOT NULL,
    made_at INTEGER NOT NULL,
    made_by TEXT NOT NULL,
    action TEXT NOT NULL
) STRICT;
CREATE INDEX timed_actions_of_week ON timed_actions (week_id);

WITH deadlines (action, detail, deadline) AS (VALUES
    ('import', '%', 'data'), ('resubmit', '%', 'data'), ('queue', 'cleared%', 'queue'),
    ('submit', '%', 'analysis'), ('approve', '%', 'decision'), ('reject', '%', 'decision'),
    ('tsr', 'answers%', 'answers'), ('verification', '%', 'verification'))
INSERT INTO timed_actions (week_id, deadline, made_at, made_by, action)
SELECT weeks.id, deadline, at, login, audit.action
FROM audit JOIN weeks ON weeks.name = audit.week
JOIN deadlines ON deadlines.action = audit.action AND audit.detail LIKE deadlines.detail
ORDER BY entry;
