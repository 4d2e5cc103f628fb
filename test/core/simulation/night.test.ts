import { mean } from 'd3-array';
import { expect, it } from 'vitest';
import { openSignal } from '../../../core/model/signal.ts';
import { totalSeconds } from '../../../core/model/spans.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { stageAt, stageSeconds } from '../../../core/model/stages.ts';
import { countMatches, measureAgreement } from '../../../core/scoring/agreement.ts';
import { matchEvents } from '../../../core/scoring/matching.ts';
import { simulateNight } from '../../../core/simulation/night/index.ts';
import { detectChannel } from '../../../core/spindles/detect-channel.ts';

const night = simulateNight();

/** The mean power at one frequency, over half-second stretches that begin at `times`. */
function power(channel, hz, times) {
  const { read, rateHz } = openSignal(night.recording, { channel, references: [] });
  return mean(times, (time) => {
    const values = read(Math.round(time * rateHz), rateHz / 2);
    const part = (wave) =>
      mean(values, (v, i) => v * Math.sin((Math.PI * i) / values.length) ** 2 * wave((2 * Math.PI * hz * i) / rateHz))!;
    return part(Math.cos) ** 2 + part(Math.sin) ** 2;
  })!;
}

const timesIn = (stage) => {
  const run = night.hypnogram.find((run) => run.stage === stage && run.end - run.start > 200)!;
  return Array.from({ length: 150 }, (_, i) => run.start + 20 + i);
};

it('gives the same samples however they are read, and others for another seed', () => {
  const whole = night.recording.readDigital(2, 500_000, 3000);
  const { readDigital } = simulateNight().recording;
  const [second, first] = [readDigital(2, 501_234, 1766), readDigital(2, 500_000, 1234)];
  expect([...first, ...second]).toEqual([...whole]);
  expect(simulateNight({ seed: 2 }).recording.readDigital(2, 500_000, 3000)).not.toEqual(whole);
});

it('stages the whole night, with deep sleep early and REM sleep late', () => {
  expect(totalSeconds(night.hypnogram)).toBe(6 * 3600);
  const [early, late] = [true, false].map((half) =>
    stageSeconds(night.hypnogram.filter((run) => run.start < 3 * 3600 === half)),
  );
  expect(early.N3).toBeGreaterThan(2 * late.N3);
  expect(late.R).toBeGreaterThan(early.R);
});

it('puts its spindles in N2 and N3, where their labels say', () => {
  expect(new Set(night.spindles.map(({ onset }) => stageAt(night.hypnogram, onset)))).toEqual(new Set(['N2', 'N3']));
  const middles = night.spindles.slice(0, 100).map(({ onset, duration }) => onset + duration / 2 - 0.25);
  const after = middles.map((time) => time + 1.5);
  expect(power('C4-M1', 13, middles)).toBeGreaterThan(10 * power('C4-M1', 13, after));
});

it('has occipital alpha in wake and slow waves in N3', () => {
  expect(power('O2-M1', 10, timesIn('W'))).toBeGreaterThan(10 * power('O2-M1', 10, timesIn('N2')));
  expect(power('F4-M1', 1, timesIn('N3'))).toBeGreaterThan(10 * power('F4-M1', 1, timesIn('R')));
});

it('has a lifelike night, whose scorer agrees with the detector about as well as people do', async () => {
  const { recording, hypnogram, labels, spindles } = simulateNight({ lifelike: true, seconds: 7200, channels: 1 });
  const signal = openSignal(recording, { channel: 'C4-M1', references: [] });
  const { candidates } = await detectChannel(signal, hypnogram, DEFAULT_SETTINGS);
  const found = candidates.filter(({ minSensitivity }) => minSensitivity <= DEFAULT_SETTINGS.sensitivity);
  const { f1 } = measureAgreement(countMatches(matchEvents(labels, found)));
  expect(f1).toBeGreaterThan(0.62);
  expect(f1).toBeLessThan(0.82);
  // True spindles that are too faint to count, and marks on what is no spindle.
  expect(matchEvents(spindles, found).misses.length).toBeGreaterThan(spindles.length / 5);
  expect(matchEvents(spindles, labels).extras.length).toBeGreaterThan(5);
});

it('changes only the labels for a stricter scorer', () => {
  const [usual, strict] = [{}, { scorerThresholdUv: 16 }].map((scorer) => simulateNight({ lifelike: true, ...scorer }));
  expect(strict.spindles).toEqual(usual.spindles);
  expect(strict.labels.length).toBeLessThan(0.7 * usual.labels.length);
});

it('keeps its spindles when it is a whole polysomnogram, and has no airflow in an apnea', () => {
  const [plain, whole] = [false, true].map((polysomnogram) => simulateNight({ lifelike: true, polysomnogram }));
  expect([whole.spindles, whole.labels]).toEqual([plain.spindles, plain.labels]);
  const samplesOf = ({ recording }, channel, { onset, duration }) => {
    const { rateHz } = recording.info.channels[channel];
    return recording.readDigital(channel, Math.round(onset * rateHz), Math.round(duration * rateHz));
  };
  for (const spindle of whole.spindles.slice(0, 200))
    expect(samplesOf(whole, 0, spindle)).toEqual(samplesOf(plain, 0, spindle));
  const apnea = whole.events.find(({ label }) => label.includes('apnea'))!;
  const airflow = whole.recording.info.channels.findIndex(({ name }) => name === 'Airflow');
  const [during, before] = [2, -10].map((lead) =>
    Math.max(...samplesOf(whole, airflow, { onset: apnea.onset + lead, duration: 8 })),
  );
  expect(during).toBeLessThan(before / 10);
});
