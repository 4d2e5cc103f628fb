// When two detection settings are the same. Presets, calibrations and a figure's basis all go by this description.
import { describeLeftOut } from '../model/scored-events.ts';
import { DEFAULT_SETTINGS, type DetectionSettings } from '../model/spindle.ts';
import { DETECTORS } from '../spindles/detectors.ts';

/** Each value is fit to be shown. A default reads the same whether or not it was typed. */
export type DescribedSettings = Record<
  'detector' | 'sensitivity' | 'stages' | 'band' | 'duration' | 'artifact marking',
  string
> &
  Partial<Record<LaterAspect, string>>;

/** What a figure means where it was exported before these could be chosen. */
export const LATER_ASPECTS = { cleaning: 'on', 'left out': describeLeftOut(DEFAULT_SETTINGS) };
type LaterAspect = keyof typeof LATER_ASPECTS;

/** These decide what a sensitivity means, so runs that differ in one cannot share a calibration. */
const SCALE: (keyof DescribedSettings)[] = ['detector', 'band', 'duration', 'cleaning'];

export function describeSettings(settings: DetectionSettings): DescribedSettings {
  const { detector, sensitivity, stages, autoBand, bandHz, durationSeconds, markArtifacts } = settings;
  const usual = DETECTORS.find(({ name }) => name === detector)?.defaults.durationSeconds;
  return {
    detector,
    sensitivity: String(sensitivity),
    stages: stages.toSorted().join(' + '),
    band: autoBand ? "the night's own" : `${bandHz.join(' to ')} Hz`,
    duration:
      !durationSeconds || String(durationSeconds) === String(usual) ? 'default' : `${durationSeconds.join(' to ')} s`,
    'artifact marking': markArtifacts ? 'on' : 'off',
    cleaning: settings.clean === false ? 'off' : 'on',
    'left out': describeLeftOut(settings),
  };
}

export function areSameSettings(a: DetectionSettings, b: DetectionSettings): boolean {
  return JSON.stringify(describeSettings(a)) === JSON.stringify(describeSettings(b));
}

export function shareScale(a: DetectionSettings, b: DetectionSettings): boolean {
  const [first, second] = [a, b].map(describeSettings);
  return SCALE.every((aspect) => first[aspect] === second[aspect]);
}

/** What every import and detection in a project starts from. With no project, the standard settings. */
export function laboratorySettings(project?: { detection: DetectionSettings | null } | null): DetectionSettings {
  return project?.detection ?? DEFAULT_SETTINGS;
}

/** Names the calibration of one of `sources` only if the settings still hold what was calibrated. */
export function withTrueCalibration(
  settings: DetectionSettings,
  sources: readonly DetectionSettings[],
): DetectionSettings {
  const source = sources.find(
    (one) => one.calibration && one.sensitivity === settings.sensitivity && shareScale(one, settings),
  );
  const named = { ...settings, calibration: source?.calibration };
  if (!named.calibration) delete named.calibration;
  return named;
}

/** `base` with the changes that are defined. */
export function adjustSettings(base: DetectionSettings, changes: Partial<DetectionSettings>): DetectionSettings {
  const defined = Object.entries(changes).filter(([, value]) => value !== undefined);
  const adjusted: DetectionSettings = { ...base, ...Object.fromEntries(defined) };
  return adjusted.calibration !== base.calibration ? adjusted : withTrueCalibration(adjusted, [base]);
}
