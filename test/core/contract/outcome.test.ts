import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unwrap, wrap } from '../../../core/contract/outcome.ts';
import { labelSet, studyRecord } from '../../support/studies.ts';

const number = fc.double({ noNaN: true });
const fields = (value, ...names: string[]) => Object.fromEntries(names.map((name) => [name, value]));
const testResult = fc.record(fields(number, 'statistic', 'criticalValue', 'pValue'));
const evidence = fc.record({
  frequencyHz: number,
  window: fc.record(fields(number, 'start', 'end')),
  ...fields(fc.option(number), 'salience', 'backgroundUv'),
  ...fields(testResult, 'oscillation', 'start', 'end'),
});
const measures = fc.record({
  ...fields(fc.option(number), 'frequencyHz', 'peakToPeakUv', 'rmsUv', 'oscillations', 'symmetry', 'chirpHz'),
  ...fields(fc.option(number), 'relativeSigmaPower', 'slowOscillationPhase'),
  kind: fc.constantFrom('slow', 'fast', null),
});
const label = fc.record({
  ...fields(number, 'id', 'onset', 'duration', 'minSensitivity'),
  evidence: fc.option(evidence),
  measures: fc.option(measures),
});

test('a study reaches the window as it left', () => {
  fc.assert(
    fc.property(fc.array(fc.array(label), { maxLength: 3 }), (sets) => {
      const reply = { position: 30, record: studyRecord(sets.map((labels, i) => labelSet(i + 1, { labels }))) };
      expect(unwrap(structuredClone(wrap('study.load', reply)))).toEqual(reply);
    }),
    { numRuns: 30 },
  );
});
