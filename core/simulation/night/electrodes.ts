export type Site = 'frontal' | 'central' | 'occipital' | 'eye' | 'chin';

export interface Electrode {
  label: string;
  site: Site;
  /** −1 on the left, 1 on the right, 0 on the midline. */
  side: number;
}

const electrode = (label: string, site: Site, side: number): Electrode => ({ label, site, side });

/** A night with fewer channels takes the first of these. */
export const ELECTRODES: readonly Electrode[] = [
  electrode('C4-M1', 'central', 1),
  electrode('C3-M2', 'central', -1),
  electrode('F4-M1', 'frontal', 1),
  electrode('F3-M2', 'frontal', -1),
  electrode('O2-M1', 'occipital', 1),
  electrode('O1-M2', 'occipital', -1),
  electrode('EOG E1-M2', 'eye', -1),
  electrode('EMG Chin', 'chin', 0),
  electrode('EOG E2-M1', 'eye', 1),
  electrode('Fz-M1', 'frontal', 0),
  electrode('Cz-M1', 'central', 0),
  electrode('Pz-M1', 'central', 0),
  electrode('Fp2-M1', 'frontal', 1),
  electrode('Fp1-M2', 'frontal', -1),
  electrode('F8-M1', 'frontal', 1),
  electrode('F7-M2', 'frontal', -1),
  electrode('P4-M1', 'central', 1),
  electrode('P3-M2', 'central', -1),
  electrode('P8-M1', 'occipital', 1),
  electrode('P7-M2', 'occipital', -1),
];
