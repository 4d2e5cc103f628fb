import path from 'node:path';
import { findDefaultDerivation } from '../../../core/channels/choice.ts';
import { keepChannels, listScoredDerivations } from '../../../core/intake/channels.ts';
import { withSignalChecks } from '../../../core/intake/signal-checks/index.ts';
import { distinctEvents } from '../../../core/model/scored-events.ts';
import { channelNamed, derivationName } from '../../../core/model/signal.ts';
import { NO_STAGING } from '../../../core/model/staging.ts';
import { findOwnLights, type TakenFile } from '../../../core/model/taken-file.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { computeChecksum } from '../../storage/files/checksum.ts';
import type { ScoringFiles, FileToRead } from '../../storage/files/files-to-read.ts';
import { openRecording } from '../../storage/files/read.ts';
import { readScoringFiles } from './scoring-files.ts';
import { attachScorings, importNight, type Scorings } from '../../storage/project/import.ts';
import type { Project } from '../../storage/project/project.ts';
import type { NewLabelSet } from '../../storage/project/tables/label-sets.ts';
import { loadStudy } from '../../storage/project/tables/studies.ts';
import { isTakenElsewhere, readTakenFiles } from '../../storage/project/tables/taken-files.ts';
import type { TaskContext } from '../store.ts';

export interface ImportRequest extends ScoringFiles {
  recording: FileToRead;
  /** The names of those to keep. */
  channels: string[];
}

/** About the part of an import's time that the checksum takes. */
const CHECKSUM_SHARE = 0.2;

/** Every file is read and checked before anything is written. Returns the study's id. */
export async function importStudy(request: ImportRequest, { project, onProgress }: TaskContext): Promise<number> {
  const opened = openRecording(request.recording.path, request.recording.options);
  try {
    const source = withSignalChecks(opened);
    const { info } = source;
    const chosen = request.channels.map((name) => channelNamed(info, name).name);
    const fallback = findDefaultDerivation({ ...info, channels: keepChannels(info, chosen, []) });
    const { labelSets, ownLights, ...stages } = await readScoringFiles(source, { ...request, fallback });
    const channels = keepChannels(info, chosen, listScoredDerivations(labelSets));
    const checksum = computeChecksum(request.recording.path, (fraction) => onProgress(CHECKSUM_SHARE * fraction));
    const recording = {
      role: 'recording',
      fileName: info.fileName,
      checksum,
      options: request.recording.options ?? {},
    } as const;
    const companions = listTaken(request);
    // Warnings about the recording's own annotations are kept when its hypnogram is replaced.
    const lasting = source.annotations().warnings;
    const night = {
      source: { ...source, info: { ...info, warnings: [...info.warnings, ...lasting] } },
      channels,
      checksum,
      files: [{ ...recording, lights: ownLights }, ...companions],
      ...warnOfShared(project, checksum, companions, {
        stages: { ...stages, warnings: stages.warnings.filter((warning) => !lasting.includes(warning)) },
        sets: labelSets,
      }),
    };
    return await importNight(project, night, (fraction) =>
      onProgress(CHECKSUM_SHARE + (1 - CHECKSUM_SHARE) * fraction),
    );
  } finally {
    opened.close();
  }
}

/** Labels that the study has already are left out, with a warning: they would count as a second scorer. */
export async function attachFiles(
  request: ScoringFiles & { studyId: number; author?: string },
  { project }: TaskContext,
): Promise<{ warnings: string[] }> {
  const { studyId, author } = request;
  const record = loadStudy(project, studyId);
  const lights = findOwnLights(readTakenFiles(project, studyId));
  const { labelSets, ...stages } = await readScoringFiles({ info: record.info, lights }, request);
  const study = resolveStudy(record);
  const standing = study.sets.map(({ id }) => id);
  const known = study.events;
  const listed = stages.events.filter(({ origin }) => origin === 'file');
  const events = distinctEvents([...known, ...listed]).length > known.length ? listed : [];
  const staging = { ...stages, events: stages.events.filter(({ origin }) => origin === 'hypnogram') };
  const held = record.labelSets.filter(({ id }) => standing.includes(id)).map(describeScoring);
  const sets = labelSets.filter((set) => !held.includes(describeScoring(set)));
  const files = listTaken(request).filter(
    ({ role, fileName }) => role === 'hypnogram' || events.length > 0 || sets.some((set) => isFrom(set, fileName)),
  );
  const scorings = warnOfShared(project, record.checksum, files, { stages: request.hypnogram ? staging : null, sets });
  await attachScorings(project, studyId, { ...scorings, events, files }, author);
  const repeats = labelSets
    .filter((set) => !sets.includes(set))
    .map(({ name }) => `${name}: The study has these labels already, so they were not added again.`);
  return {
    warnings: [
      ...new Set([
        ...(scorings.stages ?? stages).warnings,
        ...scorings.sets.flatMap((set) => set.warnings ?? []),
        ...repeats,
      ]),
    ],
  };
}

function describeScoring({ origin, derivation, labels = [] }: NewLabelSet): string {
  return JSON.stringify([origin, derivationName(derivation), labels.map(({ onset, duration }) => [onset, duration])]);
}

function isFrom({ origin }: NewLabelSet, fileName: string): boolean {
  return origin.kind === 'scorer' && origin.fileName === fileName;
}

function listTaken({ hypnogram, labels = [] }: ScoringFiles): TakenFile[] {
  const take = (role: TakenFile['role'], { path: file, options = {} }: FileToRead): TakenFile => ({
    role,
    fileName: path.basename(file),
    checksum: computeChecksum(file),
    options,
    lights: NO_STAGING.lights,
  });
  return [...(hypnogram ? [take('hypnogram', hypnogram)] : []), ...labels.map((file) => take('labels', file))];
}

/** Two nights do not have the same scoring to the byte, unless a table holds several and the user chose one. */
function warnOfShared(project: Project, checksum: string, files: TakenFile[], { stages, sets }: Scorings): Scorings {
  const shared = files.filter((file) => !file.options.run && isTakenElsewhere(project, file, checksum));
  const warn = (wanted: (file: TakenFile) => boolean): string[] =>
    shared
      .filter(wanted)
      .map(({ fileName }) => `${fileName}: The study of another recording has the very same file. Check whose it is.`);
  return {
    stages: stages && { ...stages, warnings: [...warn(({ role }) => role === 'hypnogram'), ...stages.warnings] },
    sets: sets.map((set) => ({
      ...set,
      warnings: [...warn(({ fileName }) => isFrom(set, fileName)), ...(set.warnings ?? [])],
    })),
  };
}
