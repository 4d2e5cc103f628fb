// Where a patient lies among the laboratory's own reference group: like age, like basis, and one night a person.
import { extent, greatest, groups } from 'd3-array';
import { TRAITS } from '../measures/table.ts';
import { findChannel, formatMethod, judgeLikeness, nameSite, type Basis } from '../method/basis.ts';
import type { DetectionSettings } from '../model/spindle.ts';
import { capAge } from './anonymise.ts';
import { findQuartiles } from './cohort.ts';
import { sortByPrecedence } from './leading-channels.ts';
import { ENOUGH_N2_MINUTES, readStage, type ChannelSummary, type StudyFigures } from './study-figures.ts';

export const FEWEST_PEOPLE = 20;

/** A night's N2 figures, by the measure's key. */
type Traits = Record<string, number | null>;

type PersonChannel = Basis & { counted: Traits; automatic: Traits | null };

interface Person {
  /** Digests of the person's recordings. They tell nothing to anyone who lacks the recordings. */
  recordings: string[];
  ageYears: number;
  channels: PersonChannel[];
}

/** It holds no name, ID or date, so that it can be saved for other projects to use. */
export interface ReferenceGroup {
  name: string;
  people: Person[];
}

export interface TraitPlace {
  key: string;
  value: number | null;
  /** Null where fewer than `FEWEST_PEOPLE` have the measure. */
  among: { people: number; lower: number; quartiles: number[] } | null;
}

export interface ReferencePlace {
  channel: string;
  /** Both sides are the detector's own counts. */
  automatic: boolean;
  /** This night was searched again with the group's settings. */
  searchedAgain: boolean;
  people: number;
  /** The youngest and the oldest, in years. */
  ages: number[];
  traits: TraitPlace[];
}

export type ReferenceComparison = { group: string } & (ReferencePlace | { withheld: string });

/** The night's automatic figures on that channel under other settings, where it can be searched so. */
export type SearchAgain = (
  channel: string,
  wanted: PersonChannel & { settings: DetectionSettings },
) => Promise<ChannelSummary | undefined>;

/** All that a reference keeps of a night. Null without an age, or without enough N2. */
export function describePerson({ patient, channels }: StudyFigures, recordings: string[]): Person | null {
  const ageYears = roundAge(patient?.ageMonths ?? null);
  const kept = channels.flatMap((result): PersonChannel[] => {
    const { channel, review, detector, sensitivity, method, settings } = result;
    const [counted, automatic] = [readTraits(result, false), readTraits(result, true)];
    // A calibration's description can name people and files.
    const plain = settings && { ...settings, calibration: undefined };
    return counted ? [{ channel, review, detector, sensitivity, method, settings: plain, counted, automatic }] : [];
  });
  return ageYears === null || kept.length === 0 ? null : { recordings, ageYears, channels: kept };
}

/** `ownRecordings` are the tags of all the patient's nights, by which the patient is left out of the group. */
export async function compareWithReference(
  night: StudyFigures,
  { name: group, people }: ReferenceGroup,
  { ownRecordings, searchAgain }: { ownRecordings: readonly string[]; searchAgain?: SearchAgain },
): Promise<ReferenceComparison> {
  const age = roundAge(night.patient?.ageMonths ?? null);
  if (age === null) return { group, withheld: "the patient's age is not known" };
  const results = sortByPrecedence(night.channels).filter((result) => readTraits(result, false));
  if (results.length === 0) return { group, withheld: `this night has under ${ENOUGH_N2_MINUTES} minutes of N2` };
  const peers = people.filter(
    ({ ageYears, recordings }) => isLikeAge(age, ageYears) && !recordings.some((tag) => ownRecordings.includes(tag)),
  );
  const onSites = results.map((result) => ({ result, others: listOnSite(peers, result.channel) }));
  for (const { result, others } of onSites) {
    const place = placeAmong(result, others);
    if (place.people >= FEWEST_PEOPLE) return { group, ...place };
  }
  for (const { result, others } of onSites) {
    const usual = greatest(groups(others, formatMethod), ([, alike]) => alike.length)?.[1] ?? [];
    const settings = usual.length >= FEWEST_PEOPLE ? usual[0].settings : undefined;
    const again = settings && (await searchAgain?.(result.channel, { ...usual[0], settings }));
    const place = again && placeAmong(again, others);
    if (place && place.people >= FEWEST_PEOPLE) return { group, ...place, searchedAgain: true };
  }
  const [{ result, others }] = onSites;
  const alike = placeAmong(result, others).people;
  const lack =
    peers.length < FEWEST_PEOPLE
      ? `it has ${peers.length} of like age`
      : `of ${peers.length} of like age, ${alike} had ${result.channel} measured in the same way`;
  return { group, withheld: `${FEWEST_PEOPLE} other people are needed, and ${lack}` };
}

/** In whole years up to 90, but an infant's spindles change by the month. */
function roundAge(months: number | null): number | null {
  return months === null ? null : months < 24 ? months / 12 : capAge(Math.floor(months / 12));
}

/** Within ten years for adults. A child is set only against those within a fifth of its age, or two months. */
export function isLikeAge(a: number, b: number): boolean {
  const younger = Math.min(a, b);
  return Math.abs(a - b) <= (younger >= 18 ? 10 : Math.max(younger / 5, 2 / 12)) + 1e-9;
}

function readTraits(result: ChannelSummary, automatic: boolean): Traits | null {
  const figures = readStage(result, 'N2', automatic);
  if (!figures || figures.minutes < ENOUGH_N2_MINUTES) return null;
  return Object.fromEntries(TRAITS.map((measure) => [measure.key, measure.value(figures) ?? null]));
}

/** Each person's own channel of that name, or else its mirror. */
function listOnSite(people: readonly Person[], channel: string): (PersonChannel & { ageYears: number })[] {
  return people.flatMap(({ ageYears, channels }) => {
    const found = findChannel(channels, channel) ?? channels.find((one) => nameSite(one.channel) === nameSite(channel));
    return found ? { ...found, ageYears } : [];
  });
}

function placeAmong(result: ChannelSummary, others: ReturnType<typeof listOnSite>): ReferencePlace {
  const alike = others.filter((other) => judgeLikeness([result, other], 'pool').obstacles.length === 0);
  const { automaticOnly } = judgeLikeness([result, ...alike], 'pool');
  const own = readTraits(result, automaticOnly);
  const members = own ? alike.filter((other) => !automaticOnly || other.automatic) : [];
  const traits = TRAITS.map(({ key }): TraitPlace => {
    const value = own?.[key] ?? null;
    const values = members.flatMap((other) => other[automaticOnly ? 'automatic' : 'counted']?.[key] ?? []);
    const quartiles = findQuartiles(values) ?? [];
    const lower = values.filter((other) => value !== null && other < value).length;
    return { key, value, among: values.length < FEWEST_PEOPLE ? null : { people: values.length, lower, quartiles } };
  });
  return {
    channel: result.channel,
    automatic: automaticOnly || result.review === 'automatic',
    searchedAgain: false,
    people: members.length,
    ages: extent(members, ({ ageYears }) => ageYears).map(Number),
    traits,
  };
}
