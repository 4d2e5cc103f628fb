import { afterEach, expect, it, vi } from 'vitest';
import { formatClock, formatDate, formatDateTime, formatDuration, formatMoment } from '../../../core/text/times.ts';

afterEach(() => vi.unstubAllEnvs());

it.each([
  [15, '15 s'],
  [59.7, '1 min'],
  [750, '12 min 30 s'],
  [7190, '2 h'],
  [25_500, '7 h 05 min'],
])('writes %d seconds as %s', (seconds, text) => {
  expect(formatDuration(seconds)).toBe(text);
});

it('runs the clock across midnight', () => {
  expect(formatClock('2021-02-03T23:59:30', 45)).toBe('00:00:15');
});

it('counts a start within a second, and does not round up', () => {
  expect(formatClock('2021-02-03T22:00:00.250000', 59.7, 1)).toBe('22:00:59.9');
  expect(formatClock(null, 0.29, 2)).toBe('00:00:00.29');
});

it('shows the time elapsed where the start is unknown', () => {
  expect(formatClock(null, 80 * 3600 + 61)).toBe('80:01:01');
});

it('spells the month, so that no date can be misread', () => {
  expect([formatDate('1980-12-01'), formatDateTime('2021-02-03T22:41:09')]).toEqual([
    '1 Dec 1980',
    '3 Feb 2021, 22:41',
  ]);
});

it("does not take EDF's mark for a hidden date as a date", () => {
  expect(formatDateTime('1985-01-01T23:00:00')).toBe('No date, 23:00');
});

it("shows a moment in the computer's time zone", () => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  expect(formatMoment('2021-02-03T22:41:09.000Z')).toBe('4 Feb 2021, 07:41');
});
