import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inspectAnnotations, inspectRecording } from '../../../core/intake/inspection.ts';
import { isRecordingFile, openRecording, readAnnotations } from '../../../main/storage/files/read.ts';
import { spindlescope } from '../../support/cli.ts';
import { rawEdf, tal } from '../../support/raw-edf.ts';
import { scratchFile } from '../../support/scratch.ts';
import { lacksSharedData, sharedData } from '../../support/shared.ts';

const tals = (record) => tal(record) + tal(record, 'mark\x1b[2J');
const recording = () => scratchFile(rawEdf({ count: -1, signals: [{ digital: (i) => (i % 2 ? 30 : 10) }, { tals }] }));

test('gives a recording as JSON, with its warnings on standard error too', () => {
  const { status, stdout, stderr } = spindlescope('inspect', recording(), '--json');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: The header gives no record count/)]);
  expect(JSON.parse(stdout)).toMatchObject({
    kind: 'recording',
    start: '2024-05-30T22:00:00',
    recordedSeconds: 4,
    gaps: 0,
    signals: [{ label: 'C3-M2', rateHz: 10, unit: 'uV', samples: 40, mean: 2, sd: 1 }],
    events: [{ onset: 0, duration: 0 }, {}, {}, {}],
  });
});

test("prints tables for a person, in which a file's text cannot steer the terminal", () => {
  const { stdout } = spindlescope('inspect', recording());
  expect(stdout).toMatch(/Recorded: 4 s, 0 gaps[^]*C3-M2 +│ 10 [^]*mark \[2J +│ note +│ 4 /);
});

test('names the option that settles a question, and then reads the file', () => {
  const file = scratchFile('0\n2\n5\n');
  const asked = spindlescope('inspect', file);
  expect([asked.status, asked.stderr]).toEqual([
    1,
    expect.stringMatching(/bare numbers \(0, 2, 5\)[^]*\n {2}--stage-codes rk /),
  ]);
  const { stdout } = spindlescope('inspect', file, '--stage-codes', 'rk', '--epoch', '20', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    kind: 'annotations',
    stageSeconds: { W: 20, N1: 0, N2: 20, N3: 0, R: 20 },
  });
  expect(spindlescope('inspect', file, '--stage-codes', 'other').status).toBe(2);
});

describe.skipIf(lacksSharedData)('real files', () => {
  const cases = lacksSharedData ? {} : JSON.parse(fs.readFileSync(sharedData('formats/expected.json'), 'utf8'));
  const near = (expected, tolerance) => (found) =>
    typeof expected === 'number'
      ? Math.abs(found - expected) <= tolerance + 1e-7 * Math.abs(expected)
      : found === expected;
  const like =
    (expected, tolerance = 1e-3) =>
    (found) =>
      Object.entries(expected).every(([key, value]) => near(value, tolerance)(found[key]));

  async function inspect(file, options) {
    if (!isRecordingFile(file)) return inspectAnnotations(await readAnnotations(file, options));
    const opened = openRecording(file);
    const inspection = inspectRecording(opened, opened.annotations());
    opened.close();
    return inspection;
  }

  test('give the values that independent readers give', async () => {
    expect(Object.keys(cases).length).toBeGreaterThan(30);
    for (const [name, { args, expect: expected }] of Object.entries(cases)) {
      const option = (flag) => (args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined);
      const found = await inspect(sharedData('formats', name), {
        column: option('--column'),
        stageCodes: option('--stage-codes'),
      });
      const { signals = [], events = [], ...facts } = expected;
      expect({ ...found, signalCount: found.signals.length, eventCount: found.events.length }, name).toMatchObject(
        facts,
      );
      signals.forEach((signal, i) =>
        expect(found.signals[i], name).toSatisfy(like(signal, Math.max(1e-4 * signal.sd, 1e-9))),
      );
      for (const event of events) expect(found.events.some(like(event)), `${name}: ${event.label}`).toBe(true);
    }
  });
});
