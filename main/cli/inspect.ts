import { Command } from 'commander';
import type { Inspection } from '../../core/intake/inspection.ts';
import type { LabelledEvent } from '../../core/model/events.ts';
import type { ReadOptions } from '../../core/model/read-options.ts';
import { STAGES } from '../../core/model/stages.ts';
import { formatCount, formatNumber, NO_VALUE } from '../../core/text/numbers.ts';
import { formatDuration } from '../../core/text/times.ts';
import { printable, printJson, printTable, printWarnings } from './output.ts';
import { addReadOptions, toReadOptions, type ReadFlags } from './options/read-options.ts';

const EXAMPLES = `
Examples:
  spindlescope inspect night.edf
  spindlescope inspect stages.txt --stage-codes rk --epoch 20
  spindlescope inspect scorer.xlsx --json`;

const MOST_LABELS = 30;

export function inspectCommand(): Command {
  const command = new Command('inspect')
    .summary('show what a recording, hypnogram or label file holds')
    .description('Show what a recording, hypnogram or label file holds.')
    .argument('<file>', 'the file, which is recognised by its content')
    .option('--json', 'print JSON, with every event')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: ReadFlags & { json?: boolean }) => {
      const inspection = await inspect(file, toReadOptions(flags));
      if (flags.json) printJson(inspection);
      else printInspection(inspection, await sortEvents(toReadOptions(flags)));
      printWarnings(inspection.warnings);
    });
  return addReadOptions(command);
}

async function inspect(file: string, options: ReadOptions): Promise<Inspection> {
  const { isRecordingFile, openRecording, readAnnotations } = await import('../storage/files/read.ts');
  const { inspectAnnotations, inspectRecording } = await import('../../core/intake/inspection.ts');
  const { resolveTimes } = await import('../../core/formats/reading/annotations.ts');
  if (!isRecordingFile(file)) return inspectAnnotations(resolveTimes(await readAnnotations(file, options)));
  const recording = openRecording(file, options);
  try {
    return inspectRecording(recording, recording.annotations());
  } finally {
    recording.close();
  }
}

async function sortEvents(options: ReadOptions): Promise<(label: string) => string> {
  const { eventKind } = await import('../../core/formats/vocabulary/event-names.ts');
  const { findScoredKind } = await import('../../core/formats/vocabulary/scored-kinds.ts');
  return (label) => {
    if (label === '') return NO_VALUE;
    return ['other', 'unknown'].includes(eventKind(label)) ? findScoredKind(label, options) : eventKind(label);
  };
}

function printInspection(
  { format, start, recordedSeconds, gaps, signals, stageSeconds, events }: Inspection,
  findKind: (label: string) => string,
): void {
  const staged = STAGES.some((stage) => stageSeconds[stage] > 0);
  const counted = (list: unknown[], noun: string): string[] =>
    list.length > 0 ? [formatCount(list.length, noun)] : [];
  const held = [...counted(signals, 'signal'), ...(staged ? ['sleep stages'] : []), ...counted(events, 'event')];
  const facts = [
    `Format:   ${format}`,
    `Start:    ${start?.replace('T', ' ') ?? 'not given'}`,
    ...(signals.length > 0 ? [`Recorded: ${formatDuration(recordedSeconds)}, ${formatCount(gaps, 'gap')}`] : []),
    `Holds:    ${held.join(', ') || 'no signals, stages or events'}`,
  ];
  console.log(facts.map(printable).join('\n'));
  if (signals.length > 0) {
    const short = (value: number | null): string => (value === null ? NO_VALUE : String(Number(value.toPrecision(4))));
    printTable(
      ['Signal', 'Rate (Hz)', 'Unit', 'Samples', 'Mean', 'SD'],
      signals.map(({ name, rateHz, unit, samples, mean, sd }) => [
        name,
        Number(rateHz.toFixed(3)),
        unit,
        formatNumber(samples),
        short(mean),
        short(sd),
      ]),
    );
  }
  if (staged)
    printTable(
      ['Stage', ...STAGES],
      [['Minutes', ...STAGES.map((stage) => formatNumber(stageSeconds[stage] / 60, 1))]],
    );
  if (events.length > 0) printEvents(events, findKind);
}

function printEvents(events: LabelledEvent[], findKind: (label: string) => string): void {
  const kinds = new Map<string, { count: number; first: number; seconds: number }>();
  for (const { label, onset, duration } of events) {
    const { count, first, seconds } = kinds.get(label) ?? { count: 0, first: onset, seconds: 0 };
    kinds.set(label, { count: count + 1, first, seconds: seconds + duration });
  }
  const commonest = [...kinds].sort(([, a], [, b]) => b.count - a.count).slice(0, MOST_LABELS);
  printTable(
    ['Event', 'Kind', 'Count', 'First (s)', 'Mean duration (s)'],
    commonest.map(([label, { count, first, seconds }]) => [
      label.slice(0, 50) || '(no label)',
      findKind(label),
      formatNumber(count),
      formatNumber(first, 2),
      formatNumber(seconds / count, 2),
    ]),
  );
  if (kinds.size > MOST_LABELS)
    console.log(`${formatCount(kinds.size - MOST_LABELS, 'more label')}; --json lists all.`);
}
