export const scorers = `
  CREATE TABLE scorers (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL) STRICT;

  CREATE TABLE scorerSets (
    setId INTEGER PRIMARY KEY REFERENCES labelSets ON DELETE CASCADE,
    scorerId INTEGER REFERENCES scorers,
    -- For a scoring that was brought back: its key, and as JSON the time that was sent.
    scoringKey TEXT,
    asked TEXT
  ) STRICT;

  -- A file that was sent for scoring has one row, and any other project none.
  CREATE TABLE assignment (
    studyId INTEGER PRIMARY KEY REFERENCES studies ON DELETE CASCADE,
    details TEXT NOT NULL -- JSON
  ) STRICT;
`;
