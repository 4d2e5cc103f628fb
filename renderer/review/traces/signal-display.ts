// How each kind of signal is usually shown. The filters are those that the AASM's manual recommends.
import { extent, median, range } from 'd3-array';
import { findSignalKind, type SignalKind } from '../../../core/channels/signal-kinds.ts';
import { fromRecordedSeconds, type RecordingInfo } from '../../../core/model/recording.ts';
import { channelNamed, derivationName, type Derivation } from '../../../core/model/signal.ts';
import { totalSeconds } from '../../../core/model/spans.ts';
import { call } from '../../base/api.ts';

interface SignalDisplay {
  /** On top of the EEG's scale. Without it the trace is not drawn in microvolts, and is sized to its row. */
  gain?: number;
  /** In hertz, with 0 for none. Without it the trace has the filters that the user chose for the EEG. */
  passHz?: [high: number, low: number];
  /** Its size is taken from the whole night. Fitted to each page, an apnea would look like a full breath. */
  steady?: true;
}

const DISPLAYS: Record<SignalKind, SignalDisplay> = {
  eeg: { gain: 1 },
  eog: { gain: 1 },
  chin: { gain: 2, passHz: [10, 100] },
  leg: { gain: 1, passHz: [10, 100] },
  ecg: { passHz: [0.3, 70], steady: true },
  snore: { passHz: [0, 0] },
  airflow: { passHz: [0.1, 15], steady: true },
  effort: { passHz: [0.1, 15], steady: true },
  oxygen: { passHz: [0, 0] },
  other: { passHz: [0, 0] },
};

/** Where no label names any EEG, an unknown voltage may be it. */
export function findShownKind(info: RecordingInfo, name: string): SignalKind {
  const channel = channelNamed(info, name);
  const kind = findSignalKind(info, channel);
  const mayBeEeg =
    kind === 'other' &&
    channel.microvoltsPerUnit !== null &&
    info.channels.every((other) => findSignalKind(info, other) !== 'eeg');
  return mayBeEeg ? 'eeg' : kind;
}

export function findDisplay(info: RecordingInfo, name: string): SignalDisplay {
  return DISPLAYS[findShownKind(info, name)];
}

const EXCERPTS = 15;
const EXCERPT_SECONDS = 10;
const swings = new WeakMap<RecordingInfo, Map<string, number>>();

/** The usual swing of a breath or a heartbeat over the night. Undefined for other signals, and for one that is mostly flat. */
export async function readUsualSwing(
  studyId: number,
  info: RecordingInfo,
  derivation: Derivation,
): Promise<number | undefined> {
  if (!findDisplay(info, derivation.channel).steady) return undefined;
  const [known, name] = [swings.get(info) ?? new Map<string, number>(), derivationName(derivation)];
  swings.set(info, known);
  if (!known.has(name)) {
    const step = totalSeconds(info.segments) / EXCERPTS;
    const starts = range(EXCERPTS).map((i) => fromRecordedSeconds(i * step, info.segments, 'start'));
    const excerpts = await call('signals.excerpts', { studyId, derivation, starts, seconds: EXCERPT_SECONDS });
    const ranges = excerpts.map(({ values }) => extent(values)).map(([low = 0, high = 0]) => high - low);
    known.set(name, median(ranges) ?? 0);
  }
  return known.get(name) || undefined;
}
