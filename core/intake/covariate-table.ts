// Matches the rows of a pasted table to a project's studies.
import { parseGrid } from '../formats/text/grid.ts';
import { nameCovariate, type Covariate } from '../model/covariates.ts';
import { InputError } from '../model/input-error.ts';

export interface ListedStudy {
  id: number;
  name: string;
  fileName: string;
  patient: { code: string };
}

export interface PastedTable {
  changes: Map<number, Covariate[]>;
  /** The first cells of the rows that name no study. */
  unmatched: string[];
}

/** A manifest's columns of files say nothing of the study. */
const FILE_COLUMN = /^(recording|hypnogram|labels?\d*|channels?\d*)$/i;

const file = 'The pasted table';

/** The first column names a study, its recording or its patient's ID. The other cells that are not empty are taken. */
export function readCovariateTable(text: string, studies: readonly ListedStudy[]): PastedTable {
  const [headings, ...rows] = parseGrid(file, text).map(({ cells }) => cells);
  if (rows.length === 0 || headings.length < 2 || matchStudies(headings[0], studies).length > 0) {
    const remedy = 'Copy it with its headings, such as "study" and "group".';
    throw new InputError({
      file,
      cause: 'It needs a row of headings, a column of studies and another column.',
      remedy,
    });
  }
  const table: PastedTable = { changes: new Map(), unmatched: [] };
  for (const [key, ...cells] of rows) {
    const given = cells.flatMap((cell, i): Covariate[] => {
      const heading = headings.at(i + 1);
      return cell && heading && !FILE_COLUMN.test(heading) ? [[nameCovariate(heading), cell]] : [];
    });
    const found = matchStudies(key, studies);
    if (found.length === 0) table.unmatched.push(key);
    for (const { id, name } of found) {
      const earlier = table.changes.get(id) ?? [];
      const clash = given.find(([column, value]) => earlier.some((other) => other[0] === column && other[1] !== value));
      if (clash) {
        const cause = `It gives ${name} two values of "${clash[0]}".`;
        throw new InputError({ file, cause, remedy: "Give each study one row, with the study's name first." });
      }
      table.changes.set(id, [...earlier, ...given]);
    }
  }
  return table;
}

/** An ID stands for all of that patient's nights. A key that could mean different studies is refused, not guessed at. */
function matchStudies(key: string, studies: readonly ListedStudy[]): ListedStudy[] {
  const isKey = (text: string, wanted = key): boolean => text !== '' && fold(text) === fold(wanted);
  const byName = studies.filter(({ name }) => isKey(name));
  const byFile = studies.filter(({ fileName }) => isKey(fileName, key.replace(/^.*[\\/]/, '')));
  const byId = studies.filter(({ patient }) => isKey(patient.code));
  const named = byName.length > 0 ? byName : byFile;
  if (named.length > 1 || (named.length === 1 && byId.length > 0 && !byId.includes(named[0]))) {
    const remedy = 'Name the studies as the list of studies does, and give any two that clash different names.';
    throw new InputError({ file, cause: `"${key}" could mean more than one study.`, remedy });
  }
  return named.length > 0 ? named : byId;
}

function fold(text: string): string {
  return text.normalize().trim().toLowerCase();
}
