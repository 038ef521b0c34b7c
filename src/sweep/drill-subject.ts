import { indexOfName } from '../model/model.ts';
import { axisPosition, type Axis } from './axis.ts';
import { longerExperiment } from './brush/longer.ts';
import { spotAt } from './brush/patches.ts';
import type { Spread } from './brush/spread.ts';
import type { Subject } from './drill-client.ts';
import type { MapData } from './map-data.ts';

/** Where a point of parameter space lies in a map. */
export interface Location {
  /** The nearest pixel, or null if the point is outside the map. */
  readonly pixel: number | null;
  /** Whether the point is that pixel itself, and not between pixels. */
  readonly exact: boolean;
}

/**
 * Whose word a point's verdict is. `map`: its pixel is computed. `awaited`: the painter is about to compute it.
 * Otherwise it gets a float64 run of its own: `continued` from the nearest pixel of a followed map, or `cold`.
 */
export type Basis = 'map' | 'awaited' | 'continued' | 'cold';

/** Axis values are rounded, and a zoomed axis may round a shared one differently in the last digit. */
const SAME_VALUE = 2e-11;

export function locate(map: MapData, parameters: readonly number[]): Location {
  const along = (axis: Axis, values: Float64Array): { index: number; exact: boolean } | null => {
    const value = parameters[indexOfName(map.model.parameters, axis.parameter, 'parameter')]!;
    const index = Math.floor(axisPosition(axis, value) + 0.5);
    if (!(index >= 0 && index < axis.count)) return null;
    return { index, exact: Math.abs(values[index]! - value) <= SAME_VALUE * Math.abs(value) };
  };
  const [column, row] = [along(map.spec.x, map.xValues), along(map.spec.y, map.yValues)];
  const { x, y } = map.spec;
  const inPlane = map.model.parameters.every(
    ({ name }, p) => name === x.parameter || name === y.parameter || parameters[p] === map.spec.parameters[p],
  );
  if (!column || !row || !inPlane) return { pixel: null, exact: false };
  return { pixel: row.index * map.width + column.index, exact: column.exact && row.exact };
}

/** The result that speaks for a point, and whether a brush has put it in place of the map's own. */
export interface Source {
  readonly map: MapData;
  readonly location: Location;
  readonly brushed: 'spread' | 'longer' | null;
}

/** What is drawn uppermost at the point: the spread attractor, a finer pixel, or the map's own. */
export function sourceOf(map: MapData, spread: Spread | null, parameters: readonly number[]): Source {
  const location = locate(map, parameters);
  const { pixel, exact } = location;
  if (pixel === null) return { map, location, brushed: null };
  if (exact && spread?.over === map && spread.map.status(pixel) === 'computed') {
    return { map: spread.map, location, brushed: 'spread' };
  }
  if (exact) return { map, location, brushed: map.ranLonger(pixel) ? 'longer' : null };
  const [column, row] = [map.spec.x, map.spec.y].map((axis) =>
    axisPosition(axis, parameters[indexOfName(map.model.parameters, axis.parameter, 'parameter')]!),
  );
  const finer = spotAt(map, column!, row!).map;
  const within = locate(finer, parameters);
  return within.exact ? { map: finer, location: within, brushed: null } : { map, location, brushed: null };
}

export function basisOf(map: MapData, { pixel, exact }: Location, painting: boolean): Basis {
  const computed = pixel !== null && map.status(pixel) === 'computed';
  if (exact && computed) return 'map';
  if (map.spec.start !== 'cold') return computed && map.attractorToOpen(pixel) ? 'continued' : 'cold';
  return exact && painting ? 'awaited' : 'cold';
}

export function subjectOf({ map, location: { pixel }, brushed }: Source, parameters: number[], basis: Basis): Subject {
  const experiment = brushed === 'longer' ? longerExperiment(map.setup) : map.spec.experiment;
  const unknown = { experiment, parameters, verdict: null, attractor: null };
  if (basis === 'awaited') return { ...unknown, run: null };
  if (basis === 'cold') return { ...unknown, run: { from: null } };
  const attractor = map.attractorToOpen(pixel!);
  if (basis === 'continued') return { ...unknown, attractor, run: { from: attractor } };
  const verdict = map.verdict(pixel!)!;
  // The run checks a float32 verdict, and finds an attractor that a large map could not keep.
  const known = map.spec.engine === 'f64' && (attractor || verdict.regime === 'diverged');
  const carried = map.spec.start !== 'cold' || brushed === 'spread';
  return { ...unknown, verdict, attractor, run: known ? null : { from: carried ? attractor : null } };
}
