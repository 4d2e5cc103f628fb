import { findMirror } from '../channels/electrodes.ts';
import { placeOnScalp } from '../channels/scalp.ts';
import { SECTION_NAMES, type SectionName } from '../model/report-choices.ts';
import { countEvents } from '../review/event-summary.ts';
import type { ResolvedStudy } from '../review/resolve-study.ts';
import { findSleepCycles } from '../spindles/measures/sleep-cycles.ts';
import { LEAST_ELECTRODES } from './scalp-maps.ts';
import { reportedScorers } from './scorers.ts';

/** The later sections that this study has something for, so that the window offers no other. */
export function listApplicableSections(study: ResolvedStudy): SectionName[] {
  const { results, hypnogram, lights, info, staging, notes } = study;
  const names = results.map(({ channel }) => channel);
  const searched = results.length > 0;
  const cycles =
    staging.origin.kind === 'estimate' ? [] : findSleepCycles({ hypnogram, lights, segments: info.segments });
  const applies: Record<SectionName, boolean> = {
    scalp: placeOnScalp(results).length >= LEAST_ELECTRODES,
    stages: searched,
    sides: names.some((name) => findMirror(name, names)),
    events: countEvents(study).length > 0,
    cycles: searched && cycles.some(({ complete }) => complete),
    slowOscillations: searched,
    channels: searched,
    examples: results.some(({ spindles }) => spindles.length > 0),
    quality: true,
    notes: notes.length > 0,
    agreement: reportedScorers(study).length > 0,
    method: true,
  };
  return SECTION_NAMES.filter((name) => applies[name]);
}
