import type { Trait } from '../verdict.ts';

export type GridDoubt = 'short-waves' | 'negative-density';

/** Calibrated on grids that are known to give false regimes: see docs/comparing.md. */
const SHORT_WAVES_LIMIT = 1e-5;

/** The plainest sign in one run that its grid is too coarse. */
export function gridDoubt(traits: readonly Trait[], shortWaves: number | null): GridDoubt | null {
  if (traits.includes('negative-density')) return 'negative-density';
  return (shortWaves ?? 0) > SHORT_WAVES_LIMIT ? 'short-waves' : null;
}
