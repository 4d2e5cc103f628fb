import { expect, it } from 'vitest';
import { adjustSettings, laboratorySettings } from '../../../core/method/settings.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';

const calibrated = { ...DEFAULT_SETTINGS, sensitivity: 38, calibration: 'Calibrated on 4 studies' };

it('starts from the standard settings until a laboratory has its own', () => {
  expect([undefined, { detection: null }, { detection: calibrated }].map(laboratorySettings)).toEqual([
    DEFAULT_SETTINGS,
    DEFAULT_SETTINGS,
    calibrated,
  ]);
});

it.each([
  { sensitivity: 39 },
  { detector: 'a7' },
  { bandHz: [12, 15] },
  { autoBand: true },
  { durationSeconds: [1, 5] },
])('no longer names the calibration after the change %j', (changes) => {
  expect(adjustSettings(calibrated, changes)).toEqual({ ...DEFAULT_SETTINGS, sensitivity: 38, ...changes });
  expect(adjustSettings(calibrated, { ...calibrated, ...changes }).calibration).toBeUndefined();
});

it('keeps the calibration through changes that leave its sensitivity meaning the same', () => {
  const changes = { stages: ['N2'], seed: 7, sensitivity: undefined, bandHz: [11, 16] };
  expect(adjustSettings(calibrated, changes)).toEqual({ ...calibrated, stages: ['N2'], seed: 7 });
});
