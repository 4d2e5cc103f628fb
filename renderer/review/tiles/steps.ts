/** The guided way through a review, which ends at the report. */
export const GUIDED_STEPS = ['signals', 'spot check', 'sensitivity', 'doubtful'] as const;
/** A full review takes these in place of the last three. */
export const FULL_STEPS = ['spindles', 'near misses'] as const;
export const STEPS = [...GUIDED_STEPS, ...FULL_STEPS] as const;
export type Step = (typeof STEPS)[number];

/** The ways to fill the screen with tiles. */
export type Fill = Exclude<Step, 'signals' | 'sensitivity'>;

export function isFill(step: Step): step is Fill {
  return step !== 'signals' && step !== 'sensitivity';
}

export const STEP_TITLES: Record<Step, string> = {
  signals: '1 Signals',
  'spot check': '2 Spot check',
  sensitivity: '3 Sensitivity',
  doubtful: '4 Doubtful',
  spindles: 'All spindles',
  'near misses': 'Near misses',
};

/** The tiles lie as their keys do on the keyboard, so that changing any one is a single action. */
export const TILE_KEYS = [...'1234567QWERTYUASDFGHJZXCVBNM'];
export const TILE_COLUMNS = 7;
/** The most channels that a tile draws. */
export const TILE_CHANNELS = 4;

/** Several channels need taller tiles, so they go without the row of digits, which then change one channel of a tile. */
export function listTileKeys(channels: number): string[] {
  return channels > 1 ? TILE_KEYS.slice(TILE_COLUMNS) : TILE_KEYS;
}
