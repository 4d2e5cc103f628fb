import type { Recording } from '../../../core/model/recording.ts';
import { openSignal } from '../../../core/model/signal.ts';
import { subtractSpans } from '../../../core/model/spans.ts';
import type { DetectionSettings } from '../../../core/model/spindle.ts';
import { formatCsv, buildTable } from '../../../core/report/tables/table.ts';
import { findSlowOscillations } from '../../../core/spindles/measures/slow-oscillations.ts';
import { ARTIFACT_COLUMNS, SLOW_OSCILLATION_COLUMNS } from '../../../core/spindles/tables/other-tables.ts';
import { SPINDLE_COLUMNS, spindleRows, type DefinedColumn } from '../../../core/spindles/tables/spindle-table.ts';
import { writeAtomically } from '../../storage/files/atomic-write.ts';
import type { Searched } from '../../studies/detect/detect-study.ts';
import { summariseFound, type FoundSummary } from './summary.ts';
import type { DetectCommandFlags } from './flags.ts';

/** Writes the tables that the options ask for, and gives each channel's summary. */
export function tabulate(
  recording: Recording,
  { namedStages, derivations, detections }: Searched,
  settings: DetectionSettings,
  flags: DetectCommandFlags,
): FoundSummary[] {
  const channels = detections.map(({ channel, candidates, scope, artifacts, findings }) => {
    const kept = candidates.filter(({ minSensitivity }) => minSensitivity <= settings.sensitivity);
    return {
      channel,
      artifacts,
      findings,
      searched: subtractSpans(scope, artifacts),
      spindles: spindleRows(channel, kept, namedStages),
    };
  });

  writeTable(flags.out, SPINDLE_COLUMNS, () => channels.flatMap(({ spindles }) => spindles));
  writeTable(flags.artifactsOut, ARTIFACT_COLUMNS, () =>
    channels.flatMap(({ channel, artifacts }) => artifacts.map((artifact) => ({ ...artifact, channel }))),
  );
  writeTable(flags.slowOscillationsOut, SLOW_OSCILLATION_COLUMNS, () =>
    channels.flatMap(({ channel, searched }, i) =>
      findSlowOscillations(openSignal(recording, derivations[i]), searched).map((wave) => ({ ...wave, channel })),
    ),
  );
  return channels.map((channel) => summariseFound(channel, namedStages));
}

function writeTable<Row>(file: string | undefined, columns: readonly DefinedColumn<Row>[], rows: () => Row[]): void {
  if (file !== undefined) writeAtomically(file, formatCsv(buildTable(file, columns, rows())));
}
