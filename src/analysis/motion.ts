import { BLOCKS } from '../model/leg.ts';
import type { Evidence } from './evidence.ts';
import { findRecurrence, returnTime, type Recurrence } from './recurrence.ts';
import { isClear, slopeOf } from './rates.ts';

/** What the state itself did in the latest leg, whatever the exponents say. */
export interface Motion {
  /** How far it moved in the leg's second half, as a share of the fields' sizes. */
  readonly size: number;
  /** That size over the whole leg's: below 1 while the motion dies down. */
  readonly persistence: number;
  /** From the mean time between peaks; null if it does not oscillate. */
  readonly angularFrequency: number | null;
  /** Close, over the whole leg. */
  readonly recurrence: Recurrence | null;
  /** Looser: over the last few periods only, or within a wider tolerance. */
  readonly lateRecurrence: Recurrence | null;
  readonly roughRecurrence: Recurrence | null;
  /** The size of the oscillation has a clear trend, either way. */
  readonly swelling: boolean;
  /** It is much larger or smaller at the end of the window than at the start, steadily or not. */
  readonly transformed: boolean;
  /** The state's largest value rises all through the window. */
  readonly growing: boolean;
}

/** Motion smaller than this is rounding. */
export const REST = 1e-4;
const RECURRENCE_TOLERANCE = 5e-3;
const ROUGH_TOLERANCE = 0.02;
const LEAST_SWELL = 0.02;
const LATE_PERIODS = 4;

export function motionOf({ system, history, blocks }: Evidence): Motion {
  const { signature, magnitude } = system.program.gauges;
  const sizeOver = (last: number): number => Math.max(...signature.map((gauge) => history.swing(gauge, last)));
  const [size, whole] = [sizeOver(BLOCKS / 2), sizeOver(BLOCKS)];
  const { returns } = history.latest;
  const gap = size > REST ? returnTime(returns) : null;
  const recurs = (tolerance: number, most?: number): Recurrence | null =>
    gap === null ? null : findRecurrence(returns, whole, tolerance, most);
  const recurrence = recurs(RECURRENCE_TOLERANCE);
  const growth = slopeOf(history.series(magnitude, 'greatest', blocks).map(Math.log), history.blockLength);
  const lows = history.series(signature[0]!, 'least', blocks);
  const swings = history.series(signature[0]!, 'greatest', blocks).map((high, i) => Math.log(high - lows[i]!));
  const quarter = Math.ceil(swings.length / 4);
  const swell = slopeOf(swings, history.blockLength);
  return {
    size,
    persistence: whole > 0 ? size / whole : 1,
    angularFrequency: gap && (2 * Math.PI) / gap,
    recurrence,
    lateRecurrence: recurrence ?? recurs(RECURRENCE_TOLERANCE, LATE_PERIODS),
    roughRecurrence: recurrence ?? recurs(ROUGH_TOLERANCE),
    swelling: isClear(swell) && Math.abs(swell.value) * swell.span > LEAST_SWELL,
    transformed: Math.abs(Math.max(...swings.slice(0, quarter)) - Math.max(...swings.slice(-quarter))) > Math.LN2,
    growing:
      growth.value * growth.span > 0.5 && growth.latest > 0 && (isClear(growth) || growth.value > 2 * growth.error),
  };
}
