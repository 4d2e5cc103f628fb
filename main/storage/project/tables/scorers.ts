import { InputError } from '../../../../core/model/input-error.ts';
import { isSameName, tidyName, type Scorer } from '../../../../core/model/scorer.ts';
import type { Span } from '../../../../core/model/spans.ts';
import type { Project } from '../project.ts';
import { setRow } from './label-sets.ts';

/** A label set that was brought back. */
export interface ReturnedSet {
  setId: number;
  scoringKey: string;
  asked: Span[];
  /** When the scorer last changed a mark in that file. Null for a set that came back before format 3. */
  workedUntil: string | null;
}

/** In the order in which the project met them. One whose studies have all been deleted is not listed. */
export function readScorers(project: Project): Scorer[] {
  const query = `SELECT scorers.id, scorers.name, json_group_array(setId) AS setIds
    FROM scorers JOIN scorerSets ON scorerId = scorers.id JOIN labelSets ON labelSets.id = setId
    WHERE studyId NOT IN (SELECT id FROM studies WHERE deletedAt IS NOT NULL) GROUP BY scorers.id ORDER BY scorers.id`;
  for (const id of project.checksums.listOwners('scorers')) project.verify('scorers', id);
  return project
    .all<{ id: number; name: string; setIds: string }>(query)
    .map((row) => ({ ...row, setIds: JSON.parse(row.setIds) }));
}

export function readReturnedSets(project: Project): ReturnedSet[] {
  return project
    .all<Omit<ReturnedSet, 'asked'> & { asked: string }>(
      'SELECT setId, scoringKey, asked, workedUntil FROM scorerSets WHERE scoringKey IS NOT NULL',
    )
    .map((row) => ({ ...row, asked: JSON.parse(row.asked) }));
}

/** Call within `project.write`. No report shows whose a set is, so a signed study allows it. */
export function assignScorer(project: Project, studyId: number, setId: number, name: string | null): void {
  const { kind } = setRow(project, studyId, setId);
  if (kind === 'detector' || kind === 'consensus') {
    throw new InputError({ cause: 'That label set is not one person’s.', remedy: 'Choose a scorer’s labels.' });
  }
  const scorerId = name === null ? null : admitScorer(project, name);
  const upsert = 'INSERT INTO scorerSets (setId, scorerId) VALUES (?, ?) ON CONFLICT DO UPDATE SET scorerId = ?';
  project.run(upsert, setId, scorerId, scorerId);
  dropIdleScorers(project);
}

/** Call within `project.write`, once the set has its scorer. */
export function markReturned(project: Project, { setId, scoringKey, asked, workedUntil }: ReturnedSet): void {
  const update = 'UPDATE scorerSets SET scoringKey = ?, asked = ?, workedUntil = ? WHERE setId = ?';
  project.run(update, scoringKey, JSON.stringify(asked), workedUntil, setId);
}

/** If another scorer has that name, the two become one. */
export function renameScorer(project: Project, scorerId: number, name: string): Promise<void> {
  return project.write(() => {
    const keptId = findStoredScorer(project, name) ?? scorerId;
    project.run('UPDATE scorerSets SET scorerId = ? WHERE scorerId = ?', keptId, scorerId);
    project.run('UPDATE scorers SET name = ? WHERE id = ?', tidyName(name), keptId);
    dropIdleScorers(project);
  });
}

export function findScorer(project: Project, name: string): Scorer | undefined {
  return readScorers(project).find((scorer) => isSameName(scorer.name, name));
}

/** Call within `project.write`. Gives the id of the scorer of that name, who is added if need be. */
export function admitScorer(project: Project, name: string): number {
  return findStoredScorer(project, name) ?? project.insert('scorers', { name: tidyName(name) });
}

/** Unlike `findScorer`, this also finds one whose studies are all in the bin. */
function findStoredScorer(project: Project, name: string): number | undefined {
  return project.all<Omit<Scorer, 'setIds'>>('SELECT * FROM scorers').find((row) => isSameName(row.name, name))?.id;
}

function dropIdleScorers(project: Project): void {
  project.run('DELETE FROM scorers WHERE NOT EXISTS (SELECT 1 FROM scorerSets WHERE scorerId = scorers.id)');
}
