import { InvalidArgumentError, Option, type Command } from 'commander';
import { adjustSettings } from '../../../core/method/settings.ts';
import { LEAVE_OUT_KINDS, LEAVE_OUT_NAMES, type LeaveOut } from '../../../core/model/scored-events.ts';
import { DEFAULT_SETTINGS, type DetectionSettings, type DetectorName } from '../../../core/model/spindle.ts';
import { STAGES, type Stage } from '../../../core/model/stages.ts';
import { BAND_ADVICE, isValidBand } from '../../../core/spindles/checks.ts';
import { DETECTOR_NAMES, durationLimits, withCleaning, withDetector } from '../../../core/spindles/detectors.ts';
import { DURATION_ADVICE, isValidDuration } from '../../../core/spindles/duration-limits.ts';
import { integerIn, numberIn, repeated } from './arguments.ts';

/** What commander gives an action for the options below. */
export interface DetectFlags {
  channel?: string[];
  allEeg?: boolean;
  detector?: DetectorName;
  stages?: Stage[];
  band?: [number, number] | 'auto';
  duration?: [number, number];
  sensitivity?: number;
  markArtifacts?: boolean;
  leaveOut?: LeaveOut[];
  clean?: boolean;
  seed?: number;
  preset?: string;
  threads?: number;
  estimateSleep?: boolean;
}

export function addDetectOptions(command: Command): Command {
  const { detector, stages, bandHz, sensitivity, seed } = DEFAULT_SETTINGS;
  // Commander is given no defaults, so that a preset fills in all that was not typed.
  const options = [
    new Option(
      '--channel <name>',
      'a channel, or a difference such as C4-M1; may be repeated (default: a central one)',
    ).argParser(repeated),
    new Option('--all-eeg', 'every EEG channel, single electrodes against the opposite mastoid').conflicts('channel'),
    new Option('--detector <name>', `the method (default: ${detector})`).choices(DETECTOR_NAMES),
    new Option('--stages <list>', `the stages to search, or "all" (default: ${stages.join()})`).argParser(parseStages),
    new Option(
      '--band <low-high>',
      `the spindles' frequencies in Hz, or "auto" for the night's own (default: ${bandHz.join('-')}, or the detector's)`,
    ).argParser(parseBand),
    new Option(
      '--duration <shortest-longest>',
      `the spindles' durations in seconds (default: ${durationLimits(DEFAULT_SETTINGS).join('-')}, or the detector's)`,
    ).argParser(parseDuration),
    new Option('--sensitivity <0-100>', `higher keeps fainter spindles (default: ${sensitivity})`).argParser(
      numberIn(0, 100),
    ),
    new Option('--mark-artifacts', 'mark artifacts and leave them unsearched (default)'),
    new Option('--no-mark-artifacts', 'search all the chosen time'),
    new Option('--clean', 'subtract a heartbeat and steady tones from the EEG (default)'),
    new Option('--no-clean', 'leave them in'),
    new Option(
      '--leave-out <kinds>',
      `the scored events whose time is not counted: ${LEAVE_OUT_NAMES.join(', ')}, or "none" (default: artifacts)`,
    ).argParser(parseLeaveOut),
    new Option('--seed <number>', `seeds the bootstraps (default: ${seed})`).argParser(
      integerIn(0, Number.MAX_SAFE_INTEGER),
    ),
    new Option('--preset <file>', 'start from the settings that detect --save-preset wrote'),
    new Option('--threads <count>', 'the most threads to use (default: one for each core)').argParser(
      integerIn(1, 1024),
    ),
  ];
  for (const option of options) command.addOption(option.helpGroup('Detection:'));
  return command;
}

export function estimateSleepOption(): Option {
  return new Option('--estimate-sleep', 'with no stages, search and count only the time that looks like N2 or N3');
}

/** The options that were typed, over the preset or else `defaults`. */
export async function resolveSettings(flags: DetectFlags, defaults = DEFAULT_SETTINGS): Promise<DetectionSettings> {
  const base = flags.preset ? (await import('../../storage/files/presets.ts')).readPreset(flags.preset) : defaults;
  const { band, duration, stages, sensitivity, markArtifacts, seed } = flags;
  const chosen = withCleaning(withDetector(base, flags.detector ?? base.detector), flags.clean ?? base.clean ?? true);
  return adjustSettings(chosen, {
    stages,
    sensitivity,
    markArtifacts,
    leaveOut: flags.leaveOut,
    seed,
    durationSeconds: duration,
    ...(band === 'auto' ? { autoBand: true } : band && { bandHz: band, ...(base.autoBand && { autoBand: false }) }),
  });
}

/** As in the window, a child or an infant takes its own band and durations unless those were chosen. */
export function goesByAge({ band, duration, preset }: DetectFlags): boolean {
  return band === undefined && duration === undefined && preset === undefined;
}

export function parseStages(text: string): Stage[] {
  const groups: Record<string, readonly Stage[]> = { ALL: STAGES, NREM: ['N1', 'N2', 'N3'], REM: ['R'], WAKE: ['W'] };
  const named = text
    .trim()
    .toUpperCase()
    .split(/[\s,+]+/)
    .flatMap((word): readonly string[] => groups[word] ?? [word]);
  const stages = STAGES.filter((stage) => named.includes(stage));
  if (stages.length === new Set(named).size) return stages;
  throw new InvalidArgumentError(`Give any of ${STAGES.join(', ')}, with commas between them, or "all".`);
}

function parseLeaveOut(text: string): LeaveOut[] {
  const words = text
    .trim()
    .toLowerCase()
    .split(/[\s,+]+/);
  const kinds = LEAVE_OUT_NAMES.filter((name) => words.includes(name) || words.includes(LEAVE_OUT_KINDS[name]));
  if (kinds.length === new Set(words).size || words.join() === 'none') return kinds;
  throw new InvalidArgumentError(`Give any of ${LEAVE_OUT_NAMES.join(', ')}, with commas between them, or "none".`);
}

function parseBand(text: string): [number, number] | 'auto' {
  if (text.trim().toLowerCase() === 'auto') return 'auto';
  return parseRange(text, isValidBand, `${BAND_ADVICE} For example, 11-16, or "auto".`);
}

function parseDuration(text: string): [number, number] {
  return parseRange(text, isValidDuration, `${DURATION_ADVICE} For example, 0.5-10.`);
}

function parseRange(text: string, isValid: (range: [number, number]) => boolean, advice: string): [number, number] {
  const [low, high, ...rest] = text.split(/[-–,:]/).map(Number);
  if (rest.length === 0 && isValid([low, high])) return [low, high];
  throw new InvalidArgumentError(advice);
}
