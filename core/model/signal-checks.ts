import type { Span } from './spans.ts';

/** What is wrong with a channel. Projects store these names. */
export type ChannelFault =
  /** These hold throughout the recording. `faint` is a live trace that is too small to be EEG. */
  | { kind: 'flat' | 'railed' | 'faint' }
  /** This holds for a part of the recording, which `ChannelCheck.dead` gives. */
  | { kind: 'drops out' }
  | { kind: 'marked bad' }
  /** It holds the samples of `other`, or mirrors them. */
  | { kind: 'copy' | 'reversed'; other: string }
  /** `stated` is the header's own account of the filter, and is null where only the signal shows it. */
  | { kind: 'high-pass' | 'sigma only' | 'low-pass'; stated: string | null };

export interface ChannelCheck {
  /** A `ChannelInfo.name`. */
  channel: string;
  faults: ChannelFault[];
  /** The stretches in which the electrode gave no EEG. */
  dead: Span[];
}

/** Taken once, on import. It depends on the signals alone, so it holds whatever stages come later. */
export interface SignalChecks {
  /** One for each EEG channel that was checked. */
  channels: ChannelCheck[];
  /** How much the EEG looks like deep sleep, at times spread over the night. Only the order of the values matters. */
  depth: [time: number, value: number][];
}

/** What a recording's header, or a file beside it, says of a channel. */
export interface ChannelNotes {
  highPassHz?: number;
  lowPassHz?: number;
  markedBad?: boolean;
}
