import * as z from 'zod/mini';
import { Remembered } from '../study/remembered.svelte.ts';
import { PAGE_LENGTHS } from './paging.ts';

/** Microvolts per millimetre of screen height. */
export const SCALES = [1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 100];
/** For one channel, on top of the scale. */
export const GAINS = [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10];
/** In hertz. 0 is off. */
export const FILTER_CHOICES = {
  highPassHz: [0, 0.1, 0.3, 0.5, 1, 2, 5],
  lowPassHz: [0, 15, 20, 30, 35, 50, 70],
  notchHz: [0, 50, 60],
};
export const TILE_ORDERS = ['Clearest first', 'Faintest first', 'By time'] as const;
export const PANELS = ['Evidence', 'Spindles', 'Notes', 'History'] as const;

const filters = z.object({
  highPassHz: z.literal(FILTER_CHOICES.highPassHz),
  lowPassHz: z.literal(FILTER_CHOICES.lowPassHz),
  notchHz: z.literal(FILTER_CHOICES.notchHz),
});
export type Filters = z.infer<typeof filters>;

const schema = z.object({
  pageSeconds: z.literal(PAGE_LENGTHS),
  scale: z.literal(SCALES),
  /** Of the tiles, and of the enlarged trace. */
  excerptScale: z.literal(SCALES),
  tileOrder: z.enum(TILE_ORDERS),
  statistics: z.boolean(),
  gains: z.array(z.object({ channel: z.string(), gain: z.literal(GAINS) })),
  filters,
  negativeUp: z.boolean(),
  sigma: z.boolean(),
  /** The page shows the EEG with a heartbeat and steady tones subtracted. */
  cleaned: z.boolean(),
  agreement: z.boolean(),
  montage: z.string(),
  panel: z.enum(PANELS),
  panelOpen: z.boolean(),
});
export type Display = z.infer<typeof schema>;

/** How this technician likes to see EEG, whatever the study. */
export function rememberedDisplay(): Remembered<Display> {
  return new Remembered('display', schema, {
    pageSeconds: 30,
    scale: 7,
    excerptScale: 7,
    tileOrder: 'Clearest first',
    statistics: false,
    gains: [],
    filters: { highPassHz: 0.3, lowPassHz: 35, notchHz: 0 },
    negativeUp: true,
    sigma: false,
    cleaned: false,
    agreement: true,
    montage: '',
    panel: 'Evidence',
    panelOpen: true,
  });
}
