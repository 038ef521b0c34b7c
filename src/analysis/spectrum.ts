import type { Evidence } from './evidence.ts';
import type { Population } from './populations.ts';
import { slopeOf, type Rate } from './rates.ts';

export type Sign = 'positive' | 'zero' | 'negative' | 'unclear';

export interface Exponent extends Rate {
  readonly sign: Sign;
}

/** Shear stretches like a power of time, which over a window looks like up to this many e-folds of growth. */
const SHEAR = 3;

/** The measured exponents, descending. One is zero only if its own error, within `resolution`, allows that. */
export function spectrumOf(evidence: Evidence, populations: readonly Population[], resolution: number): Exponent[] {
  const { history, blocks, shifts, stepError } = evidence;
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
  return rates.map((rate) => withSign(rate, stepError, resolution)).sort((a, b) => b.value - a.value);
}

function withSign(rate: Rate, stepError: number, resolution: number): Exponent {
  const size = Math.abs(rate.value);
  // A small rate that is still changing may be shear on its way to zero.
  const mayBeShear = size * rate.span < SHEAR && size < 6 * rate.error;
  const error = Math.max(rate.error, mayBeShear ? size : 0) + stepError;
  if (size > 1.5 * error) return { ...rate, error, sign: rate.value > 0 ? 'positive' : 'negative' };
  return { ...rate, error, sign: error <= resolution ? 'zero' : 'unclear' };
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
