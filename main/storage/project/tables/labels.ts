import { byOnset } from '../../../../core/model/events.ts';
import type { Evidence, Measures, TestFigures } from '../../../../core/model/spindle.ts';
import type { Label } from '../../../../core/model/study.ts';
import type { Project, Value } from '../project.ts';

/** A label as a file, a detector or a consensus gives it. */
export type NewLabel = Pick<Label, 'onset' | 'duration'> & Partial<Omit<Label, 'id'>>;

type Test = 'oscillation' | 'start' | 'end';

type EvidenceColumns = Record<`${Test}${'Statistic' | 'CriticalValue' | 'PValue'}`, number> & {
  testedHz: number | null;
  windowStart: number;
  windowEnd: number;
  salience: number | null;
  backgroundUv: number | null;
};

type LabelRow = Omit<Label, 'evidence' | 'measures'> & EvidenceColumns & Measures & { measured: number };

/** Numbers the labels in order of onset. */
export function insertLabels(project: Project, setId: number, labels: readonly NewLabel[], firstId: number): void {
  labels.toSorted(byOnset).forEach(({ onset, duration, minSensitivity = 0, refusal, evidence, measures }, index) => {
    project.insert('labels', {
      setId,
      id: firstId + index,
      onset,
      duration,
      minSensitivity,
      refusal: refusal ?? null,
      ...(evidence && evidenceColumns(evidence)),
      measured: measures ? 1 : 0,
      ...(measures && measuresFrom(measures)),
    });
  });
}

export function readLabels(project: Project, setId: number): Label[] {
  return project.all<LabelRow>('SELECT * FROM labels WHERE setId = ? ORDER BY id', setId).map((row) => ({
    id: row.id,
    onset: row.onset,
    duration: row.duration,
    minSensitivity: row.minSensitivity,
    ...(row.refusal && { refusal: row.refusal }),
    evidence: evidenceFrom(row),
    measures: row.measured ? measuresFrom(row) : null,
  }));
}

function evidenceColumns(evidence: Evidence): EvidenceColumns {
  const { frequencyHz, window, salience, backgroundUv, oscillation, start, end } = evidence;
  return {
    testedHz: frequencyHz,
    windowStart: window.start,
    windowEnd: window.end,
    salience,
    backgroundUv,
    oscillationStatistic: oscillation.statistic,
    oscillationCriticalValue: oscillation.criticalValue,
    oscillationPValue: oscillation.pValue,
    startStatistic: start.statistic,
    startCriticalValue: start.criticalValue,
    startPValue: start.pValue,
    endStatistic: end.statistic,
    endCriticalValue: end.criticalValue,
    endPValue: end.pValue,
  };
}

function evidenceFrom(row: EvidenceColumns): Evidence | null {
  if (row.testedHz === null) return null;
  return {
    frequencyHz: row.testedHz,
    oscillation: testResult(row.oscillationStatistic, row.oscillationCriticalValue, row.oscillationPValue),
    start: testResult(row.startStatistic, row.startCriticalValue, row.startPValue),
    end: testResult(row.endStatistic, row.endCriticalValue, row.endPValue),
    window: { start: row.windowStart, end: row.windowEnd },
    salience: row.salience,
    backgroundUv: row.backgroundUv,
  };
}

function testResult(statistic: number, criticalValue: number, pValue: number): TestFigures {
  return { statistic, criticalValue, pValue };
}

/** The columns have the measures' own names, so this serves in both directions. */
function measuresFrom(source: Measures): Measures & Record<string, Value> {
  return {
    frequencyHz: source.frequencyHz,
    peakToPeakUv: source.peakToPeakUv,
    rmsUv: source.rmsUv,
    oscillations: source.oscillations,
    symmetry: source.symmetry,
    chirpHz: source.chirpHz,
    relativeSigmaPower: source.relativeSigmaPower,
    kind: source.kind,
    slowOscillationPhase: source.slowOscillationPhase,
  };
}
