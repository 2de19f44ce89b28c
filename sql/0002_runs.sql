-- What each run used, found and published. A run is written in one transaction, and never changed.

CREATE TABLE run (
    id              INTEGER PRIMARY KEY,
    site            TEXT NOT NULL,
    month           TEXT NOT NULL,
    revision        INTEGER NOT NULL,
    started_at      TEXT NOT NULL,
    version         TEXT NOT NULL,
    platform        TEXT NOT NULL,
    seed            INTEGER NOT NULL,
    settings_sha256 TEXT NOT NULL REFERENCES content,
    logo_sha256     TEXT REFERENCES content,
    -- What the inbox showed beyond its readable files: those that could not be opened, and warnings.
    inbox_json      TEXT NOT NULL,
    UNIQUE (month, revision)
) STRICT;

-- The readings that were in force, oldest first.
CREATE TABLE run_input (
    run_id        INTEGER NOT NULL REFERENCES run,
    position      INTEGER NOT NULL,
    reading_id    INTEGER NOT NULL REFERENCES reading,
    source_number INTEGER NOT NULL,
    saved_on      TEXT NOT NULL,
    seen_on       TEXT NOT NULL,
    in_inbox      INTEGER NOT NULL CHECK (in_inbox IN (0, 1)),
    PRIMARY KEY (run_id, position)
) STRICT;

CREATE TABLE run_step (
    run_id        INTEGER NOT NULL REFERENCES run,
    position      INTEGER NOT NULL,
    name          TEXT NOT NULL,
    status        TEXT NOT NULL CHECK (status IN ('Done', 'Skipped', 'Failed')),
    error         TEXT,
    input_sha256  TEXT NOT NULL,
    result_sha256 TEXT NOT NULL,
    milliseconds  INTEGER NOT NULL,
    -- The result of a step that is done; otherwise its reason.
    json          TEXT NOT NULL,
    PRIMARY KEY (run_id, position)
) STRICT;

CREATE TABLE run_output (
    run_id INTEGER NOT NULL REFERENCES run,
    name   TEXT NOT NULL,
    sha256 TEXT NOT NULL REFERENCES content,
    PRIMARY KEY (run_id, name)
) STRICT;

-- Added once a run's files are all in the reports folder.
CREATE TABLE publication (
    run_id INTEGER PRIMARY KEY REFERENCES run,
    at     TEXT NOT NULL
) STRICT;

-- Views for people who query the store.

CREATE VIEW run_file AS
SELECT run.month AS run_month, run.revision, file_version.name AS file, file_version.sha256, reading.kind,
       run_input.saved_on, reading.refusal, reading.id AS reading_id
FROM run
JOIN run_input ON run_input.run_id = run.id
JOIN reading ON reading.id = run_input.reading_id
JOIN file_version ON file_version.id = reading.file_version_id;

CREATE VIEW run_fault AS
SELECT run_file.run_month, run_file.revision, run_file.file, fault.line, fault.loss, fault.field, fault.value, fault.remedy
FROM run_file JOIN fault USING (reading_id);

-- Cases by month as each run counted them. NULL is a month not reported.
CREATE VIEW run_cases AS
SELECT run.month AS run_month, run.revision,
       strftime('%Y-%m', json_extract(run_step.json, '$.cases.first') || '-01', '+' || counts.key || ' months') AS month,
       counts.value AS cases
FROM run
JOIN run_step ON run_step.run_id = run.id AND run_step.name = 'ingest'
JOIN json_each(run_step.json, '$.cases.counts') AS counts;
