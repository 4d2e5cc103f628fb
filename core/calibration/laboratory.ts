import { DEFAULT_SETTINGS, type DetectionSettings } from '../model/spindle.ts';

/** What every import and detection in a project starts from. With no project, the standard settings. */
export function laboratorySettings(project?: { detection: DetectionSettings | null } | null): DetectionSettings {
  return project?.detection ?? DEFAULT_SETTINGS;
}

/** The settings that decide what a sensitivity means. Runs that differ in any of them cannot share a calibration. */
export function calibratedScale({ detector, bandHz, autoBand, durationSeconds, clean }: DetectionSettings): string {
  return JSON.stringify([
    detector,
    autoBand ? 'auto' : bandHz,
    durationSeconds ?? null,
    ...(clean === false ? ['uncleaned'] : []),
  ]);
}

/** `base` with the changes that are defined. It names a calibration only while it holds what was calibrated. */
export function adjustSettings(base: DetectionSettings, changes: Partial<DetectionSettings>): DetectionSettings {
  const defined = Object.entries(changes).filter(([, value]) => value !== undefined);
  const adjusted: DetectionSettings = { ...base, ...Object.fromEntries(defined) };
  const holds = adjusted.sensitivity === base.sensitivity && calibratedScale(adjusted) === calibratedScale(base);
  if (!holds && adjusted.calibration === base.calibration) delete adjusted.calibration;
  return adjusted;
}
