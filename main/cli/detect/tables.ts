// What `detect` writes and prints.
import { describeEventCounts } from '../../../core/intake/scored-events.ts';
import { formatMeasure, titleMeasure } from '../../../core/measures/measure.ts';
import { SHOWN_MEASURES, type SpindleSummary } from '../../../core/measures/table.ts';
import type { Recording } from '../../../core/model/recording.ts';
import { totalSeconds } from '../../../core/model/spans.ts';
import type { DetectionSettings, RunFindings } from '../../../core/model/spindle.ts';
import { measureResults } from '../../../core/report/night-summary.ts';
import { summarise, summariseByStage, type StageSummary } from '../../../core/measures/summary.ts';
import { formatCsv, buildTable } from '../../../core/report/tables/table.ts';
import { measureEventEffects, type EventCount, type EventEffect } from '../../../core/review/event-summary.ts';
import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
import type { ResolvedStudy } from '../../../core/review/resolve-study.ts';
import { findSlowOscillations } from '../../../core/spindles/measures/slow-oscillations.ts';
import { describeOwnFrequencies } from '../../../core/spindles/own-frequencies.ts';
import { ARTIFACT_COLUMNS, SLOW_OSCILLATION_COLUMNS } from '../../../core/spindles/tables/other-tables.ts';
import { SPINDLE_COLUMNS, spindleRows, type DefinedColumn } from '../../../core/spindles/tables/spindle-table.ts';
import { formatNumber } from '../../../core/text/numbers.ts';
import { writeAtomically } from '../../storage/files/atomic-write.ts';
import { printable, printTable } from '../output.ts';
import type { DetectCommandFlags } from './flags.ts';

export interface FoundSummary extends SpindleSummary {
  channel: string;
  artifactMinutes: number;
  stages: StageSummary[];
  findings?: RunFindings;
  /** The density with and without the scored arousals and breathing events. */
  eventEffects: EventEffect[];
}

/** Writes the tables that the options ask for, and gives each channel's summary. */
export function tabulate(
  recording: Recording,
  { namedStages, events }: ResolvedStudy,
  runs: ResolvedSet[],
  flags: DetectCommandFlags,
): FoundSummary[] {
  const measured = measureResults({ results: runs }, recording);
  writeTable(flags.out, SPINDLE_COLUMNS, () =>
    measured.flatMap(({ set, spindles }) => spindleRows(set.channel, spindles, namedStages)),
  );
  writeTable(flags.artifactsOut, ARTIFACT_COLUMNS, () =>
    runs.flatMap(({ channel, artifacts }) => artifacts.map((artifact) => ({ ...artifact, channel }))),
  );
  writeTable(flags.slowOscillationsOut, SLOW_OSCILLATION_COLUMNS, () =>
    measured.flatMap(({ set: { channel, searched, detection }, signal }) =>
      findSlowOscillations(signal, searched, detection?.settings.clean).map((wave) => ({ ...wave, channel })),
    ),
  );
  return measured.map(({ set, set: { channel, searched, artifacts, detection }, spindles }) => ({
    channel,
    ...summarise(spindles, searched),
    artifactMinutes: totalSeconds(artifacts) / 60,
    stages: summariseByStage(spindles, { searched, detection: null }, namedStages),
    findings: detection?.findings,
    eventEffects: measureEventEffects(set, { events }),
  }));
}

function writeTable<Row>(file: string | undefined, columns: readonly DefinedColumn<Row>[], rows: () => Row[]): void {
  if (file !== undefined) writeAtomically(file, formatCsv(buildTable(file, columns, rows())));
}

export function printSummary(
  channels: readonly FoundSummary[],
  { autoBand }: DetectionSettings,
  events: readonly EventCount[],
): void {
  const cells = (summary: SpindleSummary): string[] => SHOWN_MEASURES.map((measure) => formatMeasure(measure, summary));
  const rows = channels.flatMap((each) => [
    ...each.stages.map((stage) => [each.channel, stage.stage, ...cells(stage)]),
    ...(each.stages.length === 1 ? [] : [[each.channel, 'all', ...cells(each)]]),
  ]);
  printTable(['Channel', 'Stage', ...SHOWN_MEASURES.map(titleMeasure)], rows);
  const lost = channels.map(({ channel, artifactMinutes }) => `${formatNumber(artifactMinutes, 1)} min on ${channel}`);
  console.log(printable(`Left out as artifact: ${lost.join(', ')}.`));
  if (events.some(({ count }) => count > 0)) console.log(`Scored with the lights off: ${describeEventCounts(events)}.`);
  for (const { channel, findings } of autoBand ? channels : []) {
    if (!findings) continue;
    const band = findings.bandHz.map((hz) => formatNumber(hz, 1)).join(' to ');
    console.log(printable(`${channel}: searched ${band} Hz; ${describeOwnFrequencies(findings)}.`));
  }
}
