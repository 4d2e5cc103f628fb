/** CSS pixels between the margins, the same on A4 and Letter. Figures are drawn to it, so their type keeps its size. */
export const PAGE_WIDTH = 672;

/** Behind time that was not scored or searched, and behind a band or an event. */
export const SHADE = '#e7ebef';

/** More would push the signature off the first page. */
export const FIRST_PAGE_CHANNELS = 6;
