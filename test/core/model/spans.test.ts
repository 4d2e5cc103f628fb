import fc from 'fast-check';
import { expect, it } from 'vitest';
import { intersectSpans, mergeSpans, spanAt, subtractSpans, totalSeconds } from '../../../core/model/spans.ts';

const spans = fc.array(fc.tuple(fc.nat(40), fc.nat(10)).map(([start, length]) => ({ start, end: start + length })));
const seconds = Array.from({ length: 50 }, (_, second) => second);
const holds = (list, time) => list.some(({ start, end }) => start <= time && time < end);

it.each([
  ['merging', (a, b) => mergeSpans([...a, ...b]), (inA, inB) => inA || inB],
  ['intersecting', intersectSpans, (inA, inB) => inA && inB],
  ['subtracting', subtractSpans, (inA, inB) => inA && !inB],
])('%s spans agrees with asking second by second', (_, operation, rule) => {
  fc.assert(
    fc.property(spans, spans, (a, b) => {
      const result = operation(a, b);
      const expected = seconds.filter((time) => rule(holds(a, time), holds(b, time)));
      expect(seconds.filter((time) => spanAt(result, time))).toEqual(expected);
      expect(totalSeconds(result)).toBe(expected.length);
    }),
  );
});
