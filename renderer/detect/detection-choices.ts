import { adjustSettings, areSameSettings, laboratorySettings } from '../../core/method/settings.ts';
import { listScoredDerivations } from '../../core/intake/channels.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { RecordingInfo } from '../../core/model/recording.ts';
import { derivationName, distinctDerivations, reverseName, type Derivation } from '../../core/model/signal.ts';
import { DEFAULT_SETTINGS, type DetectionSettings } from '../../core/model/spindle.ts';
import { defaultDerivation, eegDerivations } from '../../core/channels/derivations.ts';
import type { ProjectSettings } from '../../core/contract/settings.ts';
import type { ResolvedSet } from '../../core/review/resolve-set.ts';
import type { ResolvedStudy } from '../../core/review/resolve-study.ts';
import { AGE_GROUPS, findStudyAgeGroup, withAgeGroup, type AgeGroup } from '../../core/spindles/age-groups.ts';
import { BAND_ADVICE, isValidBand } from '../../core/spindles/checks.ts';
import { DETECTOR_NAMES } from '../../core/spindles/detectors.ts';
import { DURATION_ADVICE, isValidDuration } from '../../core/spindles/duration-limits.ts';

export type Preset = ProjectSettings['presets'][number];

export const STANDARD_PRESET: Preset = { name: 'Standard', settings: DEFAULT_SETTINGS };

const SENSITIVITY_WORDS: [upTo: number, words: string][] = [
  [20, 'Very strict: only spindles that nobody would doubt.'],
  [40, 'Strict: few false detections, but faint spindles are missed.'],
  [59, 'Balanced: about what a typical scorer would mark.'],
  [79, 'Generous: faint spindles too, and more to reject.'],
  [100, 'Very generous: anything that could be a spindle.'],
];

export function describeSensitivity(sensitivity: number): string {
  return SENSITIVITY_WORDS.find(([upTo]) => sensitivity <= upTo)?.[1] ?? '';
}

/** The laboratory's default comes first. */
export function listPresets(project?: ProjectSettings | null): Preset[] {
  const own = project?.detection ? [{ name: 'The laboratory’s', settings: laboratorySettings(project) }] : [];
  return [...own, STANDARD_PRESET, ...(project?.presets ?? [])];
}

/** Why a run with these settings cannot start, or null if it can. */
export function faultIn({ stages, bandHz, durationSeconds }: DetectionSettings): string | null {
  if (stages.length === 0) return 'Choose at least one stage.';
  if (durationSeconds && !isValidDuration(durationSeconds)) return DURATION_ADVICE;
  return isValidBand(bandHz) ? null : BAND_ADVICE;
}

export function presetFor(settings: DetectionSettings, presets: readonly Preset[]): Preset | undefined {
  return presets.findLast((preset) => areSameSettings(preset.settings, settings));
}

/** As they stand after the review. Null for what people marked, and for a detector that this version lacks. */
function readRunSettings({ detection, sensitivity }: ResolvedSet): DetectionSettings | null {
  if (!detection || !DETECTOR_NAMES.includes(detection.settings.detector)) return null;
  return adjustSettings(detection.settings, { sensitivity: sensitivity ?? undefined });
}

/** The study's own, so that a further channel is searched alike, or else the laboratory's for the patient's age. */
export function startingSettings(study: ResolvedStudy, laboratory: DetectionSettings): DetectionSettings {
  return study.results.map(readRunSettings).find(Boolean) ?? withAgeGroup(laboratory, findStudyAgeGroup(study));
}

/** The channels whose results would be left with other settings than those that are searched now. */
export function listUnlikeChannels(study: ResolvedStudy, chosen: Derivation[], settings: DetectionSettings): string[] {
  return study.results
    .filter(({ channel }) => !chosen.map(derivationName).includes(channel))
    .filter((set) => !areSameSettings(readRunSettings(set) ?? settings, settings))
    .map(({ channel }) => channel);
}

/** Settings that are no other group's are an adult's. */
export function ageGroupFor({ autoBand, durationSeconds }: DetectionSettings): AgeGroup {
  const matches = ({ settings }: AgeGroup): boolean =>
    settings !== null && settings.autoBand === autoBand && String(settings.durationSeconds) === String(durationSeconds);
  return AGE_GROUPS.find(matches) ?? AGE_GROUPS[0];
}

/** Those that were searched or scored before, the EEG derivations, or else the plain channels. */
export function offeredDerivations({
  info,
  labelSets,
}: {
  info: RecordingInfo;
  labelSets: readonly { derivation: Derivation }[];
}): Derivation[] {
  const eeg = eegDerivations(info);
  const plain = info.channels.filter(({ usable }) => usable).map(({ name }) => ({ channel: name, references: [] }));
  return distinctDerivations([...(eeg.length > 0 ? eeg : plain), ...labelSets.map((set) => set.derivation)]);
}

/** The channels that have a result, so that they stay alike; or a scorer's, to be compared; or the default channel. */
export function suggestedDerivations({ info, sets }: Pick<ResolvedStudy, 'info' | 'sets'>): Derivation[] {
  const searched = sets.filter((set) => set.isResult).map((set) => set.derivation);
  const known = searched.length > 0 ? searched : listScoredDerivations(sets);
  if (known.length > 0) return known;
  const central = defaultOrNull(info);
  return central ? [central] : [];
}

/** Null where the labels do not say which channel to take, so that the user must. */
export function defaultOrNull(info: RecordingInfo): Derivation | null {
  try {
    return defaultDerivation(info);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export function usesOnly(channels: readonly string[], { channel, references }: Derivation): boolean {
  return [channel, ...references].every((name) => channels.some((held) => held === name || reverseName(held) === name));
}
