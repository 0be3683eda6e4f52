CREATE INDEX versions_by_revision ON versions (revision);

-- The revisions that were taken back, each with the one that did it.
CREATE TABLE undoings (revision INTEGER PRIMARY KEY, undone_by INTEGER NOT NULL);

-- A record's source and that source's last copy, as they were before an import replaced them.
CREATE TABLE former_copies (
    revision INTEGER NOT NULL,
    record INTEGER NOT NULL,
    source TEXT NOT NULL,
    imported BLOB,  -- NULL where it was the record's body
    PRIMARY KEY (revision, record)
);
-- Format 1 kept none: the record as it was before the import is the best guess at that copy.
INSERT INTO former_copies
SELECT later.revision, number, source, NULL
FROM (SELECT number AS record, revision FROM records UNION ALL SELECT record, revision FROM versions)
    AS later JOIN records ON number = later.record
WHERE later.revision IN (SELECT number FROM revisions WHERE action = 'import')
AND EXISTS (SELECT 1 FROM versions WHERE record = later.record AND revision < later.revision);

ALTER TABLE merges ADD COLUMN revision INTEGER;
CREATE INDEX merges_by_revision ON merges (revision);
UPDATE merges SET revision = (
    SELECT min(number) FROM revisions WHERE action = 'merge' AND at = merges.at AND number IN (
        SELECT revision FROM records WHERE id = dropped AND live_type IS NULL
        UNION SELECT versions.revision FROM versions JOIN records ON number = record
        WHERE id = dropped AND instr(versions.body, CAST('"replaced_by":' AS BLOB))
    )
);
