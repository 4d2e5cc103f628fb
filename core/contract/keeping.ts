export interface BinnedStudy {
  id: number;
  name: string;
  patientName: string;
  patientCode: string;
  deletedAt: string;
  deletedBy: string;
  signedReports: number;
}

export interface ProjectCheck {
  /** How many were read, those in the bin included. */
  studies: number;
  damagedStudies: { id: number; name: string; message: string }[];
  /** A message on each damaged part that belongs to no study. */
  otherDamage: string[];
  warnings: string[];
}

export interface Rescue {
  /** How many the new project has. */
  studies: number;
  /** A sentence on each thing that it lacks. */
  losses: string[];
  /** A sentence on what was damaged or missing, and has been made good. */
  repairs: string[];
}
