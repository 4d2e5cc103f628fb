import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { placeScoredEvents } from '../../../core/intake/place.ts';
import { distinctEvents } from '../../../core/model/scored-events.ts';
import { openSignal } from '../../../core/model/signal.ts';
import { simulateNight } from '../../../core/simulation/night/index.ts';
import { readAnnotations } from '../../../main/storage/files/read.ts';
import { Project } from '../../../main/storage/project/project.ts';
import { studyRecording } from '../../../main/storage/project/tables/signals.ts';
import { writeBrainVision } from '../../support/brainvision.ts';
import { spindlescope } from '../../support/cli.ts';
import { writeLines, writeNight } from '../../support/nights.ts';
import { scratchFolder } from '../../support/scratch.ts';

const NIGHT = { seconds: 1200, channels: 2 };
const ROWS = [
  '30,0,Lights off',
  '200,60,Artifact',
  '300,60,SpO2 artifact',
  '400,60,Arousal',
  '500,20,Obstructive apnea',
  '600,0,Lights on',
  '630,0,Lights off',
  '700,2,Zolpidem from Aunt Mary',
  '800,0,awake',
];
const report = (input: string, out: string, ...more) =>
  JSON.parse(spindlescope('report', input, '--out', out, '--json', ...more).stdout)[0];

it('counts a scored night alike as loose files and in a project, and exports its events', async () => {
  const folder = scratchFolder();
  const { recording } = writeNight(folder, 'night', NIGHT);
  writeLines(path.join(folder, 'night-events.csv'), ['onset,duration,label', ...ROWS]);
  const [project, out] = [path.join(folder, 'p.spindlescope'), scratchFolder()];
  expect(spindlescope('import', project, recording).stdout).toMatch(
    /2 artifacts, 1 arousal, 1 breathing event and 2 notes/,
  );
  const leaveOut = ['--leave-out', 'artifacts,arousals'];
  expect(spindlescope('detect', project, ...leaveOut).stderr).toMatch(/in scored arousals. That time is left out/);
  const loose = report(recording, out, ...leaveOut, '--also', 'bids,luna,edf,wonambi');
  const stored = report(project, scratchFolder());
  const figures = ({ sleep, scoredEvents, channels: [{ overall, eventEffects }] }) => [
    sleep,
    scoredEvents,
    overall.count,
    overall.minutes,
    eventEffects,
  ];
  expect(figures(stored)).toEqual(figures(loose));
  const [{ with: whole, without }] = loose.channels[0].eventEffects;
  expect([without.count, without.minutes < whole.minutes]).toEqual([loose.channels[0].overall.count, true]);
  expect(readFileSync(path.join(out, 'night', 'report.html'), 'utf8')).not.toMatch(/zolpidem|Mary/i);

  for (const name of ['events.tsv', 'luna.annot', 'annotations.edf', 'wonambi.xml']) {
    const { events, lights } = placeScoredEvents(
      await readAnnotations(path.join(out, 'night', name)),
      simulateNight(NIGHT).recording.info,
    );
    expect(distinctEvents(events).map(({ kind, onset, channels }) => `${kind} ${onset} ${channels}`.trim())).toEqual([
      'artifact 200',
      'artifact 300 SpO2',
      'arousal 400',
      'breathing 500',
      'note 700',
      'note 800',
    ]);
    expect(lights).toEqual({ off: 30, on: null, breaks: [{ start: 600, end: 630 }] });
  }
});

it('adds a list of events to a study once', () => {
  const folder = scratchFolder();
  const project = path.join(folder, 'p.spindlescope');
  spindlescope('import', project, writeNight(folder, 'night', NIGHT).recording);
  spindlescope('detect', project);
  const minutes = () => report(project, scratchFolder()).channels[0].overall.minutes;
  const before = minutes();
  const list = writeLines(path.join(scratchFolder(), 'list.csv'), ['onset,duration,label', '200,180,Bewegt']);
  for (let i = 0; i < 2; i++)
    spindlescope('import', project, '--study', 'night', '--labels', list, '--event-kinds', 'Bewegt=artifact');
  expect(before - minutes()).toBeGreaterThan(2);
  expect(report(project, scratchFolder()).scoredEvents).toMatchObject([{ kind: 'artifact', count: 1 }]);
});

it('keeps every bit of a BrainVision recording of floats in a project', () => {
  const folder = scratchFolder();
  const values = Float32Array.from({ length: 12_000 }, (_, i) => 80 * Math.sin(i / 7) * 10 ** -(i % 9));
  writeBrainVision(
    folder,
    { C4: values, M1: values.map((value, i) => value / 3 + (i % 11)) },
    { format: 'IEEE_FLOAT_32' },
  );
  const file = path.join(scratchFolder(), 'p.spindlescope');
  expect(spindlescope('import', file, folder).stdout.trim()).toMatch(/night.vhdr: imported as "night"$/);
  const project = new Project(file, 'read');
  const stored = openSignal(studyRecording(project, 1), { channel: 'C4', references: [] }).read(0, values.length);
  project.close();
  expect(stored).toEqual(values.map((value) => value / 2));
});
