export const keeping = `
  -- See file/checksums.ts. The index is a second copy, for when the table itself is damaged.
  CREATE TABLE checksums (
    owner INTEGER NOT NULL,
    tableName TEXT NOT NULL,
    sum INTEGER NOT NULL,
    PRIMARY KEY (owner, tableName)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX checksumsByTable ON checksums (tableName, owner, sum);

  -- Null unless the study is in the bin.
  ALTER TABLE studies ADD COLUMN deletedAt TEXT;
  ALTER TABLE studies ADD COLUMN deletedBy TEXT;

  -- The operating system's account. Null for the edits of earlier formats.
  ALTER TABLE edits ADD COLUMN account TEXT;

  -- The time of the scorer's last edit in the file that was brought back.
  ALTER TABLE scorerSets ADD COLUMN workedUntil TEXT;

  -- Null stands for a folder beside the project, for no delivery, and for the standard pattern.
  ALTER TABLE settings ADD COLUMN backupFolder TEXT;
  ALTER TABLE settings ADD COLUMN deliveryFolder TEXT;
  ALTER TABLE settings ADD COLUMN deliveryPattern TEXT;

  CREATE TABLE countersignatures (
    signatureId INTEGER PRIMARY KEY REFERENCES signatures ON DELETE CASCADE,
    physician TEXT NOT NULL,
    signedAt TEXT NOT NULL,
    impression TEXT NOT NULL
  ) STRICT;

  -- The signed reports that have yet to reach the delivery folder.
  CREATE TABLE deliveries (
    signatureId INTEGER PRIMARY KEY REFERENCES signatures ON DELETE CASCADE,
    queuedAt TEXT NOT NULL
  ) STRICT;

  -- An entry outlives its study. Erasing the study empties studyName and details, which can name a patient.
  CREATE TABLE projectLog (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    at TEXT NOT NULL,
    author TEXT NOT NULL,
    account TEXT NOT NULL,
    action TEXT NOT NULL,
    studyId INTEGER REFERENCES studies ON DELETE SET NULL,
    pseudonym TEXT NOT NULL,
    studyName TEXT NOT NULL,
    details TEXT NOT NULL
  ) STRICT;
  CREATE INDEX logByStudy ON projectLog (studyId);

  INSERT INTO projectLog (at, author, account, action, studyId, pseudonym, studyName, details)
    SELECT at, author, '', action, studies.id, 'study-' || substr(checksum, 1, 12), name, details
    FROM (
      SELECT studyId, signedAt AS at, technician AS author, 'signed' AS action, 'Version ' || version AS details
        FROM signatures
      UNION ALL
      SELECT studyId, reopenedAt, reopenedBy, 'reopened', 'Version ' || version || ': ' || reason
        FROM signatures WHERE reopenedAt IS NOT NULL
    ) JOIN studies ON studies.id = studyId
    ORDER BY at;
`;
