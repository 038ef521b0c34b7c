/** A block is this many ticks, and a step a whole number of them: time is counted, never summed in floats. */
export const TICKS = 2 ** 30;

/** Tangents are orthonormalised after this many attempted steps, and at the end of a block. */
export const ROUND = 4;

/** Values below this share of their field's scale become zero, before they can turn into slow denormals. */
export const FLUSH = { 32: 1e-16, 64: 1e-140 } as const;

/**
 * A tangent's error along the tangent itself goes straight into its exponent. The rest lies mostly in damped
 * directions, and may be this many times larger: squared error = (e·δ)²/|δ|⁴ + |e|²/(SIDEWAYS·|δ|)².
 */
export const SIDEWAYS = 10;

export const CONTROL = {
  safety: 0.9,
  mostGrowth: 2,
  mostShrinkage: 0.2,
  /** Keeps a step with no error at all from dividing by zero. */
  leastError: 1e-8,
} as const;

/**
 * A proportional-integral step controller (Gustafsson 1991). Errors come squared and relative to their
 * tolerance, so a step passes at 1 or less. Powers are made of square roots, which every machine rounds alike.
 */
export class StepController {
  /** The last accepted error, to the power 1/16. */
  private previous = 1;

  /** By how much to change the step. */
  factor(squaredError: number): number {
    if (!(squaredError < Infinity)) return CONTROL.mostShrinkage;
    const quarter = Math.sqrt(Math.sqrt(Math.sqrt(Math.max(squaredError, CONTROL.leastError))));
    if (squaredError > 1) return Math.max(CONTROL.mostShrinkage, CONTROL.safety / quarter);
    const root = Math.sqrt(Math.sqrt(quarter));
    const factor = (Math.sqrt(CONTROL.safety) * this.previous) / (root * root * root);
    this.previous = root;
    return Math.min(CONTROL.mostGrowth, factor);
  }
}
