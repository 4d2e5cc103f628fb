// Searching a study as it now stands, for the window and for every command.
import { groups } from 'd3-array';
import type { ChannelChoice } from '../../../core/channels/choice.ts';
import { chooseSearched } from '../../../core/intake/channels.ts';
import { distinctDerivations, type Derivation } from '../../../core/model/signal.ts';
import { checkUnsigned } from '../../../core/model/signature.ts';
import type { DetectionSettings } from '../../../core/model/spindle.ts';
import type { StudyRecord } from '../../../core/model/study.ts';
import { marksOn } from '../../../core/review/artifact-marks.ts';
import { lacksStages } from '../../../core/review/cautions.ts';
import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
import { resolveStudy, type ResolvedStudy } from '../../../core/review/resolve-study.ts';
import { searchInputs } from '../../../core/review/search-inputs.ts';
import { leaveOutSearched, withStudySensitivity } from '../../../core/review/sensitivity.ts';
import { findStudyAgeGroup, withAgeGroup } from '../../../core/spindles/age-groups.ts';
import { detectedLabelSet } from '../../../core/spindles/label-set.ts';
import { estimateStaging } from '../../../core/staging/estimated-staging.ts';
import type { Purpose } from '../../storage/project/runs.ts';
import type { NewRun, StudyStore } from '../store.ts';
import { detectChannels, type DetectChannelsOptions } from './detect-channels.ts';

export type SearchOptions = Pick<DetectChannelsOptions, 'threads' | 'onProgress'>;
type Searchable = Pick<StudyStore, 'source' | 'keepsNearMisses'>;

export interface DetectRequest {
  /** With none chosen, those that a scorer labelled, or else the study's default channel. */
  derivations: Derivation[] | ChannelChoice;
  settings: DetectionSettings;
  /** By default, the result. */
  purpose?: Purpose;
  /** If the study lacks stages. */
  estimateSleep?: boolean;
  /** A child or an infant takes its own band and durations. */
  byAge?: boolean;
  /** A study that has a sensitivity keeps it, and adding a channel leaves alone those that were searched alike. */
  keepSensitivity?: boolean;
  author?: string;
}

/** The study after a search, the runs that the search added, and the settings that it used. */
export interface Detected {
  study: ResolvedStudy;
  runs: ResolvedSet[];
  settings: DetectionSettings;
}

/** Nothing is kept until every channel has been searched, so a run that fails or is cancelled leaves no trace. */
export async function detectSpindles(
  store: StudyStore,
  request: DetectRequest,
  options: SearchOptions = {},
): Promise<Detected> {
  const { purpose = 'result', author = '' } = request;
  const record = store.load();
  checkUnsigned(record);
  const given = resolveStudy(record);
  const asked = request.byAge ? withAgeGroup(request.settings, findStudyAgeGroup(given)) : request.settings;
  const settings = request.keepSensitivity ? withStudySensitivity(asked, given) : asked;
  const wanted = listDerivations(given, request.derivations);
  const derivations =
    request.keepSensitivity && purpose === 'result' ? leaveOutSearched(wanted, settings, given) : wanted;
  const staging =
    request.estimateSleep && lacksStages(given)
      ? estimateStaging(store.recording, {
          fallback: derivations[0],
          stages: settings.stages,
          given: { hypnogram: given.hypnogram, lights: given.staging.lights, warnings: [] },
        })
      : null;
  const id = (record.edits.at(-1)?.id ?? 0) + 1;
  const staged = staging
    ? resolveStudy({
        ...record,
        edits: [...record.edits, { id, author, at: '', edit: { kind: 'hypnogram', ...staging } }],
      })
    : given;
  const runs = await searchStudy(store, staged, { derivations, settings }, options);
  const estimate = staging && { staging, replaces: given.hypnogram };
  const ids = await store.addRuns({ runs, estimate, purpose, author });
  const study = resolveStudy(store.load());
  return { study, runs: study.sets.filter((set) => ids.includes(set.id)), settings };
}

function listDerivations({ info, sets }: ResolvedStudy, wanted: DetectRequest['derivations']): Derivation[] {
  if (!Array.isArray(wanted)) return chooseSearched(info, sets, wanted);
  return wanted.length > 0 ? distinctDerivations(wanted) : chooseSearched(info, []);
}

/** One run for each derivation. It changes nothing. */
export async function searchStudy(
  { source, keepsNearMisses }: Searchable,
  { info, hypnogram, lights, events, applied }: ResolvedStudy,
  { derivations, settings }: { derivations: readonly Derivation[]; settings: DetectionSettings },
  options: SearchOptions,
): Promise<NewRun[]> {
  const night = { segments: info.segments, hypnogram, lights };
  const inputs = derivations.map((derivation) =>
    searchInputs(night, settings.stages, marksOn({ info, events, applied }, derivation, settings)),
  );
  const detections = await detectChannels(source, derivations, hypnogram, settings, {
    ...options,
    lights,
    keptOnly: !keepsNearMisses,
    artifactEdits: inputs.map((input) => input.artifactEdits),
  });
  return detections.map((detection, i) => {
    const run = detectedLabelSet(detection, derivations[i], settings);
    return { ...run, origin: { ...run.origin, basis: inputs[i].basis } };
  });
}

/** New runs for `sets`, by their ids, each with the settings that it had. */
export async function searchAgain(
  store: Searchable,
  study: ResolvedStudy,
  sets: readonly ResolvedSet[],
  options: SearchOptions,
): Promise<Map<number, NewRun>> {
  const redone = new Map<number, NewRun>();
  // The channels of one request are searched together, as they first were.
  for (const [, together] of groups(sets, (set) => JSON.stringify(set.detection?.settings))) {
    const settings = together[0].detection?.settings;
    if (!settings) continue;
    const derivations = together.map((set) => set.derivation);
    const runs = await searchStudy(store, study, { derivations, settings }, options);
    together.forEach((set, i) => redone.set(set.id, runs[i]));
  }
  return redone;
}

/** The study with its outdated results redone in memory, so that whatever only reads is up to date all the same. */
export async function resolveCurrent(
  store: Searchable,
  record: StudyRecord,
  options: SearchOptions = {},
): Promise<ResolvedStudy> {
  const study = resolveStudy(record);
  const outdated = study.results.filter((set) => set.outdated);
  if (outdated.length === 0) return study;
  const runs = await searchAgain(store, study, outdated, options);
  const labelSets = record.labelSets.map((set) => ({ ...set, ...runs.get(set.id), name: set.name }));
  return resolveStudy({ ...record, labelSets });
}
