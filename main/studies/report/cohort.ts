import type { ProjectCohort } from '../../../core/contract/reports.ts';
import { anonymise } from '../../../core/report/anonymise.ts';
import { measureResults, summariseNight } from '../../../core/report/night-summary.ts';
import { summariseSlowOscillations } from '../../../core/report/slow-oscillation-summary.ts';
import { computeDigest } from '../../storage/export/export-manifest.ts';
import type { Project } from '../../storage/project/project.ts';
import { cached } from '../../storage/project/tables/cache.ts';
import { studyRecording } from '../../storage/project/tables/signals.ts';
import { studyRows } from '../../storage/project/tables/studies.ts';
import { currentStudy } from './project-report.ts';

/** With their slow oscillations. A channel's signal is read again only once its spindles or its time have changed. */
export async function readNightsInFull(project: Project, anonymous: boolean): Promise<ProjectCohort['nights']> {
  const nights = [];
  for (const { id: studyId } of studyRows(project)) {
    const named = await currentStudy(project, studyId);
    const study = anonymous ? anonymise(named) : named;
    const measured = measureResults(study, studyRecording(project, studyId));
    const slowOscillations = [];
    for (const result of measured) {
      const { channel, searched, detection } = result.set;
      const spindles = result.spindles.map(({ onset, duration, measures }) => [onset, duration, measures]);
      const stamp = computeDigest(JSON.stringify([searched, study.namedStages, detection?.settings, spindles]));
      const entry = { studyId, key: `slow oscillations ${channel}`, stamp };
      slowOscillations.push(await cached(project, entry, () => summariseSlowOscillations(result, study.namedStages)));
    }
    nights.push({ studyId, ...summariseNight(study, measured, slowOscillations) });
  }
  return nights;
}
