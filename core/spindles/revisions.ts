/**
 * Raise a detector's revision whenever its output changes, and only then. Figures from two revisions are never
 * subtracted or pooled, and the package's version plays no part in that.
 */
export const DETECTOR_REVISIONS: Readonly<Record<string, number>> = {
  'two-stage': 2,
  paper: 2,
  a7: 2,
  yasa: 2,
  luna: 2,
  moelle: 2,
};

/** The release whose detectors are revision 1. What it signed or exported names only its version. */
export const FIRST_REVISED_VERSION = '0.2.0';
