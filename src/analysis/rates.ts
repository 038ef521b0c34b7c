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

/**
 * A weighted Birkhoff average (Das, Saiki, Sander and Yorke 2017): with a smooth window the error on a cycle or a
 * torus falls much faster than 1/time. The error is the spread over overlapping quarters of the window.
 */
export function averageRate(samples: readonly number[], interval: number): Rate {
  const count = samples.length;
  const width = Math.max(1, Math.round(count / 4));
  let [sum, squares, latest] = [0, 0, 0];
  const value = smoothMean(samples, 0, count);
  for (let part = 0; part < PARTS; part++) {
    latest = smoothMean(samples, Math.round((part * (count - width)) / (PARTS - 1)), width);
    sum += latest - value;
    squares += (latest - value) ** 2;
  }
  const error = Math.sqrt(Math.max(0, squares - (sum * sum) / PARTS) / (PARTS - 1));
  return { value, error, latest, span: count * interval };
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
