/** y[n] = b0 x[n] + b1 x[n−1] + b2 x[n−2] − a1 y[n−1] − a2 y[n−2]. */
export interface Section {
  b0: number;
  b1: number;
  b2: number;
  a1: number;
  a2: number;
}

/** Second-order sections, applied in turn. Join two filters with `[...first, ...second]`. */
export type Filter = readonly Section[];

/** The coefficients of s², s and 1. */
type Quadratic = [number, number, number];

export function lowPass(order: number, cutoffHz: number, rateHz: number): Filter {
  const w = prewarp(cutoffHz, rateHz);
  const pairs = poleAngles(order).map((angle) => bilinear([0, 0, w * w], [1, 2 * Math.sin(angle) * w, w * w]));
  return order % 2 === 0 ? pairs : [firstOrder(w, w, w), ...pairs];
}

export function highPass(order: number, cutoffHz: number, rateHz: number): Filter {
  const w = prewarp(cutoffHz, rateHz);
  const pairs = poleAngles(order).map((angle) => bilinear([1, 0, 0], [1, 2 * Math.sin(angle) * w, w * w]));
  return order % 2 === 0 ? pairs : [firstOrder(1, -1, w), ...pairs];
}

/** A Butterworth band-pass with `order` poles at each edge, as scipy's `butter(order, band, 'bandpass')`. */
export function bandPass(order: number, [lowHz, highHz]: readonly [number, number], rateHz: number): Filter {
  const [low, high] = [prewarp(lowHz, rateHz), prewarp(highHz, rateHz)];
  const [width, centreSquared] = [high - low, low * high];
  const sections = poleAngles(order).flatMap((angle) => {
    // The prototype's pole p becomes the two roots of s² − p·width·s + centre².
    const [re, im] = [(-Math.sin(angle) * width) / 2, (Math.cos(angle) * width) / 2];
    const [squareRe, squareIm] = [re * re - im * im - centreSquared, 2 * re * im];
    const [size, turn] = [Math.sqrt(Math.hypot(squareRe, squareIm)), Math.atan2(squareIm, squareRe) / 2];
    return [1, -1].map((sign) => {
      const [poleRe, poleIm] = [re + sign * size * Math.cos(turn), im + sign * size * Math.sin(turn)];
      return bilinear([0, width, 0], [1, -2 * poleRe, poleRe * poleRe + poleIm * poleIm]);
    });
  });
  return order % 2 === 0 ? sections : [bilinear([0, width, 0], [1, width, centreSquared]), ...sections];
}

/** Removes a band of width `centreHz / quality`, as scipy's `iirnotch`. */
export function notch(centreHz: number, rateHz: number, quality = 30): Filter {
  const w = prewarp(centreHz, rateHz);
  const width = prewarp(centreHz / quality, rateHz) * (1 + w * w);
  return [bilinear([1, 0, w * w], [1, width, w * w])];
}

function prewarp(hz: number, rateHz: number): number {
  if (!(hz > 0 && hz < rateHz / 2)) throw new RangeError(`A filter at ${hz} Hz needs a rate above ${2 * hz} Hz.`);
  return Math.tan((Math.PI * hz) / rateHz);
}

/** One angle from the imaginary axis for each conjugate pair of a Butterworth prototype, best damped first. */
function poleAngles(order: number): number[] {
  return Array.from({ length: order >> 1 }, (_, k) => (Math.PI * (2 * k + 1)) / (2 * order)).reverse();
}

function bilinear([n2, n1, n0]: Quadratic, [d2, d1, d0]: Quadratic): Section {
  const a0 = d2 + d1 + d0;
  return {
    b0: (n2 + n1 + n0) / a0,
    b1: (2 * (n0 - n2)) / a0,
    b2: (n2 - n1 + n0) / a0,
    a1: (2 * (d0 - d2)) / a0,
    a2: (d2 - d1 + d0) / a0,
  };
}

function firstOrder(b0: number, b1: number, w: number): Section {
  return { b0: b0 / (1 + w), b1: b1 / (1 + w), b2: 0, a1: (w - 1) / (w + 1), a2: 0 };
}
