// Which of a file's labels stand for spindles.
import { parseElectrodes } from '../channels/electrodes.ts';
import type { Annotations } from '../formats/reading/annotations.ts';
import { listLabels } from '../formats/reading/separate-entries.ts';
import { listed } from '../formats/reading/wording.ts';
import { eventKind, type EventKind } from '../formats/vocabulary/event-names.ts';
import { findToldKind } from '../formats/vocabulary/scored-kinds.ts';

export const PLAUSIBLE_SECONDS = { least: 0.2, most: 5 };

/** EDF+ and BrainVision annotations are written while recording, and hold all sorts of marks. */
export function inRecording({ convention }: Annotations): boolean {
  return convention === 'edf';
}

/** Lists are also labelled with a detector's name or a number. Those count where nothing else could be meant. */
export function sortLabels(annotations: Annotations, warnings: string[] = []): Map<string, EventKind> {
  const { events, told } = annotations;
  const kinds = new Map(
    listLabels(events).map((label) => [label, findToldKind(label, told?.eventKinds) ? 'other' : eventKind(label)]),
  );
  const isOwn = inRecording(annotations);
  // Beside spindles that last, a label that only ever marks a moment is a peak or the like. Among a recording's own
  // annotations it is a technician's remark, and so is one that only ever spans a whole page.
  const lasts = (duration: number): boolean => duration > 0 && (!isOwn || duration < 30);
  const lasting = listLabels(events.filter(({ label, duration }) => lasts(duration) && kinds.get(label) === 'spindle'));
  for (const [label, kind] of kinds) {
    if (kind === 'spindle' && (lasting.length > 0 || isOwn) && !lasting.includes(label)) kinds.set(label, 'other');
  }
  const found = new Set(kinds.values());
  const unknown = events.filter((event) => kinds.get(event.label) === 'unknown');
  const labels = listLabels(unknown);
  if (labels.length === 1 && labels[0] === '' && !found.has('other')) return kinds.set('', 'spindle');
  const plausible = unknown.filter(
    ({ duration }) => duration >= PLAUSIBLE_SECONDS.least && duration <= PLAUSIBLE_SECONDS.most,
  );
  const alone = !found.has('spindle') && !found.has('other') && labels.length <= 2 && !isOwn;
  if (!alone || plausible.length <= 0.9 * unknown.length) return kinds;
  warnings.push(`No event is labelled as a spindle, so all its events count as spindles: ${listed(labels)}.`);
  for (const label of labels) kinds.set(label, 'spindle');
  return kinds;
}

/** Names such as C1, P2 and T3 are as likely to number a scorer or a class, so only the usual sites are taken. */
const SITE_IN_LABEL = /(?<![a-z\d])(?:[FCP][34Z]|O[12Z]|FP[12Z]|[FC][PC]Z)(?:[-_:]?[AM][12])?(?![a-z\d])/i;

/** The channel in a label such as "spindle_C4" or "Artifact (C3-M2)". */
export function findChannelInLabel(label: string): string | undefined {
  const name = SITE_IN_LABEL.exec(label.slice(0, 100))?.[0];
  return name && parseElectrodes(name) ? name : undefined;
}
