import { lineUp, type LinedUp } from '../../../core/intake/line-up.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { intersectSpans } from '../../../core/model/spans.ts';
import { buildConsensus } from '../../../core/scoring/consensus.ts';
import { FIGURES, formatEstimate } from '../../../core/scoring/wording.ts';
import { calibrate, type Calibration, type CalibrationRun } from '../../../core/calibration/calibrate.ts';
import { adviseOn } from '../../../core/calibration/cross-validate.ts';
import { adoptFromNight } from '../../../core/calibration/pool.ts';
import { formatCount, formatNumber } from '../../../core/text/numbers.ts';
import { formatDuration } from '../../../core/text/times.ts';
import { readAnnotations } from '../../storage/files/read.ts';
import { searchFiles, type LooseSearch } from '../../studies/calibrate.ts';
import type { CalibrateFlags } from './flags.ts';
import { goesByAge, resolveSettings } from '../options/detect-options.ts';
import type { DetectionSettings } from '../../../core/model/spindle.ts';
import type { Hypnogram } from '../../../core/model/stages.ts';
import { leaveOutSilences } from '../../../core/calibration/scored-time.ts';
import { findDetector } from '../../../core/spindles/detectors.ts';
import { printable, printTable, withProgress } from '../output.ts';
import { toReadOptions } from '../options/read-options.ts';

interface FileCalibration extends Calibration {
  channel: string;
  /** The settings to go on with. They are changed only where a change is recommended. */
  settings: DetectionSettings;
  warnings: string[];
}

const TABLE_STEP = 10;

export async function settingsToCalibrate(flags: CalibrateFlags): Promise<DetectionSettings> {
  const settings = await resolveSettings(flags);
  if (findDetector(settings.detector).hasSensitivity) return settings;
  const cause = `The ${settings.detector} detector has no sensitivity to calibrate.`;
  throw new InputError({ cause, remedy: 'Use the two-stage detector, or measure its agreement with compare.' });
}

export async function calibrateFiles(file: string, labels: string[], flags: CalibrateFlags): Promise<FileCalibration> {
  const search = toLooseSearch(await settingsToCalibrate(flags), flags);
  if ((flags.channel?.length ?? 0) > 1 || flags.allEeg) {
    throw new InputError({
      cause: 'Calibration takes one channel.',
      remedy: 'Give --channel the one that was scored.',
    });
  }
  const files = await Promise.all(labels.map((path) => readAnnotations(path, search.reading)));
  const night = { path: file, name: file, hypnogram: flags.hypnogram ?? null, labels: [] };
  const {
    study,
    runs: [run],
    settings,
  } = await withProgress(file, (onProgress) => searchFiles(night, search, { threads: flags.threads, onProgress }));
  const { info, hypnogram } = study;
  const linedUp = lineUp(files, info, run.channel);
  const found = { candidates: run.stored, searched: intersectSpans(run.searched, flags.span ?? info.segments) };
  const scorers = flags.span ? linedUp : linedUp.map((scorer) => withoutSilences(scorer, found, hypnogram));
  const reference = buildConsensus(scorers, flags.consensus ?? 'union');
  const calibration = calibrate(found, reference, settings.sensitivity);
  return {
    channel: run.channel,
    ...calibration,
    settings: adoptFromNight(calibration, settings, new Date()),
    warnings: [...info.warnings, ...run.warnings, ...scorers.flatMap((scorer) => scorer.warnings)],
  };
}

function withoutSilences(scorer: LinedUp, run: CalibrationRun, hypnogram: Hypnogram): LinedUp {
  if (scorer.statesScoredTime) return scorer;
  const { searched, clauses } = leaveOutSilences(
    scorer,
    run,
    hypnogram,
    ({ start, end }) => `from ${start} to ${end} s`,
  );
  const warnings = clauses.map((clause) => `${scorer.fileName}: It ${clause} If more was scored, give it with --span.`);
  return { ...scorer, searched, warnings: [...scorer.warnings, ...warnings] };
}

export function toLooseSearch(settings: DetectionSettings, flags: CalibrateFlags): LooseSearch {
  const { channel, allEeg, span: scoredSpans, consensus: rule } = flags;
  return {
    settings,
    channels: { channel, allEeg },
    reading: toReadOptions(flags),
    scoredSpans,
    rule,
    byAge: goesByAge(flags),
  };
}

export function printCalibration({ channel, curve, choice, note, labelCount, comparedSeconds }: FileCalibration): void {
  console.log(printable(`${formatCount(labelCount, 'label')} in ${formatDuration(comparedSeconds)} on ${channel}.`));
  const rows = curve.filter(({ sensitivity }) => sensitivity % TABLE_STEP === 0);
  printTable(
    ['Sensitivity', 'Spindles', ...FIGURES.map(({ title }) => title)],
    rows.map((row) => [
      row.sensitivity,
      formatNumber(row.truePositives + row.falsePositives),
      ...FIGURES.map(({ key }) => formatNumber(row[key], 2)),
    ]),
  );
  if (choice) {
    const { now, crossValidated, recommended, sensitivity, blocks } = choice;
    const advice = recommended ? `Use --sensitivity ${sensitivity}.` : adviseOn(choice, 'parts of the night');
    console.log(`${advice} Cross-validated over ${blocks.length} blocks of time, a fitted sensitivity gives:`);
    printTable(
      ['With 95% intervals', 'Cross-validated', `At sensitivity ${now.sensitivity}`],
      FIGURES.map(({ key, title }) => [title, formatEstimate(crossValidated, key), formatEstimate(now, key)]),
    );
  }
  if (note) console.log(note);
}
