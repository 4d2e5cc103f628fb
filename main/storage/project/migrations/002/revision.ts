/** One row, which every transaction changes: see file/revision.ts. */
export const revision = `
  CREATE TABLE revision (mark BLOB NOT NULL) STRICT;
  INSERT INTO revision VALUES (zeroblob(48));
`;
