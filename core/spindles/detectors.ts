import { InputError } from '../model/input-error.ts';
import { DEFAULT_SETTINGS, type DetectionSettings } from '../model/spindle.ts';
import type { DetectorEntry } from './detector.ts';
import * as registered from './registered.ts';

const rank = ({ name, explain }: DetectorEntry): number => (name === DEFAULT_SETTINGS.detector ? 0 : explain ? 1 : 2);

/** The default first, then those that give evidence. */
export const DETECTORS: readonly DetectorEntry[] = Object.values(registered).sort(
  (a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1),
);
export const DETECTOR_NAMES = DETECTORS.map(({ name }) => name);

const lookUp = (wanted: string): DetectorEntry | undefined => DETECTORS.find(({ name }) => name === wanted);

export function findDetector(name: string): DetectorEntry {
  const found = lookUp(name);
  if (found) return found;
  throw new InputError({
    cause: `This version has no detector named "${name}".`,
    remedy: `Choose one of: ${DETECTOR_NAMES.join(', ')}.`,
  });
}

/** Also for a stored run whose detector this version lacks, so that it can still be reviewed and reported. */
export function describeDetector(name: string): Pick<DetectorEntry, 'title' | 'credit' | 'hasSensitivity' | 'explain'> {
  return lookUp(name) ?? { title: name, credit: `${name}, from another version.`, hasSensitivity: false };
}

/** Whether a stored run searched the EEG with the heartbeat and steady tones subtracted. Version 0.1.0 never did. */
export function searchedCleaned(run?: { settings: DetectionSettings; version: string } | null): boolean {
  return (
    !!run && !!lookUp(run.settings.detector)?.searchesCleaned && run.settings.clean !== false && run.version !== '0.1.0'
  );
}

export function durationLimits({ detector, durationSeconds }: DetectionSettings): [shortest: number, longest: number] {
  return durationSeconds ?? findDetector(detector).defaults.durationSeconds;
}

/** The new detector brings its own band, unless the band was chosen. */
export function withDetector(settings: DetectionSettings, detector: string): DetectionSettings {
  if (detector === settings.detector) return settings;
  const chosen = String(settings.bandHz) !== String(lookUp(settings.detector)?.defaults.bandHz);
  const changed = { ...settings, detector };
  if (!chosen) changed.bandHz = [...findDetector(detector).defaults.bandHz];
  delete changed.calibration;
  return changed;
}

/** Cleaning changes every spindle's salience, so a calibration does not carry over. */
export function withCleaning(settings: DetectionSettings, clean: boolean): DetectionSettings {
  if (clean === (settings.clean !== false)) return settings;
  const changed = { ...settings };
  if (clean) delete changed.clean;
  else changed.clean = false;
  delete changed.calibration;
  return changed;
}
