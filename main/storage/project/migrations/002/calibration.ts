/** The laboratory's detection settings, as JSON. Null stands for the standard ones. */
export const calibration = 'ALTER TABLE settings ADD COLUMN detection TEXT;';
