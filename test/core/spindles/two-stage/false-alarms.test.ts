import { describe, expect, it } from 'vitest';
import { altered, eegWith, spindlesIn } from '../../../support/detection.ts';
import { colouredNoise } from '../../../support/noise.ts';
import { signalFromSamples, tone } from '../../../support/signals.ts';

const MINUTES = 10;
const RATE_HZ = 200;
const MOST_PER_MINUTE = 0.2;

const noiseIn = (bandHz: number[], rms: number) => {
  const values = colouredNoise({ seconds: 60 * MINUTES, exponent: 0, seed: 7, bandHz, rms });
  return (time: number) => values[Math.round(time * RATE_HZ)];
};
const [muscle, broadMuscle] = [noiseIn([18, 90], 50), noiseIn([8, 90], 50)];
const [alpha, fastAlpha] = [noiseIn([8, 12], 25), noiseIn([10.5, 11.5], 25)];
const limited = (value: number, limit: number) => Math.min(Math.max(value, -limit), limit);

const quiet = eegWith([], { seconds: 60 * MINUTES });

const FAULTS: Record<string, (eeg: number, time: number) => number> = {
  '50 Hz hum': (eeg, time) => eeg + tone(50, 200)(time),
  '60 Hz hum that comes and goes': (eeg, time) => eeg + (time % 7 < 1 ? tone(60, 200)(time) : 0),
  'drift on an offset': (eeg, time) => eeg + 5000 + tone(0.05, 500)(time),
  clipping: (eeg, time) => limited(eeg + tone(0.5, 150)(time), 100),
  'electrode pops': (eeg, time) => eeg + 300 * Math.exp(-(time % 7) / 0.2),
  'small electrode pops': (eeg, time) => eeg + 80 * Math.exp(-(time % 7) / 0.2),
  'muscle bursts': (eeg, time) => eeg + (time % 7 < 1 ? muscle(time) : 0),
  'flat stretches': (eeg, time) => (time % 20 < 12 ? 0 : eeg),
  heartbeats: (eeg, time) => eeg + 80 * Math.exp(-((((time % 0.9) - 0.4) / 0.012) ** 2)),
  'waking alpha': (eeg, time) => eeg + alpha(time),
  'waking alpha at the edge of the band': (eeg, time) => eeg + fastAlpha(time),
  'bouts of waking alpha': (eeg, time) => eeg + (time % 60 < 15 ? alpha(time) : 0),
  'brief bursts of 10 Hz': (eeg, time) => eeg + (time % 7 < 1.5 ? tone(10, 40)(time) : 0),
  'a steady tone in the band': (eeg, time) => eeg + tone(13, 20)(time),
};

describe.each([true, false])('false alarms, with markArtifacts %s', (markArtifacts) => {
  it.each(Object.keys(FAULTS))('stay rare in %s', async (name) => {
    const found = await spindlesIn(altered(quiet, FAULTS[name]), { markArtifacts });
    expect(found.length / MINUTES).toBeLessThanOrEqual(MOST_PER_MINUTE);
  });
});

describe('false alarms in noise', () => {
  it('stay rare in muscle bursts that reach into the band, once artifacts are marked', async () => {
    const found = await spindlesIn(altered(quiet, (eeg, time) => eeg + (time % 7 < 1 ? broadMuscle(time) : 0)));
    expect(found.length / MINUTES).toBeLessThanOrEqual(MOST_PER_MINUTE);
  });

  it.each([-1, 0, 1, 2, 3])('stay rare when power falls as 1 / f^%i', async (exponent) => {
    const noise = signalFromSamples('C4-M1', 100, colouredNoise({ seconds: 1800, rateHz: 100, exponent }));
    const drifting = altered(noise, (value, time) => value * (1 + tone(1 / 170, 0.25)(time)));
    expect((await spindlesIn(drifting, { markArtifacts: false })).length / 30).toBeLessThanOrEqual(MOST_PER_MINUTE);
  });
});
