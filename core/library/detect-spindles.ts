import { detectionSettings } from '../contract/detection.ts';
import { findLoneDeadTime } from '../intake/signal-checks/index.ts';
import { InputError } from '../model/input-error.ts';
import type { Signal } from '../model/signal.ts';
import { subtractSpans, totalSeconds, type Span } from '../model/spans.ts';
import {
  DEFAULT_SETTINGS,
  type Artifact,
  type DetectionSettings,
  type RunFindings,
  type Spindle,
} from '../model/spindle.ts';
import { joinRuns, STAGES, type Hypnogram, type StageSpan } from '../model/stages.ts';
import { layMarks } from '../review/artifact-marks.ts';
import { asSource, recordedRuns } from '../signal/samples.ts';
import { detectChannel } from '../spindles/detect-channel.ts';
import { withDetector } from '../spindles/detectors.ts';

export interface SpindleOptions extends Partial<Omit<DetectionSettings, 'calibration'>> {
  /** In seconds from the first sample. Without it, all of the samples are searched. */
  hypnogram?: readonly StageSpan[];
}

export interface FoundSpindles {
  spindles: Spindle[];
  /** Spindles for each minute searched. Null if nothing was searched. */
  density: number | null;
  searched: Span[];
  artifacts: Artifact[];
  findings: RunFindings;
  settings: DetectionSettings;
  warnings: string[];
}

/** The spindles of one EEG channel, in microvolts with NaN in its gaps. It finds what the command finds. */
export async function detectSpindles(
  microvolts: ArrayLike<number>,
  rateHz: number,
  { hypnogram = [], ...chosen }: SpindleOptions = {},
): Promise<FoundSpindles> {
  const settings = checkedSettings(chosen);
  const signal = checkedSignal(microvolts, rateHz);
  const dead = settings.markArtifacts ? findLoneDeadTime(signal) : [];
  const artifactEdits = { marked: dead, cleared: [], dead };
  const run = await detectChannel(signal, checkedHypnogram(hypnogram), settings, { keptOnly: true, artifactEdits });
  const { findings, warnings } = run;
  const artifacts = layMarks(run.artifacts, artifactEdits);
  const spindles = run.candidates.filter(({ minSensitivity }) => minSensitivity <= settings.sensitivity);
  const searched = subtractSpans(run.scope, artifacts);
  const density = searched.length > 0 ? (60 * spindles.length) / totalSeconds(searched) : null;
  return { spindles, density, searched, artifacts, findings, settings, warnings };
}

function checkedSettings(chosen: Partial<DetectionSettings>): DetectionSettings {
  const given = Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined));
  const defaults = withDetector(DEFAULT_SETTINGS, chosen.detector ?? DEFAULT_SETTINGS.detector);
  const { data, error } = detectionSettings.safeParse({ ...defaults, ...given });
  const remedy = 'See the options of detectSpindles in the manual.';
  if (!data) throw new InputError({ cause: `The option ${String(error.issues[0].path[0])} is not valid.`, remedy });
  const unknown = Object.keys(given).find((key) => !(key in data));
  if (unknown) throw new InputError({ cause: `There is no option ${unknown}.`, remedy });
  return data;
}

function checkedSignal(microvolts: ArrayLike<number>, rateHz: number): Signal {
  if (!(Number.isFinite(rateHz) && rateHz > 0))
    throw new InputError({ cause: `The rate ${rateHz} is not valid.`, remedy: 'Give the samples a second.' });
  const values =
    microvolts instanceof Float32Array ? microvolts : Float32Array.from(microvolts, (value) => value ?? NaN);
  const remedy = 'Give an array of microvolts, with NaN where nothing was recorded.';
  const infinite = values.findIndex((value) => Math.abs(value) === Infinity);
  if (infinite >= 0) throw new InputError({ cause: `Sample ${infinite} is infinite.`, remedy });
  const segments = recordedRuns(values).map(({ from, to }) => ({ start: from / rateHz, end: to / rateHz }));
  if (segments.length === 0) throw new InputError({ cause: 'There are no samples.', remedy });
  const source = asSource({ rateHz, first: 0, values });
  return { name: 'EEG', rateHz, segments, read: (first, count) => source.read(first, count).slice() };
}

function checkedHypnogram(runs: readonly StageSpan[]): Hypnogram {
  const remedy = `Give { start, end, stage } for each stretch, in seconds, with a stage of ${STAGES.join(', ')}.`;
  const bad = runs.findIndex((run) => !(STAGES.includes(run?.stage) && run.end > run.start));
  if (bad >= 0) throw new InputError({ cause: `Entry ${bad} of the hypnogram is not valid.`, remedy });
  const hypnogram = joinRuns(runs);
  const clash = hypnogram.find((run, i) => i > 0 && run.start < hypnogram[i - 1].end);
  if (clash) throw new InputError({ cause: `The hypnogram gives two stages at ${clash.start} s.`, remedy });
  return hypnogram;
}
