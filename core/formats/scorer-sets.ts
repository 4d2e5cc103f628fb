import type { LabelledEvent } from '../model/events.ts';
import { InputError } from '../model/input-error.ts';
import type { RecordingInfo } from '../model/recording.ts';
import { derivationName, type Derivation } from '../model/signal.ts';
import type { LabelSet } from '../model/study.ts';
import { defaultDerivation, eegDerivations, parseDerivation } from '../spindles/channels.ts';
import { electrodesOf } from '../spindles/electrodes.ts';
import type { Annotations } from './annotations.ts';
import { placeLabels } from './scorer.ts';
import { quoted } from './wording.ts';

export type NewLabelSet = Omit<LabelSet, 'id' | 'createdAt'>;

export interface LabelChannel {
  /** The user's choice. It takes all the spindles, or its own where the file names it among several channels. */
  derivation?: Derivation;
  /** For spindles on no channel that the recording has. The default is the recording's default derivation. */
  fallback?: Derivation;
}

/** A scorer's file as label sets, one for each channel that it names. */
export function scorerSets(
  annotations: Annotations,
  info: RecordingInfo,
  { derivation, fallback }: LabelChannel = {},
): NewLabelSet[] {
  const { fileName } = annotations;
  const { spindles, scoredSpans, channels, warnings } = placeLabels(annotations, info);
  const setOf = (on: Derivation, events: LabelledEvent[], notes: string[] = []): NewLabelSet => ({
    name: fileName.replace(/(?<=.)\.\w+$/, ''),
    origin: { kind: 'scorer', fileName },
    derivation: on,
    scoredSpans: scoredSpans ?? info.segments,
    artifacts: [],
    labels: events.map(({ onset, duration }, i) => ({
      id: i + 1,
      onset,
      duration,
      minSensitivity: 0,
      evidence: null,
      measures: null,
    })),
    warnings: [...warnings, ...notes.map((note) => `${fileName}: ${note}`)],
  });
  const found = new Map(channels.map((channel) => [channel, derivationNamed(info, channel)]));
  const keyOf = (channel = ''): string | undefined => {
    const on = found.get(channel);
    return on && derivationName(on);
  };

  if (derivation) {
    const own = spindles.filter(({ channel }) => keyOf(channel) === derivationName(derivation));
    if (channels.length < 2 || own.length === 0) return [setOf(derivation, spindles)];
    return [setOf(derivation, own, [`Only the spindles on ${quoted(derivationName(derivation))} are taken.`])];
  }
  const targets = [...found.values()].filter((on) => on !== undefined);
  const absent = channels.filter((channel) => !found.get(channel));
  if (targets.length === 0) {
    const home = fallback ?? defaultDerivation(info);
    const notes = absent.map(
      (channel) =>
        `The recording has no channel ${quoted(channel)}; its spindles are put on ${quoted(derivationName(home))}.`,
    );
    return [setOf(home, spindles, notes)];
  }
  const notes = absent.map((channel) => `The recording has no channel ${quoted(channel)}; its spindles are left out.`);
  const distinct = [...new Map(targets.map((on) => [derivationName(on), on])).values()];
  return distinct.map((on) =>
    setOf(
      on,
      spindles.filter(({ channel }) => !channel || keyOf(channel) === derivationName(on)),
      notes,
    ),
  );
}

/** Scorers often name the electrode alone, or name another reference than the recording has. */
function derivationNamed(info: RecordingInfo, channel: string): Derivation | undefined {
  const electrodes = electrodesOf(channel);
  const atSite = eegDerivations(info).find(
    (on) => electrodes && electrodesOf(on.channel)?.active === electrodes.active,
  );
  try {
    const exact = parseDerivation(info, channel);
    return exact.references.length === 0 && atSite?.channel === exact.channel ? atSite : exact;
  } catch (error) {
    if (error instanceof InputError) return atSite;
    throw error;
  }
}
