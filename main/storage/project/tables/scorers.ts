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
}

/** In the order in which the project met them. One whose studies have all been deleted is not listed. */
export function readScorers(project: Project): Scorer[] {
  const query = `SELECT id, name, json_group_array(setId) AS setIds
    FROM scorers JOIN scorerSets ON scorerId = id GROUP BY id ORDER BY id`;
  return project
    .all<{ id: number; name: string; setIds: string }>(query)
    .map((row) => ({ ...row, setIds: JSON.parse(row.setIds) }));
}

export function readReturnedSets(project: Project): ReturnedSet[] {
  return project
    .all<Omit<ReturnedSet, 'asked'> & { asked: string }>(
      'SELECT setId, scoringKey, asked FROM scorerSets WHERE scoringKey IS NOT NULL',
    )
    .map((row) => ({ ...row, asked: JSON.parse(row.asked) }));
}

/** Call within `project.write`. No report shows whose a set is, so a signed study allows it. */
export function assignScorer(project: Project, studyId: number, setId: number, name: string | null): void {
  const { kind } = setRow(project, studyId, setId);
  if (kind === 'detector' || kind === 'consensus') {
    throw new InputError({ cause: 'That label set is not one person’s.', remedy: 'Choose a scorer’s labels.' });
  }
  const scorerId =
    name === null ? null : (findScorer(project, name)?.id ?? project.insert('scorers', { name: tidyName(name) }));
  const upsert = 'INSERT INTO scorerSets (setId, scorerId) VALUES (?, ?) ON CONFLICT DO UPDATE SET scorerId = ?';
  project.run(upsert, setId, scorerId, scorerId);
  dropIdleScorers(project);
}

/** Call within `project.write`, once the set has its scorer. */
export function markReturned(project: Project, { setId, scoringKey, asked }: ReturnedSet): void {
  const update = 'UPDATE scorerSets SET scoringKey = ?, asked = ? WHERE setId = ?';
  project.run(update, scoringKey, JSON.stringify(asked), setId);
}

/** If another scorer has that name, the two become one. */
export function renameScorer(project: Project, scorerId: number, name: string): Promise<void> {
  return project.write(() => {
    const keptId = findScorer(project, name)?.id ?? scorerId;
    project.run('UPDATE scorerSets SET scorerId = ? WHERE scorerId = ?', keptId, scorerId);
    project.run('UPDATE scorers SET name = ? WHERE id = ?', tidyName(name), keptId);
    dropIdleScorers(project);
  });
}

export function findScorer(project: Project, name: string): Scorer | undefined {
  return readScorers(project).find((scorer) => isSameName(scorer.name, name));
}

function dropIdleScorers(project: Project): void {
  project.run('DELETE FROM scorers WHERE NOT EXISTS (SELECT 1 FROM scorerSets WHERE scorerId = scorers.id)');
}
