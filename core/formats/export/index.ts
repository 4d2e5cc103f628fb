import { writeEdf } from '../edf/writer.ts';
import type { LabelExport } from './labels.ts';
import { bidsEvents, lunaAnnot } from './tables.ts';
import { wonambiXml } from './wonambi.ts';

export type { LabelExport };

/** Each gives a file's contents, which read back to the same stages and events. */
export const LABEL_WRITERS = {
  edf: ({ start, hypnogram, events }: LabelExport): Uint8Array[] => [...writeEdf({ start, hypnogram, events })],
  bids: bidsEvents,
  luna: lunaAnnot,
  wonambi: wonambiXml,
} as const;
