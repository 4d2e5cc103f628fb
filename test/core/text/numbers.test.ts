import { expect, it } from 'vitest';
import { formatCount, formatNumber, formatPercent, formatPValue, NO_VALUE } from '../../../core/text/numbers.ts';

it.each([
  [1234.56, 1, '1,234.6'],
  [2, 2, '2.00'],
  [-3.2, 1, '−3.2'],
  [-0.004, 2, '0.00'],
])('writes %d to %d decimals as %s', (value, decimals, text) => {
  expect(formatNumber(value, decimals)).toBe(text);
});

it.each([null, NaN, Infinity])('never shows %s as a number', (value) => {
  expect([formatNumber(value), formatPercent(value)]).toEqual([NO_VALUE, NO_VALUE]);
});

it('writes fractions as percentages', () => {
  expect([formatPercent(0.256), formatPercent(0.256, 1)]).toEqual(['26%', '25.6%']);
});

it('never rounds a p-value to zero', () => {
  expect([formatPValue(0.0004), formatPValue(0.0312)]).toEqual(['< 0.001', '0.031']);
});

it('makes a noun agree with its count', () => {
  expect([formatCount(1, 'file'), formatCount(0, 'file'), formatCount(1200, 'study', 'studies')]).toEqual([
    '1 file',
    '0 files',
    '1,200 studies',
  ]);
});
