import { channelKind } from '../../channels/electrodes.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { ChannelInfo } from '../../model/recording.ts';
import { SLOWEST_EEG_HZ } from '../../model/signal.ts';
import { isOtherQuantity, microvoltsPer } from './units.ts';
import { listed } from './wording.ts';

/** Gives the channels the unit that the user has named, and warns of whatever the header leaves open. */
export function applyUnits(channels: ChannelInfo[], options: ReadOptions, warnings: string[]): ChannelInfo[] {
  const warn = (some: ChannelInfo[], sentence: (names: string) => string): void => {
    if (some.length > 0) warnings.push(sentence(listed(some.map((channel) => channel.name))));
  };
  const renamed = channels.filter((channel) => channel.name !== channel.label);
  warn(renamed, (list) => `Signals with a repeated or empty label are named ${list}.`);
  const unusable = channels.filter((channel) => !channel.usable);
  warn(unusable, (list) => `The header gives no scale or no samples for ${list}, which cannot be used.`);
  const unitless = channels.filter(
    ({ usable, microvoltsPerUnit, rateHz, unit }) =>
      usable && microvoltsPerUnit === null && rateHz >= SLOWEST_EEG_HZ && !isOtherQuantity(unit),
  );
  for (const channel of unitless) channel.microvoltsPerUnit = microvoltsPer(options.unit ?? '');
  const outcome = options.unit
    ? `it is taken as ${options.unit}`
    : 'it must be given before spindles are measured there';
  // Beside labelled EEG, the unit of a position or a pulse is of no concern until someone wants that channel.
  const isEeg = (channel: ChannelInfo): boolean => channelKind(channel) === 'eeg';
  const notable = options.unit || !channels.some(isEeg) ? unitless : unitless.filter(isEeg);
  warn(notable, (list) => `The header gives no known unit for ${list}; ${outcome}.`);

  // Where no EEG lacks a unit, one that is given can only be meant to correct the header.
  const eeg = channels.some(isEeg) ? channels.filter(isEeg) : channels;
  const told = microvoltsPer(options.unit ?? '');
  if (told === null || eeg.some((channel) => unitless.includes(channel))) return channels;
  const corrected = eeg.filter(({ microvoltsPerUnit }) => microvoltsPerUnit !== null && microvoltsPerUnit !== told);
  const stated = listed([...new Set(corrected.map(({ unit }) => unit))]);
  warn(
    corrected,
    (list) => `The header gives the unit ${stated} for ${list}; it is taken as ${options.unit}, as told.`,
  );
  for (const channel of corrected) channel.microvoltsPerUnit = told;
  return channels;
}

export function uniqueNames(labels: string[]): string[] {
  const taken = new Set(labels);
  return labels.map((label, i) => {
    if (label && labels.indexOf(label) === i) return label;
    let number = label ? 2 : i + 1;
    const numbered = (): string => `${label || 'Signal'} (${number})`;
    while (taken.has(numbered())) number++;
    taken.add(numbered());
    return numbered();
  });
}
