export const intake = `
  CREATE TABLE takenFiles (
    studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    role TEXT NOT NULL CHECK (role IN ('recording', 'hypnogram', 'labels')),
    fileName TEXT NOT NULL,
    checksum TEXT NOT NULL,
    options TEXT NOT NULL,
    lightsOff REAL,
    lightsOn REAL
  ) STRICT;
  CREATE INDEX takenFilesOfStudy ON takenFiles (studyId);
  INSERT INTO takenFiles (studyId, role, fileName, checksum, options)
    SELECT id, 'recording', fileName, checksum, '{}' FROM studies ORDER BY id;

  -- A layout is a digest, so that it holds no text from a patient's file.
  CREATE TABLE layouts (layout TEXT PRIMARY KEY, answers TEXT NOT NULL) STRICT;
`;
