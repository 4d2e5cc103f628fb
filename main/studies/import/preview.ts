import type { AnnotationsPreview, FileContents, FileFindings } from '../../../core/contract/intake.ts';
import type { Annotations } from '../../../core/formats/reading/annotations.ts';
import {
  ownStages,
  placeScoredEvents,
  placeStages,
  type PlacedStages,
  type TimeLine,
} from '../../../core/intake/place.ts';
import { placeLabels, scorerLabels, type ScorerLabels } from '../../../core/intake/scorer.ts';
import { requireVoltage } from '../../../core/formats/reading/units.ts';
import { InputError, toProblem, type Question } from '../../../core/model/input-error.ts';
import type { RecordingInfo } from '../../../core/model/recording.ts';
import { stageSeconds } from '../../../core/model/stages.ts';
import { defaultDerivation, sleepChannels } from '../../../core/channels/derivations.ts';
import { listScoredEvents, tallyLabels } from '../../../core/intake/scored-events.ts';
import { withSignalChecks } from '../../../core/intake/signal-checks/index.ts';
import { parseFileName } from '../../../core/intake/file-names.ts';
import { describeStages, doubtScorer, holdsScoredEvents } from '../../../core/intake/roles.ts';
import { resolveAgainstRecording } from '../../../core/intake/time-map.ts';
import { NO_STAGING } from '../../../core/model/staging.ts';
import { computeDigest } from '../../storage/export/export-manifest.ts';
import { computeChecksum } from '../../storage/files/checksum.ts';
import type { FileToRead } from '../../storage/files/files-to-read.ts';
import { isRecordingFile, openRecording, previewFile } from '../../storage/files/read.ts';
import { findUsable, readOrExplain } from './assign-file-roles.ts';
import { isOwnExport } from './recognise.ts';
import { gatherNearby, isPartOfRecording, surveyRecordings } from './find-nearby-files.ts';
import { isProjectFile } from '../../storage/project/file/identity.ts';
import type { StudyRow } from '../../storage/project/tables/studies.ts';

type KnownStudy = Pick<StudyRow, 'name' | 'start' | 'checksum'>;

interface PreviewRequest {
  files: (FileToRead & { timeLine?: TimeLine })[];
  studies: KnownStudy[];
}

const MOST_ONSETS = 1000;

/** What each file holds, or what is wrong with it. It needs no open project. */
export async function previewFiles({ files, studies }: PreviewRequest): Promise<FileFindings[]> {
  const previews: FileFindings[] = [];
  for (const { timeLine, ...file } of files) {
    const found: Pick<FileFindings, 'layout' | 'table' | 'ownExport' | 'isRecording'> = {};
    try {
      if (isProjectFile(file.path)) previews.push({ kind: 'project' });
      else if (isPartOfRecording(file.path)) previews.push({ kind: 'part' });
      else if (isRecordingFile(file.path)) {
        found.layout = findRecordingLayout(file.path);
        found.isRecording = true;
        previews.push({ ...found, ...previewRecording(file, studies, true) });
      } else {
        const read = await readOrExplain(file.path, file.options ?? {});
        found.ownExport = await isOwnExport(file.path, read instanceof InputError ? null : read);
        Object.assign(found, await describeLayout(file, read instanceof InputError ? read.question : undefined));
        if (read instanceof InputError) throw read;
        previews.push({ ...found, ...previewAnnotations(file.path, read, timeLine) });
      }
    } catch (error) {
      previews.push({ ...found, kind: 'problem', problem: toProblem(error) });
    }
  }
  return previews;
}

/** The recordings that could claim a chosen file, and the usable files beside each recording that were not chosen. */
export async function findNeighbours(request: {
  recordings: string[];
  chosen: string[];
}): Promise<{ rivals: string[]; beside: string[][] }> {
  const chosen = new Set(request.chosen);
  const beside: string[][] = [];
  for (const { paired } of surveyRecordings(request.recordings)) {
    beside.push((await findUsable(paired.filter((file) => !chosen.has(file)))).map(({ file }) => file));
  }
  return { rivals: gatherNearby(request.recordings).rivals, beside };
}

/** The same machine with the same montage writes the same labels, units, ranges and rates. */
function findRecordingLayout(path: string): string {
  const { info, close } = openRecording(path);
  close();
  return hash(info.channels.map(({ label, unit, rateHz, physicalMax }) => [label, unit, rateHz, physicalMax]));
}

/** A file that is no table may show no more of its layout than the question that it raises. */
async function describeLayout(
  { path, options }: FileToRead,
  question?: Question,
): Promise<Pick<FileFindings, 'layout' | 'table'>> {
  try {
    const { layout, ...table } = await previewFile(path, options);
    return {
      layout: hash([layout, parseFileName(path).extension, table.columns.length > 0 || question?.option]),
      table,
    };
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}

function hash(value: unknown): string {
  return computeDigest(JSON.stringify(value));
}

export function previewRecording(
  { path, options }: FileToRead,
  studies: KnownStudy[],
  checkSignals = false,
): Extract<FileContents, { kind: 'recording' }> {
  const recording = openRecording(path, options);
  try {
    const { info } = checkSignals ? withSignalChecks(recording) : recording;
    askForUnit(info);
    const own = recording.annotations();
    const stages = ownStages(own, info);
    const annotations = summarise(own, stages, scorerLabels(own, true), stages.warnings);
    // The checksum reads the whole file, so it is computed only if a study has the same start.
    const alike = studies.filter(({ start }) => start === info.start);
    const checksum = alike.length > 0 ? computeChecksum(path) : null;
    const importedAs = alike.find((study) => study.checksum === checksum)?.name ?? null;
    return { kind: 'recording', info, sleepChannels: sleepChannels(info), annotations, importedAs };
  } finally {
    recording.close();
  }
}

/** The unit is stored with the signals, so now is the time to ask. Any other fault of a channel can wait for detection. */
function askForUnit(info: RecordingInfo): void {
  try {
    requireVoltage(info, defaultDerivation(info));
  } catch (error) {
    if (!(error instanceof InputError) || error.question) throw error;
  }
}

function previewAnnotations(path: string, read: Annotations, timeLine?: TimeLine): FileContents {
  const annotations = timeLine ? resolveAgainstRecording(read, timeLine) : read;
  const found = scorerLabels(annotations, true);
  const [staged, labelled] = [annotations.hypnogram.length > 0, found.spindles.length > 0];
  const stages = timeLine && staged ? placeStages(annotations, timeLine) : null;
  const labels = timeLine && labelled ? placeLabels(annotations, timeLine, true) : found;
  const listed =
    timeLine && !staged && !labelled && holdsScoredEvents(annotations)
      ? placeScoredEvents(annotations, timeLine)
      : null;
  const warnings = new Set([
    ...((stages ?? listed)?.warnings ?? []),
    ...(labelled || !(stages ?? listed) ? labels.warnings : []),
  ]);
  const shown = stages ?? { hypnogram: annotations.hypnogram, lights: NO_STAGING.lights };
  const doubt = labelled ? doubtScorer(path, annotations) : null;
  return { kind: 'annotations', annotations: { ...summarise(annotations, shown, labels, [...warnings]), doubt } };
}

function summarise(
  annotations: Annotations,
  { hypnogram, lights }: Pick<PlacedStages, 'hypnogram' | 'lights'>,
  { spindles, channels }: ScorerLabels,
  warnings: string[],
): AnnotationsPreview {
  const step = Math.ceil(spindles.length / MOST_ONSETS);
  return {
    ...describeStages(annotations),
    hypnogram,
    lights,
    stageSeconds: stageSeconds(hypnogram),
    spindles: spindles.length,
    scored: tallyLabels(listScoredEvents(annotations, 'file')),
    onsets: spindles.filter((_, i) => i % step === 0).map(({ onset }) => onset),
    channels,
    doubt: null,
    warnings,
  };
}
