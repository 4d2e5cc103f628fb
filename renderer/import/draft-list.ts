import { sum } from 'd3-array';
import { listChannelFaults } from '../../core/channels/soundness.ts';
import { totalSeconds } from '../../core/model/spans.ts';
import { formatCount } from '../../core/text/numbers.ts';
import { formatDuration } from '../../core/text/times.ts';
import type { DraftFile } from './draft-file.svelte.ts';
import { DraftNight } from './draft-night.svelte.ts';
import type { ImportDraft } from './import-draft.svelte.ts';

export interface DraftEntry {
  item: DraftNight | DraftFile;
  name: string;
  folder: string;
  summary: string;
  /** `danger` needs the user to act; `warning` only needs to be read. */
  tone: 'danger' | 'warning' | null;
}

export function listDraft(draft: ImportDraft): { title: string; entries: DraftEntry[] }[] {
  const nights = draft.nights.map((night) => nightEntry(night, draft.canEstimate));
  const usable = (file: DraftFile): boolean => file.isCompanion || file.question !== null;
  const stem = ({ file }: DraftFile): string => `${file.folder}/${file.name.replace(/\.\w+$/, '')}`;
  const hasHeader = (part: DraftFile): boolean =>
    part.preview?.kind === 'part' && draft.files.some((other) => other.isRecording && stem(other) === stem(part));
  return [
    { title: 'Recordings', entries: nights.filter((_, index) => draft.nights[index].recording) },
    { title: 'Add to studies', entries: nights.filter((_, index) => !draft.nights[index].recording) },
    { title: 'Not matched', entries: draft.loose.filter(usable).map(fileEntry) },
    {
      title: 'Cannot be used',
      entries: draft.loose.filter((file) => !usable(file) && !hasHeader(file)).map(fileEntry),
    },
  ].filter(({ entries }) => entries.length > 0);
}

/** The entry that shows `item`, which may have become part of a night since it was selected. */
export function findEntry(entries: readonly DraftEntry[], item: DraftEntry['item'] | null): DraftEntry | undefined {
  return entries.find(
    (entry) =>
      entry.item === item ||
      (entry.item instanceof DraftNight && [entry.item.source, ...entry.item.companions].some((part) => part === item)),
  );
}

function nightEntry(night: DraftNight, canEstimate: boolean): DraftEntry {
  const { name, recording, info, labels, obstacle } = night;
  const entry = { item: night, name, folder: recording?.file.folder ?? 'A study in this project' };
  if (!night.included) {
    return { ...entry, tone: null, summary: night.importedAs === null ? 'Left out' : 'Already in the project' };
  }
  if (obstacle) return { ...entry, tone: 'danger', summary: obstacle };
  const files = [night.own, ...[night.hypnogram, ...night.eventLists].map((file) => file?.annotations)];
  const scored = sum(
    files.flatMap((file) => file?.scored ?? []),
    ({ kind, count }) => (kind === 'note' ? 0 : count),
  );
  const parts = [
    recording && formatDuration(totalSeconds(info.segments)),
    night.staged ? 'stages' : recording && (canEstimate && night.estimateSleep ? 'sleep to be estimated' : 'no stages'),
    labels.length > 0 && formatCount(labels.length, 'scorer'),
    scored > 0 && formatCount(scored, 'scored event'),
  ];
  const warned =
    listChannelFaults(night.importedInfo).length + night.warnings.length + night.beside.length > 0 ||
    night.companions.some((file) => file.annotations?.warnings.length || file.doubt);
  return { ...entry, tone: warned ? 'warning' : null, summary: parts.filter(Boolean).join(' · ') };
}

function fileEntry(item: DraftFile): DraftEntry {
  const entry = { item, name: item.file.name, folder: item.file.folder };
  if (item.preview?.ownExport) return { ...entry, tone: null, summary: 'An export from Spindlescope' };
  if (item.preview?.kind === 'part') return { ...entry, tone: null, summary: 'Read with its .vhdr file' };
  if (item.problem) return { ...entry, tone: 'danger', summary: item.question ? 'Needs an answer' : 'Cannot be read' };
  if (item.isCompanion)
    return {
      ...entry,
      tone: 'warning',
      summary: item.hasStages
        ? 'A hypnogram'
        : item.doubt || !item.hasSpindles
          ? 'A list of events'
          : 'A scorer’s labels',
    };
  return { ...entry, tone: null, summary: item.annotations ? 'No stages or spindles' : 'A project' };
}
