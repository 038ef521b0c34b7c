import { reachable } from '../model/graph.ts';
import { STARTS, type MapData, type MapSpec } from './map-data.ts';
import type { VerdictTable } from './verdict-table.ts';

/** How two runs at the same parameters ended differently, from the slightest way to the plainest. */
const DIFFERENCES = ['means', 'wave-number', 'regime', 'extinct'] as const;
type Difference = (typeof DIFFERENCES)[number];

/** `unknown`: no other start has been decided there yet, or the pixel itself has not. */
export type Coexistence = Difference | 'same' | 'unknown';

/** Means are apart when they differ by this share of their size, and by this share of the wider swing on top. */
const APART = { size: 0.05, swing: 0.1 };
/** A mean below this share of the largest one is noise about zero. */
const NEGLIGIBLE = 1e-3;

/** The same plane from the other kinds of start, and cold with another seed. */
export function companionSpecs(spec: MapSpec): MapSpec[] {
  const reseeded = { ...spec.experiment, seed: (spec.experiment.seed + 1) % 2 ** 32 };
  return [
    ...STARTS.filter((start) => start !== spec.start).map((start) => ({ ...spec, start })),
    { ...spec, start: 'cold', experiment: reseeded },
  ];
}

/** A function that tells, for a pixel, the plainest difference between the map and any of its companions. */
export function coexistenceOf(map: MapData): (pixel: number) => Coexistence {
  const observables = comparableObservables(map);
  const comparisons = map.companions.map((other) => ({
    other,
    compare: comparison(map.verdicts, other.verdicts, observables),
  }));
  const ranking: readonly Coexistence[] = ['unknown', 'same', ...DIFFERENCES];
  return (pixel) => {
    let plainest = 0;
    for (const { other, compare } of comparisons) {
      // Both runs must be at the very same parameters, or every border would look like coexistence.
      const at = other.source(pixel);
      if (other.status(at) !== 'computed' || map.status(at) !== 'computed') continue;
      plainest = Math.max(plainest, ranking.indexOf(compare(at)));
    }
    return ranking[plainest]!;
  };
}

/** On a ring, what is read at one place changes when a pattern is turned or mirrored, so it is left out. */
export function comparableObservables({ model }: MapData): number[] {
  return model.observables.flatMap(({ expr }, index) =>
    reachable([expr]).some(({ op }) => op === 'position') ? [] : [index],
  );
}

function comparison(a: VerdictTable, b: VerdictTable, observables: readonly number[]): (row: number) => Coexistence {
  const [wavesA, wavesB] = [a.column('waveNumber'), b.column('waveNumber')];
  const readers = observables.map((index) => ({
    meanA: a.column('means', index),
    meanB: b.column('means', index),
    swingA: a.column('swings', index),
    swingB: b.column('swings', index),
  }));
  return (row) => {
    const [first, second] = [a.finding(row)!, b.finding(row)!];
    if (first.regime === 'undecided' || second.regime === 'undecided') return 'unknown';
    if (first.regime === 'diverged' || second.regime === 'diverged') {
      return first.regime === second.regime ? 'same' : 'regime';
    }
    const { extinct } = first;
    if (extinct.length !== second.extinct.length || extinct.some((field, k) => field !== second.extinct[k])) {
      return 'extinct';
    }
    if (first.regime !== second.regime) return 'regime';
    if (Math.abs(wavesA(row) - wavesB(row)) >= 1) return 'wave-number';
    let largest = 0;
    for (const { meanA, meanB } of readers) largest = Math.max(largest, Math.abs(meanA(row)), Math.abs(meanB(row)));
    for (const { meanA, meanB, swingA, swingB } of readers) {
      // By magnitude, since a mirror image turns the sign of a velocity.
      const [one, other] = [Math.abs(meanA(row)), Math.abs(meanB(row))];
      const margin = APART.size * Math.max(one, other) + APART.swing * Math.max(swingA(row), swingB(row));
      if (Math.abs(one - other) > margin + NEGLIGIBLE * Math.max(largest, NEGLIGIBLE)) return 'means';
    }
    return 'same';
  };
}
