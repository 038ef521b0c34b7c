import { axisPosition, axisValue, type Axis } from '../../src/sweep/axis.ts';
import type { Extent } from '../drawing/axes.ts';

export interface Pair<T> {
  readonly x: T;
  readonly y: T;
}

export function both<T>(make: (side: 'x' | 'y') => T): Pair<T> {
  return { x: make('x'), y: make('y') };
}

/** Values stand at the centres of pixels, so the picture reaches half a pixel past each end. */
export function edgesOf(axis: Axis): Extent {
  return { low: axisValue(axis, -0.5), high: axisValue(axis, axis.count - 0.5), log: axis.log };
}

export function nearestIndex({ count }: Axis, position: number): number {
  return Math.min(count - 1, Math.max(0, Math.round(position) || 0));
}

/** A point's position in pixels, or null if it is off the map. */
export function positionOf(axes: Pair<Axis>, point: Pair<number>): Pair<number> | null {
  const position = both((side) => axisPosition(axes[side], point[side]));
  const inside = both((side) => position[side] >= -0.5 && position[side] <= axes[side].count - 0.5);
  return inside.x && inside.y ? position : null;
}

/** Buttons and keys zoom about the selected point, or the middle if that is out of sight. */
export function zoomCentre(axes: Pair<Axis>, point: Pair<number>): Pair<number> {
  return positionOf(axes, point) ?? both((side) => (axes[side].count - 1) / 2);
}
