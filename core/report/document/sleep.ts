import { formatMeasure } from '../../measures/measure.ts';
import { SLEEP_MEASURES } from '../../measures/sleep.ts';
import { elapsedSeconds } from '../../model/recording.ts';
import { holdsEstimate, listSwitches } from '../../model/staging.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import type { SleepStatistics } from '../../scoring/sleep-statistics.ts';
import { formatNumber } from '../../text/numbers.ts';
import { formatDuration } from '../../text/times.ts';
import { binSecondsFor } from '../../measures/along-night.ts';
import { nightFigure } from '../figures/night.ts';
import { pickHeadlineChannel, pickLeadingChannels } from '../leading-channels.ts';
import type { ChannelReport, Report } from '../model.ts';
import { facts, figure, missing, paragraph, section, type Fact } from './parts.ts';

export function sleepSection(report: Report): Markup {
  const { sleep, hypnogram } = report;
  const unstaged = hypnogram.length === 0 ? 'the recording has no sleep stages' : 'no time in bed has a sleep stage';
  const why = holdsEstimate(hypnogram) ? 'sleep was estimated, not scored' : unstaged;
  return section(
    'The night',
    sleep ? statistics(sleep, report) : paragraph(missing(`There are no sleep statistics, since ${why}.`)),
  );
}

/** With the headline's channel alone. */
export function nightPicture(report: Report): Content {
  const headline = pickHeadlineChannel(report.channels);
  const picture = drawNight(headline ? [headline] : [], report);
  return picture && markup`<div class="night">${picture}</div>`;
}

export function laterChannelsSection(report: Report): Content {
  const channels = pickLeadingChannels(report.channels);
  return channels.length > 1 && section('The night, channel by channel', drawNight(channels, report));
}

function drawNight(shown: readonly ChannelReport[], report: Report): Content {
  return (report.hypnogram.length > 0 || shown.length > 0) && figure(nightFigure(report, shown), caption(report));
}

function caption({ hypnogram, channels, info }: Report): string {
  const bin = formatDuration(binSecondsFor(elapsedSeconds(info)));
  const shown = [
    hypnogram.length > 0 && (holdsEstimate(hypnogram) ? 'the time estimated to be N2 or N3' : 'sleep stages'),
    channels.length > 0 && `spindles per minute in steps of ${bin}`,
  ];
  const time = info.start === null ? 'time from the start' : 'clock time';
  return `By ${time}: ${shown.filter(Boolean).join(', and ')}. Grey time was not scored or not searched.`;
}

function statistics(sleep: SleepStatistics, { lights, info, night }: Report): Content {
  const minutes = (value: number): string => `${formatNumber(value, 1)} min`;
  const unmarked = listSwitches(lights).length === 0;
  const whole = info.segments.length > 1 ? 'Start to end' : 'Time recorded';
  const lacking = sleep.totalSleep === 0 ? 'No sleep' : night.naps ? 'See Nap by nap' : 'No REM sleep';
  return facts('sleep', [
    ...SLEEP_MEASURES.filter(({ shown }) => shown).map((measure, i): Fact => [
      i === 0 && unmarked ? whole : measure.name,
      typeof measure.value(sleep) === 'number'
        ? `${formatMeasure(measure, sleep)}${measure.unit === '%' ? '' : ' '}${measure.unit}`
        : missing(lacking),
    ]),
    ...sleep.stages.map(({ stage, minutes: length, percent }): Fact => [
      percent === null
        ? stage === 'W' && sleep.unrecorded
          ? 'W, with the gaps'
          : stage
        : `${stage}, ${formatNumber(percent, 1)}% of sleep`,
      minutes(length),
    ]),
    ['Unscored', minutes(sleep.unscored)],
  ]);
}
