-- What versions of a file have in common is kept once. All that earlier formats stored stays as it was written.

-- A piece of a large source file, packed with Deflate (RFC 1951). The hash and length are those of the plain piece.
CREATE TABLE piece (
    id     INTEGER PRIMARY KEY,
    sha256 TEXT NOT NULL UNIQUE,
    length INTEGER NOT NULL,
    packed BLOB NOT NULL
) STRICT;

-- Where content.bytes is empty, the file is these pieces in order.
CREATE TABLE content_piece (
    sha256   TEXT NOT NULL REFERENCES content,
    position INTEGER NOT NULL,
    piece_id INTEGER NOT NULL REFERENCES piece,
    PRIMARY KEY (sha256, position)
) STRICT, WITHOUT ROWID;

-- The rows of cases that a reading does not share with an earlier one.
ALTER TABLE case_row RENAME TO own_case_row;

-- Consecutive rows of a reading that equal rows of own_case_row, but for their lines, which are line_shift further on.
CREATE TABLE shared_case_rows (
    reading_id      INTEGER NOT NULL REFERENCES reading,
    position        INTEGER NOT NULL,
    length          INTEGER NOT NULL,
    from_reading_id INTEGER NOT NULL REFERENCES reading,
    from_position   INTEGER NOT NULL,
    line_shift      INTEGER NOT NULL,
    PRIMARY KEY (reading_id, position)
) STRICT, WITHOUT ROWID;

-- Every row of every reading. The casts give both halves one type, so that SQLite can use the keys in a join.
CREATE VIEW case_row AS
SELECT reading_id, position, line, area, id, month, dated_by, count, species, result, onset, died, reported, bitten,
       date, ill_for_days, dogs_bitten, sex, owned, vaccinated
FROM own_case_row
UNION ALL
SELECT shared.reading_id, CAST(shared.position + own.position - from_position AS INTEGER),
       CAST(line + line_shift AS INTEGER), area, id, month, dated_by, count, species, result, onset, died, reported, bitten,
       date, ill_for_days, dogs_bitten, sex, owned, vaccinated
FROM shared_case_rows AS shared
CROSS JOIN own_case_row AS own
WHERE own.reading_id = from_reading_id AND own.position >= from_position AND own.position < from_position + length;

-- Where the last run's merging ended. It only saves time: a run replaces it, and an audit never reads it.
CREATE TABLE checkpoint (
    id     INTEGER PRIMARY KEY CHECK (id = 1),
    basis  TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    bytes  BLOB NOT NULL
) STRICT;

-- A run that died, or ran out of memory, while this version was the largest that no run had taken in.
CREATE TABLE overload (
    id              INTEGER PRIMARY KEY,
    file_version_id INTEGER NOT NULL REFERENCES file_version,
    saved_on        TEXT NOT NULL,
    out_of_memory   INTEGER NOT NULL CHECK (out_of_memory IN (0, 1)),
    at              TEXT NOT NULL
) STRICT;
