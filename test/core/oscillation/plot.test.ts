import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { findOscillations } from '../../../core/oscillation/find-oscillations.ts';
import { plotOscillations } from '../../../core/oscillation/plot.ts';
import { burst, noisy } from './series.ts';

/** Parsing throws unless the picture is well-formed XML. */
function wordsOf(series, title?) {
  const svg = plotOscillations(series, findOscillations(series, { rateHz: 100, alpha: 0.01, beta: 0.01 }), title);
  expect(svg).not.toMatch(/NaN|undefined/);
  const words: string[] = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => words.push(text));
  parser.write(svg).close();
  return words;
}

test('draws three panels, with the changes named and the title as text', () => {
  const words = wordsOf(noisy(600, burst), '<script>&');
  expect(words).toEqual(
    expect.arrayContaining([
      '<script>&',
      'F̄(ω)',
      'T(i)',
      'Frequency (Hz)',
      'Time (s)',
      expect.stringMatching(/^11\.1\d Hz$/),
      'start',
      'stop',
    ]),
  );
});

test('with no oscillation, says so and leaves stage 2 out', () => {
  const words = wordsOf(noisy(200, () => 0));
  expect(words).toContain('The series: no oscillation was found');
  expect(words).not.toContain('T(i)');
});
