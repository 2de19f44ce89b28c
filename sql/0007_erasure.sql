-- What `rabies erase` removed. It alone changes what is stored: the bytes of source files, and the texts that quote them.

-- A column that is kept out of every version, later ones too.
CREATE TABLE erasure (
    id     INTEGER PRIMARY KEY,
    header TEXT NOT NULL,
    reason TEXT,
    at     TEXT NOT NULL
) STRICT;

-- An erased file is still known by the hash of what was sent. The newest row has the hash of the bytes that are kept.
CREATE TABLE erased_content (
    id          INTEGER PRIMARY KEY,
    sha256      TEXT NOT NULL REFERENCES content,
    kept_sha256 TEXT NOT NULL
) STRICT;
CREATE INDEX erased_content_by_hash ON erased_content (sha256);
