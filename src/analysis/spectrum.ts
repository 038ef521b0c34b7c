import type { Evidence, Steps } from './evidence.ts';
import type { Motion } from './motion.ts';
import type { Population } from './populations.ts';
import { slopeOf, type Rate } from './rates.ts';

export type Sign = 'positive' | 'zero' | 'negative' | 'unclear';

export interface Exponent extends Rate {
  readonly sign: Sign;
  /** Its error is as small as the standard asks. */
  readonly exact: boolean;
}

/** Shear stretches like a power of time, which over a window looks like up to this many e-folds of growth. */
const SHEAR = 3;
/** Such a pair closes only as 1/time, and its shape alone speaks for two zeros; so it may be this much less exact. */
const PAIR_ALLOWANCE = 3;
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
  const { history, blocks, steps, system, dying, standard } = evidence;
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
      const brief = size * rate.span < SHEAR;
      const oscillating = motion.angularFrequency !== null;
      const paired = brief && oscillating && rates.some(({ value }) => Math.abs(value + rate.value) < size / 2);
      // Neighbouring cycles of a family drift apart in phase, which turns two zeros into a slowly closing pair ±λ.
      const mayBeShear = paired || (brief && (size < 6 * rate.error || (oscillating && rate.value > 0)));
      const error = Math.max(rate.error, mayBeShear ? size : 0) + floor + steps.tolerance * size;
      const exact = error <= Math.max(resolution * (paired ? PAIR_ALLOWANCE : 1), standard.regular * size);
      if (size > 1.5 * error) return { ...rate, error, exact, sign: rate.value > 0 ? 'positive' : 'negative' };
      return { ...rate, error, exact, sign: exact ? 'zero' : 'unclear' };
    })
    .sort((a, b) => b.value - a.value);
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
