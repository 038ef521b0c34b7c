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
export function stepError({ rate, tolerance, bias }: Steps, angularFrequency: number | null): number {
  const omega = angularFrequency ?? Infinity;
  return Math.min(bias * tolerance * rate, LEAST_BIAS * (tolerance * rate + omega * (omega / rate) ** 4));
}

/** The measured exponents, descending. One is zero only if its own error, within `resolution`, allows that. */
export function spectrumOf(
  evidence: Evidence,
  motion: Motion,
  populations: readonly Population[],
  resolution: number,
): Exponent[] {
  const { history, blocks, shifts, steps } = evidence;
  const rates = Array.from({ length: history.tangents }, (_, k) =>
    slopeOf(history.stretch(k, blocks), history.blockLength),
  );
  populations.forEach(({ decay }, f) => {
    // The tangent of an extinct logarithm grows at exactly the shift that it was given: put the measured rate there.
    const shift = shifts[f]!;
    const miss = ({ value }: Rate): number => Math.abs(value - shift);
    const carrier = rates.reduce((best, rate) => (miss(rate) < miss(best) ? rate : best));
    if (decay && shift !== 0 && miss(carrier) <= carrier.error + 0.05 * Math.abs(shift))
      rates[rates.indexOf(carrier)] = decay;
  });
  const floor = stepError(steps, motion.angularFrequency);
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
