/** What a study can be exported as. `file` is its name in a study's folder. */
export const EXPORT_FORMATS = {
  pdf: { title: 'Report (PDF)', file: 'report.pdf' },
  html: { title: 'Report (HTML)', file: 'report.html' },
  spindles: { title: 'Spindles (CSV)', file: 'spindles.csv' },
  summary: { title: 'Summary (CSV)', file: 'summary.csv' },
  cycles: { title: 'Sleep cycles (CSV)', file: 'cycles.csv' },
  power: { title: 'Band power (CSV)', file: 'band-power.csv' },
  xlsx: { title: 'Spindles and summaries (Excel)', file: 'tables.xlsx' },
  edf: { title: 'Labels and stages (EDF+ annotations)', file: 'annotations.edf' },
  bids: { title: 'Labels and stages (BIDS)', file: 'events.tsv' },
  luna: { title: 'Labels and stages (Luna)', file: 'luna.annot' },
  wonambi: { title: 'Labels and stages (Wonambi)', file: 'wonambi.xml' },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export const EXPORT_FORMAT_NAMES = Object.keys(EXPORT_FORMATS) as ExportFormat[];

/** Goes with `events.tsv`, and describes its columns. */
export const BIDS_SIDECAR_FILE = 'events.json';

/** Lies in each study's folder, and says what the folder holds. */
export const MANIFEST_FILE = 'study.json';

/** What many studies can be exported as. `file` is its name beside their folders. */
export const COHORT_FORMATS = {
  csv: { title: 'A row for each study, channel and stage (CSV)', file: 'cohort.csv' },
  wide: { title: 'A row for each study (CSV)', file: 'cohort-wide.csv' },
  xlsx: { title: 'Both, with sleep and agreement (Excel)', file: 'cohort.xlsx' },
  methods: { title: 'Methods for a paper (text)', file: 'methods.txt' },
} as const;

export type CohortFormat = keyof typeof COHORT_FORMATS;

export const COHORT_FORMAT_NAMES = Object.keys(COHORT_FORMATS) as CohortFormat[];
