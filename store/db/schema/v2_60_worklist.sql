-- The items of a week's worklist that the ICT has seen, each known by all that it says.

CREATE TABLE seen_items (
    week_id INTEGER NOT NULL REFERENCES weeks,
    item TEXT NOT NULL,
    made_at INTEGER NOT NULL,
    made_by TEXT NOT NULL,
    PRIMARY KEY (week_id, item)
) STRICT;
