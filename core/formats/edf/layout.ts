/** The header's fields in order, with their widths in bytes. */
export const FILE_FIELDS = {
  version: 8,
  patient: 80,
  recording: 80,
  date: 8,
  time: 8,
  headerBytes: 8,
  reserved: 44,
  records: 8,
  recordSeconds: 8,
  signals: 4,
} as const;

/** These are stored field by field: all labels, then all transducers, and so on. */
export const SIGNAL_FIELDS = {
  label: 16,
  transducer: 80,
  unit: 8,
  physicalMin: 8,
  physicalMax: 8,
  digitalMin: 8,
  digitalMax: 8,
  prefilter: 80,
  samplesPerRecord: 8,
  reserved: 32,
} as const;

export type FileFields = Record<keyof typeof FILE_FIELDS, string>;
export type SignalFields = Record<keyof typeof SIGNAL_FIELDS, string>;

/** The size of the header's first part, and of each signal's share of the second. */
export const HEADER_BLOCK = 256;

/** In a time-stamped annotation list (TAL), these come before the duration and after each text. */
export const DURATION_MARK = '\x15';
export const TEXT_END = '\x14';
/** Joins an annotation's text to the channel that it belongs to. */
export const CHANNEL_MARK = '@@';
