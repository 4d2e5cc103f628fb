// The published detectors against the events that their own programs found.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { countMatches, measureAgreement, poolCounts } from '../../core/scoring/agreement.ts';
import { matchEvents } from '../../core/scoring/matching.ts';
import { withDetector } from '../../core/spindles/detectors.ts';
import { readAnnotations } from '../../main/storage/files/read.ts';
import { spindlesIn } from '../support/detection.ts';
import { readSignal } from './dreams.ts';

/** Each peers/NAME.DETECTOR.csv goes with the NAME.edf of another folder, searched whole with no artifact marking. */
export async function agreementWithProgram(detector: string, folder: string) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const settings = { ...withDetector(DEFAULT_SETTINGS, detector), markArtifacts: false };
  const counts = [];
  for (const table of files.filter((file) => file.startsWith('peers') && file.endsWith(`.${detector}.csv`))) {
    const name = path.basename(table, `.${detector}.csv`);
    const recording = files.find((file) => path.basename(file) === `${name}.edf`)!;
    const { events } = await readAnnotations(path.join(folder, table));
    counts.push(
      countMatches(matchEvents(events, await spindlesIn(readSignal(path.join(folder, recording)), settings))),
    );
  }
  const pooled = poolCounts(counts);
  return { ...measureAgreement(pooled), events: pooled.truePositives + pooled.falseNegatives };
}
