import type { Span } from '../../../../core/model/spans.ts';
import type { Artifact } from '../../../../core/model/spindle.ts';
import type { ConsensusRule, LabelSet, Origin } from '../../../../core/model/study.ts';
import {
  derivationColumns,
  derivationFrom,
  detectionColumns,
  detectionFrom,
  type DerivationColumns,
  type DetectionColumns,
} from './columns.ts';
import { insertLabels, readLabels, type NewLabel } from './labels.ts';
import { checkUnlocked } from './signatures.ts';
import type { Project, Value } from '../project.ts';

export type NewLabelSet = Pick<LabelSet, 'name' | 'origin' | 'derivation'> &
  Partial<Pick<LabelSet, 'scoredSpans' | 'artifacts' | 'warnings' | 'leftOut'>> & { labels?: readonly NewLabel[] };

type Contents = Pick<NewLabelSet, 'scoredSpans' | 'artifacts' | 'warnings' | 'labels'>;

type OriginColumns =
  | { kind: 'scorer'; fileName: string }
  | ({
      kind: 'detector';
      version: string;
      revision: number | null;
      findings: string | null;
      basis: string | null;
    } & DetectionColumns)
  | { kind: 'consensus'; rule: ConsensusRule | 'settled' }
  | { kind: 'scoring'; reviewer: string };

type SetRow = Pick<LabelSet, 'id' | 'name' | 'createdAt'> & { leftOut: number } & DerivationColumns & OriginColumns;

/** Call within `project.write`. Returns the set's id. */
export function insertLabelSet(project: Project, studyId: number, set: NewLabelSet): number {
  checkUnlocked(project, studyId);
  const { name, origin, leftOut = false } = set;
  const setId = project.insert('labelSets', {
    studyId,
    name,
    createdAt: new Date().toISOString(),
    leftOut: Number(leftOut),
    ...derivationColumns(set.derivation),
    ...originColumns(origin),
  });
  if (origin.kind === 'consensus') {
    for (const memberId of origin.setIds) project.insert('consensusMembers', { setId, memberId });
  }
  insertContents(project, setId, set);
  return setId;
}

/** Call within `project.write`. The new labels take new ids, so that nothing mistakes one for an old one. */
export function redoRun(project: Project, studyId: number, setId: number, run: NewLabelSet): void {
  checkUnlocked(project, studyId);
  const columns = originColumns(run.origin);
  const assignments = Object.keys(columns).map((column) => `${column} = ?`);
  project.run(
    `UPDATE labelSets SET ${assignments.join()} WHERE id = ?`,
    ...Object.values(columns),
    setRow(project, studyId, setId).id,
  );
  const last = project.get<{ id: number | null }>('SELECT max(id) AS id FROM labels WHERE setId = ?', setId)?.id ?? 0;
  replaceContents(project, studyId, setId, run, last + 1);
}

/** Call within `project.write`. */
export function replaceContents(
  project: Project,
  studyId: number,
  setId: number,
  contents: Contents,
  firstLabelId = 1,
): void {
  for (const table of ['setSpans', 'setWarnings', 'labels']) project.run(`DELETE FROM ${table} WHERE setId = ?`, setId);
  insertContents(project, setId, contents, firstLabelId);
  project.run('UPDATE studies SET stagesRevision = stagesRevision + 1 WHERE id = ?', studyId);
}

function insertContents(project: Project, setId: number, set: Contents, firstLabelId = 1): void {
  const { scoredSpans = [], artifacts = [], warnings = [], labels = [] } = set;
  for (const { start, end } of scoredSpans) project.insert('setSpans', { setId, start, end });
  for (const { start, end, kind } of artifacts) project.insert('setSpans', { setId, start, end, artifactKind: kind });
  for (const text of warnings) project.insert('setWarnings', { setId, text });
  insertLabels(project, setId, labels, firstLabelId);
}

export function readLabelSets(project: Project, studyId: number): LabelSet[] {
  const rows = project.all<SetRow>('SELECT * FROM labelSets WHERE studyId = ? ORDER BY id', studyId);
  return rows.map((row) => setFrom(project, row));
}

export function readLabelSet(project: Project, studyId: number, setId: number): LabelSet {
  return setFrom(project, setRow(project, studyId, setId));
}

/** A set without its contents. Throws unless the study has it. */
export function setRow(project: Project, studyId: number, setId: number): SetRow {
  const row = project.get<SetRow>('SELECT * FROM labelSets WHERE studyId = ? AND id = ?', studyId, setId);
  if (!row) throw new Error(`Study ${studyId} has no label set ${setId}.`);
  return row;
}

function setFrom(project: Project, row: SetRow): LabelSet {
  const { id, name, createdAt } = row;
  const spans = (columns: string, condition: string): string =>
    `SELECT ${columns} FROM setSpans WHERE setId = ? AND artifactKind ${condition} ORDER BY rowid`;
  const warnings = project.all<{ text: string }>('SELECT text FROM setWarnings WHERE setId = ? ORDER BY rowid', id);
  return {
    id,
    name,
    createdAt,
    origin: originFrom(project, row),
    derivation: derivationFrom(row),
    scoredSpans: project.all<Span>(spans('start, end', 'IS NULL'), id),
    artifacts: project.all<Artifact>(spans('start, end, artifactKind AS kind', 'IS NOT NULL'), id),
    labels: readLabels(project, id),
    leftOut: row.leftOut === 1,
    warnings: warnings.map(({ text }) => text),
  };
}

function originColumns(origin: Origin): Record<string, Value> {
  switch (origin.kind) {
    case 'detector':
      return {
        kind: origin.kind,
        version: origin.version,
        revision: origin.revision ?? null,
        findings: origin.findings ? JSON.stringify(origin.findings) : null,
        basis: origin.basis ?? null,
        ...detectionColumns(origin.settings),
      };
    case 'consensus':
      return { kind: origin.kind, rule: origin.rule };
    case 'scoring':
      return { kind: origin.kind, reviewer: origin.scorer };
    case 'scorer':
      return origin;
  }
}

function originFrom(project: Project, row: SetRow): Origin {
  switch (row.kind) {
    case 'scorer':
      return { kind: row.kind, fileName: row.fileName };
    case 'detector':
      return {
        kind: row.kind,
        settings: detectionFrom(row),
        version: row.version,
        ...(row.revision !== null && { revision: row.revision }),
        ...(row.findings !== null && { findings: JSON.parse(row.findings) }),
        ...(row.basis !== null && { basis: row.basis }),
      };
    case 'consensus': {
      const members = 'SELECT memberId FROM consensusMembers WHERE setId = ? ORDER BY rowid';
      const setIds = project.all<{ memberId: number }>(members, row.id).map(({ memberId }) => memberId);
      return { kind: row.kind, rule: row.rule, setIds };
    }
    case 'scoring':
      return { kind: row.kind, scorer: row.reviewer };
  }
}
