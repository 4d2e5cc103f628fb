// The rhythm share of a channel's stages, and the caution that goes with it.
import { rollups } from 'd3-array';
import type { Signal } from '../model/signal.ts';
import { DEFAULT_SETTINGS } from '../model/spindle.ts';
import type { NamedStages } from '../model/staging.ts';
import { nameChannels } from '../review/cautions.ts';
import { searchedBand, type ResolvedSet } from '../review/resolve-set.ts';
import { countRhythms, mayBeChance, type RhythmCount } from '../spindles/rhythm-share.ts';
import { formatList } from '../text/lists.ts';
import { splitByStage, type StageSummary } from './summary.ts';

type Stage = StageSummary['stage'];

export type StageRhythms = Partial<Record<Stage, RhythmCount>>;

const TIME_NAMES: Partial<Record<Stage, string>> = { estimated: 'estimated sleep', unscored: 'the unstaged time' };

export function nameTime(stage: Stage): string {
  return TIME_NAMES[stage] ?? stage;
}

/** Reads the signal of all the counted time. */
export function countStageRhythms(
  { set, signal }: { set: ResolvedSet; signal: Signal },
  hypnogram: NamedStages,
): StageRhythms {
  const parts = splitByStage(set, hypnogram);
  const settings = { ...(set.detection?.settings ?? DEFAULT_SETTINGS), bandHz: searchedBand(set) };
  const counts = countRhythms(
    signal,
    parts.map(({ spans }) => spans),
    settings,
  );
  return Object.fromEntries(parts.map(({ stage }, i) => [stage, counts[i]]));
}

/** One sentence for all the channels. A stage in which nothing was counted needs none. */
export function warnOfChance(
  channels: readonly { channel: string; stages: readonly StageSummary[] }[],
  rhythms: readonly StageRhythms[],
): string[] {
  const doubtful = rhythms.flatMap((counts, i) => {
    const stages = channels[i].stages.filter(
      ({ stage, count }) => count > 0 && counts[stage] && mayBeChance(counts[stage]),
    );
    return stages.length > 0
      ? { channel: channels[i].channel, time: formatList(stages.map(({ stage }) => nameTime(stage))) }
      : [];
  });
  if (doubtful.length === 0) return [];
  const places = rollups(
    doubtful,
    (alike) => nameChannels(alike.map(({ channel }) => channel)),
    ({ time }) => time,
  ).map(([time, names]) => `in ${time} on ${names}`);
  return [
    `The count may be background alone ${places.join(', and ')}: a rhythm in the band is not clearly more frequent there than by chance (the rhythm share).`,
  ];
}
