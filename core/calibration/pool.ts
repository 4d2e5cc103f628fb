// Calibration for a laboratory, on all its scored or checked studies.
import { sum } from 'd3-array';
import type { DetectionSettings } from '../model/spindle.ts';
import type { Agreement, Counts } from '../scoring/agreement.ts';
import { DETECTOR_REVISIONS } from '../spindles/revisions.ts';
import { countStudies, formatCount, formatNumber, formatPercent, NO_VALUE } from '../text/numbers.ts';
import { formatMoment } from '../text/times.ts';
import type { Calibration } from './calibrate.ts';
import { adviseOn, crossValidate, type Choice, type CurvePoint } from './cross-validate.ts';
import { adjustSettings } from '../method/settings.ts';
import type { StudyTally } from './study-tally.ts';

export interface PooledStudy extends Omit<StudyTally, 'tally' | 'notes'> {
  /** The study at the sensitivity in use, and at the one that the other studies chose. Null without a choice. */
  heldOut: { sensitivity: number; now: Agreement; crossValidated: Agreement } | null;
}

export interface LaboratoryCalibration {
  studies: PooledStudy[];
  curve: CurvePoint[];
  choice: Choice | null;
  /** What to do and why, or why nothing can be said. */
  advice: string;
  /** Reasons to doubt it, and what was left out. */
  notes: string[];
  /** To go on with: changed only where a change is recommended. */
  settings: DetectionSettings;
}

const FEWEST_STUDIES = 2;
const STEADY_STUDIES = 5;

export function calibrateLaboratory(
  all: readonly StudyTally[],
  inUse: DetectionSettings,
  today: Date,
): LaboratoryCalibration {
  const used = all.filter(({ tally }) => tally);
  const { curve, choice, heldOut, note } = crossValidate(
    used.flatMap(({ tally }) => (tally ? [tally] : [])),
    inUse.sensitivity,
  );
  const enough = used.length >= FEWEST_STUDIES;
  const studies = used.map(({ name, labelCount, verdictCount }, i) => ({
    name,
    labelCount,
    verdictCount,
    heldOut: enough && choice ? heldOut[i] : null,
  }));
  const notes = all.flatMap(({ name, notes }) => notes.map((text) => `${name}: ${text}`));
  if (!enough || !choice) {
    const tooFew = `Calibration needs at least ${FEWEST_STUDIES} studies with a scorer's labels, a finished spot check or a review of all near misses too, and has ${used.length || 'none'}.`;
    return { studies, curve, choice: null, advice: (enough && note) || tooFew, notes, settings: inUse };
  }
  const rough = `With only ${countStudies(used.length)} this is rough. Calibrate again when you have ${STEADY_STUDIES} or more.`;
  const doubts = [note ?? [], used.length < STEADY_STUDIES ? rough : []].flat();
  const calibration = nameCalibration(
    choice,
    describeEvidence(studies),
    'leaving each study out in turn',
    today,
    inUse,
  );
  return {
    studies,
    curve,
    choice,
    advice: adviseOn(choice, 'studies'),
    notes: [...doubts, ...notes],
    settings: choice.recommended ? adjustSettings(inUse, { sensitivity: choice.sensitivity, calibration }) : inUse,
  };
}

/** `inUse` with the change that one night recommends, if it does. */
export function adoptFromNight(
  { choice, labelCount }: Calibration,
  inUse: DetectionSettings,
  today: Date,
): DetectionSettings {
  if (!choice?.recommended) return inUse;
  const method = `leaving out each of ${choice.blocks.length} parts of it in turn`;
  const calibration = nameCalibration(choice, `1 study (${formatCount(labelCount, 'label')})`, method, today, inUse);
  return adjustSettings(inUse, { sensitivity: choice.sensitivity, calibration });
}

/** The sentence for the report. It names no study, since it goes into every patient's report. */
function nameCalibration(
  { sensitivity, crossValidated, now }: Choice,
  evidence: string,
  method: string,
  today: Date,
  { detector }: DetectionSettings,
): string {
  const [date] = formatMoment(today.toISOString()).split(',');
  const [after, before] = [crossValidated, now].map(({ f1 }) => formatNumber(f1, 2));
  return `Sensitivity ${sensitivity} was calibrated on ${date} with ${evidence}, for revision ${DETECTOR_REVISIONS[detector]} of the detector. By ${method}, its F1 was ${after}, against ${before} at sensitivity ${now.sensitivity}.`;
}

/** The calibration's own sentence, with a warning where the detector has been revised since. */
export function describeCalibration(
  { calibration, detector }: DetectionSettings,
  revision = DETECTOR_REVISIONS[detector],
): string | null {
  if (!calibration) return null;
  // Those made before there were revisions name none.
  const calibrated = Number(/for revision (\d+) /.exec(calibration)?.[1] ?? 1);
  return calibrated < revision
    ? `${calibration} The detector has been revised since, so calibrate again.`
    : calibration;
}

export const POOL_HEADS = [
  'Study',
  'Labels',
  'Verdicts',
  'F1 now',
  'Count now',
  'Others choose',
  'F1 then',
  'Count then',
];

export const POOL_LEGEND =
  'Each study is scored at the sensitivity in use ("now"), and at the one that the other studies choose ("then"). ' +
  "F1 is the agreement, from 0 to 1. Count is the detector's, against the person's.";

/** The cells under `POOL_HEADS`. */
export function describePooledStudy({ name, labelCount, verdictCount, heldOut }: PooledStudy): string[] {
  const figures = (agreement?: Agreement): string[] => [formatNumber(agreement?.f1, 2), formatExcess(agreement)];
  const counts = [labelCount, verdictCount].map((count) => formatNumber(count || null));
  return [
    name,
    ...counts,
    ...figures(heldOut?.now),
    formatNumber(heldOut?.sensitivity),
    ...figures(heldOut?.crossValidated),
  ];
}

function formatExcess(counts?: Counts): string {
  const marked = counts ? counts.truePositives + counts.falseNegatives : 0;
  if (!counts || marked === 0) return NO_VALUE;
  const excess = (counts.falsePositives - counts.falseNegatives) / marked;
  return `${excess >= 0.005 ? '+' : ''}${formatPercent(excess)}`;
}

function describeEvidence(studies: readonly PooledStudy[]): string {
  const [labels, verdicts] = [sum(studies, (study) => study.labelCount), sum(studies, (study) => study.verdictCount)];
  const parts = [labels > 0 && formatCount(labels, 'label'), verdicts > 0 && formatCount(verdicts, 'verdict')];
  return `${countStudies(studies.length)} (${parts.filter(Boolean).join(' and ')})`;
}
