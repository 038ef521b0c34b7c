/** A growth rate measured from one run. */
export interface Rate {
  readonly value: number;
  /** About two standard errors. A trend within the window counts as error too. */
  readonly error: number;
  /** The same rate over the last quarter of the window. */
  readonly latest: number;
  /** The time that it was measured over. */
  readonly span: number;
}

const PARTS = 7;
/** Halves scatter too little to judge noise by, so their spread counts only where it is far below the quarters'. */
const HALVES_CAUTION = 6;

/**
 * A weighted Birkhoff average (Das, Saiki, Sander and Yorke 2017): with a smooth window the error on a cycle or a
 * torus falls much faster than 1/time. The error is the spread of the same average over parts of the window.
 */
export function averageRate(samples: readonly number[], interval: number): Rate {
  const [quarters, halves] = [partMeans(samples, 4), partMeans(samples, 2)];
  return {
    value: smoothMean(samples),
    error: Math.min(spread(quarters), HALVES_CAUTION * spread(halves)),
    latest: quarters.at(-1)!,
    span: samples.length * interval,
  };
}

/** Overlapping parts, each this many times shorter than the whole. */
function partMeans(samples: readonly number[], divisor: number): number[] {
  const width = Math.max(1, Math.round(samples.length / divisor));
  const means: number[] = [];
  for (let part = 0; part < PARTS; part++) {
    means.push(smoothMean(samples, Math.round((part * (samples.length - width)) / (PARTS - 1)), width));
  }
  return means;
}

function spread(values: readonly number[]): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
}

/** The slope of evenly spaced levels. */
export function slopeOf(levels: readonly number[], interval: number): Rate {
  const rates = levels.slice(1).map((level, i) => (level - levels[i]!) / interval);
  return averageRate(rates, interval);
}

const WINDOWS: Float64Array[] = [];

export function smoothMean(samples: readonly number[], first = 0, count = samples.length): number {
  const window = (WINDOWS[count] ??= Float64Array.from(
    { length: count },
    (_, i) => (2 * Math.sin((Math.PI * (i + 1)) / (count + 1)) ** 2) / (count + 1),
  ));
  let sum = 0;
  for (let i = 0; i < count; i++) sum += window[i]! * samples[first + i]!;
  return sum;
}

/** Whether the rate has a sign at all: it stands well clear of its error. */
export function isClear({ value, error }: Rate): boolean {
  return Math.abs(value) > 3 * error;
}
