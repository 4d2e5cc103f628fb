import type { Trace } from '../../../core/contract/signals.ts';
import type { RecordingInfo } from '../../../core/model/recording.ts';
import { channelNamed, type Derivation } from '../../../core/model/signal.ts';
import type { Span } from '../../../core/model/spans.ts';
import { highPass, lowPass, notch, type Filter } from '../../../core/signal/filter-design.ts';
import { filterInPlace } from '../../../core/signal/filter.ts';
import { recordedRuns } from '../../../core/signal/samples.ts';
import { concatenate } from '../../../core/signal/statistics.ts';
import { sigmaFilter } from '../../../core/spindles/measures/measure-events.ts';
import { call } from '../../base/api.ts';
import type { Filters } from '../display.ts';
import { findDisplay, findShownKind, readUsualSwing } from './signal-display.ts';

export interface PageRequest {
  page: Span;
  derivations: Derivation[];
  filters: Filters;
  /** Subtracts a heartbeat and steady tones from the EEG. */
  cleaned: boolean;
  /** The trace to show in the sigma band as well. */
  sigma: { name: string; bandHz: [number, number] } | null;
}

interface PageTraces {
  page: Span;
  traces: Trace[];
  sigma: Trace | undefined;
  /** In the order of the traces. See `readUsualSwing`. */
  swings: (number | undefined)[];
}

const NOTCH_QUALITY = 10;
/** A filter cannot lie at half the rate, and one just below it does nothing useful. */
const HIGHEST_SHARE_OF_RATE = 0.48;

export async function readPage(studyId: number, info: RecordingInfo, request: PageRequest): Promise<PageTraces> {
  const { page, derivations, filters, cleaned, sigma } = request;
  const highPasses = derivations.map(({ channel }) => findDisplay(info, channel).passHz?.[0] ?? filters.highPassHz);
  const margin = Math.max(1, ...highPasses.map((highPassHz) => settlingSeconds({ highPassHz })));
  const [start, seconds] = [page.start - margin, page.end - page.start + 2 * margin];
  const recorded = await call('signals.read', { studyId, derivations, start, seconds });
  const raw = await Promise.all(
    derivations.map(async (derivation, i) =>
      cleaned && findShownKind(info, derivation.channel) === 'eeg'
        ? (await call('signals.cleaned', { studyId, derivation, starts: [start], seconds }))[0]
        : recorded[i],
    ),
  );
  const source = raw.find(({ name }) => name === sigma?.name);
  const inBand = sigma && source ? sigmaTrace(source, sigma.bandHz) : undefined;
  const traces = raw.map((trace, i) =>
    filterForDisplay(trace, displayFilter(info, derivations[i].channel, filters, trace.rateHz), margin),
  );
  const swings = await Promise.all(derivations.map((derivation) => readUsualSwing(studyId, info, derivation)));
  return { page, traces, sigma: inBand, swings };
}

/** A filtered copy, or nothing where the rate is too low for the band. */
export function sigmaTrace(source: Trace, bandHz: [number, number]): Trace | undefined {
  if (bandHz[1] + 1 >= source.rateHz / 2) return undefined;
  return filterForDisplay({ ...source, values: source.values.slice() }, sigmaFilter(bandHz, source.rateHz), 1);
}

/** The user's filters for EEG and EOG, and for any other signal the usual ones of its kind. */
export function displayFilter(info: RecordingInfo, name: string, filters: Filters, traceRateHz?: number): Filter {
  const [highPassHz, lowPassHz] = findDisplay(info, name).passHz ?? [filters.highPassHz, filters.lowPassHz];
  if (findDisplay(info, name).passHz?.[1] === 0) return [];
  // A cleaned trace has the rate at which it was searched.
  const rateHz = traceRateHz ?? channelNamed(info, name).rateHz;
  const fits = (hz: number): boolean => hz > 0 && hz < HIGHEST_SHARE_OF_RATE * rateHz;
  return [
    ...(fits(highPassHz) ? highPass(2, highPassHz, rateHz) : []),
    ...(fits(lowPassHz) ? lowPass(4, lowPassHz, rateHz) : []),
    ...(fits(filters.notchHz) ? notch(filters.notchHz, rateHz, NOTCH_QUALITY) : []),
  ];
}

/** Such as "heartbeat subtracted". Empty for a trace that is as recorded. */
export function describeSubtracted({ subtracted = [] }: Trace): string {
  return subtracted.length > 0 ? `${subtracted.join(' and ')} subtracted` : '';
}

/** Read on either side of the page, so that a wave looks the same whichever page it is on. */
export function settlingSeconds({ highPassHz }: Pick<Filters, 'highPassHz'>): number {
  return Math.max(1, highPassHz > 0 ? Math.ceil(1.2 / highPassHz) : 0);
}

/**
 * Filters the trace's own values, and returns it. Beside a gap they are mirrored for `settling` seconds, or the
 * high-pass would bend the last seconds.
 */
export function filterForDisplay(trace: Trace, filter: Filter, settling: number): Trace {
  const { values, rateHz } = trace;
  for (const { from, to } of filter.length > 0 ? recordedRuns(values) : []) {
    const run = values.subarray(from, to);
    const pad = Math.min(run.length, Math.round(settling * rateHz));
    const before = from > 0 ? run.subarray(0, pad).toReversed() : new Float32Array();
    const after = to < values.length ? run.subarray(run.length - pad).toReversed() : new Float32Array();
    const padded = run.length === values.length ? run : concatenate([before, run, after], Float32Array);
    run.set(filterInPlace(filter, padded).subarray(before.length, before.length + run.length));
  }
  return trace;
}
