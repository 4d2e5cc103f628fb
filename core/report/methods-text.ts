// A paragraph of methods for a paper, written from the basis that each figure really has.
import { extent, groups } from 'd3-array';
import { formatMethod, type Basis } from '../method/basis.ts';
import { isIncluded } from '../model/covariates.ts';
import { describeLeftOut } from '../model/scored-events.ts';
import type { DetectionSettings } from '../model/spindle.ts';
import { describeDetector, DETECTORS } from '../spindles/detectors.ts';
import { formatList } from '../text/lists.ts';
import { formatCount } from '../text/numbers.ts';
import { VERSION } from '../version.ts';
import { groupByPatient } from './patient-nights.ts';
import type { ChannelSummary, StudyFigures } from './study-figures.ts';

type Result = ChannelSummary & { night: StudyFigures };

const WU_AND_ZHOU =
  'Wu H-T, Zhou Z. Frequency detection and change point estimation for time series of complex oscillation. arXiv:2005.01899.';

/** By detector. */
const CITATIONS: Partial<Record<string, string>> = {
  'two-stage': WU_AND_ZHOU,
  paper: WU_AND_ZHOU,
  yasa: 'Vallat R, Walker MP. An open-source, high-performance tool for automated sleep staging. eLife 2021;10:e70092.',
  luna: 'Purcell SM, et al. Characterizing sleep spindles in 11,630 individuals from the National Sleep Research Resource. Nature Communications 2017;8:15930.',
  a7: 'Lacourse K, et al. A sleep spindle detection algorithm that emulates human expert spindle scoring. Journal of Neuroscience Methods 2019;316:3-11.',
  moelle:
    'Mölle M, Bergmann TO, Marshall L, Born J. Fast and slow spindles during the sleep slow oscillation: disparate coalescence and engagement in memory processing. Sleep 2011;34:1411-1421.',
};

const SALIENCE =
  "Bursts in the band were kept by their salience, which is the rhythm's amplitude relative to the night's background " +
  'and to the other waves around it. Salience decides which bursts are large enough, and the sensitivity sets only its limit.';
const TESTS =
  'Each burst was put through the two-stage test of Wu and Zhou: the first stage tests whether a frequency oscillates, ' +
  'and the second finds where it starts and stops. The tests set the edges, and refuse bursts that do not pass both clearly.';
const MEASURES =
  'Density is the number of spindles per counted minute of a stage, and a spindle belongs to the stage at its midpoint. ' +
  'Amplitude is the largest swing from peak to trough in the band. Duration, frequency and amplitude are means over the spindles.';

const REVIEWS: Record<Basis['review'], string> = {
  automatic: 'the detections were used without review',
  'partly reviewed': 'a person reviewed some of the detections',
  reviewed: 'a person reviewed every counted spindle',
  labelled: 'the spindles were marked by a person',
};

/** Studies whose methods differ get a paragraph each, since one would be untrue of some. */
export function writeMethods(nights: readonly StudyFigures[]): string {
  const included = nights.filter((night) => isIncluded(night) && night.channels.length > 0);
  const results = included.flatMap((night) => night.channels.map((result) => ({ ...result, night })));
  if (results.length === 0) return 'No study that is included has been searched for spindles.\n';
  const excluded = nights.filter((night) => !isIncluded(night)).length;
  const methods = groups(results, formatMethod).map(([, alike]) => describeMethod(alike));
  const opening = [
    `Sleep spindles were measured in ${formatCount(included.length, 'recording')} of`,
    `${formatCount(groupByPatient(included).length, 'person', 'people')} with Spindlescope ${VERSION}.`,
    excluded > 0 && `${formatCount(excluded, 'other recording was', 'other recordings were')} excluded.`,
    methods.length > 1 && `They were not all analysed alike: ${methods.length} methods were used.`,
  ].filter(Boolean);
  const body = [opening.join(' '), ...methods, MEASURES].join(methods.length > 1 ? '\n\n' : ' ');
  const cited = [...new Set(results.flatMap(({ detector }) => CITATIONS[detector ?? ''] ?? []))];
  return `${[body, ...(cited.length > 0 ? [['References', ...cited].join('\n')] : [])].join('\n\n')}\n`;
}

function describeMethod(results: readonly Result[]): string {
  const [{ detector, method, settings }] = results;
  const channels = formatList([...new Set(results.map(({ channel }) => channel))]);
  const where = `In ${countRecordings(results)}, ${channels}`;
  if (detector === null) return `${where} held spindles that a person had marked, with no detector.`;
  const revision = method?.revision ? `revision ${method.revision}` : `as of version ${method?.version ?? '0.1.0'}`;
  const time = method ? describeTime(method.stages) : '';
  return [
    `${where} ${results.some(({ channel }) => channel !== results[0].channel) ? 'were' : 'was'} searched${time}`,
    `with the "${detector}" detector (${revision}).`,
    ...explainDetector(detector, settings),
    ...describeSettings(results[0]),
    describeReview(results),
  ].join(' ');
}

function describeTime(stages: string): string {
  if (stages === 'whole recording') return ' over the whole recording, without sleep stages,';
  if (stages === 'estimated sleep') return ' in the time that the program estimated to be N2 or N3 sleep,';
  return ` in ${formatList(stages.split(' + '))}`;
}

function explainDetector(detector: string, settings?: DetectionSettings): string[] {
  if (detector !== 'two-stage') return [`This is ${describeDetector(detector).credit.replace(/^The /, 'the ')}`];
  const without = settings?.without ?? [];
  return [SALIENCE, TESTS, ...(without.length > 0 ? [`These parts were switched off: ${formatList(without)}.`] : [])];
}

function describeSettings({ method, settings, sensitivity, detector }: Result): string[] {
  if (!method) return ['The release that made these figures did not keep their settings.'];
  const entry = DETECTORS.find(({ name }) => name === detector);
  const usual = entry ? `${entry.defaults.durationSeconds.join(' to ')} s` : "the detector's default";
  const band = method.band.endsWith('Hz') ? method.band : "set from each night's own spindle frequencies";
  const chosen = [
    `The band was ${band}`,
    `the duration ${method.duration === 'default' ? usual : method.duration}`,
    ...(sensitivity === null ? [] : [`the sensitivity ${sensitivity} on a scale from 0 to 100`]),
  ];
  const leftOut = formatList(describeLeftOut(settings).split(' + '));
  const cleaned = entry?.searchesCleaned && method.cleaning !== 'off' && method.version !== '0.1.0';
  return [
    `${formatList(chosen)}.`,
    cleaned && 'Any heartbeat and steady tones were subtracted first.',
    method['artifact marking'] === 'on'
      ? 'Artifacts were marked automatically, and their time was not counted.'
      : 'Artifacts were not marked automatically.',
    settings && leftOut !== 'none' && `The time of any ${leftOut} that a scorer had marked was left out.`,
  ].filter((sentence) => typeof sentence === 'string');
}

function describeReview(results: readonly Result[]): string {
  const states = groups(results, ({ review }) => review).map(([review, some], _, all) =>
    all.length > 1 ? `${REVIEWS[review]} on ${formatCount(some.length, 'channel')}` : REVIEWS[review],
  );
  const [least, most] = extent(results, ({ overall }) => Math.round(overall.minutes));
  const minutes = least === most ? least : `${least} to ${most}`;
  return `The time counted on a channel was ${minutes} min, and ${states.join('; ')}.`;
}

function countRecordings(results: readonly Result[]): string {
  return formatCount(new Set(results.map(({ night }) => night)).size, 'recording');
}
