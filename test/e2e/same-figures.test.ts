import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { spindlescope } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lacksSharedData, sharedData } from '../support/shared.ts';
import { lacksElectron, launch } from './support/application.ts';
import { createProject, importFiles } from './support/steps.ts';

/** Electron's and Node's mathematics differ in the last bit. */
const parseRounded = (text: string) =>
  JSON.parse(text, (_, value) => (typeof value === 'number' ? Number(value.toPrecision(10)) : value));
const readJson = (...args: string[]) => parseRounded(spindlescope(...args, '--json').stdout);

describe.skipIf(lacksElectron || lacksSharedData)('one real night', () => {
  // A child's birth date and a hypnogram that stops early give the rules something to decide.
  const folder = scratchFolder();
  const [recording, hypnogram] = ['night.edf', 'night-hypnogram.csv'].map((name) => path.join(folder, name));

  it('gives the same figures and cautions in the window, by detect and by report, as a file and as a project', async () => {
    const bytes = readFileSync(sharedData('ucd/ucddb022.edf'));
    bytes.write(`${'T-1 F 01-JAN-2016 Test_Child'.padEnd(80)}${'Startdate 02-MAR-2026 X X X'.padEnd(80)}02.03.26`, 8);
    writeFileSync(recording, bytes);
    const stages = readFileSync(sharedData('ucd/ucddb022.stages.csv'), 'utf8').trim().split('\n');
    writeFileSync(hypnogram, stages.slice(0, Math.floor(0.6 * stages.length)).join('\n'));

    const app = await launch();
    await createProject(app);
    await importFiles(app, [recording, hypnogram], { detect: true });
    const [inWindow] = parseRounded(JSON.stringify(await app.call('cohort.load'))).nights;
    const { overall, stages: byStage, channel } = inWindow.channels[0];
    expect(overall.count).toBeGreaterThan(100);
    expect(inWindow.cautions!.join(' ')).toMatch(/has no sleep stage.*The patient is a child/);

    const project = path.join(scratchFolder(), 'p.spindlescope');
    spindlescope('import', project, recording);
    for (const found of [
      readJson('detect', recording, '--hypnogram', hypnogram),
      readJson('detect', project).studies[0],
    ]) {
      expect(found).toMatchObject({ cautions: inWindow.cautions, channels: [{ channel, ...overall }] });
    }
    for (const input of [recording, project]) {
      const [{ sleep, cautions, channels }] = readJson('report', input, '--out', scratchFolder());
      expect({ sleep, channels }).toMatchObject({
        sleep: inWindow.sleep,
        channels: [{ channel, overall, stages: byStage }],
      });
      expect(cautions).toEqual(inWindow.cautions);
    }
  });
});
