import { axisPosition, axisValue, type Axis } from '../../src/sweep/axis.ts';
import type { MapData } from '../../src/sweep/map-data.ts';

export { edgesOf } from '../../src/study/ticks.ts';

export interface Pair<T> {
  readonly x: T;
  readonly y: T;
}

export function both<T>(make: (side: 'x' | 'y') => T): Pair<T> {
  return { x: make('x'), y: make('y') };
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

/** The position in pixels of a place given in shares of the frame. */
export function positionAt(axes: Pair<Axis>, at: Pair<number>): Pair<number> {
  return both((side) => at[side] * axes[side].count - 0.5);
}

export function valuesAt(axes: Pair<Axis>, at: Pair<number>): Pair<number> {
  const position = positionAt(axes, at);
  return both((side) => axisValue(axes[side], position[side]));
}

/** The values of the nearest pixel. */
export function pixelAt(axes: Pair<Axis>, at: Pair<number>): Pair<number> {
  const position = positionAt(axes, at);
  return both((side) => axisValue(axes[side], nearestIndex(axes[side], position[side])));
}

/** The position in the pixels of a map, which may have more of them than the frame's axes. */
export function positionOn({ spec }: MapData, axes: Pair<Axis>, at: Pair<number>): Pair<number> {
  const values = valuesAt(axes, at);
  return both((side) => axisPosition(spec[side], values[side]));
}

export function sharesOf(axes: Pair<Axis>, point: Pair<number>): Pair<number> {
  return both((side) => (axisPosition(axes[side], point[side]) + 0.5) / axes[side].count);
}

/** Places an element between two corners, in shares of its parent. */
export function boxStyle(a: Pair<number>, b: Pair<number>): string {
  const [low, size] = [both((side) => Math.min(a[side], b[side])), both((side) => Math.abs(a[side] - b[side]))];
  return `left: ${100 * low.x}%; bottom: ${100 * low.y}%; width: ${100 * size.x}%; height: ${100 * size.y}%`;
}
