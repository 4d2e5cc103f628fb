import type { SignalChecks } from '../../model/signal-checks.ts';
import { stageAt, type Hypnogram } from '../../model/stages.ts';
import { median, quantiles } from '../../signal/statistics.ts';

/** The fewest excerpts needed in N2 and N3, and again in wake and REM sleep. */
const FEWEST = { reversed: 10, unrelated: 25 };
/** In the natural logarithm of a ratio of powers. Noise alone spreads an EEG that never changes less than this. */
const CLEAR_CONTRAST = 2;

export interface StageFit {
  /** How often an excerpt of N2 or N3 looks deeper than one of wake or REM sleep. 0.5 is chance. */
  order: number;
  fits: boolean;
}

/** Null where the night has too little of either sort of stage to tell. */
export function measureStageFit({ depth }: Pick<SignalChecks, 'depth'>, hypnogram: Hypnogram): StageFit | null {
  const depthsIn = (...stages: string[]): number[] =>
    depth.filter(([time]) => stages.includes(stageAt(hypnogram, time) ?? '')).map(([, value]) => value);
  const [deep, light] = [depthsIn('N2', 'N3'), depthsIn('W', 'R')];
  const fewest = Math.min(deep.length, light.length);
  if (fewest < FEWEST.reversed) return null;
  let wins = 0;
  for (const a of deep) for (const b of light) wins += a > b ? 1 : a === b ? 0.5 : 0;
  const order = wins / (deep.length * light.length);
  const [low, high] = quantiles([...deep, ...light], [0.15, 0.85]);
  const isReversed = order < 0.25 && median(light) - median(deep) > CLEAR_CONTRAST / 2;
  const isUnrelated = order < 0.62 && fewest >= FEWEST.unrelated && high - low > CLEAR_CONTRAST;
  return { order, fits: !isReversed && !isUnrelated };
}

export function warnOfStageFit(checks: SignalChecks | undefined, hypnogram: Hypnogram): string | null {
  return checks && measureStageFit(checks, hypnogram)?.fits === false
    ? 'The stages do not fit the EEG: N2 and N3 look no more like sleep than wake and REM do. The hypnogram may be shifted, or of another night.'
    : null;
}
