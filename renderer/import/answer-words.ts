import type { LayoutAnswers } from '../../core/contract/intake.ts';
import { SCORED_KIND_NAMES } from '../../core/model/scored-events.ts';
import { formatCount } from '../../core/text/numbers.ts';

const CODES = { dreams: 'DREAMS', yasa: 'YASA', rk: 'Rechtschaffen and Kales' };

/** Answers that are applied without asking must be in plain sight. */
export function describeAnswers({ options, channels }: LayoutAnswers): string {
  const {
    stageCodes,
    ownCodes = {},
    eventKinds = {},
    epochSeconds,
    column,
    columns,
    offset,
    gaps,
    dateOrder,
    unit,
  } = options;
  return [
    channels && formatCount(channels.length, 'channel'),
    unit && `EEG in ${unit.replace('u', 'µ')}`,
    columns && 'what the columns hold',
    column && `stages in “${column}”`,
    stageCodes && `stages numbered as in ${CODES[stageCodes]}`,
    Object.entries(ownCodes)
      .map(([code, stage]) => `${code} is ${stage ?? 'unscored'}`)
      .join(', '),
    Object.entries(eventKinds)
      .map(([label, kind]) => `“${label}” is among the ${SCORED_KIND_NAMES[kind].many}`)
      .join(', '),
    epochSeconds && `epochs of ${epochSeconds} s`,
    offset !== undefined && `time 0 at ${offset} s`,
    gaps && (gaps === 'closed' ? 'times without the gaps' : 'times with the gaps'),
    dateOrder && (dateOrder === 'dmy' ? 'the day first' : 'the month first'),
  ]
    .filter(Boolean)
    .join('; ');
}
