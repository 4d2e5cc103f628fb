import type { ReadOptions } from '../../model/read-options.ts';
import { parseClock, type ClockTime } from '../../text/clock.ts';
import { parseDecimal } from '../reading/numbers.ts';
import { normaliseName } from '../vocabulary/stage-names.ts';
import type { Row } from './grid.ts';

/** What the lines above a table say of its times. */
export interface Preamble extends Pick<ReadOptions, 'epochSeconds' | 'rateHz'> {
  start: ClockTime | null;
}

const START = /^(?:origtime|(?:recording|study|acquisition)?start(?:date)?(?:and)?(?:time)?|startofrecording)$/;
const EPOCH = /^epoch(?:length|len|duration|size)?(?:in)?(?:s|secs?|seconds)?$/;
const RATE = /^(?:sampl(?:e|ing)(?:rate|frequency|freq)|sfreq|srate|fs)(?:hz)?$/;
const MOST_LINES = 100;

/** Reads lines such as "# orig_time : 2024-05-30 22:00:00", "EPOCH=20s" and "Sampling rate: 256Hz". */
export function readPreamble(titles: Row[], { dateOrder }: ReadOptions): Preamble {
  const pairs = titles.slice(0, MOST_LINES).flatMap(({ cells }) => {
    const [, key, value] = /^([^:=,;\t]{1,40})[:=,;\t]+(.+)/.exec(cells.join('\t').slice(0, 200)) ?? [];
    return key ? { key: normaliseName(key), value: value.replace(/^[\s:=]+/, '').replaceAll('\t', ' ') } : [];
  });
  const valuesFor = (key: RegExp): string[] => pairs.filter((pair) => key.test(pair.key)).map(({ value }) => value);
  const numberFor = (key: RegExp, form: RegExp): number | undefined =>
    valuesFor(key)
      .map((value) => parseDecimal(form.exec(value)?.[1] ?? '') ?? 0)
      .find((number) => number > 0);
  return {
    start:
      valuesFor(START)
        .map((value) => parseClock(value, dateOrder))
        .find(Boolean) ?? null,
    epochSeconds: numberFor(EPOCH, /^(\d{1,3}(?:[.,]\d+)?) ?(?:s|secs?|seconds?)?\.?$/i),
    rateHz: numberFor(RATE, /^(\d{1,6}(?:[.,]\d+)?) ?(?:hz|$)/i),
  };
}
