/** A study that an earlier version imported gets no events and no checks, and so keeps its figures. */
export const scoredEvents = `
  CREATE TABLE scoredEvents (
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    kind TEXT NOT NULL,
    onset REAL NOT NULL,
    duration REAL NOT NULL,
    label TEXT NOT NULL,
    channels TEXT NOT NULL, -- a JSON list of names
    origin TEXT NOT NULL
  ) STRICT;
  CREATE INDEX scoredEventsByStudy ON scoredEvents (studyId);

  ALTER TABLE studies ADD COLUMN signalChecks TEXT; -- JSON
  ALTER TABLE studies ADD COLUMN cut INTEGER;
  ALTER TABLE studies ADD COLUMN lightBreaks TEXT; -- JSON: the breaks, and whether they part naps
  ALTER TABLE takenFiles ADD COLUMN lightBreaks TEXT;
  ALTER TABLE channels ADD COLUMN float INTEGER; -- 1 where the chunks hold the bits of 32-bit floats

  ALTER TABLE labelSets ADD COLUMN leaveOut TEXT;
  ALTER TABLE presets ADD COLUMN leaveOut TEXT;
`;
