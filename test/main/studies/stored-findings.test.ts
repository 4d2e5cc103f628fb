import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { packLabels, unpackLabels } from '../../../core/contract/packed-labels.ts';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { buildReport } from '../../../core/report/build-report.ts';
import { listCautions } from '../../../core/review/cautions.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { openRecording } from '../../../main/storage/files/read.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { searchStudy } from '../../../main/studies/detect/detect-study.ts';
import { projectStudy } from '../../../main/studies/project-study.ts';
import { importNight } from '../../../main/storage/project/import.ts';
import { storeRuns } from '../../../main/storage/project/runs.ts';
import { loadStudy } from '../../../main/storage/project/tables/studies.ts';
import { spindlescope } from '../../support/cli.ts';
import { burstTrain, eegWith } from '../../support/detection.ts';
import { withHeartbeat } from '../../support/disturbances.ts';
import { CENTRAL, newProject, saveEdit } from '../../support/projects.ts';
import { visibleText } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { spindleWave } from '../../support/signals.ts';

// A child with a heartbeat in the EEG, whose fast spindles would be slow in an adult.
const seconds = 300;
const waves = [
  burstTrain(seconds, { hz: 10.2 }, { hz: 12.4 }),
  spindleWave({ onset: 60, duration: 2, hz: 17.2, amplitude: 30 }),
];
const { rateHz, segments, read } = withHeartbeat()(eegWith(waves, { seconds }));
const folder = scratchFolder();
const file = path.join(folder, 'child.edf');
const signal = { label: 'C4-M1', unit: 'uV', rateHz, physicalMin: -500, physicalMax: 500, read };
writeAtomically(file, writeEdf({ start: null, signals: [signal], segments }));
const source = openRecording(file);
afterAll(() => source.close());

const { project } = await newProject(folder);
const id = await importNight(project, { source, channels: source.info.channels, checksum: '', stages: null, sets: [] });
const load = () => resolveStudy(loadStudy(project, id));
const settings = { ...DEFAULT_SETTINGS, autoBand: true };
const runs = await searchStudy(projectStudy(project, id), load(), { derivations: [CENTRAL], settings }, { threads: 1 });
await storeRuns(project, id, runs, { purpose: 'result', author: '' });

it('keeps why each near miss was refused, in the project and on its way to the window', () => {
  const [{ stored }] = load().results;
  expect(stored.find(({ onset }) => Math.abs(onset - 60) < 1).refusal).toBe('frequency');
  expect(stored).toEqual(runs[0].labels);
  expect(unpackLabels(packLabels(stored))).toEqual(stored);
});

it('names a strong heartbeat among the cautions, and gives its size even in an anonymous report', () => {
  expect(listCautions(load())).toContain('A strong heartbeat was subtracted from the EEG on C4-M1.');
  expect(JSON.stringify(buildReport(load(), source, { anonymous: true }).warnings)).toMatch(
    /heartbeat of about \d+ µV/,
  );
});

it("tells slow from fast by the night's own frequencies in a spindle that a person draws", async () => {
  await saveEdit(project, id, { kind: 'draw', channel: 'C4-M1', onset: 15, duration: 1 });
  const drawn = buildReport(load(), source).channels[0].spindles.filter(({ change }) => change === 'added');
  expect(drawn).toMatchObject([{ measures: { frequencyHz: expect.closeTo(12.4, 0), kind: 'fast' } }]);
});

it('gives the caution and the own frequencies in a report made straight from the file', () => {
  expect(
    spindlescope('report', file, '--band', 'auto', '--sections', 'method', '--out', path.join(folder, 'out')).status,
  ).toBe(0);
  const text = visibleText(readFileSync(path.join(folder, 'out', 'child', 'report.html'), 'utf8'));
  expect(text).toMatch(/Caution\..*A strong heartbeat was subtracted from the EEG on C4-M1/s);
  expect(text).toMatch(/own spindles peak at 10\.\d Hz and 12\.\d Hz/);
});
