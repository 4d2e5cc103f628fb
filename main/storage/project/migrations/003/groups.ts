export const groups = `
  -- A study's group, the reason why it is excluded, and any other columns.
  CREATE TABLE covariates (
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    name TEXT NOT NULL,
    value TEXT NOT NULL
  ) STRICT;
  CREATE INDEX covariatesByStudy ON covariates (studyId);

  -- JSON: the name of one of the project's groups, or a whole group that came from a file.
  ALTER TABLE settings ADD COLUMN reference TEXT;
`;
