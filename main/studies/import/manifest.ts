import { groups } from 'd3-array';
import path from 'node:path';
import { normaliseName } from '../../../core/formats/vocabulary/stage-names.ts';
import { joinCells, withoutComments } from '../../../core/formats/text/grid.ts';
import { changeCovariates, nameCovariate, type Covariate } from '../../../core/model/covariates.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { readRows } from '../../storage/files/read.ts';
import { fileStudy } from './find-studies.ts';
import type { FileStudy } from '../report/batch-plan.ts';

const HEADINGS = {
  recording: /^(recording|edf|psg|file|path)s?(file|path|name)?$/,
  hypnogram: /^(hypnogram|stage|staging)s?(file|path)?$/,
  labels: /^(label|scorer|spindle)s?(file|path)?\d*$/,
  study: /^(study|name|id|subject)(name|id)?$/,
  channel: /^(channel|derivation)s?\d*$/,
  comments: /^comments?$/,
};

type Field = keyof typeof HEADINGS;
type Entry = Record<Field, string[]> & { line: number; covariates: Covariate[] };

/**
 * The studies of a table with a column of recordings. Rows with the same recording and study add to each other, and a
 * column with no other meaning is a covariate.
 */
export async function readManifest(file: string): Promise<FileStudy[]> {
  const rows = withoutComments(await readRows(file));
  const at = rows.findIndex(({ cells }) => cells.some((cell) => recogniseField(cell) === 'recording'));
  if (at < 0) {
    const remedy = `Head the columns with these words: ${Object.keys(HEADINGS).join(', ')}. Only the first is needed.`;
    throw new InputError({ file, cause: 'The manifest has no column headed "recording".', remedy });
  }
  const headings = rows[at].cells;
  const fields = headings.map(recogniseField);
  const entries = rows.slice(at + 1).map((row): Entry => {
    // A lone column has no delimiter, so its paths come split at their spaces.
    const { line, cells } = fields.length === 1 ? { ...row, cells: [joinCells(row)] } : row;
    const texts = (field: Field): string[] => cells.filter((cell, i) => cell !== '' && fields[i] === field);
    const paths = (field: Field): string[] => texts(field).map((cell) => besideManifest(file, cell));
    const [recording, hypnogram, labels] = [paths('recording'), paths('hypnogram'), paths('labels')];
    return {
      line,
      recording,
      hypnogram,
      labels,
      study: texts('study'),
      channel: texts('channel'),
      comments: texts('comments'),
      covariates: cells.flatMap((cell, i): Covariate[] =>
        cell !== '' && headings[i] && !fields[i] ? [[nameCovariate(headings[i]), cell]] : [],
      ),
    };
  });
  return groups(entries, ({ recording, study }) => JSON.stringify([recording, study])).map(([, same]) =>
    parseStudy(file, same),
  );
}

function recogniseField(heading: string): Field | undefined {
  return (Object.keys(HEADINGS) as Field[]).find((field) => HEADINGS[field].test(normaliseName(heading)));
}

/** A table made on Windows may be used on a cluster. */
function besideManifest(manifest: string, cell: string): string {
  const file = cell.replaceAll('\\', '/');
  return path.isAbsolute(file) ? file : path.join(path.dirname(manifest), file);
}

function parseStudy(file: string, entries: Entry[]): FileStudy {
  const all = (field: Field): string[] => [...new Set(entries.flatMap((entry) => entry[field]))];
  const { line } = entries[entries.length - 1];
  const [recordings, hypnograms, channels] = [all('recording'), all('hypnogram'), all('channel')];
  if (recordings.length !== 1 || hypnograms.length > 1) {
    const cause = `Line ${line} gives ${recordings.length === 1 ? 'its recording a second hypnogram' : 'no recording, or several'}.`;
    throw new InputError({ file, cause, remedy: 'Give each study one recording and at most one hypnogram.' });
  }
  const given = entries.flatMap(({ covariates }) => covariates);
  const [repeated] =
    given.find(([name, value]) => given.some((other) => other[0] === name && other[1] !== value)) ?? [];
  if (repeated !== undefined) {
    const cause = `Line ${line} gives its study a second value of "${repeated}".`;
    throw new InputError({ file, cause, remedy: 'Give each study one value in each column.' });
  }
  const study = fileStudy(recordings[0]);
  return {
    ...study,
    name: all('study').at(0) ?? study.name,
    hypnogram: hypnograms.at(0) ?? null,
    labels: all('labels'),
    channels: channels.length > 0 ? channels : undefined,
    comments: all('comments').join('\n') || undefined,
    covariates: changeCovariates({}, given),
  };
}
