/**
 * Version 0.2.0's detectors are revision 1. Earlier runs keep no revision: their two-stage detector differed, and what
 * they found is alike only to what the same version found.
 */
export const revisions = `
  ALTER TABLE labelSets ADD COLUMN revision INTEGER;
  UPDATE labelSets SET revision = 1 WHERE kind = 'detector' AND version = '0.2.0';
`;
