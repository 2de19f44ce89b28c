-- What the site sent, and what was read from it. Rows are only ever added.
-- Days are YYYY-MM-DD, months YYYY-MM, moments ISO 8601 in UTC, and hashes SHA-256 in lower-case hexadecimal.

-- The bytes of source files, settings and published files, each kept once.
CREATE TABLE content (
    sha256 TEXT PRIMARY KEY,
    bytes  BLOB NOT NULL
) STRICT;

-- A file in the inbox gets a new version whenever its bytes, or those of its companions, change.
CREATE TABLE file_version (
    id     INTEGER PRIMARY KEY,
    name   TEXT NOT NULL,
    sha256 TEXT NOT NULL REFERENCES content
) STRICT;

-- The .dbf, .shx, .prj and .cpg of a shapefile.
CREATE TABLE file_companion (
    file_version_id INTEGER NOT NULL REFERENCES file_version,
    name            TEXT NOT NULL,
    sha256          TEXT NOT NULL REFERENCES content,
    PRIMARY KEY (file_version_id, name)
) STRICT;

-- Each day on which a version was saved. A list that is sent again unchanged still says "no new cases up to today".
CREATE TABLE arrival (
    file_version_id INTEGER NOT NULL REFERENCES file_version,
    saved_on        TEXT NOT NULL,
    seen_on         TEXT NOT NULL,
    PRIMARY KEY (file_version_id, saved_on)
) STRICT;

-- The newest row for a version says whether it is withdrawn.
CREATE TABLE withdrawal (
    id              INTEGER PRIMARY KEY,
    file_version_id INTEGER NOT NULL REFERENCES file_version,
    withdrawn       INTEGER NOT NULL CHECK (withdrawn IN (0, 1)),
    reason          TEXT,
    at              TEXT NOT NULL
) STRICT;

-- One version read with one source's settings. A refused file has a refusal and no rows.
CREATE TABLE reading (
    id              INTEGER PRIMARY KEY,
    file_version_id INTEGER NOT NULL REFERENCES file_version,
    kind            TEXT NOT NULL,
    source_json     TEXT NOT NULL,
    context_json    TEXT NOT NULL,
    rows_sha256     TEXT NOT NULL,
    refusal         TEXT
) STRICT;
CREATE INDEX reading_by_file ON reading (file_version_id);

CREATE TABLE case_row (
    reading_id   INTEGER NOT NULL REFERENCES reading,
    position     INTEGER NOT NULL,
    line         INTEGER NOT NULL,
    area         TEXT,
    id           TEXT,
    month        TEXT NOT NULL,
    dated_by     TEXT NOT NULL,
    count        INTEGER,
    species      TEXT NOT NULL,
    result       TEXT NOT NULL,
    onset        TEXT,
    died         TEXT,
    reported     TEXT,
    bitten       TEXT,
    date         TEXT,
    ill_for_days REAL,
    dogs_bitten  INTEGER,
    sex          TEXT,
    owned        INTEGER,
    vaccinated   INTEGER,
    PRIMARY KEY (reading_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE campaign_row (
    reading_id INTEGER NOT NULL REFERENCES reading,
    position   INTEGER NOT NULL,
    line       INTEGER NOT NULL,
    area       TEXT,
    start_day  TEXT NOT NULL,
    end_day    TEXT NOT NULL,
    dogs       INTEGER,
    coverage   REAL,
    PRIMARY KEY (reading_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE survey_row (
    reading_id    INTEGER NOT NULL REFERENCES reading,
    position      INTEGER NOT NULL,
    line          INTEGER NOT NULL,
    area          TEXT,
    date          TEXT,
    dogs          INTEGER NOT NULL,
    age_days      REAL,
    sex           TEXT,
    vaccinated    INTEGER,
    vaccinated_on TEXT,
    roaming       TEXT,
    PRIMARY KEY (reading_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE population_row (
    reading_id INTEGER NOT NULL REFERENCES reading,
    position   INTEGER NOT NULL,
    line       INTEGER NOT NULL,
    area       TEXT,
    year       INTEGER NOT NULL,
    dogs       REAL,
    people     REAL,
    PRIMARY KEY (reading_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE driver_row (
    reading_id INTEGER NOT NULL REFERENCES reading,
    position   INTEGER NOT NULL,
    line       INTEGER NOT NULL,
    area       TEXT,
    month      TEXT NOT NULL,
    name       TEXT NOT NULL,
    value      REAL NOT NULL,
    PRIMARY KEY (reading_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE human_row (
    reading_id INTEGER NOT NULL REFERENCES reading,
    position   INTEGER NOT NULL,
    line       INTEGER NOT NULL,
    area       TEXT,
    month      TEXT NOT NULL,
    exposures  INTEGER,
    deaths     INTEGER,
    PRIMARY KEY (reading_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE boundary_row (
    reading_id    INTEGER NOT NULL REFERENCES reading,
    position      INTEGER NOT NULL,
    line          INTEGER NOT NULL,
    area          TEXT,
    unit          TEXT NOT NULL,
    polygons_json TEXT NOT NULL,
    PRIMARY KEY (reading_id, position)
) STRICT, WITHOUT ROWID;

-- Rows set aside (loss 'Row') and optional values dropped (loss 'Value').
CREATE TABLE fault (
    reading_id INTEGER NOT NULL REFERENCES reading,
    position   INTEGER NOT NULL,
    line       INTEGER NOT NULL,
    loss       TEXT NOT NULL,
    field      TEXT NOT NULL,
    value      TEXT NOT NULL,
    reason     TEXT NOT NULL,
    remedy     TEXT NOT NULL,
    PRIMARY KEY (reading_id, position)
) STRICT, WITHOUT ROWID;
