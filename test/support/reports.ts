import Papa from 'papaparse';
import type { LogEntry, Verdict } from '../../core/model/edits.ts';
import type { Recording } from '../../core/model/recording.ts';
import type { LabelSet, StudyRecord } from '../../core/model/study.ts';
import { buildReport } from '../../core/report/build-report.ts';
import type { ReportOptions } from '../../core/report/model.ts';
import { resolveStudy } from '../../core/review/resolve-study.ts';
import { noiseWave, sampled, spindleWave, sum } from './signals.ts';
import { labelAt, labelSet, studyRecord } from './studies.ts';

export const AWKWARD = `<script>alert("x")</script> O'Neil =SUM(A1) ../睡眠 Ελένη`;

/** One second each. The last is in N3. */
export const BURSTS = [
  { onset: 70, hz: 12, amplitude: 10 },
  { onset: 100, hz: 14, amplitude: 20 },
  { onset: 130, hz: 14, amplitude: 30 },
  { onset: 250, hz: 14, amplitude: 40 },
];

const NAMES = ['C4-M1', 'C3-M2'];
const SECONDS = 360;
const samples = sampled(sum(noiseWave({ rms: 1, tones: 30 }), ...BURSTS.map(spindleWave)), SECONDS);
const range = { physicalMin: -100, physicalMax: 100, digitalMin: -10_000, digitalMax: 10_000 };
const scale = { ...range, unit: 'uV', rateHz: 100, samples: samples.length, microvoltsPerUnit: 1, usable: true };

/** The same signal on both channels. */
export const recording: Recording = {
  info: {
    fileName: 'night.edf',
    start: '2021-02-03T23:58:00',
    segments: [{ start: 0, end: SECONDS }],
    channels: NAMES.map((name) => ({ name, label: name, ...scale })),
    patient: { name: 'Test Patient', code: 'T-17', birthDate: '1970-05-06', sex: 'F' },
    warnings: [],
  },
  readDigital: (_, first, count) => Int32Array.from(samples.subarray(first, first + count), (value) => 100 * value),
};

/** A run over N2 and N3 that found the bursts. */
export const run = (id: number, parts: Partial<LabelSet> = {}) =>
  labelSet(id, {
    scoredSpans: [{ start: 60, end: 300 }],
    labels: BURSTS.map(({ onset }, i) => labelAt(i + 1, onset)),
    ...parts,
  });

export const scorer = (id: number, onsets: number[], parts: Partial<LabelSet> = {}) =>
  labelSet(id, {
    origin: { kind: 'scorer', fileName: 'labels.txt' },
    labels: onsets.map((onset, i) => labelAt(i + 1, onset)),
    ...parts,
  });

/** The one-second stretches at these onsets, judged. */
export const verdictsOn = (onsets: number[], verdict: Verdict | null, channel = 'C4-M1'): LogEntry => ({
  kind: 'verdicts',
  channel,
  manner: 'seen',
  marks: onsets.map((onset) => ({ onset, duration: 1, verdict })),
});

/** Six minutes: one of wake, three of N2, one of N3 and one of REM. */
export function reportOn(
  sets: LabelSet[],
  {
    edits = [] as LogEntry[],
    author = 'Test Technician',
    study = {} as Partial<StudyRecord>,
    options = {} as Partial<ReportOptions>,
  } = {},
) {
  const hypnogram = [
    { start: 0, end: 60, stage: 'W' },
    { start: 60, end: 240, stage: 'N2' },
    { start: 240, end: 300, stage: 'N3' },
    { start: 300, end: 360, stage: 'R' },
  ] as const;
  const record = {
    ...studyRecord(sets, edits, author),
    info: recording.info,
    checksum: 'ab'.repeat(32),
    hypnogram,
    ...study,
  };
  return buildReport(resolveStudy(record), recording, { omittedSections: [], ...options });
}

/** What a reader of the page sees. */
export function visibleText(html: string) {
  const entities = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
  return html
    .replace(/<style>.*?<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .replace(/&(\w+|#39);/g, (_, name) => entities[name]);
}

export const parseCsv = (text: string) =>
  Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true, delimiter: ',' }).data;
