import { describeCalibration } from '../../calibration/pool.ts';
import { LATER_SECTIONS } from '../../model/report-choices.ts';
import { describeLeftOut } from '../../model/scored-events.ts';
import { markup, type Markup } from '../../plot/markup.ts';
import { formatLimits } from '../../review/limits.ts';
import type { ResolvedSet } from '../../review/resolve-set.ts';
import { describeDetector } from '../../spindles/detectors.ts';
import { PERMUTATIONS } from '../../spindles/measures/coupling-chance.ts';
import { describeOwnFrequencies, FAST_SPINDLE_HZ } from '../../spindles/own-frequencies.ts';
import { RHYTHM_WINDOW_SECONDS } from '../../spindles/rhythm-share.ts';
import { formatList } from '../../text/lists.ts';
import { formatClock } from '../../text/times.ts';
import { VERSION } from '../../version.ts';
import type { Report } from '../model.ts';
import { channelEntries, facts, section, typed, type Fact } from './parts.ts';
import { spotCheckMethod } from './spot-check.ts';

export function methodSection(report: Report): Markup {
  const { info, checksum, options, labelFiles } = report;
  const sets = report.channels.map(({ set }) => set);
  return section(
    LATER_SECTIONS.method,
    facts('entries method', [
      ...channelEntries(
        'Detector',
        sets,
        ({ detection }) => detection && describeDetector(detection.settings.detector).credit,
      ),
      ...channelEntries('Settings', sets, describeSettings),
      ...channelEntries('Calibration', sets, describeUsedCalibration),
      ...spotCheckMethod(report.channels),
      ...(sets.length > 0 ? [measuresEntry(), rhythmEntry(), couplingEntry()] : []),
      ...(report.sleep ? [sleepEntry(report)] : []),
      [
        'Recording',
        [!options.anonymous && [typed(info.fileName), markup`<br>`], markup`SHA-256 <code>${checksum}</code>`],
      ],
      ...(labelFiles.length > 0 ? [['Labels', typed(labelFiles.join(', '))] satisfies Fact] : []),
      ['Software', `Spindlescope ${VERSION}`],
    ]),
  );
}

function describeSettings(set: ResolvedSet): string | null {
  const { detection, sensitivity } = set;
  if (!detection) return null;
  const { detector, stages, autoBand, markArtifacts, seed } = detection.settings;
  const [band, duration] = formatLimits(set);
  return `${[
    `Detector ${detector} ${detection.revision ? `revision ${detection.revision}` : detection.version}`,
    `band ${band}`,
    ...(autoBand && detection.findings ? [describeOwnFrequencies(detection.findings)] : []),
    ...(duration ? [`duration ${duration}`] : []),
    `stages ${formatList(stages)}`,
    ...(sensitivity === null ? [] : [`sensitivity ${sensitivity}`]),
    `artifact marking ${markArtifacts ? 'on' : 'off'}`,
    ...(detection.settings.leaveOut ? [`scored events left out: ${describeLeftOut(detection.settings)}`] : []),
    ...(detection.settings.clean === false ? ['cleaning off'] : []),
    `seed ${seed}`,
  ].join('; ')}.`;
}

/** A calibration holds only for the sensitivity that it chose. */
function describeUsedCalibration({ detection, sensitivity }: ResolvedSet): string | null {
  const holds = detection && sensitivity === detection.settings.sensitivity;
  return holds ? describeCalibration(detection.settings, detection.revision ?? 1) : null;
}

function measuresEntry(): Fact {
  return [
    'Measures',
    'Density is the count over the minutes searched, which leave out artifacts and gaps. Its interval is the exact ' +
      'Poisson one, and covers chance in the count alone, not errors of detection. A spindle belongs to the stage at ' +
      'its midpoint. Amplitude is the largest swing of the sigma band from peak to trough. Spindles below ' +
      `${FAST_SPINDLE_HZ} Hz are slow, and the others fast, unless Settings gives the night's own limit.` +
      " They are told apart only where the night has a peak of each. Integrated activity is each spindle's root mean square times its duration, summed over a minute.",
  ];
}

function rhythmEntry(): Fact {
  return [
    'Rhythm share',
    `The share of fixed ${RHYTHM_WINDOW_SECONDS} s windows in which a test finds a rhythm in the band, against the stage's own ` +
      'background. It needs 5 minutes of a stage. Any rhythm in the band counts, muscle tone lowers it, and about one ' +
      'spindle a minute may not raise it. It checks the count, and has no known clinical meaning.',
  ];
}

function couplingEntry(): Fact {
  return [
    'Coupling',
    'A slow oscillation is a wave of 0.3 to 1.5 Hz and at least 75 µV. Its slope runs from the trough to the zero ' +
      'crossing after it. Vector length runs from 0 (no preferred phase) to 1. Chance and p come from ' +
      `${PERMUTATIONS} seeded permutations, which shift the spindles within their epoch, or for the vector length ` +
      'within their wave. Each p is one-sided, 0.001 at least, and not corrected for the number of channels.',
  ];
}

function sleepEntry({ lights, info }: Report): Fact {
  const mark = (name: string, time: number | null, otherwise: string): string =>
    time === null
      ? `the ${otherwise} of the recording (${name} was not marked)`
      : `${name} at ${formatClock(info.start, time)}`;
  return [
    'Sleep',
    `The statistics run from ${mark('lights off', lights.off, 'start')} to ${mark('lights on', lights.on, 'end')}. ` +
      'Sleep latency ends at the first epoch of any sleep stage, where REM latency begins. Wake after sleep onset ' +
      'runs from there to lights on, so it includes the final waking, as the AASM defines it.' +
      (info.segments.length > 1 ? ' Gaps in the recording count as wake.' : '') +
      (lights.breaks
        ? ` The time in between with the lights on ${lights.naps ? 'is no time in bed' : 'counts as wake'}.`
        : ''),
  ];
}
