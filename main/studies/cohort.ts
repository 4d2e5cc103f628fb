// The figures of a project's studies, for Cohort, Patients and a report's previous nights.
import { createHash } from 'node:crypto';
import { eegDerivations } from '../../core/channels/derivations.ts';
import type { ProjectCohort } from '../../core/contract/reports.ts';
import { findChannel, isCurrentRevision, judgeLikeness } from '../../core/method/basis.ts';
import { InputError } from '../../core/model/input-error.ts';
import { derivationName } from '../../core/model/signal.ts';
import { findSignature } from '../../core/model/signature.ts';
import type { DetectionSettings } from '../../core/model/spindle.ts';
import { isEarlier } from '../../core/patients/night-order.ts';
import { anonymise, makePseudonym } from '../../core/report/anonymise.ts';
import { pickLeadingChannels } from '../../core/report/leading-channels.ts';
import { measureResults, summariseNight } from '../../core/report/night-summary.ts';
import { withCurrentPatient, type Disclosure } from '../../core/report/patient-nights.ts';
import type { OtherNights } from '../../core/report/previous-nights.ts';
import type { ChannelSummary, StudyFigures } from '../../core/report/study-figures.ts';
import { resolveStudy, type ResolvedStudy } from '../../core/review/resolve-study.ts';
import { DETECTOR_REVISIONS } from '../../core/spindles/revisions.ts';
import { datedStart } from '../../core/text/times.ts';
import { computeDigest } from '../storage/export/export-manifest.ts';
import { thawReport } from '../storage/export/frozen-report.ts';
import { decryptReport, encryptReport } from '../storage/project/encrypt-report.ts';
import type { Project } from '../storage/project/project.ts';
import { cached, readRevision } from '../storage/project/tables/cache.ts';
import { readCovariates } from '../storage/project/tables/covariates.ts';
import { readPatient, readPatientLink, readPatientStudies } from '../storage/project/tables/patients.ts';
import { studyRecording } from '../storage/project/tables/signals.ts';
import { readFrozenText, readSignatures } from '../storage/project/tables/signatures.ts';
import { loadStudy, studyRow, studyRows } from '../storage/project/tables/studies.ts';
import { resolveCurrent, searchStudy } from './detect/detect-study.ts';
import { searchableIn } from './detect/recording-source.ts';
import { readSignalMeasure } from './report/cached-measures.ts';
import type { StudyStore } from './store.ts';

type Night = ProjectCohort['nights'][number];

export interface CohortRequest extends Partial<Disclosure> {
  /** These, and the rhythm share with them, take reading the signal of each channel that has changed. */
  slowOscillations?: boolean;
  /** By default, all. */
  studyIds?: number[];
}

/** A study is worked out again only once it has changed. One that cannot be read does not stop the others. */
export async function readCohort(project: Project, request: CohortRequest = {}): Promise<Night[]> {
  const { anonymous = false, freeColumns = false, slowOscillations = false } = request;
  const nights: Night[] = [];
  for (const { id: studyId, name, checksum } of request.studyIds?.map((id) => studyRow(project, id)) ??
    studyRows(project)) {
    try {
      // The figures name the patient. Encrypted with what only the study holds, they go when it is erased.
      const key = createHash('sha256').update(checksum).digest();
      const entry = {
        studyId,
        key: `figures ${anonymous} ${freeColumns} ${slowOscillations}`,
        stamp: stampFigures(project, studyId),
      };
      const compute = (): Promise<StudyFigures> => computeFigures(project, studyId, request);
      const text = decryptReport(
        await cached(project, entry, async () => encryptReport(JSON.stringify(await compute()), key)),
        key,
      );
      nights.push({ studyId, ...(text === null ? await compute() : JSON.parse(text)) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [study, caution] = anonymous
        ? [makePseudonym(checksum), 'The study cannot be read.']
        : [name, error.message];
      nights.push({ studyId, study, sleep: null, channels: [], cautions: [caution], unreadable: true });
    }
  }
  return nights;
}

/** One patient's nights, each ready to be compared with the next that was searched. */
export async function readPatientNights(project: Project, studyIds: number[]): Promise<Night[]> {
  const nights = await readCohort(project, { studyIds });
  const start = (night: Night): string | null => night.patient?.start ?? null;
  const searched = nights.filter(({ channels }) => channels.length > 0);
  const ready = [];
  for (const night of nights) {
    const later = searched.filter((other) => isEarlier(start(night), start(other)));
    const next = later.find((one) => !later.some((other) => isEarlier(start(other), start(one))));
    ready.push(next && searched.includes(night) ? await makeAlike(project, night, next) : night);
  }
  return ready;
}

export async function readOtherNights(project: Project, study: ResolvedStudy): Promise<OtherNights> {
  const { earlierIds, unordered } = findOtherNights(project, study.id);
  if (earlierIds.length === 0) return { earlier: [], unordered };
  const later = summariseNight(study, measureResults(study, studyRecording(project, study.id)));
  const earlier = [];
  for (const night of await readCohort(project, { studyIds: earlierIds }))
    earlier.push(await makeAlike(project, night, later));
  return { earlier, unordered };
}

/** Changes whenever the study's own figures, or what `readOtherNights` gives, could. */
export function stampWithOtherNights(project: Project, studyId: number): unknown {
  const { earlierIds, unordered } = findOtherNights(project, studyId);
  return [unordered, ...[studyId, ...earlierIds].map((id) => stampFigures(project, id))];
}

export function stampFigures(project: Project, studyId: number): string {
  const row = { ...studyRow(project, studyId), position: null };
  const patient = [readPatient(project, row.patientId), readPatientLink(project, row.patientId, studyId)];
  const state = [readRevision(project, studyId), readSignatures(project, studyId), DETECTOR_REVISIONS];
  return computeDigest(JSON.stringify([row, patient, state, readCovariates(project, row)]));
}

async function computeFigures(project: Project, studyId: number, request: CohortRequest): Promise<StudyFigures> {
  const { anonymous = false, freeColumns } = request;
  const named = await resolveCurrent(searchableIn(project.file, studyId), loadStudy(project, studyId));
  const study = anonymous ? anonymise(named) : named;
  const measured = measureResults(study, studyRecording(project, studyId));
  const keep: StudyStore['cached'] = (entry, compute) => cached(project, { studyId, ...entry }, compute);
  const read = request.slowOscillations ? measured : [];
  const slowOscillations = await readSignalMeasure(keep, 'slowOscillations', read, study.namedStages);
  const rhythms = await readSignalMeasure(keep, 'rhythms', read, study.namedStages);
  const figures = summariseNight(study, measured, slowOscillations, rhythms);
  const version = findSignature(study)?.version;
  if (version === undefined) return withCurrentPatient(figures, named, { anonymous, freeColumns });
  // What was signed stands, even where a later release would work it out differently.
  const signed = thawReport(readFrozenText(project, studyId, version, anonymous), []).night;
  const channels = figures.channels.map((one) => ({
    ...one,
    balance: undefined,
    ...signed.channels.find(({ channel }) => channel === one.channel),
  }));
  return withCurrentPatient(
    { ...figures, patient: signed.patient, cautions: signed.cautions ?? figures.cautions, channels },
    named,
    { anonymous, freeColumns },
  );
}

/** Adds an earlier night's automatic figures under the later night's method, where it has none that are alike. */
async function makeAlike(project: Project, night: Night, later: StudyFigures): Promise<Night> {
  const searchedAgain: ChannelSummary[] = [];
  for (const result of night.unreadable ? [] : pickLeadingChannels(later.channels)) {
    const { channel, settings } = result;
    const own = findChannel(night.channels, channel);
    if (!settings || !isCurrentRevision(result)) continue;
    if (own && judgeLikeness([own, result], 'subtract').obstacles.length === 0) continue;
    const again = await searchAlike(project, night.studyId, channel, settings);
    if (again) searchedAgain.push(again);
  }
  return { ...night, searchedAgain };
}

/** A channel's automatic figures under other settings. Undefined where it cannot be searched so. */
export async function searchAlike(
  project: Project,
  studyId: number,
  channel: string,
  settings: DetectionSettings,
): Promise<ChannelSummary | undefined> {
  const key = `automatic ${computeDigest(JSON.stringify([channel, settings]))}`;
  const entry = { studyId, key, stamp: stampFigures(project, studyId) };
  try {
    return (await cached(project, entry, () => searchInMemory(project, studyId, channel, settings))).at(0);
  } catch (error) {
    // The comparison is then withheld, with the difference as its reason.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Nothing is stored, so a signed study stays as it is. Empty where the recording lacks the channel. */
async function searchInMemory(
  project: Project,
  studyId: number,
  channel: string,
  settings: DetectionSettings,
): Promise<ChannelSummary[]> {
  const record = loadStudy(project, studyId);
  const offered = [...record.labelSets.map(({ derivation }) => derivation), ...eegDerivations(record.info)];
  const found = findChannel(
    offered.map((derivation) => ({ derivation, channel: derivationName(derivation) })),
    channel,
  );
  if (!found) return [];
  const store = { ...searchableIn(project.file, studyId), keepsNearMisses: false };
  const [run] = await searchStudy(store, resolveStudy(record), { derivations: [found.derivation], settings }, {});
  const study = resolveStudy({ ...record, labelSets: [{ ...run, id: 0, createdAt: '' }], resultIds: [0] });
  const [{ automatic, ...result }] = summariseNight(
    study,
    measureResults(study, studyRecording(project, studyId)),
  ).channels;
  return [{ ...result, ...automatic, review: 'automatic', balance: undefined, spotCheck: null, cycles: [] }];
}

function findOtherNights(project: Project, studyId: number): { earlierIds: number[]; unordered: number } {
  const { patientId, checksum, start: recorded, typedDate } = studyRow(project, studyId);
  const start = datedStart(recorded, typedDate);
  // The same recording may be there again, with other channels.
  const others = readPatientStudies(project, patientId).filter((night) => night.checksum !== checksum);
  const earlier = others.filter((night) => isEarlier(night.start, start));
  const later = others.filter((night) => isEarlier(start, night.start));
  return { earlierIds: earlier.map(({ id }) => id), unordered: others.length - earlier.length - later.length };
}
