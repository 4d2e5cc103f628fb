/** Times are seconds from the recording's start. Lists keep the order of their rowids. */
export const studies = `
  CREATE TABLE recordings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    state TEXT NOT NULL CHECK (state IN ('importing', 'stored', 'discarded'))
  ) STRICT;

  CREATE TABLE chunks (
    recordingId INTEGER NOT NULL REFERENCES recordings,
    channel INTEGER NOT NULL,
    firstSample INTEGER NOT NULL,
    bytesPerSample INTEGER NOT NULL CHECK (bytesPerSample IN (2, 4)),
    crc32 INTEGER NOT NULL,
    samples BLOB NOT NULL, -- little-endian signed integers
    UNIQUE (recordingId, channel, firstSample)
  ) STRICT;

  CREATE TABLE studies (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    recordingId INTEGER NOT NULL UNIQUE REFERENCES recordings,
    name TEXT NOT NULL,
    fileName TEXT NOT NULL,
    checksum TEXT NOT NULL,
    start TEXT,
    patientName TEXT NOT NULL,
    patientCode TEXT NOT NULL,
    birthDate TEXT NOT NULL,
    sex TEXT NOT NULL,
    comments TEXT NOT NULL DEFAULT '',
    lightsOff REAL,
    lightsOn REAL,
    stagesRevision INTEGER NOT NULL DEFAULT 0,
    position REAL
  ) STRICT;

  CREATE TABLE channels (
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    channel INTEGER NOT NULL,
    name TEXT NOT NULL,
    label TEXT NOT NULL,
    unit TEXT NOT NULL,
    rateHz REAL NOT NULL,
    samples INTEGER NOT NULL,
    physicalMin REAL,
    physicalMax REAL,
    digitalMin REAL,
    digitalMax REAL,
    microvoltsPerUnit REAL,
    usable INTEGER NOT NULL,
    PRIMARY KEY (studyId, channel)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE segments (
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    start REAL NOT NULL,
    end REAL NOT NULL
  ) STRICT;
  CREATE INDEX segmentsByStudy ON segments (studyId);

  CREATE TABLE stages (
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    start REAL NOT NULL,
    end REAL NOT NULL,
    stage TEXT NOT NULL
  ) STRICT;
  CREATE INDEX stagesByStudy ON stages (studyId);

  CREATE TABLE studyWarnings (
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    source TEXT NOT NULL CHECK (source IN ('recording', 'hypnogram')),
    text TEXT NOT NULL
  ) STRICT;
  CREATE INDEX warningsByStudy ON studyWarnings (studyId);

  CREATE TABLE labelSets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    name TEXT NOT NULL,
    channel TEXT NOT NULL,
    referenceChannels TEXT NOT NULL, -- a JSON list of names
    createdAt TEXT NOT NULL,
    kind TEXT NOT NULL,
    fileName TEXT,
    version TEXT,
    detector TEXT, stages TEXT, lowHz REAL, highHz REAL, sensitivity REAL, markArtifacts INTEGER, seed INTEGER,
    rule TEXT,
    baseId INTEGER UNIQUE REFERENCES labelSets ON DELETE CASCADE,
    reviewer TEXT
  ) STRICT;
  CREATE INDEX setsByStudy ON labelSets (studyId);

  CREATE TABLE consensusMembers (
    setId INTEGER NOT NULL REFERENCES labelSets ON DELETE CASCADE,
    memberId INTEGER NOT NULL REFERENCES labelSets ON DELETE CASCADE,
    UNIQUE (setId, memberId)
  ) STRICT;

  CREATE TABLE setSpans (
    setId INTEGER NOT NULL REFERENCES labelSets ON DELETE CASCADE,
    start REAL NOT NULL,
    end REAL NOT NULL,
    artifactKind TEXT -- null for a scored span
  ) STRICT;
  CREATE INDEX spansBySet ON setSpans (setId);

  CREATE TABLE setWarnings (
    setId INTEGER NOT NULL REFERENCES labelSets ON DELETE CASCADE,
    text TEXT NOT NULL
  ) STRICT;
  CREATE INDEX warningsBySet ON setWarnings (setId);

  CREATE TABLE labels (
    setId INTEGER NOT NULL REFERENCES labelSets ON DELETE CASCADE,
    id INTEGER NOT NULL,
    onset REAL NOT NULL,
    duration REAL NOT NULL,
    minSensitivity REAL NOT NULL,

    testedHz REAL, -- null where there is no evidence
    windowStart REAL, windowEnd REAL, salience REAL, backgroundUv REAL,
    oscillationStatistic REAL, oscillationCriticalValue REAL, oscillationPValue REAL,
    startStatistic REAL, startCriticalValue REAL, startPValue REAL,
    endStatistic REAL, endCriticalValue REAL, endPValue REAL,

    measured INTEGER NOT NULL,
    frequencyHz REAL, peakToPeakUv REAL, rmsUv REAL, oscillations REAL, symmetry REAL, chirpHz REAL,
    relativeSigmaPower REAL, kind TEXT, slowOscillationPhase REAL,
    PRIMARY KEY (setId, id)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE edits (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    author TEXT NOT NULL,
    at TEXT NOT NULL,
    kind TEXT NOT NULL,
    -- Each kind fills the columns that it needs.
    setId INTEGER, labelId INTEGER, verdict TEXT, onset REAL, duration REAL, sensitivity REAL,
    start REAL, end REAL, stage TEXT, channel TEXT, marked INTEGER,
    lightsOff REAL, lightsOn REAL, time REAL, noteId INTEGER
  ) STRICT;
  CREATE INDEX editsByStudy ON edits (studyId);

  CREATE TABLE editLabels (
    editId INTEGER NOT NULL REFERENCES edits ON DELETE CASCADE,
    labelId INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX labelsByEdit ON editLabels (editId);

  CREATE TABLE editSpans (
    editId INTEGER NOT NULL REFERENCES edits ON DELETE CASCADE,
    start REAL NOT NULL,
    end REAL NOT NULL
  ) STRICT;
  CREATE INDEX spansByEdit ON editSpans (editId);

  CREATE TABLE editTexts (
    editId INTEGER PRIMARY KEY REFERENCES edits ON DELETE CASCADE,
    text TEXT NOT NULL
  ) STRICT;

  CREATE TABLE cache (
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    key TEXT NOT NULL,
    stamp TEXT NOT NULL,
    value BLOB NOT NULL,
    UNIQUE (studyId, key)
  ) STRICT;

  CREATE TABLE settings (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    laboratory TEXT NOT NULL DEFAULT '',
    logo TEXT,
    paper TEXT NOT NULL DEFAULT 'A4',
    lastStudyId INTEGER REFERENCES studies ON DELETE SET NULL
  ) STRICT;
  INSERT INTO settings (id) VALUES (1);

  CREATE TABLE montages (id INTEGER PRIMARY KEY, name TEXT NOT NULL) STRICT;

  CREATE TABLE montageTraces (
    montageId INTEGER NOT NULL REFERENCES montages ON DELETE CASCADE,
    channel TEXT NOT NULL,
    referenceChannels TEXT NOT NULL
  ) STRICT;

  CREATE TABLE presets (
    name TEXT NOT NULL,
    detector TEXT NOT NULL, stages TEXT NOT NULL, lowHz REAL NOT NULL, highHz REAL NOT NULL,
    sensitivity REAL NOT NULL, markArtifacts INTEGER NOT NULL, seed INTEGER NOT NULL
  ) STRICT;
`;
