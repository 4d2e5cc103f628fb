/** What may follow a report's first page, in order. Projects store these names. */
export const LATER_SECTIONS = {
  scalp: 'Scalp maps',
  stages: 'By channel and stage',
  sides: 'Left against right',
  events: 'Scored events',
  cycles: 'By sleep cycle',
  slowOscillations: 'Slow oscillations and coupling',
  channels: 'Distributions and spectrum',
  examples: 'Example spindles',
  quality: 'Data quality',
  notes: 'Notes from the review',
  agreement: 'Agreement with scorers',
  method: 'Method',
} as const;

export type SectionName = keyof typeof LATER_SECTIONS;
export const SECTION_NAMES = Object.keys(LATER_SECTIONS) as SectionName[];

export const MOST_EXAMPLES = 6;

export interface ReportChoices {
  /** Null to follow the project. It names what is left out, so that a section that is added later shows. */
  omittedSections: SectionName[] | null;
  /** Each is the spindle that spans `time`, so the choice outlives a new run. */
  examples: { channel: string; time: number }[];
}

export const NO_REPORT_CHOICES: ReportChoices = { omittedSections: null, examples: [] };
