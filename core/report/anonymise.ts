import type { Origin } from '../model/study.ts';
import type { ResolvedSet } from '../review/resolve-set.ts';
import type { ResolvedStudy } from '../review/resolve-study.ts';
import { findAgeYears } from '../spindles/age-groups.ts';

const PSEUDONYM_DIGITS = 12;
/** So few people are older that the age could single one out. */
const OLDEST_GIVEN_YEARS = 90;

export function capAge(years: number | null): number | null {
  return years === null ? null : Math.min(years, OLDEST_GIVEN_YEARS);
}

/** The same on every computer and in every export, and meaningless to anyone who lacks the recording. */
export function makePseudonym(checksum: string): string {
  return `study-${checksum.slice(0, PSEUDONYM_DIGITS)}`;
}

/**
 * The study without names, dates, file names or free text. Every export starts from this, so none can forget a field.
 * It lists what is kept, so that a field added to a study later does not slip through.
 */
export function anonymise(study: ResolvedStudy): ResolvedStudy {
  const { id, checksum, hypnogram, namedStages, lights, info, staging, editedEpochs } = study;
  const name = makePseudonym(checksum);
  const marked = study.sets.filter((set) => set.detection === null);
  const sets = study.sets.map((set) => ({
    ...set,
    name: neutralName(set, marked.indexOf(set) + 1),
    origin: neutralOrigin(set.origin),
    createdAt: '',
    warnings: [],
  }));
  return {
    id,
    name,
    checksum,
    staging: {
      hypnogram: staging.hypnogram,
      lights: staging.lights,
      origin: staging.origin.kind === 'file' ? { kind: 'file', fileName: null } : staging.origin,
      warnings: [],
    },
    editedEpochs,
    editedLights: study.editedLights,
    events: study.events.flatMap((event) => (event.kind === 'note' ? [] : { ...event, label: '' })),
    editedEvents: study.editedEvents,
    hypnogram,
    namedStages,
    lights,
    info: {
      fileName: name,
      start: null,
      segments: info.segments,
      channels: info.channels,
      checks: info.checks,
      patient: { name: '', code: '', birthDate: '', sex: '' },
      warnings: [],
    },
    patientLink: study.patientLink,
    ageYears: capAge(findAgeYears(study)),
    comments: '',
    reportChoices: study.reportChoices,
    signatures: study.signatures?.map(({ version, reopening }) => ({
      version,
      technician: '',
      signedAt: '',
      reopening: reopening && { technician: '', at: '', reason: '' },
    })),
    notes: [],
    edits: [],
    // The figures depend on whether somebody has said what was scored, and on the answers to a spot check.
    applied: study.applied
      .filter(({ edit }) => edit.kind === 'scoredSpans' || edit.kind === 'verdicts')
      .map(({ id, edit }) => ({ id, edit, author: '', at: '' })),
    undone: [],
    sets,
    results: study.results.map((result) => sets[study.sets.indexOf(result)]),
  };
}

function neutralName({ detection, origin }: ResolvedSet, scorer: number): string {
  if (detection) return 'Detector';
  return origin.kind === 'consensus' ? `Consensus (${origin.rule})` : `Scorer ${scorer}`;
}

function neutralOrigin(origin: Origin): Origin {
  if (origin.kind === 'scorer') return { ...origin, fileName: '' };
  return origin.kind === 'scoring' ? { ...origin, scorer: '' } : origin;
}
