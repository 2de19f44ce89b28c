-- Which versions of files were let into the record. Rows are only ever added.

-- A version that has counted. It is never held afterwards.
CREATE TABLE admission (
    file_version_id INTEGER PRIMARY KEY REFERENCES file_version
) STRICT;

-- Earlier formats held nothing, so every version that could be read has counted.
INSERT INTO admission SELECT DISTINCT file_version_id FROM reading WHERE refusal IS NULL;

-- A version that was held, and that a person then released with `rabies accept`.
CREATE TABLE acceptance (
    file_version_id INTEGER PRIMARY KEY REFERENCES file_version,
    held_because    TEXT NOT NULL,
    reason          TEXT,
    at              TEXT NOT NULL
) STRICT;
