import type { Evidence, Steps } from './evidence.ts';
import type { Motion } from './motion.ts';
import type { Population } from './populations.ts';
import { slopeOf, type Rate } from './rates.ts';

export type Sign = 'positive' | 'zero' | 'negative' | 'unclear';

export interface Exponent extends Rate {
  readonly sign: Sign;
}

/** Shear stretches like a power of time, which over a window looks like up to this many e-folds of growth. */
const SHEAR = 3;
const LEAST_BIAS = 0.015;

/**
 * How far the time steps may shift an exponent. The tolerance is nearly used up only where a step covers much of an
 * oscillation; shorter steps are forced by damped directions, which hardly touch the leading exponents.
 */
export function stepError({ rate, turning: omega, tolerance, bias }: Steps): number {
  return Math.min(
    bias.share * tolerance * rate,
    LEAST_BIAS * tolerance * rate + bias.factor * omega * (omega / rate) ** bias.order,
  );
}

/** The measured exponents, descending. One is zero only if its own error, within `resolution`, allows that. */
export function spectrumOf(
  evidence: Evidence,
  motion: Motion,
  populations: readonly Population[],
  resolution: number,
): Exponent[] {
  const { history, blocks, steps, system, dying } = evidence;
  const rates = Array.from({ length: history.tangents }, (_, k) =>
    slopeOf(history.stretch(k, blocks), history.blockLength),
  );
  const hidden = populations.flatMap(({ decay }, f) => (decay && dying[f] && system.model.fields[f]!.log ? decay : []));
  // Below the last measured exponent there may be others that were not measured.
  const complete = rates.length + hidden.length >= evidence.dimension;
  const lowest = complete ? -Infinity : Math.min(...rates.map(({ value }) => value));
  rates.push(...hidden.filter(({ value }) => value >= lowest));
  const floor = stepError(steps);
  return rates
    .map((rate): Exponent => {
      const size = Math.abs(rate.value);
      const measured = Math.max(rate.error, mayBeShear(rate, rates, motion) ? size : 0);
      const error = measured + floor + steps.tolerance * size;
      if (size > 1.5 * error) return { ...rate, error, sign: rate.value > 0 ? 'positive' : 'negative' };
      return { ...rate, error, sign: error <= resolution ? 'zero' : 'unclear' };
    })
    .sort((a, b) => b.value - a.value);
}

/** Neighbouring cycles of a family drift apart in phase, which turns two zeros into a slowly closing pair ±λ. */
function mayBeShear({ value, error, span }: Rate, all: readonly Rate[], motion: Motion): boolean {
  const size = Math.abs(value);
  if (size * span >= SHEAR) return false;
  if (size < 6 * error) return true;
  if (motion.angularFrequency === null) return false;
  return value > 0 || all.some((other) => Math.abs(other.value + value) < size / 2);
}

/** The Kaplan-Yorke dimension, or null if the exponents do not reach far enough to give it. */
export function kaplanYorke(exponents: readonly number[], complete: boolean): number | null {
  let sum = 0;
  for (const [count, exponent] of exponents.entries()) {
    if (sum + exponent < 0) return count + sum / -exponent;
    sum += exponent;
  }
  return complete ? exponents.length : null;
}
