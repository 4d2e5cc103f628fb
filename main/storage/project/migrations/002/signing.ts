export const signing = `
  ALTER TABLE studies ADD COLUMN typedDate TEXT;
  ALTER TABLE studies ADD COLUMN reportChoices TEXT; -- JSON
  ALTER TABLE settings ADD COLUMN omittedSections TEXT NOT NULL DEFAULT '[]'; -- JSON

  CREATE TABLE signatures (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    version INTEGER NOT NULL,
    technician TEXT NOT NULL,
    signedAt TEXT NOT NULL,
    reopenedBy TEXT, reopenedAt TEXT, reason TEXT,
    sealingKey BLOB NOT NULL,
    UNIQUE (studyId, version)
  ) STRICT;

  CREATE TABLE frozenReports (
    signatureId INTEGER NOT NULL REFERENCES signatures ON DELETE CASCADE,
    anonymous INTEGER NOT NULL,
    sealed BLOB NOT NULL, -- see main/project/seal.ts
    UNIQUE (signatureId, anonymous)
  ) STRICT;
`;
