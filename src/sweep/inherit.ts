import { axisPosition, type Axis } from './axis.ts';
import { isSamePlane, pairing } from './compare/pairing.ts';
import type { MapData } from './map-data.ts';

/** How many of the latest maps are shown under a new one. */
const BACKDROPS = 3;

/**
 * Gives a map what earlier maps of the same settings know, the latest first, a row at each step. Pixels at the very
 * same parameters are taken over as computed. The others show the old picture, as filled.
 */
export function* inherit(map: MapData, earlier: readonly MapData[]): Generator<void> {
  for (const [age, old] of earlier.entries()) {
    if (map.computed === map.size) return;
    yield* map.spec.start === 'cold' ? sharedPixels(map, old) : sharedChains(map, old);
    for (const patch of old.patches.values()) {
      yield* sharedPixels(map, patch.map);
      yield;
    }
    if (age < BACKDROPS) yield* backdrop(map, old);
  }
}

/** Shows a map of the same plane at other settings in the pixels that have nothing yet, a row at each step. */
export function* underlay(map: MapData, old: MapData): Generator<void> {
  if (old === map || !isSamePlane(map.spec, old.spec) || !map.verdicts.fits(old.verdicts)) return;
  const { partner } = pairing(map, old);
  for (let pixel = 0; pixel < map.size; pixel++) {
    const source = old.source(partner(pixel));
    if (source >= 0) map.underlay(pixel, old.verdicts, source);
    if (pixel % map.width === 0) yield;
  }
}

function* sharedPixels(map: MapData, old: MapData): Generator<void> {
  const columns = matches(map.xValues, old.xValues);
  for (const [row, oldRow] of matches(map.yValues, old.yValues)) {
    for (const [column, oldColumn] of columns) {
      map.takeOver(row * map.width + column, old, oldRow * old.width + oldColumn);
    }
    yield;
  }
}

/** A followed pixel depends on all those before it, so only rows over the same x values are shared. */
function* sharedChains(map: MapData, old: MapData): Generator<void> {
  if (map.width !== old.width || map.xValues.some((value, column) => value !== old.xValues[column])) return;
  for (const [row, oldRow] of matches(map.yValues, old.yValues)) {
    const tip = old.tips.get(oldRow);
    if (!tip || tip.done <= (map.tips.get(row)?.done ?? 0)) continue;
    for (let column = 0; column < map.width; column++) {
      map.takeOver(row * map.width + column, old, oldRow * old.width + column);
    }
    map.tips.set(row, tip);
    yield;
  }
}

function* backdrop(map: MapData, old: MapData): Generator<void> {
  const [oldColumns, oldRows] = [nearest(old.spec.x, map.xValues), nearest(old.spec.y, map.yValues)];
  const seatColumns = nearest(map.spec.x, old.xValues).map((column) => clamp(column, map.width));
  const seatRows = nearest(map.spec.y, old.yValues).map((row) => clamp(row, map.height));
  for (const [row, oldRow] of oldRows.entries()) {
    if (!(oldRow >= 0 && oldRow < old.height)) continue;
    for (let column = 0; column < map.width; column++) {
      const oldColumn = oldColumns[column]!;
      const source = oldColumn >= 0 && oldColumn < old.width ? old.source(oldRow * old.width + oldColumn) : -1;
      if (source < 0 || old.isOutdated(source)) continue;
      const seat = seatRows[Math.floor(source / old.width)]! * map.width + seatColumns[source % old.width]!;
      map.borrow(row * map.width + column, seat, old.verdicts, source);
    }
    yield;
  }
}

/** The pairs of indices at which two axes have the same value. */
function matches(values: Float64Array, oldValues: Float64Array): [number, number][] {
  const oldIndices = new Map(Array.from(oldValues, (value, index) => [value, index]));
  return [...values.entries()].flatMap(([index, value]): [number, number][] => {
    const oldIndex = oldIndices.get(value);
    return oldIndex === undefined ? [] : [[index, oldIndex]];
  });
}

/** The axis's nearest index to each value. It may be past the ends, or NaN where a logarithm has none. */
function nearest(axis: Axis, values: Float64Array): Float64Array {
  return values.map((value) => Math.round(axisPosition(axis, value)));
}

function clamp(index: number, count: number): number {
  return index > 0 ? Math.min(index, count - 1) : 0;
}
