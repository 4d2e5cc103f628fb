export const results = `
  ALTER TABLE labelSets ADD COLUMN shortest REAL;
  ALTER TABLE labelSets ADD COLUMN longest REAL;
  ALTER TABLE labelSets ADD COLUMN autoBand INTEGER;
  ALTER TABLE labelSets ADD COLUMN calibration TEXT;
  ALTER TABLE labelSets ADD COLUMN findings TEXT; -- JSON
  ALTER TABLE labelSets ADD COLUMN basis TEXT;
  ALTER TABLE labelSets ADD COLUMN firstResult INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE labelSets ADD COLUMN leftOut INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE labels ADD COLUMN refusal TEXT;
  ALTER TABLE studies ADD COLUMN hypnogramOrigin TEXT; -- JSON
  ALTER TABLE presets ADD COLUMN shortest REAL;
  ALTER TABLE presets ADD COLUMN longest REAL;
  ALTER TABLE presets ADD COLUMN autoBand INTEGER;
  ALTER TABLE presets ADD COLUMN calibration TEXT;
`;
