import { SECTION_NAMES, type SectionName } from '../../model/report-choices.ts';
import type { Content } from '../../plot/markup.ts';
import type { Report } from '../model.ts';
import { agreementSection } from './agreement.ts';
import { channelSections } from './channel.ts';
import { cyclesSection } from './cycles.ts';
import { examplesSection } from './examples.ts';
import { allChannelsSection } from './many-channels.ts';
import { methodSection } from './method.ts';
import { notesSection, qualitySection } from './quality.ts';
import { scalpSection } from './scalp.ts';
import { scoredEventsSection } from './scored-events.ts';
import { laterChannelsSection } from './sleep.ts';
import { slowOscillationsSection } from './slow-oscillations.ts';
import { byStageSection, sidesSection } from './spindle-tables.ts';

interface Section {
  /** Null where the study has nothing for it. */
  draw(report: Report): Content;
  /** The first page points to it, so it cannot be left out. */
  isNeeded?(report: Report): boolean;
}

/** To add one, name it in `LATER_SECTIONS`, which gives the order and the window's choices. */
const SECTIONS: Record<SectionName, Section> = {
  scalp: { draw: scalpSection },
  stages: { draw: (report) => report.channels.length > 0 && [byStageSection(report), laterChannelsSection(report)] },
  sides: { draw: sidesSection },
  events: { draw: scoredEventsSection },
  cycles: { draw: cyclesSection },
  slowOscillations: { draw: slowOscillationsSection },
  channels: { draw: channelSections },
  examples: { draw: examplesSection },
  quality: { draw: qualitySection, isNeeded: ({ warnings }) => warnings.length > 0 },
  notes: { draw: notesSection },
  agreement: { draw: agreementSection },
  method: { draw: methodSection },
};

export function laterSections(report: Report): Content[] {
  const isShown = (name: SectionName): boolean =>
    !report.options.omittedSections.includes(name) || Boolean(SECTIONS[name].isNeeded?.(report));
  return SECTION_NAMES.flatMap((name) => [
    isShown(name) && SECTIONS[name].draw(report),
    // The first page points to this table, so it is no choice.
    name === 'scalp' && allChannelsSection(report),
  ]).filter(Boolean);
}
