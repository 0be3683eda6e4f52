-- The queue now takes the rows of tables too, and a decision holds for every spelling of its name
-- that differs only in case, accents or punctuation.
ALTER TABLE headings ADD COLUMN name_key TEXT NOT NULL DEFAULT '';
ALTER TABLE headings ADD COLUMN cells BLOB;  -- JSON: the other columns of a row that has it
ALTER TABLE headings ADD COLUMN asked INTEGER NOT NULL DEFAULT 1;    -- 0: it never waited here
ALTER TABLE headings ADD COLUMN variant INTEGER NOT NULL DEFAULT 0;  -- 1: its record gained it
UPDATE headings SET name_key = name_key(json_extract(CAST(point AS TEXT), '$.name'));
CREATE INDEX headings_by_name ON headings (name_key);

-- The last turn in which a decision on each name was made or withdrawn.
CREATE TABLE ruled_names (name_key TEXT PRIMARY KEY, turn INTEGER NOT NULL) WITHOUT ROWID;
CREATE INDEX ruled_names_by_turn ON ruled_names (turn);
INSERT INTO ruled_names SELECT name_key, max(turn) FROM headings WHERE turn IS NOT NULL GROUP BY 1;
