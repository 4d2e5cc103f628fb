import { groups, sum } from 'd3-array';
import type { QualityNote } from '../../model/spindle.ts';
import { median } from '../../signal/statistics.ts';
import { formatNumber, formatPercent } from '../../text/numbers.ts';
import type { Disturbances } from './clean.ts';

/** A chunk's disturbances, and how much of the searched time it holds. */
export interface TimedDisturbances extends Disturbances {
  seconds: number;
}

/** Shares of the searched time. */
const SHARE = { named: 0.02, large: 0.25 };
/** Left in, each of these would cost about a third of the spindles. */
const LARGE_UV = { heartbeat: 30, tone: 5 };
/** A chunk now and then shows a pulse by chance, and in a short recording that is a large share. */
const FEWEST_FAINT_CHUNKS = 3;
/** A smaller line is lost in any EEG. It stands out only where the signal is nearly flat. */
const LEAST_TONE_UV = 0.5;
const SAME_TONE_HZ = 0.5;
const MOST_TONES_NAMED = 3;

const OUTCOMES = {
  subtracted: 'It was subtracted before the search.',
  declined: 'Cleaning was turned off, so it was left in and may change the count.',
  ignored: 'This detector searches the EEG as recorded, so it may change the count.',
};

export function describeDisturbances(
  channel: string,
  chunks: readonly TimedDisturbances[],
  outcome: keyof typeof OUTCOMES,
): QualityNote[] {
  const shareIn = (some: readonly TimedDisturbances[]): number =>
    sum(some, ({ seconds }) => seconds) / sum(chunks, ({ seconds }) => seconds);
  const notes: QualityNote[] = [];
  const headlineFor = (what: string): string =>
    `${what} ${outcome === 'subtracted' ? 'was subtracted from the EEG' : 'may change the count'}`;
  const note = (what: string, share: number, headline: string | null, after = OUTCOMES[outcome]): void => {
    const text = `${channel} holds ${what} in ${formatPercent(share)} of the searched time. ${after}`;
    if (share >= SHARE.named) notes.push({ text, headline: share >= SHARE.large ? headline : null });
  };

  const beating = chunks.flatMap(({ heartbeat, ...chunk }) =>
    heartbeat && heartbeat !== 'faint' ? { ...chunk, heartbeat } : [],
  );
  const sizeUv = median(beating.map(({ heartbeat }) => heartbeat.peakToPeakUv));
  const perMinute = median(beating.map(({ heartbeat }) => heartbeat.perMinute));
  note(
    `a heartbeat of about ${formatNumber(sizeUv, 0)} µV at ${formatNumber(perMinute, 0)} a minute`,
    shareIn(beating),
    sizeUv >= LARGE_UV.heartbeat ? headlineFor('A strong heartbeat') : null,
  );
  const faint = chunks.filter(({ heartbeat }) => heartbeat === 'faint');
  if (faint.length >= FEWEST_FAINT_CHUNKS && shareIn(faint) >= SHARE.large)
    note('a pulse too indistinct to subtract', shareIn(faint), null, 'It may lower the count.');

  const tones = chunks.flatMap((chunk) => chunk.tones.map((tone) => ({ ...tone, chunk }))).sort((a, b) => a.hz - b.hz);
  let line = 0;
  const lines = groups(tones, ({ hz }, i) => (hz - tones[i - 1]?.hz > SAME_TONE_HZ ? ++line : line)).map(
    ([, same]) => ({
      hz: median(same.map(({ hz }) => hz)),
      amplitudeUv: median(
        groups(same, ({ chunk }) => chunk).map(([, own]) => Math.max(...own.map((tone) => tone.amplitudeUv))),
      ),
      share: shareIn([...new Set(same.map(({ chunk }) => chunk))]),
    }),
  );
  lines.sort((a, b) => b.share * b.amplitudeUv - a.share * a.amplitudeUv);
  for (const { hz, amplitudeUv, share } of lines
    .filter((line) => line.amplitudeUv >= LEAST_TONE_UV)
    .slice(0, MOST_TONES_NAMED)) {
    note(
      `steady interference of about ${formatNumber(amplitudeUv, 1)} µV at ${formatNumber(hz, 1)} Hz`,
      share,
      amplitudeUv >= LARGE_UV.tone ? headlineFor('Steady interference') : null,
    );
  }
  return notes;
}
