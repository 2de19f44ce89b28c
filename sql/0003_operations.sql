-- What went wrong, and what was mailed. No result depends on these tables. Rows are only ever added.

-- A row when runs start to fail or fail in a new way, and one with no error when they work again.
CREATE TABLE run_failure (
    id    INTEGER PRIMARY KEY,
    month TEXT NOT NULL,
    at    TEXT NOT NULL,
    error TEXT
) STRICT;

-- A bulletin that is owed to an address. It is written before the bulletin is published, so that no crash loses it.
CREATE TABLE mail (
    id        INTEGER PRIMARY KEY,
    run_id    INTEGER NOT NULL REFERENCES run,
    recipient TEXT NOT NULL COLLATE NOCASE,
    queued_at TEXT NOT NULL,
    UNIQUE (run_id, recipient)
) STRICT;

-- No error means that the mail server took the message.
CREATE TABLE mail_attempt (
    id      INTEGER PRIMARY KEY,
    mail_id INTEGER NOT NULL REFERENCES mail,
    at      TEXT NOT NULL,
    error   TEXT
) STRICT;
CREATE INDEX mail_attempt_by_mail ON mail_attempt (mail_id);

-- What an operator was told, so that it is said once.
CREATE TABLE alert (
    subject   TEXT NOT NULL,
    recipient TEXT NOT NULL COLLATE NOCASE,
    at        TEXT NOT NULL,
    PRIMARY KEY (subject, recipient)
) STRICT;

-- Who was sent which bulletin, and when. With no sent_at, error says why not.
CREATE VIEW delivery AS
SELECT mail.id, run.id AS run_id, run.month AS run_month, run.revision, mail.recipient, mail.queued_at,
       CASE WHEN newest.error IS NULL THEN newest.at END AS sent_at, newest.error
FROM mail
JOIN run ON run.id = mail.run_id
LEFT JOIN mail_attempt AS newest ON newest.id = (SELECT max(id) FROM mail_attempt WHERE mail_id = mail.id);
