// What a study keeps of the night as the laboratory scored it: the events, and the periods of the lights.
import type { ScoredEvent } from '../../../../core/model/scored-events.ts';
import type { Lights } from '../../../../core/model/staging.ts';
import type { Project } from '../project.ts';

/** Call within `project.write`. These are the events that a study starts with: any later ones are an edit. */
export function insertScoredEvents(project: Project, studyId: number, events: readonly ScoredEvent[] = []): void {
  for (const { kind, onset, duration, label, channels, origin } of events) {
    project.insert('scoredEvents', {
      studyId,
      kind,
      onset,
      duration,
      label,
      channels: JSON.stringify(channels),
      origin,
    });
  }
}

/** In the order of their import, by which edits refer to them. */
export function readScoredEvents(project: Project, studyId: number): ScoredEvent[] {
  const query =
    'SELECT kind, onset, duration, label, channels, origin FROM scoredEvents WHERE studyId = ? ORDER BY rowid';
  return project
    .all<Omit<ScoredEvent, 'channels'> & { channels: string }>(query, studyId)
    .map((row) => ({ ...row, channels: JSON.parse(row.channels) }));
}

export type LightsColumns = { lightsOff: number | null; lightsOn: number | null; lightBreaks: string | null };

export function lightsColumns({ off, on, breaks, naps }: Lights): LightsColumns {
  return { lightsOff: off, lightsOn: on, lightBreaks: breaks ? JSON.stringify({ breaks, naps }) : null };
}

export function lightsFrom({ lightsOff, lightsOn, lightBreaks }: LightsColumns): Lights {
  return { off: lightsOff, on: lightsOn, ...JSON.parse(lightBreaks ?? '{}') };
}
