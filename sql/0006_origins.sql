-- Where runs came from, and what a restore left in doubt. No result depends on these tables. Rows are only ever added.

CREATE TABLE run_origin (
    run_id         INTEGER PRIMARY KEY REFERENCES run,
    -- The hash of the files of the program that made the run. NULL where keeping the program was turned off.
    program_sha256 TEXT,
    -- The site's folder, relative to the home if it lay under pipelines/.
    site_folder    TEXT NOT NULL
) STRICT;

-- After a restore, the month's revisions up to this one may have been mailed without the store knowing.
CREATE TABLE restored_month (
    month       TEXT NOT NULL,
    revision    INTEGER NOT NULL,
    restored_at TEXT NOT NULL
) STRICT;
