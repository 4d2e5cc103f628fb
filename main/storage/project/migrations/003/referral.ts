export const referral = `
  -- Who asked for the study and why, for its report. Null where nothing was entered.
  ALTER TABLE studies ADD COLUMN orderNumber TEXT;
  ALTER TABLE studies ADD COLUMN referrer TEXT;
  ALTER TABLE studies ADD COLUMN indication TEXT;
  ALTER TABLE studies ADD COLUMN medication TEXT;
`;
