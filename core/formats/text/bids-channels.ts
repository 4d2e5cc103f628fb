import type { ChannelNotes } from '../../model/signal-checks.ts';
import { bytesAt, type ByteSource } from '../reading/byte-source.ts';
import { decodeFile } from '../reading/decode.ts';
import { checkLimit } from '../reading/limits.ts';
import type { FileRecording } from '../reading/recording.ts';

/** Adds what the channels.tsv beside a BIDS recording says: which channels are bad. */
export function withBidsChannels(recording: FileRecording, source: ByteSource): FileRecording {
  const table = findTable(source);
  if (!table) return recording;
  checkLimit(table.name, 'labelFileBytes', table.size);
  const [header, ...rows] = decodeFile(bytesAt(table, 0, table.size))
    .split(/\r\n|\r|\n/)
    .map((line) => line.split('\t').map((cell) => cell.trim().replace(/^"(.*)"$/, '$1')));
  const [name, status] = ['name', 'status'].map((heading) =>
    header.findIndex((cell) => cell.toLowerCase() === heading),
  );
  const bad = new Set(rows.filter((row) => row[status]?.toLowerCase() === 'bad').map((row) => row[name]));
  const notes = new Map<string, ChannelNotes>(recording.notes);
  for (const channel of recording.info.channels) {
    if (bad.has(channel.label) || bad.has(channel.label.replace(/^EEG /, '')))
      notes.set(channel.name, { ...notes.get(channel.name), markedBad: true });
  }
  return { ...recording, notes };
}

/** BIDS lets the table leave out the last entities of the recording's name, and then it holds for several. */
function findTable(source: ByteSource): ByteSource | null {
  const entities = /^(.+)_(?:i?eeg|psg)\.\w+$/i.exec(source.name)?.[1].split('_') ?? [];
  for (let count = entities.length; count > 0; count--) {
    const table = source.sibling?.(`${entities.slice(0, count).join('_')}_channels.tsv`);
    if (table) return table;
  }
  return null;
}
