import { Command, InvalidArgumentError, Option } from 'commander';
import { SECTION_NAMES, type SectionName } from '../../../core/model/report-choices.ts';
import { EXPORT_FORMAT_NAMES } from '../../../core/report/export-formats.ts';
import type { ReportOptions } from '../../../core/report/model.ts';
import type { PdfPrinter } from '../../storage/export/frozen-report.ts';
import { addSpan, repeated } from '../options/arguments.ts';
import { addDetectOptions, estimateSleepOption } from '../options/detect-options.ts';
import { addReadOptions } from '../options/read-options.ts';
import { studyOption } from '../options/study-option.ts';
import { DEFAULT_FORMATS, type AlsoFormat, type ReportFlags } from './flags.ts';

const FILE_FORMATS = EXPORT_FORMAT_NAMES.filter((format) => format !== 'pdf');
const OTHER_FORMATS = [...FILE_FORMATS.filter((format) => !DEFAULT_FORMATS.includes(format)), 'methods' as const];

const EXAMPLES = `
Examples:
  spindlescope report night.edf --hypnogram night.xml --labels scorer.txt --out reports
  spindlescope report nights --channel C4-M1 --channel C3-M2 --out reports --resume
  spindlescope report --manifest nights.csv --anonymous --also xlsx,edf --out shared
  spindlescope report clinic.spindlescope --technician "Test Technician" --out reports
  spindlescope-desktop report night.edf --also pdf --out reports
  parallel spindlescope report {} --threads 1 --no-cohort --out reports ::: nights/*.edf`;

export function reportCommand(printPdf?: PdfPrinter): Command {
  const command = new Command('report')
    .summary('write a report for each recording, and a table of them all')
    .description(
      'Find the spindles in each recording, and write NAME/report.html, NAME/spindles.csv and cohort.csv. ' +
        "A project's studies are reported as they stand, reviews included.",
    )
    .argument('[inputs...]', 'recordings, folders of them, or a project file')
    .requiredOption('--out <folder>', 'where to write')
    .option(
      '--also <formats>',
      `more files: ${OTHER_FORMATS.join(', ')} or all; and pdf, with spindlescope-desktop`,
      (text, earlier?: AlsoFormat[]) => parseFormats(text, earlier ?? [], printPdf !== undefined),
    )
    .option('--resume', 'skip the studies whose files are up to date')
    .option('--no-cohort', 'leave cohort.csv to the cohort command, when many runs share the folder')
    .option('--json', 'print the outcome as JSON')
    .optionsGroup('Stages, labels and studies:')
    .option('--hypnogram <file>', "one recording's stages (default: a file named like it, or else its own)")
    .option('--labels <file>', "a scorer's spindles for one recording; may be repeated", repeated)
    .option('--span <from-to>', 'the seconds that the scorers looked at, if not all; may be repeated', addSpan)
    .option('--look-in <folder>', 'another folder with hypnograms or labels; may be repeated', repeated)
    .option('--no-pair', 'do not look for files named like the recordings')
    .addOption(
      new Option(
        '--manifest <table>',
        'a table with the columns recording, hypnogram, labels, group and any others',
      ).conflicts(['hypnogram', 'labels', 'lookIn']),
    )
    .addOption(studyOption())
    .option('--signed-version <number>', "a project's report as it was signed, even if since reopened", parseVersion)
    .optionsGroup('In the report:')
    .option('--laboratory <name>', "the laboratory's name")
    .option('--logo <file>', 'its logo, as PNG or JPEG')
    .option('--technician <name>', "the technician's name")
    .option('--comments <text>', "the technician's comments")
    .option(
      '--sections <names>',
      `what follows page 1: ${SECTION_NAMES.join(', ')}, all or none (default: none, or agreement with --labels)`,
      parseSections,
    )
    .option('--paper <size>', 'A4 or Letter (default: A4)', parsePaper)
    .option('--anonymous', 'leave out all that identifies the patient, in contents and file names')
    .option('--keep-columns', "keep the studies' own columns in an anonymous table")
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: ReportFlags, self: Command) =>
      (await import('./run.ts')).runReport(inputs, flags, self, printPdf),
    );
  return addReadOptions(addDetectOptions(command).addOption(estimateSleepOption().helpGroup('Detection:')));
}

function parseFormats(text: string, earlier: AlsoFormat[], printsPdf: boolean): AlsoFormat[] {
  const words = [
    ...earlier,
    ...text
      .toLowerCase()
      .split(',')
      .map((word) => word.trim()),
  ];
  const pdf = words.includes('pdf') ? (['pdf'] as const) : [];
  if (pdf.length > 0 && !printsPdf) {
    throw new InvalidArgumentError(
      'Only the desktop program can make a PDF. Run the same command with spindlescope-desktop in place of spindlescope.',
    );
  }
  if (words.every((word) => ['all', 'methods', ...EXPORT_FORMAT_NAMES].includes(word))) {
    return [...OTHER_FORMATS.filter((format) => words.includes(format) || words.includes('all')), ...pdf];
  }
  throw new InvalidArgumentError(`Give any of ${OTHER_FORMATS.join(', ')}, with commas between them, or "all".`);
}

function parseSections(text: string): SectionName[] {
  const words = text.split(',').map((word) => word.trim().toLowerCase());
  const known = ['all', 'none', ...SECTION_NAMES.map((name) => name.toLowerCase())];
  if (words.every((word) => known.includes(word)))
    return SECTION_NAMES.filter((name) => words.includes('all') || words.includes(name.toLowerCase()));
  throw new InvalidArgumentError(`Give any of ${SECTION_NAMES.join(', ')}, with commas between them, or "all".`);
}

function parseVersion(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1.');
}

function parsePaper(text: string): ReportOptions['paper'] {
  const paper = (['A4', 'Letter'] as const).find((size) => size.toLowerCase() === text.toLowerCase());
  if (paper) return paper;
  throw new InvalidArgumentError('Give A4 or Letter.');
}
