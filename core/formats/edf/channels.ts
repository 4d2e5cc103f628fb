import type { ReadOptions } from '../../model/read-options.ts';
import type { ChannelInfo } from '../../model/recording.ts';
import type { ChannelNotes } from '../../model/signal-checks.ts';
import { applyUnits, uniqueNames } from '../reading/channels.ts';
import { parseDecimal } from '../reading/numbers.ts';
import { microvoltsPer } from '../reading/units.ts';
import type { EdfHeader, SignalHeader } from './header.ts';

export function describeChannels(
  header: EdfHeader,
  records: number,
  options: ReadOptions,
  warnings: string[],
): ChannelInfo[] {
  const names = uniqueNames(header.signals.map((signal) => signal.fields.label));
  const channels = header.signals.map((signal, i) => describeChannel(signal, names[i], header.recordSeconds, records));
  return applyUnits(channels, options, warnings);
}

function describeChannel(signal: SignalHeader, name: string, recordSeconds: number, records: number): ChannelInfo {
  const { fields, samplesPerRecord } = signal;
  const range = [fields.physicalMin, fields.physicalMax, fields.digitalMin, fields.digitalMax].map(parseDecimal);
  const [physicalMin, physicalMax, digitalMin, digitalMax] = range.map((value) => value ?? 0);
  const gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
  return {
    name,
    label: fields.label,
    unit: fields.unit,
    rateHz: Number((samplesPerRecord / recordSeconds).toPrecision(15)),
    samples: samplesPerRecord * records,
    physicalMin,
    physicalMax,
    digitalMin,
    digitalMax,
    microvoltsPerUnit: microvoltsPer(fields.unit),
    usable: samplesPerRecord > 0 && !range.includes(null) && Number.isFinite(gain) && gain !== 0,
  };
}

/** Reads such as "HP:0.3Hz LP:35Hz N:50Hz". A high-pass may also be given as a time constant. */
export function parsePrefilter(text: string): ChannelNotes {
  const find = (names: string): { value: number; unit: string } | undefined => {
    const [, number, unit = ''] =
      new RegExp(`(?<![a-z])(?:${names})\\s*[:=]?\\s*(\\d*[.,]?\\d+)\\s*(k?hz|s)?`, 'i').exec(text) ?? [];
    const value = parseDecimal(number ?? '');
    return value ? { value: value * (/^k/i.test(unit) ? 1000 : 1), unit: unit.toLowerCase() } : undefined;
  };
  const [high, constant, low] = ['HPF?|high-? ?pass|LFF', 'TC', 'LPF?|low-? ?pass|HFF'].map(find);
  const seconds = high?.unit === 's' ? high.value : high ? undefined : constant?.value;
  return { highPassHz: seconds ? 1 / (2 * Math.PI * seconds) : high?.value, lowPassHz: low?.value };
}
