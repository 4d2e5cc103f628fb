import { existsSync } from 'node:fs';
import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Problem, Question } from '../../../core/model/input-error.ts';
import {
  COLUMN_ROLES,
  DATE_ORDERS,
  GAP_COUNTS,
  LIGHTS_READINGS,
  STAGE_CODES,
  TIME_UNITS,
  VOLTAGE_UNITS,
  type ColumnChoice,
  type ReadOptions,
} from '../../../core/model/read-options.ts';
import { SCORED_KINDS } from '../../../core/model/scored-events.ts';
import { STAGES } from '../../../core/model/stages.ts';
import { numberIn } from './arguments.ts';
import { printable } from '../output.ts';

const FLAGS: Record<Question['option'], string> = {
  stageCodes: '--stage-codes',
  epochSeconds: '--epoch',
  column: '--column',
  offset: '--offset',
  rateHz: '--rate',
  rater: '--rater',
  run: '--run',
  dateOrder: '--date-order',
  unit: '--unit',
  lights: '--lights',
};
const LONGEST_OFFSET = 60 * 86_400;

type Codes = Pick<ReadOptions, 'stageCodes' | 'ownCodes'>;

/** What commander gives an action for the options below. */
export type ReadFlags = Omit<ReadOptions, 'epochSeconds' | 'rateHz' | keyof Codes> & {
  epoch?: number;
  rate?: number;
  stageCodes?: Codes;
};

export function addReadOptions(command: Command): Command {
  const options = [
    new Option(
      `${FLAGS.stageCodes} <codes>`,
      `what stage numbers or names mean: ${STAGE_CODES.join(', ')}, or your own, such as 0=W,1=R,Tiefschlaf=N3`,
    ).argParser(addStageCodes),
    new Option(
      '--event-kinds <kinds>',
      `what labels of scored events mean, such as MA=arousal,Pause=note; the kinds are ${SCORED_KINDS.join(', ')}`,
    ).argParser(addEventKinds),
    new Option(
      `${FLAGS.lights} <reading>`,
      'one night or several naps, where the lights go off more than once',
    ).choices(LIGHTS_READINGS),
    new Option(`${FLAGS.epochSeconds} <seconds>`, 'the length of a row in a list of stages (default: 30)').argParser(
      numberIn(0.001, 3600),
    ),
    new Option(`${FLAGS.column} <name>`, 'the stage column, where a table has several'),
    new Option(
      '--columns <roles>',
      'what columns hold, by heading or number from 1, such as onset=3,duration=4:ms,label=5',
    ).argParser(addColumns),
    new Option(`${FLAGS.offset} <seconds>`, "where the file's time 0 lies in the recording").argParser(
      numberIn(-LONGEST_OFFSET, LONGEST_OFFSET),
    ),
    new Option('--gaps <how>', "whether the file's times include the recording's gaps").choices(GAP_COUNTS),
    new Option('--only-for <file>', 'the one file that --columns, --offset and --gaps concern').argParser(toFileName),
    new Option(`${FLAGS.rateHz} <hz>`, "the rate of positions in samples (default: the EEG's)").argParser(
      numberIn(0.001, 1e6),
    ),
    new Option(`${FLAGS.rater} <name>`, 'the scorer, where a file holds several'),
    new Option(`${FLAGS.run} <name>`, 'the night, where a table holds several'),
    new Option(`${FLAGS.dateOrder} <order>`, 'day or month first, where a file leaves it open').choices(DATE_ORDERS),
    new Option(`${FLAGS.unit} <unit>`, "the EEG's unit, where the header has none or the wrong one").choices(
      VOLTAGE_UNITS,
    ),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading files:'));
  return command;
}

function addStageCodes(text: string, earlier: Codes = {}): Codes {
  return text.split(',').reduce((codes, item): Codes => {
    const stageCodes = STAGE_CODES.find((known) => known === item.trim());
    if (stageCodes) return { ...codes, stageCodes };
    const [, code, meaning = ''] = /^\s*(\S.*)=(.+)$/.exec(item) ?? [];
    const name = meaning.trim().toUpperCase().replace(/^REM$/, 'R');
    const stage = ['?', 'NONE'].includes(name) ? null : STAGES.find((each) => each === name);
    if (stage !== undefined) return { ...codes, ownCodes: { ...codes.ownCodes, [code.trim()]: stage } };
    throw new InvalidArgumentError(
      `Give ${STAGE_CODES.join(', ')}, or pairs such as 0=W,Tiefschlaf=N3 that end in ${STAGES.join(', ')} or none.`,
    );
  }, earlier);
}

function addEventKinds(text: string, earlier: ReadOptions['eventKinds'] = {}): ReadOptions['eventKinds'] {
  return text.split(',').reduce((kinds, item) => {
    const [, label, meaning = ''] = /^\s*(\S.*)=(.+)$/.exec(item) ?? [];
    const kind = SCORED_KINDS.find((each) => each === meaning.trim().toLowerCase().replace(/s$/, ''));
    if (kind) return { ...kinds, [label.trim()]: kind };
    throw new InvalidArgumentError(`Give pairs such as MA=arousal that end in ${SCORED_KINDS.join(', ')}.`);
  }, earlier);
}

function addColumns(text: string, earlier: ColumnChoice[] = []): ColumnChoice[] {
  const pair = new RegExp(`^\\s*(\\w+)\\s*=\\s*(\\S.*?)(?::(${TIME_UNITS.join('|')}))?\\s*$`);
  // A heading may hold a comma.
  return text.split(/,(?=\s*\w+\s*=)/).reduce((choices, item) => {
    const [, name = '', column, unitName] = pair.exec(item) ?? [];
    const role = COLUMN_ROLES.find((each) => each === name.toLowerCase());
    if (!role) throw new InvalidArgumentError(`Give pairs such as onset=3 that begin with ${COLUMN_ROLES.join(', ')}.`);
    if (role !== 'ignore' && choices.some((choice) => choice.role === role))
      throw new InvalidArgumentError(`Give one column for ${role}.`);
    return [...choices, { role, column, unit: TIME_UNITS.find((unit) => unit === unitName) }];
  }, earlier);
}

function toFileName(file: string): string {
  if (!existsSync(file)) throw new InvalidArgumentError('There is no such file.');
  return path.basename(file);
}

export function toReadOptions(flags: ReadFlags): ReadOptions {
  const { column, columns, offset, gaps, onlyFor, rater, run, dateOrder, unit, eventKinds, lights } = flags;
  const same = { column, columns, offset, gaps, onlyFor, rater, run, dateOrder, unit, eventKinds, lights };
  return { ...same, ...flags.stageCodes, epochSeconds: flags.epoch, rateHz: flags.rate };
}

/** An error's message for the terminal. A question becomes the options that answer it. */
export function problemText({ message, question }: Pick<Problem, 'message' | 'question'>): string {
  if (!question) return printable(message);
  const answers = question.choices.map(({ value, label }) => {
    const argument = /^[\w.-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
    return `  ${FLAGS[question.option]} ${argument}${label === value ? '' : `   (${label})`}`;
  });
  return [`${message} Add one of:`, ...answers].map(printable).join('\n');
}
