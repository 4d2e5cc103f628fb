import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import type { LogEntry } from '../../../../core/model/edits.ts';
import { openSignal } from '../../../../core/model/signal.ts';
import { DEFAULT_SETTINGS } from '../../../../core/model/spindle.ts';
import { NO_STAGING } from '../../../../core/model/staging.ts';
import { resolveStudy } from '../../../../core/review/resolve-study.ts';
import { detectChannel } from '../../../../core/spindles/detect-channel.ts';
import { detectedLabelSet } from '../../../../core/spindles/label-set.ts';
import { cached } from '../../../../main/storage/project/tables/cache.ts';
import { addConsensus, startScoring } from '../../../../main/storage/project/derived-sets.ts';
import { attachScorings, importNight } from '../../../../main/storage/project/import.ts';
import { readProject } from '../../../../main/storage/project/file/open.ts';
import { changeSettings, readSettings } from '../../../../main/storage/project/tables/settings.ts';
import { studyRecording, CHUNK_SAMPLES } from '../../../../main/storage/project/tables/signals.ts';
import { loadStudy, updateStudy } from '../../../../main/storage/project/tables/studies.ts';
import { storeRuns } from '../../../../main/storage/project/runs.ts';
import { listStudies } from '../../../../main/storage/project/summaries.ts';
import { CENTRAL, newProject, nightToImport, saveEdit } from '../../../support/projects.ts';
import { verdictsOn } from '../../../support/reports.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { labelAt, labelSet } from '../../../support/studies.ts';

const AS_RESULT = { purpose: 'result', author: '' } as const;

async function projectWith(night = nightToImport()) {
  const owned = await newProject(scratchFolder());
  return { ...owned, night, studyId: await importNight(owned.project, night) };
}

describe('signals', () => {
  test('any stretch reads back as the original integers, 24-bit ones too', async () => {
    const night = nightToImport();
    const { info, readDigital } = night.source;
    const widened = (channel, first, count) =>
      readDigital(channel, first, count).map((value, i) => (channel && first + i > 20_000 ? value * 256 : value));
    const whole = [0, 1].map((channel) => widened(channel, 0, 38_400));
    const { project, studyId } = await projectWith({ ...night, source: { info, readDigital: widened } });
    const stored = studyRecording(project, studyId);
    expect(stored.info).toEqual(info);
    const edge = fc.oneof(
      fc.nat(38_400),
      fc.constantFrom(0, CHUNK_SAMPLES - 1, CHUNK_SAMPLES, CHUNK_SAMPLES + 1, 38_400),
    );
    fc.assert(
      fc.property(fc.nat(1), edge, edge, (channel, a, b) => {
        const [first, end] = [Math.min(a, b), Math.max(a, b)];
        const values = stored.readDigital(channel, first, end - first);
        return values.length === end - first && values.every((value, i) => value === whole[channel][first + i]);
      }),
    );
  });

  test('only the chosen channels are kept', async () => {
    const night = nightToImport({ channels: 3 });
    const { project, studyId } = await projectWith({ ...night, channels: [night.channels[2]] });
    const stored = studyRecording(project, studyId);
    expect(stored.info.channels).toEqual([night.channels[2]]);
    expect(stored.readDigital(0, 9000, 50)).toEqual(night.source.readDigital(2, 9000, 50));
  });

  test.each([
    ['changed', `UPDATE chunks SET samples = zeroblob(length(samples)) WHERE firstSample = ${CHUNK_SAMPLES}`],
    ['missing', `DELETE FROM chunks WHERE firstSample = ${CHUNK_SAMPLES}`],
  ])('a %s chunk is reported, never shown', async (_, damage) => {
    const { project, studyId } = await projectWith();
    project.run(damage);
    const { readDigital } = studyRecording(project, studyId);
    expect(() => readDigital(0, 9000, 10)).toThrow(/damaged/);
    expect(() => readDigital(0, 0, 30_000)).toThrow(/damaged/);
    expect(readDigital(0, 0, CHUNK_SAMPLES)).toHaveLength(CHUNK_SAMPLES);
  });
});

describe('a study', () => {
  test("a detector's run reads back to the last digit", async () => {
    const { project, studyId, night } = await projectWith(nightToImport({ seconds: 1200, channels: 1 }));
    const detection = await detectChannel(openSignal(night.source, CENTRAL), [], DEFAULT_SETTINGS);
    const artifacts = [{ start: 3, end: 4.5, kind: 'pop' } as const];
    const run = detectedLabelSet({ ...detection, artifacts, warnings: ['First', 'Second'] }, CENTRAL, DEFAULT_SETTINGS);
    await attachScorings(project, studyId, { stages: null, sets: [run, run] });
    const [, first] = loadStudy(project, studyId).labelSets;
    expect(run.labels.length).toBeGreaterThan(5);
    expect(first).toEqual({ ...run, id: 2, createdAt: expect.any(String), leftOut: false });
    expect(resolveStudy(loadStudy(project, studyId)).sets[2].name).toBe(`${run.name} (2)`);
  });

  test('every kind of edit survives closing, and the project is then one file', async () => {
    const { project, studyId, file, release } = await projectWith();
    const setId = 1;
    const span = { start: 30, end: 60 };
    const edits: LogEntry[] = [
      { kind: 'judge', setId, labelIds: [3, 1, -2], verdict: 'rejected' },
      { kind: 'judge', setId, labelIds: [1], verdict: null },
      { kind: 'add', setId, onset: 0.1 + 0.2, duration: 1 / 3 },
      { kind: 'resize', setId, labelId: 2, onset: 5, duration: 2 },
      { kind: 'scoredSpans', setId: 1, spans: [span, { start: 0, end: 10 }] },
      { kind: 'scoredSpans', setId, spans: [] },
      { kind: 'sensitivity', setId, sensitivity: 62.5 },
      { kind: 'restage', span, stage: null },
      { kind: 'artifact', channel: null, span, marked: false },
      { kind: 'artifact', channel: 'C4-M1', span, marked: true },
      { kind: 'lights', off: 0, on: null },
      { kind: 'note', time: 7, text: `'); DROP TABLE edits; -- <b>"睡眠"</b>\0\n😴` },
      { kind: 'removeNote', noteId: 12 },
      verdictsOn([0.1 + 0.2], 'accepted'),
      { kind: 'hypnogram', ...NO_STAGING },
      { kind: 'undo' },
      { kind: 'redo' },
    ];
    const logged = await Promise.all(edits.map((edit) => saveEdit(project, studyId, edit)));
    await release();
    const reader = await readProject(file);
    expect(loadStudy(reader, studyId).edits).toEqual(logged);
    expect(logged.map(({ id, edit }) => [id, edit])).toEqual(edits.map((edit, i) => [i + 1, edit]));
    reader.close();
    expect(readdirSync(path.dirname(file))).toEqual(['test.spindlescope']);
  });

  test("a run, or another study's set, cannot be edited", async () => {
    const { project, studyId } = await projectWith();
    const other = await importNight(project, nightToImport({ seed: 2 }));
    const add = { kind: 'add', setId: 1, onset: 1, duration: 1 } as const;
    await storeRuns(project, studyId, [labelSet(3)], AS_RESULT);
    await expect(saveEdit(project, studyId, { ...add, setId: 3 })).rejects.toThrow(/is a run/);
    await expect(saveEdit(project, other, add)).rejects.toThrow(/no label set/);
    expect(loadStudy(project, studyId).edits).toEqual([]);
  });

  test('a consensus takes in the edits to its members', async () => {
    const origin = { kind: 'scorer', fileName: 'a.csv' } as const;
    const sets = [labelSet(1, { origin, labels: [labelAt(1, 10), labelAt(2, 20)] })];
    const { project, studyId } = await projectWith({ ...nightToImport(), sets });
    const blind = await startScoring(project, studyId, { name: 'Blind', derivation: CENTRAL, scorer: 'B' });
    await saveEdit(project, studyId, { kind: 'add', setId: blind.id, onset: 20.25, duration: 1 });
    expect(await addConsensus(project, studyId, 'intersection', [1, blind.id])).toMatchObject({
      origin: { kind: 'consensus', rule: 'intersection', setIds: [1, blind.id] },
      scoredSpans: [{ start: 0, end: 300 }],
      labels: [{ id: 1, onset: 20.25, duration: 0.75 }],
    });
  });

  test('a new hypnogram replaces the old one with its lights and warnings, until that is undone', async () => {
    const night = nightToImport();
    const stages = { ...night.stages!, lights: { off: 5, on: 280 }, warnings: ['Old'] };
    const { project, studyId } = await projectWith({ ...night, stages });
    const hypnogram = [{ start: 0, end: 90, stage: 'R' } as const];
    const lights = { off: 9, on: null };
    await attachScorings(project, studyId, {
      stages: { hypnogram, lights, origin: { kind: 'none' }, warnings: ['New'] },
      sets: [],
    });
    const expected = { hypnogram, lights, info: { warnings: ['New'] } };
    expect(resolveStudy(loadStudy(project, studyId))).toMatchObject(expected);
    await saveEdit(project, studyId, { kind: 'undo' });
    expect(resolveStudy(loadStudy(project, studyId))).toMatchObject({
      lights: stages.lights,
      info: { warnings: ['Old'] },
    });
  });

  test('the same recording is refused, unless it brings another channel', async () => {
    const night = nightToImport();
    const { project } = await projectWith({ ...night, channels: [night.channels[0]] });
    const second = loadStudy(project, await importNight(project, night));
    expect(second.name).toBe('simulated-night (2)');
    expect(second.info.warnings).toEqual([expect.stringMatching(/already in the project/)]);
    await expect(importNight(project, night)).rejects.toThrow(/already in the project.*"simulated-night \(2\)"/);
  });
});

test('the list of studies follows edits, runs and new details', async () => {
  const { project, studyId } = await projectWith();
  const summary = async () => (await listStudies(project))[0];
  expect(await summary()).toMatchObject({ recordedSeconds: 300, staged: true, scorers: 1, detected: null });
  const run = labelSet(2, { labels: [labelAt(1, 10), labelAt(2, 20), labelAt(3, 30, 90)] });
  await saveEdit(project, studyId, { kind: 'restage', span: { start: 0, end: 300 }, stage: 'N2' });
  await storeRuns(project, studyId, [run], AS_RESULT);
  expect((await summary()).detected).toEqual({ spindles: 2, progress: { state: 'automatic', judged: 0, total: 2 } });
  await saveEdit(project, studyId, verdictsOn([10], 'rejected'));
  expect((await summary()).detected).toMatchObject({ spindles: 1 });
  const patient = { name: 'Test Patient', code: '7', birthDate: '1980-02-29', sex: 'F' };
  await updateStudy(project, studyId, { name: 'Renamed', patient });
  expect(await summary()).toMatchObject({
    name: 'Renamed',
    patient,
    detected: { spindles: 1, progress: { judged: 1 } },
  });
});

test('a cached value is worked out once for each stamp', async () => {
  const { project, studyId } = await projectWith();
  const get = (stamp: string, value: number) =>
    cached(project, { studyId, key: 'k', stamp }, () => Float32Array.of(value));
  expect([await get('a', 1), await get('a', 2), await get('b', 3)]).toEqual([1, 1, 3].map((v) => Float32Array.of(v)));
});

test('settings change one by one', async () => {
  const { project, studyId } = await projectWith();
  const first = {
    laboratory: 'Test Laboratory',
    detection: { ...DEFAULT_SETTINGS, sensitivity: 38, calibration: 'Calibrated' },
    montages: [{ name: 'Mine', derivations: [{ channel: 'Cz', references: ['M1', 'M"2'] }, CENTRAL] }],
    presets: [{ name: 'Strict', settings: { ...DEFAULT_SETTINGS, sensitivity: 20, markArtifacts: false } }],
  };
  await changeSettings(project, first);
  await changeSettings(project, { paper: 'Letter', lastStudyId: studyId, laboratory: undefined });
  expect(readSettings(project)).toMatchObject({ ...first, logo: null, paper: 'Letter', lastStudyId: studyId });
});
