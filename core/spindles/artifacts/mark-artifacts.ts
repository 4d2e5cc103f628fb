import type { Artifact } from '../../model/spindle.ts';
import { timeAt, type Samples } from '../../signal/samples.ts';

const FLAT_SECONDS = 1;

export function markArtifacts(recorded: Samples, _samples: Samples): Artifact[] {
  const { values, rateHz } = recorded;
  const marks: Artifact[] = [];
  for (let from = 0, to = 1; from < values.length; from = to++) {
    while (values[to] === values[from]) to++;
    if (to - from >= FLAT_SECONDS * rateHz)
      marks.push({ start: timeAt(recorded, from), end: timeAt(recorded, to), kind: 'flat' });
  }
  return marks;
}
