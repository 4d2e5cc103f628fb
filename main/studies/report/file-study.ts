import type { RecordingInfo } from '../../../core/model/recording.ts';
import { intersectSpans } from '../../../core/model/spans.ts';
import type { DetectionSettings } from '../../../core/model/spindle.ts';
import { findAgeGroup } from '../../../core/spindles/age-groups.ts';
import { detectedLabelSet } from '../../../core/spindles/label-set.ts';
import { chooseDerivations } from '../../../core/channels/choice.ts';
import { chooseSearched, namesChannels } from '../../../core/intake/channels.ts';
import { estimateStaging } from '../../../core/staging/estimated-staging.ts';
import { identifyStudy } from '../../storage/export/study-folder.ts';
import { computeChecksum } from '../../storage/files/checksum.ts';
import { openRecording, type OpenRecording } from '../../storage/files/read.ts';
import { assignFileRoles, toScoringFiles } from '../import/assign-file-roles.ts';
import { readScoringFiles } from '../import/scoring-files.ts';
import { detectChannels } from '../detect/detect-channels.ts';
import { linkByDetails } from './link-patients.ts';
import type { StudySource } from './study-source.ts';
import type { FileStudy, StudyTask } from './study-task.ts';

type Search = Pick<StudyTask, 'recipe' | 'threads'>;

export async function openFileStudy(study: FileStudy, task: Search): Promise<StudySource> {
  const recording = openRecording(study.path, task.recipe.reading);
  try {
    return await readStudy(recording, study, task);
  } catch (error) {
    recording.close();
    throw error;
  }
}

/** Gives the record that importing and detecting in the window would, so that both give the same numbers. */
async function readStudy(
  recording: OpenRecording,
  study: FileStudy,
  { recipe, threads }: Search,
): Promise<StudySource> {
  const { settings, reading: options } = recipe;
  const choice = study.channels ? { channel: study.channels } : recipe.channels;
  const fallback = namesChannels(choice) ? chooseDerivations(recording.info, choice)[0] : undefined;
  const cast = await assignFileRoles(study, options);
  const { labelSets, ...given } = await readScoringFiles(recording, { ...toScoringFiles(cast, options), fallback });
  const derivations = chooseSearched(recording.info, labelSets, choice);
  const estimated = recipe.estimateSleep === true && given.hypnogram.length === 0;
  const scorers = labelSets.map((set) => ({
    ...set,
    scoredSpans: intersectSpans(set.scoredSpans, recipe.scoredSpans ?? set.scoredSpans),
  }));
  const known = {
    id: 1,
    name: study.name,
    checksum: computeChecksum(study.path),
    comments: study.comments ?? recipe.comments ?? '',
    patientLink: recipe.report.anonymous ? study.patientLink : linkByDetails(recording.info),
    edits: [],
  };
  return {
    identity: identifyStudy({ name: study.name, checksum: known.checksum, file: study.path }, recipe.report.anonymous),
    recording,
    options: recipe.report,
    origin: [known, recording.info, given, estimated, scorers, derivations, settings],
    companions: [...(cast.hypnogram === null ? [] : [cast.hypnogram]), ...cast.labels],
    leftOut: [...cast.leftOut, ...adviseOnAge(recording.info, settings)],
    async record(onProgress) {
      const { hypnogram, lights, origin, warnings } = estimated
        ? estimateStaging(recording, { fallback: derivations[0], stages: settings.stages, given })
        : given;
      const source = { kind: 'file', path: study.path, options } as const;
      const detections = await detectChannels(source, derivations, hypnogram, settings, {
        threads,
        onProgress,
        lights,
        keptOnly: true,
      });
      const runs = detections.map((detection, i) => detectedLabelSet(detection, derivations[i], settings));
      const createdAt = new Date().toISOString();
      const sets = [...scorers, ...runs].map((set, i) => ({ ...set, id: i + 1, createdAt }));
      return {
        ...known,
        info: { ...recording.info, warnings: [...recording.info.warnings, ...warnings] },
        hypnogram,
        lights,
        hypnogramOrigin: origin,
        labelSets: sets,
        resultIds: sets.slice(scorers.length).map(({ id }) => id),
      };
    },
    close: recording.close,
  };
}

/** The window suits its settings to a child. A command goes by its options alone, so it says which those are. */
function adviseOnAge(info: RecordingInfo, { autoBand, durationSeconds }: DetectionSettings): string[] {
  const { name, settings } = findAgeGroup(info);
  if (!settings?.durationSeconds || autoBand || durationSeconds) return [];
  const options = `--band auto --duration ${settings.durationSeconds.join('-')}`;
  return [`The settings are an adult's. For this patient's age (${name.toLowerCase()}), add ${options}.`];
}
