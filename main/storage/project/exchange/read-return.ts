import path from 'node:path';
import type { Timed } from '../../../../core/model/events.ts';
import { InputError } from '../../../../core/model/input-error.ts';
import type { Derivation } from '../../../../core/model/signal.ts';
import { intersectSpans, type Span } from '../../../../core/model/spans.ts';
import { resolveStudy } from '../../../../core/review/resolve-study.ts';
import { eventsIn } from '../../../../core/scoring/scoring.ts';
import { checkProject } from '../file/check.ts';
import { checkHeader } from '../file/identity.ts';
import { readProject, realPath } from '../file/open.ts';
import { copyUpgraded } from '../file/prepare.ts';
import { MIGRATIONS } from '../migrations/index.ts';
import type { Project } from '../project.ts';
import { findAssignment } from '../tables/assignment.ts';
import { loadStudy, studyRow, studyRows } from '../tables/studies.ts';

/** All that is taken from a scorer's file. */
export interface ReturnedScoring {
  fileName: string;
  name: string;
  key: string;
  /** When the scorer last changed a mark. Empty if they never did. */
  workedUntil: string;
  blind: boolean;
  /** The scorer changed stages or lights, or wrote notes. */
  hasOtherEdits: boolean;
  /** Time that the scorer marked as artifact is neither `asked` nor `seen`. `strays` counts the marks outside `seen`. */
  channels: {
    derivation: Derivation;
    asked: Span[];
    seen: Span[];
    artifacts: Span[];
    spindles: Timed[];
    strays: number;
  }[];
}

const FIRST_FORMAT_SENT = 2;

/** Refuses any file but a scoring of this study's night. */
export async function readReturn(project: Project, studyId: number, file: string): Promise<ReturnedScoring> {
  const fileName = path.basename(file);
  const refuse = (cause: string, remedy: string): InputError => new InputError({ file: fileName, cause, remedy });
  const notSent = refuse(
    'This is an ordinary project, not a file that was sent for scoring.',
    'Choose the file that the scorer gave back.',
  );
  if (realPath(file) === realPath(project.file)) throw notSent;
  checkHeader(file);
  const { version } = checkProject(file);
  if (version < FIRST_FORMAT_SENT) throw notSent;
  // The scorer may go on in this file with the version that they have, so it is not upgraded.
  const older = version < MIGRATIONS.length ? copyUpgraded(file) : null;
  const sent = await readProject(older?.copy ?? file);
  try {
    const [assignment, study] = sent.read(() => {
      const found = findAssignment(sent);
      if (!found) throw notSent;
      return [found, resolveStudy(loadStudy(sent, found.studyId))] as const;
    });
    const own = studyRow(project, studyId);
    if (own.checksum !== study.checksum) {
      const other = studyRows(project).find(({ checksum }) => checksum === study.checksum);
      throw refuse(
        `This is the scoring of another night, not of “${own.name}”.`,
        other ? `It belongs to “${other.name}”: bring it back there.` : 'Open the project that it was sent from.',
      );
    }
    const channels = assignment.channels.flatMap(({ derivation, setId, seen: pages }) => {
      const set = study.sets.find(({ id }) => id === setId);
      const asked = intersectSpans(assignment.spans, set?.searched ?? []);
      const seen = intersectSpans(pages, asked);
      const spindles = eventsIn(set?.spindles ?? [], seen).map(({ onset, duration }) => ({ onset, duration }));
      return {
        derivation,
        asked,
        seen,
        artifacts: set?.artifacts ?? [],
        spindles,
        strays: (set?.labels.length ?? 0) - spindles.length,
      };
    });
    if (!assignment.scorer || channels.every(({ seen }) => seen.length === 0)) {
      throw refuse('Nobody has scored in this file yet.', 'Choose the copy that the scorer worked in.');
    }
    const workedUntil = study.edits.at(-1)?.at ?? '';
    const hasOtherEdits =
      study.notes.length > 0 || study.applied.some(({ edit }) => /^(restage|lights)$/.test(edit.kind));
    return { fileName, ...assignment.scorer, workedUntil, blind: assignment.blind, hasOtherEdits, channels };
  } finally {
    sent.close();
    older?.remove();
  }
}
