import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import type { LogEntry } from '../../../../core/model/edits.ts';
import { openSignal } from '../../../../core/model/signal.ts';
import { totalSeconds } from '../../../../core/model/spans.ts';
import { spansInStages } from '../../../../core/model/stages.ts';
import { cutRecording } from '../../../../main/storage/project/exchange/cut-recording.ts';
import { importNight } from '../../../../main/storage/project/import.ts';
import { readAssignment } from '../../../../main/storage/project/tables/assignment.ts';
import { readScorers } from '../../../../main/storage/project/tables/scorers.ts';
import { studyRecording } from '../../../../main/storage/project/tables/signals.ts';
import { insertSignature } from '../../../../main/storage/project/tables/signatures.ts';
import { readLog } from '../../../../main/storage/project/tables/project-log.ts';
import { loadStudy, updateStudy } from '../../../../main/storage/project/tables/studies.ts';
import { inFile, onsetsOf, openLaboratory, score, span } from '../../../support/exchange.ts';
import { CENTRAL, faultsOf, nightToImport } from '../../../support/projects.ts';

const PATIENT = { name: 'Quillfeather Zed', code: 'MRN-778899', birthDate: '1961-07-23', sex: 'F' };

describe('sending a night for scoring', () => {
  it('leaves no name, date, file name, note or detection in any byte of an anonymous, blind file', async () => {
    const { project, night, folder } = await openLaboratory();
    await updateStudy(project, night.studyId, {
      patient: PATIENT,
      comments: 'Snores loudly',
      indication: 'Snores loudly',
      orderNumber: 'Snores loudly',
    });
    await night.detect();
    await night.edit({ kind: 'note', time: 40, text: 'Woke to use the bathroom' });
    const { info, results } = night.study();
    const onset = Buffer.alloc(8);
    onset.writeDoubleBE(results[0].spindles.find((label) => label.onset % 0.5 !== 0)!.onset);
    const [named, closed] = [await night.send({ anonymous: false, blind: false }), await night.send()];
    const identifying = ['Quillfeather', PATIENT.code, PATIENT.birthDate, info.start!.slice(0, 10), '.edf', onset];
    const never = ['Snores', 'bathroom', 'Test Technician', 'stages.txt', 'labels.csv', 'Simulated', 'two-stage'];
    const foundIn = (file: string) =>
      [...identifying, ...never, new Date().toISOString().slice(0, 10)].filter((x) => readFileSync(file).includes(x));
    expect(foundIn(named)).toEqual(identifying);
    expect(foundIn(closed)).toEqual([]);
    expect(readdirSync(folder).filter((name) => name.startsWith('sent 2'))).toEqual(['sent 2.spindlescope']);
    expect(faultsOf(closed)).toEqual([]);
  });

  it('sends only the chosen channel around the blocks, with every sample at its own time', async () => {
    const { project, night } = await openLaboratory();
    const [whole, blocks] = [await night.send(), await night.send({ scope: 2 })];
    expect(statSync(blocks).size).toBeLessThan(statSync(whole).size);
    const original = openSignal(studyRecording(project, night.studyId), CENTRAL);
    await inFile(blocks, (sent) => {
      const { studyId, spans } = readAssignment(sent);
      const recording = studyRecording(sent, studyId);
      expect(recording.info.channels.map(({ name }) => name)).toEqual(['C4-M1']);
      expect([totalSeconds(spans), recording.info.channels[0].samples / original.rateHz]).toEqual([240, 301]);
      for (const { start, end } of spans) {
        expect(spansInStages(night.study().hypnogram, ['N2']).some((n2) => n2.start <= start && n2.end >= end)).toBe(
          true,
        );
        const samples = [start * original.rateHz, (end - start) * original.rateHz] as const;
        expect(openSignal(recording, CENTRAL).read(...samples)).toEqual(original.read(...samples));
      }
    });
  });

  it('cuts a recording with gaps and an uneven rate without shifting a sample', () => {
    const { info } = nightToImport().source;
    const channel = { ...info.channels[0], rateHz: 199.7, samples: 9985 + 11_982 };
    const source = {
      info: { ...info, segments: [span(0, 50), span(70.3, 130.3)], channels: [channel] },
      readDigital: (_, first: number, count: number) => Int32Array.from({ length: count }, (_, i) => first + i),
    };
    const derivation = { channel: channel.name, references: [] };
    const cut = cutRecording(source, [span(0, 1), span(33, 91), span(111, 200)]);
    const [before, after] = [source, cut].map((recording) => openSignal(recording, derivation).read(0, 27_000));
    expect(after.filter(Number.isFinite).length / 199.7).toBeCloseTo(1 + 17 + 20.7 + 19.3, 1);
    expect(
      after.filter((value, i) => Number.isFinite(value) && Number.isFinite(before[i]) && value !== before[i]).length,
    ).toBe(0);
  });

  it('takes no other night into the file', async () => {
    const { night } = await openLaboratory();
    const importing = inFile(await night.send(), (sent) => importNight(sent, nightToImport({ seed: 9 })));
    await expect(importing).rejects.toThrow('This file was sent for scoring');
  });
});

describe('bringing a scoring back', () => {
  it('adds the scorer’s spindles over the pages seen, and changes nothing else', async () => {
    const { project, night } = await openLaboratory();
    await night.detect();
    const before = loadStudy(project, night.studyId);
    const file = await night.send();
    const meddling: LogEntry[] = [
      { kind: 'restage', span: span(600, 630), stage: 'W' },
      { kind: 'artifact', channel: null, span: span(650, 660), marked: true },
    ];
    await score(file, ' Scorer  A ', [span(600, 630), span(630, 660), span(900, 930)], [605, 910, 1500], meddling);
    const preview = await night.preview(file);
    expect(preview).toMatchObject({
      typedName: 'Scorer A',
      knownAs: null,
      channels: [{ spindles: 2, seenSeconds: 80 }],
    });
    expect(preview.warnings.join()).toMatch(/stopped early.*1 mark lies outside.*stay in their file/);
    expect(loadStudy(project, night.studyId)).toEqual(before);

    await night.bringBack(file, preview.typedName);
    const after = loadStudy(project, night.studyId);
    expect({ ...after, labelSets: after.labelSets.slice(0, -1) }).toEqual(before);
    const set = night.study().sets.at(-1)!;
    expect(set).toMatchObject({ name: 'Scorer A', isResult: false, searched: [span(600, 650), span(900, 930)] });
    expect(onsetsOf(set)).toEqual([605, 910]);
    expect(readScorers(project)).toMatchObject([{ name: 'Scorer A', setIds: [set.id] }]);
  });

  it('updates the same scoring, under a corrected name too, and keeps what was corrected here', async () => {
    const { project, night } = await openLaboratory();
    const file = await night.send();
    await score(file, 'Scorer A', [span(600, 630)], [605, 610, 620]);
    await night.bringBack(file, 'Scorer A');
    const { id: setId, spindles } = night.study().sets[1];
    await night.edit({ kind: 'judge', setId, labelIds: [spindles[1].id], verdict: 'rejected' });
    await night.edit({ kind: 'scoredSpans', setId, spans: [span(602, 630)] });
    await score(file, 'Scorer Ay', [span(300, 330)], [310], [{ kind: 'undo' }, { kind: 'undo' }]);
    await score(file, 'Scorer Ay', [], [312]);
    expect(await night.preview(file)).toMatchObject({ knownAs: 'Scorer A', returnedBefore: ['Scorer A'] });
    for (let i = 0; i < 2; i++) await night.bringBack(file, 'Scorer A');
    const { sets } = night.study();
    expect(sets.map(({ name }) => name)).toEqual(['Simulated', 'Scorer A']);
    expect([onsetsOf(sets[1]), sets[1].searched]).toEqual([
      [312, 605],
      [span(300, 330), span(602, 630)],
    ]);
    expect(readScorers(project)).toHaveLength(1);
  });

  it('joins one scorer’s two files, and keeps two scorers of one file apart', async () => {
    const { night } = await openLaboratory();
    const [first, second] = [await night.send(), await night.send()];
    const copy = first.replace('sent', 'copy');
    copyFileSync(first, copy);
    await score(first, 'Scorer A', [span(0, 900)], [100]);
    await score(second, 'scorer a', [span(900, 1800)], [1000]);
    await score(copy, 'Scorer B', [span(0, 900)], [200]);
    await night.bringBack(first, 'Scorer A');
    await night.bringBack(second, 'scorer a');
    await night.bringBack(copy, 'Scorer B');
    expect(
      night
        .study()
        .sets.slice(1)
        .map((set) => [set.name, onsetsOf(set), set.warnings.length]),
    ).toEqual([
      ['Scorer A', [100, 1000], 0],
      ['Scorer B', [200], 1],
    ]);
  });

  it('refuses an older copy of a file that has come back, and logs the marks under the scorer’s name', async () => {
    const { night, project, folder } = await openLaboratory();
    const [file, older] = [await night.send(), path.join(folder, 'older.spindlescope')];
    await score(file, 'First Scorer', [span(0, 60)], [10]);
    copyFileSync(file, older);
    await score(file, 'First Scorer', [], [20]);
    const authors = await inFile(file, (sent) => loadStudy(sent, 1).edits.map(({ author }) => author));
    expect(authors).toEqual(['First Scorer', 'First Scorer']);
    await night.bringBack(file, 'First Scorer');
    await expect(night.preview(older)).rejects.toThrow(/older copy/);
    await expect(night.bringBack(older, 'First Scorer')).rejects.toThrow(/older copy/);
    expect(onsetsOf(night.study().sets.at(-1)!)).toEqual([10, 20]);
    expect(readLog(project)).toMatchObject([{ action: 'returned', author: 'Test Technician' }]);
  });

  it('says so when the scorer could see the result', async () => {
    const { night } = await openLaboratory();
    await night.detect();
    const file = await night.send({ blind: false });
    await score(file, 'Scorer A', [span(0, 1800)], [100]);
    await night.bringBack(file, 'Scorer A');
    const set = night.study().sets.at(-1)!;
    expect([onsetsOf(set), set.warnings]).toEqual([[100], [expect.stringContaining('not independent')]]);

    // Having seen the result once, the scorer is not made blind again by a blind file.
    const blind = await night.send();
    await score(blind, 'Scorer A', [span(0, 1800)], [200]);
    await night.bringBack(blind, 'Scorer A');
    expect(night.study().sets.at(-1)).toMatchObject({ id: set.id, warnings: set.warnings });
  });

  it('refuses another night, an unscored file, other files and a signed study', async () => {
    const { project, projectFile, folder, night, addNight } = await openLaboratory();
    const [other, file] = [await addNight(2), await night.send()];
    await expect(night.preview(file)).rejects.toThrow('Nobody has scored in this file yet');
    await score(file, 'Scorer A', [span(0, 30)], [10]);
    await expect(other.bringBack(file, 'Scorer A')).rejects.toThrow(
      'sent 1.spindlescope: This is the scoring of another night, not of “Quillfeather 2”. It belongs to “Quillfeather 1”',
    );
    await expect(night.preview(projectFile)).rejects.toThrow('an ordinary project');
    const [old, text] = ['old', 'text'].map((name) => path.join(folder, `${name}.spindlescope`));
    copyFileSync(path.join(import.meta.dirname, '../../../fixtures/format-1.spindlescope'), old);
    const bytes = readFileSync(old);
    await expect(night.preview(old)).rejects.toThrow('an ordinary project');
    expect(readFileSync(old).equals(bytes)).toBe(true);
    writeFileSync(text, 'onset,duration');
    await expect(night.preview(text)).rejects.toThrow('text.spindlescope');

    await night.bringBack(file, 'Scorer A');
    await score(file, 'Scorer A', [span(30, 60)], [40]);
    const signature = {
      version: 1,
      technician: 'Test Technician',
      signedAt: new Date().toISOString(),
      reopening: null,
    };
    await project.write(() => insertSignature(project, night.studyId, signature, { named: '', anonymous: '' }));
    await expect(night.bringBack(file, 'Scorer A')).rejects.toThrow(/signed/i);
    expect([onsetsOf(night.study().sets[1]), other.study().sets.length]).toEqual([[10], 1]);
  });
});
