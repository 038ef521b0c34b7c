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
/** The share by which a snapped range may be wider or narrower than the one asked for. */
const SNAP = 0.08;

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

/**
 * The axis with as many pixels over nearly this range, for a box zoom or a pinch. Its spacing is a simple fraction of
 * the old one and its pixels meet the old ones, so finished pixels are kept. A range that cannot be had leaves the axis.
 */
export function snapAxis(axis: Axis, low: number, high: number): Axis {
  const [from, to] = [axisPosition(axis, Math.min(low, high)), axisPosition(axis, Math.max(low, high))];
  const wanted = (to - from) / (axis.count - 1);
  if (!(wanted > 0 && wanted < Infinity)) return axis;
  const ratio = Math.max(wanted, 1 / wanted);
  let few = 1;
  while (Math.abs(Math.round(few * ratio) / (few * ratio) - 1) > SNAP) few++;
  const many = Math.round(few * ratio);
  const [oldSteps, newSteps] = wanted < 1 ? [few, many] : [many, few];
  const spacing = oldSteps / newSteps;
  const first = (from + to - spacing * (axis.count - 1)) / 2;
  // Starting on an old pixel is best, but in a deep zoom that would move the view too far.
  const parts = Math.abs(Math.round(first) - first) <= (SNAP / 2) * (to - from) ? 1 : newSteps;
  return respaced(axis, Math.round(first * parts) / parts, spacing);
}

/** So many values from the position `first` on, `spacing` of the axis's pixels apart. */
export function partOfAxis(axis: Axis, first: number, spacing: number, count: number): Axis {
  return { ...axis, count, low: exactValue(axis, first), high: exactValue(axis, first + spacing * (count - 1)) };
}

function respaced(axis: Axis, first: number, spacing: number): Axis {
  if (first === 0 && spacing === 1) return axis;
  const moved = partOfAxis(axis, first, spacing, axis.count);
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
