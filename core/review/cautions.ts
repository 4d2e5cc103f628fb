import { rollups } from 'd3-array';
import { timeInBed } from '../model/counted-time.ts';
import { subtractSpans, totalSeconds } from '../model/spans.ts';
import { findStudyAgeGroup } from '../spindles/age-groups.ts';
import { formatCount, formatPercent } from '../text/numbers.ts';
import { formatDuration } from '../text/times.ts';
import { listNightCautions } from './night-cautions.ts';
import { judgeLikeness } from '../method/basis.ts';
import { describeBasis } from './describe-basis.ts';
import type { ResolvedStudy } from './resolve-study.ts';
import { countUndecided } from './adjudication.ts';

const NOTABLE_UNSTAGED_SHARE = 0.25;
const MOST_CHANNELS_NAMED = 4;
/** Older runs have notes with these words and no headline. Such a note must be shown wherever the count is. */
const AFFECTS_COUNT = /may (lower|change) the count|count is less certain/;

/** What whoever reads the study's figures must know, as it stands now. None names a person, a file or a date. */
export function listCautions(study: ResolvedStudy): string[] {
  return [
    estimatedSleep(study),
    partlyStaged(study),
    youngPatient(study),
    ...listNightCautions(study),
    unlikeChannels(study),
    ...limitedRuns(study),
    ...undecidedResults(study),
    ...largeDisturbances(study),
  ].filter((text) => text !== null);
}

/** The cautions, and what was said of the study's files and runs. These can quote names. */
export function listStudyWarnings(study: ResolvedStudy): string[] {
  return [...new Set([...listCautions(study), ...[study.info, ...study.sets].flatMap(({ warnings }) => warnings)])];
}

function estimatedSleep({ staging }: ResolvedStudy): string | null {
  return staging.origin.kind === 'estimate'
    ? 'Sleep was estimated, not scored: the figures are for the time that looks like N2 or N3.'
    : null;
}

/** Whether an estimate of sleep may be made: there are no stages, or a person has staged only a part. */
export function lacksStages(study: ResolvedStudy): boolean {
  return study.hypnogram.length === 0 || (study.staging.origin.kind === 'none' && partlyStaged(study) !== null);
}

export function partlyStaged({ info, hypnogram, lights, staging }: ResolvedStudy): string | null {
  if (hypnogram.length === 0 || staging.origin.kind === 'estimate') return null;
  const inBed = timeInBed({ segments: info.segments, lights });
  const unstaged = totalSeconds(subtractSpans(inBed, hypnogram));
  const share = unstaged / totalSeconds(inBed);
  if (!(share >= NOTABLE_UNSTAGED_SHARE)) return null;
  return `${formatDuration(unstaged)} of the time in bed (${formatPercent(share)}) has no sleep stage, and is not counted.`;
}

function youngPatient(study: ResolvedStudy): string | null {
  const group = findStudyAgeGroup(study);
  const used = study.results.flatMap(({ detection }) => detection?.settings ?? []);
  if (!group.settings || used.length === 0) return null;
  const who = `The patient is ${group.fromYears === 0 ? 'an infant' : 'a child'}`;
  return used.every(({ autoBand, durationSeconds }) => autoBand || durationSeconds)
    ? `${who}. The band and durations allow for that, but the detector has been tried only on adults.`
    : `${who}, but the band and durations are an adult's, so slow or long spindles may be missed.`;
}

function unlikeChannels(study: ResolvedStudy): string | null {
  const bases = study.results.map((set) => describeBasis(set, study));
  const { obstacles } = judgeLikeness(bases, 'divide');
  if (obstacles.length > 0)
    return `The channels differ in ${obstacles.join(' and ')}, so their figures cannot be compared.`;
  const furthest = bases.some(({ review }) => review === 'reviewed') ? 'reviewed' : 'partly reviewed';
  const ahead = bases.filter(({ review }) => review === furthest).map(({ channel }) => channel);
  if (ahead.length === 0 || ahead.length === bases.length) return null;
  return `The review went further on ${nameChannels(ahead)} than on the rest, so the channels' figures cannot be compared.`;
}

export function nameChannels(channels: readonly string[]): string {
  return channels.length > MOST_CHANNELS_NAMED ? `${channels.length} channels` : channels.join(', ');
}

function limitedRuns({ results, applied }: ResolvedStudy): string[] {
  return results
    .filter(
      ({ id, detection }) => detection && applied.some(({ edit }) => edit.kind === 'scoredSpans' && edit.setId === id),
    )
    .map(({ channel }) => `On ${channel}, only the time that a person chose is counted.`);
}

function undecidedResults({ results }: ResolvedStudy): string[] {
  return results
    .filter((set) => countUndecided(set) > 0)
    .map(
      (set) =>
        `On ${set.channel}, the count leaves out ${formatCount(countUndecided(set), 'disagreement')} between the scorers that nobody has settled.`,
    );
}

/** One line for each kind, however many channels have it. The runs' own warnings give the figures. */
function largeDisturbances({ results }: ResolvedStudy): string[] {
  const notes = results.flatMap(({ channel, detection }) =>
    (detection?.findings?.quality ?? []).flatMap((note) => {
      const headline =
        note.headline ?? (AFFECTS_COUNT.test(note.text) ? 'A disturbance may have changed the count' : null);
      return headline ? { headline, channel } : [];
    }),
  );
  return rollups(
    notes,
    (alike) => [...new Set(alike.map(({ channel }) => channel))],
    ({ headline }) => headline,
  ).map(([headline, channels]) => `${headline} on ${nameChannels(channels)}.`);
}
