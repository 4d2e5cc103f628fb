import { elapsedSeconds, type Recording, type RecordingInfo } from '../model/recording.ts';
import { SECTION_NAMES } from '../model/report-choices.ts';
import { intersectSpans, totalSeconds } from '../model/spans.ts';
import { pickReferral } from '../model/study.ts';
import { balanceCount } from '../review/count-balance.ts';
import { reviewState } from '../review/progress.ts';
import { type ResolvedSet, searchedBand } from '../review/resolve-set.ts';
import type { ResolvedStudy } from '../review/resolve-study.ts';
import { formatCount } from '../text/numbers.ts';
import { datedStart } from '../text/times.ts';
import { densityAlongNight } from '../measures/along-night.ts';
import { anonymise } from './anonymise.ts';
import { findChosen, pickByAmplitude, readExample } from './examples.ts';
import { pickLeadingChannels } from './leading-channels.ts';
import type { ChannelReport, Report, ReportOptions } from './model.ts';
import { measureResults, summariseNight, type MeasuredSet } from './night-summary.ts';
import { listPreviousResults, NO_OTHER_NIGHTS } from './previous-nights.ts';
import { reportedScorers } from './scorers.ts';
import { pairSides } from './sides.ts';
import { measureSignal, type SignalMeasures } from './signal-measures.ts';
import type { ChannelSummary } from './study-figures.ts';
import { hasTwoPeaks } from './two-peaks.ts';

const DEFAULT_OPTIONS: ReportOptions = {
  laboratory: '',
  logo: null,
  technician: '',
  paper: 'A4',
  anonymous: false,
  omittedSections: SECTION_NAMES,
};

/**
 * Depends on nothing but its arguments, not even the date, so the same study always gives the same report.
 * `known` saves reading the signal, and is in the order of the results.
 */
export function buildReport(
  named: ResolvedStudy,
  recording: Recording,
  chosen: Partial<ReportOptions> = {},
  others = NO_OTHER_NIGHTS,
  known?: readonly SignalMeasures[],
): Report {
  const options = { ...DEFAULT_OPTIONS, ...chosen };
  const { sections } = options;
  options.omittedSections = sections
    ? SECTION_NAMES.filter((name) => !sections.includes(name))
    : (named.reportChoices?.omittedSections ?? options.omittedSections);
  const study = options.anonymous ? anonymise(named) : named;
  const measured = measureResults(study, recording);
  const sets = measured.map(({ set }) => set);
  const read = known ?? measured.map((one) => measureSignal(one, study.namedStages));
  const [slowOscillations, rhythms] = [read.map((one) => one.slowOscillations), read.map((one) => one.rhythms)];
  const night = summariseNight(study, measured, slowOscillations, rhythms);
  const channels = measured.map((one, i) => channelReport(study, one, night.channels[i], read[i]));
  const scorers = reportedScorers(study);
  return {
    study: night.study,
    sleep: night.sleep,
    night,
    options,
    info: study.info,
    start: datedStart(study.info.start, study.typedDate),
    checksum: study.checksum,
    signatures: study.signatures ?? [],
    hypnogram: study.namedStages,
    hypnogramOrigin: study.staging.origin,
    editedEpochs: study.editedEpochs,
    lights: study.lights,
    editedLights: study.editedLights,
    events: study.events,
    editedEvents: study.editedEvents,
    channels,
    review: sets.length > 0 ? reviewState(sets) : null,
    twoPeaks: hasTwoPeaks(channels),
    sides: pairSides(channels),
    previous: listPreviousResults(pickLeadingChannels(channels), others.earlier, options.anonymous),
    unorderedNights: others.unordered,
    reference: others.reference,
    uncompared: scorers
      .filter((scorer) => !sets.some((set) => set.channel === scorer.channel))
      .map(({ name, channel }) => ({ scorer: name, channel })),
    labelFiles: [
      ...new Set([...sets, ...scorers].flatMap(({ origin }) => (origin.kind === 'scorer' && origin.fileName) || [])),
    ],
    cautions: night.cautions ?? [],
    warnings: gatherWarnings(named, [...sets, ...scorers], options.anonymous),
    referral: pickReferral(study),
    comments: study.comments.trim(),
    notes: study.notes,
  };
}

/** A warning may quote a file's name, a date or a line of the file, so an anonymous report tells only their number, but for those on the signal. */
function gatherWarnings(named: ResolvedStudy, shown: readonly ResolvedSet[], anonymous: boolean): string[] {
  const sets = named.sets.filter(({ id }) => shown.some((set) => set.id === id));
  const ofFiles = [named.info, ...sets.filter((set) => !set.detection)].flatMap((part) => part.warnings);
  const ofRuns = sets.flatMap((set) => (set.detection ? set.warnings : []));
  const warnings = [...new Set([...ofFiles.map((text) => withoutFreeText(text, named.info)), ...ofRuns])];
  if (!anonymous) return warnings;
  const ofSignal = new Set(sets.flatMap(({ detection }) => detection?.findings?.quality.map(({ text }) => text) ?? []));
  const withheld = warnings.filter((text) => !ofSignal.has(text)).length;
  const rest = `${formatCount(withheld, 'warning')} withheld, since warnings can quote names and dates.`;
  return [...ofSignal, ...(withheld > 0 ? [rest] : [])];
}

/** A code such as "MT" or "9" says nothing of anyone. */
const LONGEST_CODE = 3;

/** Warnings quote labels and lines of files, which can name a drug or a relative. Only codes and channels stay. */
function withoutFreeText(warning: string, { channels }: RecordingInfo): string {
  const isHarmless = (text: string): boolean =>
    text.length <= LONGEST_CODE ||
    channels.some(({ name }) => name === text) ||
    /^(?:EEG )?[A-Z]{1,2}[\dz](?:-\w{2,3})?$/i.test(text);
  // A quotation ends only before punctuation or a word of the sentence, since a label may hold quotation marks itself.
  return warning
    .replace(/"(.*?)"(?=[,.;:)]|$| [a-z])/gs, (whole, text: string) => (isHarmless(text) ? whole : '[…]'))
    .replace(/(?:\[…\], )+\[…\]/g, '[…]');
}

function channelReport(
  study: ResolvedStudy,
  measured: MeasuredSet,
  summary: ChannelSummary,
  { slowOscillations, spectrum }: SignalMeasures,
): ChannelReport {
  const { set, signal, spindles } = measured;
  const bandHz = searchedBand(set);
  const chosen = findChosen(spindles, set.channel, study.reportChoices?.examples);
  const examples = chosen.length > 0 ? chosen : pickByAmplitude(spindles);
  return {
    ...summary,
    balance: summary.balance ?? balanceCount(set, spindles),
    cycles: summary.cycles ?? [],
    slowOscillations,
    set,
    rateHz: signal.rateHz,
    bandHz,
    spindles,
    alongNight: densityAlongNight(set, elapsedSeconds(study.info)),
    spectrum,
    examples: examples.map((spindle) => readExample(signal, spindle, bandHz)),
    examplesChosen: chosen.length > 0,
    lost: lostToArtifacts(set),
  };
}

function lostToArtifacts({ scoredSpans, searched, excluded, artifacts }: ResolvedSet): ChannelReport['lost'] {
  const scope = totalSeconds(scoredSpans);
  const seconds = Math.max(scope - totalSeconds(searched) - totalSeconds(excluded), 0);
  const kinds = [...new Set(artifacts.map(({ kind }) => kind))].sort();
  return {
    minutes: seconds / 60,
    share: scope > 0 ? seconds / scope : null,
    kinds: kinds.filter(
      (kind) =>
        intersectSpans(
          artifacts.filter((mark) => mark.kind === kind),
          scoredSpans,
        ).length > 0,
    ),
  };
}
