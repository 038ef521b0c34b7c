import { boundsOf, isStill } from '../../src/sweep/drill-trace.ts';
import type { Extent } from './axes.ts';

/**
 * An axis that holds the signals, with a margin. It is logarithmic if asked, where there are positive values.
 * Constant signals get a wide axis, or rounding noise would fill the plot and look like motion.
 */
export function extentOf(signals: readonly Float64Array[], log: boolean, margin = 0.05): Extent {
  const positive = log ? boundsOf(signals, true) : null;
  if (positive) {
    const [low, high] = [Math.log10(positive.low), Math.log10(positive.high)];
    const room = high - low < 1e-3 ? 0.5 : margin * (high - low);
    return { low: 10 ** Math.max(low - room, -307), high: 10 ** Math.min(Math.max(high + room, -306), 308), log };
  }
  const bounds = boundsOf(signals) ?? { low: 0, high: 0 };
  const { low, high } = bounds;
  const room = isStill(bounds) ? Math.max(0.1 * Math.abs(high), 0.01) : margin * (high - low);
  return { low: low - room, high: high + room, log: false };
}
