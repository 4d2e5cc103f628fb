import { chooseDerivations, type ChannelChoice } from '../../core/channels/choice.ts';
import { namesChannels } from '../../core/intake/channels.ts';
import { withSignalChecks } from '../../core/intake/signal-checks/index.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { ReadOptions } from '../../core/model/read-options.ts';
import { intersectSpans, type Span } from '../../core/model/spans.ts';
import type { Staging } from '../../core/model/staging.ts';
import type { LabelSet, StudyRecord } from '../../core/model/study.ts';
import { NO_OTHER_NIGHTS } from '../../core/report/previous-nights.ts';
import { openRecording } from '../storage/files/read.ts';
import { toScoringFiles, type FileRoles } from './import/assign-file-roles.ts';
import { readScoringFiles } from './import/scoring-files.ts';
import type { NewRun, StudyStore } from './store.ts';

export interface LooseFiles extends Omit<FileRoles, 'leftOut'> {
  path: string;
  name: string;
  reading: ReadOptions;
  /** Labels that name no channel go to the first of these. */
  channels: ChannelChoice;
  /** All that the scorers looked at, where their files do not say. */
  scoredSpans?: Span[];
  /** A report needs these. A search does not, and the checksum would take reading the whole file. */
  details?(record: StudyRecord): Partial<StudyRecord>;
}

/** Runs `work` on a recording and its files as a study in memory. The signals stay on disk, and are read in pieces. */
export async function withLooseStudy<T>(files: LooseFiles, work: (store: StudyStore) => Promise<T>): Promise<T> {
  const { path, name, reading, channels, scoredSpans } = files;
  const opened = openRecording(path, reading);
  try {
    const recording = withSignalChecks(opened);
    const { info } = recording;
    const fallback = namesChannels(channels) ? chooseDerivations(info, channels)[0] : undefined;
    const { labelSets, ...staging } = await readScoringFiles(recording, {
      ...(await toScoringFiles(files, async () => reading)),
      fallback,
    });
    const scorers = labelSets.map((set) => ({
      ...set,
      scoredSpans: intersectSpans(set.scoredSpans, scoredSpans ?? set.scoredSpans),
    }));
    const withStaging = ({
      hypnogram,
      lights,
      origin,
      warnings,
    }: Staging): Pick<StudyRecord, 'info' | `hypnogram${'' | 'Origin' | 'Warnings'}` | 'lights'> => ({
      info: { ...info, warnings: [...info.warnings, ...warnings] },
      hypnogram,
      lights,
      hypnogramOrigin: origin,
      hypnogramWarnings: warnings,
    });
    const blank = { id: 1, name, checksum: '', comments: '', resultIds: [], edits: [] };
    const read: StudyRecord = {
      ...blank,
      ...withStaging(staging),
      events: staging.events,
      labelSets: numberSets(scorers, 1),
    };
    let record = { ...read, ...files.details?.(read) };
    return await work({
      recording,
      source: { kind: 'file', path, options: reading, segments: info.segments },
      keepsNearMisses: false,
      reportOptions: () => ({}),
      load: () => record,
      async addRuns({ runs, estimate }) {
        const added = numberSets(runs, record.labelSets.length + 1);
        const resultIds = added.map(({ id }) => id);
        const estimated =
          estimate &&
          withStaging({ ...estimate.staging, warnings: [...staging.warnings, ...estimate.staging.warnings] });
        record = { ...record, ...estimated, labelSets: [...record.labelSets, ...added], resultIds };
        return resultIds;
      },
      readSignedText() {
        const remedy = 'Leave out --signed-version.';
        throw new InputError({ file: path, cause: "Only a project's studies are signed.", remedy });
      },
      readOtherNights: async () => NO_OTHER_NIGHTS,
      cached: async (_, compute) => compute(),
      stamp: () => record,
    });
  } finally {
    opened.close();
  }
}

function numberSets(sets: readonly NewRun[], firstId: number): LabelSet[] {
  return sets.map((set, i) => ({ ...set, id: firstId + i, createdAt: '' }));
}
