import { InputError } from '../model/errors.ts';
import { indexOfName, type Model, type Parameter } from '../model/model.ts';

/** Evenly spaced values of one parameter, both ends included. */
export interface Axis {
  readonly parameter: string;
  readonly low: number;
  readonly high: number;
  readonly count: number;
  readonly log: boolean;
}

const MAX_COUNT = 65_536;
/** Values are rounded to this many digits, so that axes which share a point give it the very same number. */
const DIGITS = 12;
/** The least distance between pixels, relative to their values. Well above the rounding. */
const FINEST_STEP = 1e-10;

/** An axis over the parameter's own range. */
export function defaultAxis({ name, low, high, log }: Parameter, count: number): Axis {
  return { parameter: name, low, high, count, log };
}

/** The value at a pixel. Fractions, and indices past the ends, continue the spacing. */
export function axisValue(axis: Axis, index: number): number {
  const value = exactValue(axis, index);
  if (axis.count === 1) return value;
  // Cancellation leaves 1e-17 where zero is meant.
  if (!axis.log && Math.abs(value) < 1e-9 * step(axis)) return 0;
  return Number(value.toPrecision(DIGITS));
}

/** The inverse of axisValue: a fractional index, which may lie outside the axis. */
export function axisPosition(axis: Axis, value: number): number {
  if (value === axis.low) return 0;
  return (warp(axis, value) - warp(axis, axis.low)) / step(axis);
}

/** Throws InputError. */
export function checkAxis(axis: Axis, model: Model): void {
  indexOfName(model.parameters, axis.parameter, 'parameter');
  const problem = problemWith(axis);
  if (problem) throw new InputError(`the axis of ${axis.parameter} ${problem}.`);
}

/**
 * Magnifies by 2^steps (negative steps zoom out), keeping the pixel position `about` in place to within a pixel.
 * Every pixel of the coarser axis that is in range is a pixel of the finer. At the limits of precision the axis stays.
 */
export function zoomAxis(axis: Axis, steps: number, about: number): Axis {
  const spacing = 2 ** -Math.round(steps);
  // Starting on a pixel of the coarser axis puts the shared pixels on the lattice that is painted first.
  return respaced(axis, Math.round(about * (1 - spacing)), spacing);
}

/** Moves the view towards higher values by the nearest whole number of pixels. */
export function panAxis(axis: Axis, pixels: number): Axis {
  return respaced(axis, Math.round(pixels), 1);
}

function respaced(axis: Axis, first: number, spacing: number): Axis {
  if (first === 0 && spacing === 1) return axis;
  const moved = { ...axis, low: exactValue(axis, first), high: exactValue(axis, first + spacing * (axis.count - 1)) };
  return problemWith(moved) ? axis : moved;
}

function problemWith(axis: Axis): string | null {
  const { low, high, count, log } = axis;
  if (!Number.isInteger(count) || count < 1 || count > MAX_COUNT) {
    return `has a whole number of pixels from 1 to ${MAX_COUNT}, not ${count}`;
  }
  if (!Number.isFinite(high - low)) return `needs finite ends, not ${low} and ${high}`;
  if (log && low <= 0) return `is logarithmic, so it must start above zero, not at ${low}`;
  if (count === 1) return low === high ? null : `has one pixel, so its ends must be equal, not ${low} and ${high}`;
  if (low === high) return `has equal ends, so it has one pixel, not ${count}`;
  if (low > high) return `must run from low to high, not from ${low} to ${high}`;
  const size = log ? 1 : Math.max(Math.abs(low), Math.abs(high));
  return step(axis) > FINEST_STEP * size ? null : `is too narrow to tell ${count} pixels apart`;
}

function exactValue(axis: Axis, index: number): number {
  if (index === 0 || axis.count === 1) return axis.low;
  if (index === axis.count - 1) return axis.high;
  const warped = warp(axis, axis.low) + index * step(axis);
  return axis.log ? Math.exp(warped) : warped;
}

function step(axis: Axis): number {
  return (warp(axis, axis.high) - warp(axis, axis.low)) / Math.max(1, axis.count - 1);
}

function warp(axis: Axis, value: number): number {
  return axis.log ? Math.log(value) : value;
}
