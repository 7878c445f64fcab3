-- Logins for viewers and participants, and what participants declare at their desks.

ALTER TABLE users RENAME TO users_of_version_1;

CREATE TABLE users (
    login TEXT PRIMARY KEY,
    role TEXT NOT NULL CHECK (role IN ('operator', 'ict', 'viewer', 'participant')),
    granted_at INTEGER NOT NULL,
    granted_by TEXT NOT NULL,
    participant TEXT CHECK ((participant IS NOT NULL) = (role = 'participant'))
) STRICT;

INSERT INTO users SELECT *, NULL FROM users_of_version_1;
DROP TABLE users_of_version_1;

-- The last time that each participant marked its data as submitted (4.4).
CREATE TABLE data_submissions (
    week_id INTEGER NOT NULL REFERENCES weeks,
    participant TEXT NOT NULL,
    changed_since INTEGER NOT NULL,
    made_at INTEGER NOT NULL,
    made_by TEXT NOT NULL,
    PRIMARY KEY (week_id, participant)
) STRICT;
