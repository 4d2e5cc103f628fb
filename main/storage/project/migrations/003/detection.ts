/** `clean` is 0 where cleaning was declined, and otherwise null. */
export const detection = `
  ALTER TABLE labelSets ADD COLUMN clean INTEGER;
  ALTER TABLE presets ADD COLUMN clean INTEGER;
`;
