import { InputError } from '../model/input-error.ts';
import type { Signal } from '../model/signal.ts';
import type { DetectionSettings } from '../model/spindle.ts';

/** Where a band may lie: above the slow waves, and within what the analysis grid keeps. */
export const BAND_LIMITS_HZ = [7, 20] as const;
const NARROWEST_BAND_HZ = 1;
/** Resampling keeps frequencies up to 0.4 of the recording's rate. */
const SAMPLES_PER_CYCLE = 2.5;
const NOTABLE_ARTIFACT_SHARE = 0.25;

export function isValidBand([low, high]: readonly [number, number]): boolean {
  return low >= BAND_LIMITS_HZ[0] && high <= BAND_LIMITS_HZ[1] && high - low >= NARROWEST_BAND_HZ;
}

export const BAND_ADVICE = `Give a band at least ${NARROWEST_BAND_HZ} Hz wide, between ${BAND_LIMITS_HZ.join(' and ')} Hz.`;

export function checkBand({ name, rateHz }: Signal, bandHz: readonly [number, number]): void {
  const band = `${bandHz.join(' to ')} Hz`;
  if (!isValidBand(bandHz))
    throw new InputError({ cause: `The band ${band} cannot be searched.`, remedy: BAND_ADVICE });
  const neededHz = SAMPLES_PER_CYCLE * bandHz[1];
  if (rateHz >= neededHz) return;
  throw new InputError({
    cause: `Channel "${name}" is sampled at ${Number(rateHz.toPrecision(4))} Hz, a rate too low for spindles of ${band}.`,
    remedy: `Choose an EEG channel sampled at ${neededHz} Hz or more.`,
  });
}

export function searchWarnings(
  channel: string,
  { stages }: DetectionSettings,
  scopeSeconds: number,
  artifactSeconds: number,
): string[] {
  if (scopeSeconds === 0) {
    return [
      `No recorded time is staged as ${stages.join(' or ')}, so nothing was searched on ${channel}. ` +
        'Check the hypnogram, or choose other stages.',
    ];
  }
  const share = artifactSeconds / scopeSeconds;
  if (share < NOTABLE_ARTIFACT_SHARE) return [];
  return [`${Math.round(100 * share)}% of the chosen time on ${channel} is marked as artifact and was not searched.`];
}
