import path from 'node:path';
import { afterEach } from 'vitest';
import type { Sending } from '../../core/contract/scorers.ts';
import type { LogEntry } from '../../core/model/edits.ts';
import { type Span } from '../../core/model/spans.ts';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { resolveStudy } from '../../core/review/resolve-study.ts';
import { detectAndStore } from '../../main/studies/project-study.ts';
import { scorerTasks } from '../../main/studies/exchange.ts';
import { beginAssignment, recordSeen } from '../../main/storage/project/exchange/score.ts';
import { writeScoringFile } from '../../main/storage/project/exchange/send.ts';
import { ownProject } from '../../main/storage/project/file/open.ts';
import { importNight } from '../../main/storage/project/import.ts';
import type { Project } from '../../main/storage/project/project.ts';
import { loadStudy } from '../../main/storage/project/tables/studies.ts';
import { CENTRAL, newProject, nightToImport, saveEdit } from './projects.ts';
import { scratchFolder } from './scratch.ts';

const releases: (() => Promise<void>)[] = [];
afterEach(() => Promise.all(releases.splice(0).map((release) => release())));

export async function openLaboratory() {
  const folder = scratchFolder();
  const { project, release, file: projectFile } = await newProject(folder);
  releases.push(release);
  let files = 0;
  async function addNight(seed: number) {
    const night = nightToImport({ seed, seconds: 1800, channels: 4 });
    night.source.info.fileName = `Quillfeather ${seed}.edf`;
    const studyId = await importNight(project, night);
    const study = () => resolveStudy(loadStudy(project, studyId));
    return {
      studyId,
      study,
      truth: study().sets[0],
      edit: (edit: LogEntry) => saveEdit(project, studyId, edit),
      detect: () =>
        detectAndStore(
          { studyId, derivations: [CENTRAL], settings: DEFAULT_SETTINGS, threads: 1 },
          { project, onProgress: () => undefined },
        ),
      async send(choices: Partial<Sending> = {}) {
        const file = path.join(folder, `sent ${++files}.spindlescope`);
        const usual = { scope: 'recording', withEyesAndChin: false, anonymous: true, blind: true } as const;
        await writeScoringFile(project, file, { studyId, derivations: [CENTRAL], ...usual, ...choices });
        return file;
      },
      preview: (file: string) => scorerTasks.previewReturn({ studyId, file }, { project }),
      bringBack: (file: string, scorer: string) =>
        scorerTasks.bringBack({ studyId, file, scorer, author: 'Test Technician' }, { project }),
    };
  }
  const panel = () => scorerTasks.compareScorers(undefined, { project });
  return { project, projectFile, folder, addNight, panel, night: await addNight(1) };
}

export async function inFile<T>(file: string, work: (project: Project) => T | Promise<T>) {
  const { project, release } = await ownProject(file);
  try {
    return await work(project);
  } finally {
    await release();
  }
}

/** Marks a spindle of one second at each onset. */
export const score = (file: string, name: string, pages: Span[], onsets: number[], edits: LogEntry[] = []) =>
  inFile(file, async (project) => {
    const { studyId, channels } = await beginAssignment(project, name);
    const setId = channels[0].setId!;
    for (const page of pages) await recordSeen(project, setId, page);
    for (const onset of onsets) await saveEdit(project, studyId, { kind: 'add', setId, onset, duration: 1 });
    for (const edit of edits) await saveEdit(project, studyId, edit);
  });

export const span = (start: number, end: number) => ({ start, end });
export const onsetsOf = (set: { spindles: { onset: number }[] }) => set.spindles.map(({ onset }) => onset);
