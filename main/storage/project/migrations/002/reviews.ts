// In format 1 a review was a set with no labels that lay on another, and the set to report was worked out each time.
// Here each review becomes a set of its own, and the one that was reported becomes its channel's result.
import type { Database } from '../../file/sqlite.ts';
import { hasVerdict, readOldLog, replayOldLog, type OldEntry } from './first-format-log.ts';

interface OldSet {
  id: number;
  kind: string;
  baseId: number | null;
  channel: string;
  referenceChannels: string;
  sensitivity: number | null;
}

type Timed = { onset?: number; duration?: number };

const ORIGIN_COLUMNS = 'kind, fileName, version, detector, stages, lowHz, highHz, markArtifacts, seed, rule';

export function carryOverReviews(database: Database): void {
  database.exec(`
    CREATE TABLE log (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      studyId INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
      author TEXT NOT NULL,
      at TEXT NOT NULL,
      edit TEXT NOT NULL -- JSON
    ) STRICT;
  `);
  const insert = database.prepare('INSERT INTO log VALUES (?, ?, ?, ?, ?)');
  for (const studyId of database.prepare<[], number>('SELECT id FROM studies').pluck().all()) {
    const log = readOldLog(database, studyId);
    const rewritten = carryOverStudy(database, studyId, log);
    for (const { id, author, at, edit } of log)
      insert.run(id, studyId, author, at, JSON.stringify(rewritten.get(id) ?? edit));
  }
  database.exec(`
    DROP TABLE editLabels; DROP TABLE editSpans; DROP TABLE editTexts; DROP TABLE edits;
    ALTER TABLE log RENAME TO edits;
    CREATE INDEX editsByStudy ON edits (studyId);
    UPDATE labelSets SET kind = 'scoring' WHERE kind = 'review';
    UPDATE labelSets SET baseId = NULL;
    DELETE FROM cache;
  `);
}

/** Returns the edits that take another form, by their ids. */
function carryOverStudy(database: Database, studyId: number, log: readonly OldEntry[]): Map<number, object> {
  const sets = database.prepare<[number], OldSet>('SELECT * FROM labelSets WHERE studyId = ? ORDER BY id').all(studyId);
  const applied = replayOldLog(log);
  const reviews = sets.flatMap((review) =>
    sets.filter(({ id }) => id === review.baseId).map((base) => ({ review, base })),
  );
  const judged = reviews.filter(({ review, base }) => base.kind === 'detector' && hasVerdict(review.id, applied));
  const runs = sets.filter(({ kind }) => kind === 'detector');
  const reported = [
    ...new Map([...runs, ...judged.map(({ review }) => review)].map((set) => [channelName(set), set])).values(),
  ];

  const change = (set: OldSet, columns: string): unknown =>
    database.prepare(`UPDATE labelSets SET ${columns} WHERE id = ?`).run(set.id);
  reported.forEach((set, i) => change(set, `firstResult = ${i + 1}`));
  for (const { review, base } of reviews) {
    const last = (set: OldSet, kind: string): OldEntry['edit'] | undefined =>
      applied.findLast(({ edit }) => edit.kind === kind && edit.setId === set.id)?.edit;
    const sensitivity = last(base, 'sensitivity')?.sensitivity ?? base.sensitivity;
    copyContents(database, base.id, review.id, last(base, 'scoredSpans')?.spans);
    if (base.kind === 'detector' && !reported.includes(review)) {
      // It can no longer follow its run, so it is kept as a person's scoring of what it showed.
      const shown = last(review, 'sensitivity')?.sensitivity ?? sensitivity;
      database
        .prepare('UPDATE labels SET minSensitivity = 0 WHERE setId = ? AND minSensitivity <= ?')
        .run(review.id, shown);
      change(review, 'leftOut = 1');
      continue;
    }
    const origin = `(${ORIGIN_COLUMNS}) = (SELECT ${ORIGIN_COLUMNS} FROM labelSets WHERE id = ?)`;
    database
      .prepare(`UPDATE labelSets SET ${origin}, sensitivity = ? WHERE id = ?`)
      .run(base.id, sensitivity, review.id);
    // A scorer and their corrected labels are one opinion.
    if (base.kind !== 'detector') change(hasVerdict(review.id, applied) ? base : review, 'leftOut = 1');
  }
  return toChannelEdits(database, reported, log);
}

function copyContents(database: Database, from: number, to: number, spans?: { start: number; end: number }[]): void {
  for (const table of ['labels', 'setSpans', 'setWarnings', 'consensusMembers']) {
    const columns = database
      .prepare(`SELECT name FROM pragma_table_info('${table}') WHERE name != 'setId'`)
      .pluck()
      .all()
      .join();
    const order = table === 'labels' ? 'id' : 'rowid';
    database
      .prepare(
        `INSERT INTO ${table} (setId, ${columns}) SELECT ?, ${columns} FROM ${table} WHERE setId = ? ORDER BY ${order}`,
      )
      .run(to, from);
  }
  if (!spans) return;
  database.prepare('DELETE FROM setSpans WHERE setId = ? AND artifactKind IS NULL').run(to);
  for (const { start, end } of spans)
    database.prepare('INSERT INTO setSpans VALUES (?, ?, ?, NULL)').run(to, start, end);
}

/** Undone edits are rewritten too, so that redo still works. */
function toChannelEdits(
  database: Database,
  reported: readonly OldSet[],
  log: readonly OldEntry[],
): Map<number, object> {
  const stored = database.prepare<[number, number], Timed>(
    'SELECT onset, duration FROM labels WHERE setId = ? AND id = ?',
  );
  const rewritten = new Map<number, object>();
  replayOldLog(log, ({ id, edit }, before) => {
    const set = reported.find((one) => one.id === edit.setId);
    if (!set) return;
    const locate = (labelId: number): Timed[] => {
      const placed = before.findLast(
        (entry) => entry.edit.setId === set.id && (entry.edit.labelId === labelId || entry.id === -labelId),
      );
      const label = placed?.edit ?? stored.get(set.id, labelId);
      return label ? [{ onset: label.onset, duration: label.duration }] : [];
    };
    const [channel, timed] = [channelName(set), { onset: edit.onset, duration: edit.duration }];
    if (edit.kind === 'add') rewritten.set(id, { kind: 'draw', channel, ...timed });
    for (const from of edit.labelId === undefined ? [] : locate(edit.labelId))
      rewritten.set(id, { kind: 'move', channel, from, to: timed });
    const marks = (edit.labelIds ?? []).flatMap(locate).map((label) => ({ ...label, verdict: edit.verdict }));
    if (marks.length > 0) rewritten.set(id, { kind: 'verdicts', channel, manner: 'seen', marks });
  });
  return rewritten;
}

/** As version 0.2.0 named a derivation. */
function channelName({ channel, referenceChannels }: OldSet): string {
  const references: string[] = JSON.parse(referenceChannels);
  if (references.length === 0) return channel;
  return references.length === 1
    ? `${channel}-${references[0]}`
    : `${channel}-(${references.join('+')})/${references.length}`;
}
