import { max, range } from 'd3-array';
import { elapsedSeconds, type RecordingInfo } from '../../model/recording.ts';
import { subtractSpans, type Span } from '../../model/spans.ts';
import type { Stage, StageSpan } from '../../model/stages.ts';
import { holdsEstimate } from '../../model/staging.ts';
import type { Content, Markup } from '../../plot/markup.ts';
import { panel, type Axis, type Frame, type Tick } from '../../plot/panel.ts';
import { box, COLOURS, horizontal, line, svg, text, vertical, type Point } from '../../plot/shapes.ts';
import { formatClock, secondsOfDay } from '../../text/times.ts';
import type { ChannelReport, Report } from '../model.ts';
import { PAGE_WIDTH, SHADE } from './layout.ts';

const LEVELS: Stage[] = ['N3', 'N2', 'N1', 'R', 'W'];
const TICK_SECONDS = [5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 14_400, 43_200];
const MOST_TICKS = 11;
const [RIGHT, TOP, GAP, FOOT] = [PAGE_WIDTH - 22, 13, 9, 20];
const [LONGEST_NAME, LETTER_WIDTH, TICKS_WIDTH] = [18, 6.6, 22];
const [HYPNOGRAM_HEIGHT, STRIP_HEIGHT] = [64, 46];

/** The hypnogram, and under it the density on each of `channels`, on a scale that they share. */
export function nightFigure(report: Report, channels: readonly ChannelReport[]): Markup {
  const { info } = report;
  const time: Axis = { domain: [0, elapsedSeconds(info)], ticks: timeTicks(info), grid: true };
  const silent: Axis = { ...time, ticks: time.ticks?.map(({ value }) => ({ value, label: '' })) };
  const staged = report.hypnogram.length > 0;
  const hypnogramEnd = staged ? TOP + HYPNOGRAM_HEIGHT : 0;
  const highest = max(channels.flatMap(({ alongNight }) => alongNight.map((bin) => bin.density ?? 0))) ?? 0;
  const top = Math.max(2, 2 * Math.ceil(highest / 2));
  const marks = [0, top / 2, top];
  const density: Axis = { domain: [0, top], ticks: marks.map((value) => ({ value, label: String(value) })) };
  const stages: Axis = { domain: [-0.5, 4.5], ticks: LEVELS.map((label, value) => ({ value, label })), grid: true };
  const left = TICKS_WIDTH + LETTER_WIDTH * (max(channels, (channel) => shortName(channel).length) ?? 0);
  const area = { left, right: RIGHT, top: TOP, bottom: hypnogramEnd };
  const height = hypnogramEnd + STRIP_HEIGHT * channels.length + FOOT;
  return svg({ width: PAGE_WIDTH, height, title: 'Sleep stages and spindle density along the night' }, [
    staged && panel(area, { x: channels.length > 0 ? silent : time, y: stages }, (frame) => hypnogram(report, frame)),
    channels.map((channel, i) =>
      panel(
        { ...area, top: hypnogramEnd + STRIP_HEIGHT * i + GAP, bottom: hypnogramEnd + STRIP_HEIGHT * (i + 1) },
        { x: i === channels.length - 1 ? time : silent, y: density },
        (frame) => densityStrip(channel, frame),
      ),
    ),
  ]);
}

function hypnogram({ hypnogram: runs, info, lights }: Report, frame: Frame): Content {
  const { x, y } = frame;
  const level = (stage: Stage): number => y(LEVELS.indexOf(stage));
  const end = elapsedSeconds(info);
  const within = runs.filter((run) => run.start < end).map((run) => ({ ...run, end: Math.min(run.end, end) }));
  const shown = within.filter((run): run is StageSpan => run.stage !== 'estimated');
  const steps = shown.flatMap((run, i): Point[] => [
    ...(i > 0 && shown[i - 1].end < run.start ? [[NaN, NaN] as const] : []),
    [x(run.start), level(run.stage)],
    [x(run.end), level(run.stage)],
  ]);
  return [
    shade(subtractSpans([{ start: 0, end }], within), frame),
    // A band over both levels, since an estimate does not tell them apart.
    within.map(
      ({ start, end: stop, stage }) =>
        stage === 'estimated' && box([x(start), y(1.4)], [x(stop), y(-0.4)], COLOURS.tint),
    ),
    holdsEstimate(runs) && text([frame.left + 4, y(0.5)], 'Estimated, not scored', { colour: COLOURS.ink }),
    line(steps),
    shown.map((run) => run.stage === 'R' && horizontal(level('R'), x(run.start), x(run.end), { width: 4 })),
    lightsMark(lights.off, 'Lights off', frame),
    lightsMark(lights.on, 'Lights on', frame),
    (lights.breaks ?? []).flatMap(({ start, end }) => [start, end].map((time) => lightsMark(time, '', frame))),
  ];
}

function lightsMark(time: number | null, label: string, { x, top, bottom, left, right }: Frame): Content {
  if (time === null || x(time) > right) return null;
  const anchor = x(time) < (left + right) / 2 ? 'start' : 'end';
  return [
    vertical(x(time), top, bottom, { dashed: true, width: 0.75 }),
    label !== '' && text([x(time), top - 6], label, { anchor }),
  ];
}

function densityStrip(channel: ChannelReport, frame: Frame): Content {
  const { alongNight } = channel;
  const { x, y } = frame;
  return [
    shade(mergedUnsearched(alongNight), frame),
    alongNight.map(({ start, end, density }) =>
      density ? box([x(start) + 0.4, y(0)], [x(end) - 0.4, y(density)], COLOURS.accent) : null,
    ),
    text([0, (frame.top + frame.bottom) / 2], shortName(channel), { colour: COLOURS.ink, bold: true }),
  ];
}

function shortName({ channel }: ChannelReport): string {
  return channel.length > LONGEST_NAME ? `${channel.slice(0, LONGEST_NAME - 1)}…` : channel;
}

function mergedUnsearched(bins: ChannelReport['alongNight']): Span[] {
  return subtractSpans(
    bins,
    bins.filter((bin) => bin.density !== null),
  );
}

function shade(spans: readonly Span[], { x, top, bottom }: Frame): Content {
  return spans.map(({ start, end }) => box([x(start), top], [x(end), bottom], SHADE));
}

/** At round times on the laboratory's clock. */
function timeTicks(info: RecordingInfo): Tick[] {
  const duration = elapsedSeconds(info);
  const step = TICK_SECONDS.find((seconds) => duration / seconds <= MOST_TICKS) ?? 86_400;
  const first = info.start === null ? 0 : (step - (secondsOfDay(info.start) % step)) % step;
  return range(first, duration + 1e-6, step).map((value) => {
    const clock = formatClock(info.start, value);
    return { value, label: step < 60 ? clock : clock.slice(0, -3) };
  });
}
