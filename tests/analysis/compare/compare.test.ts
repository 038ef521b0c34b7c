import { expect, test } from 'vitest';
import { conclude } from '../../../src/analysis/compare/conclusion.ts';
import { resampled, spatialSpectrum } from '../../../src/analysis/compare/profiles.ts';
import { extrapolate } from '../../../src/analysis/compare/richardson.ts';
import type { Regime } from '../../../src/analysis/verdict.ts';
import { parseModel } from '../../../src/model/model.ts';
import { RESTING, verdictWith } from '../../sweep/fixtures.ts';

test.each([1, 2, 4])('order %d and the limit are found from grids in unequal ratios', (order) => {
  const samples = [70, 150, 200].map((nodes) => ({ nodes, value: 3 - (50 / nodes) ** order, error: 0 }));
  expect(extrapolate(samples)).toMatchObject({ order: expect.closeTo(order, 8), limit: expect.closeTo(3, 8) });
});

test.each([
  [[1, 1.4], 0, 'too-few'],
  [[1, 1.4, 1.5], 0.05, 'within-errors'],
  [[1, 1, 1], 0, 'within-errors'],
  [[1, 1.4, 1.3], 0, 'not-monotone'],
  [[1, 1.1, 1.5], 0, 'no-power-law'],
])('%j with error %d has no order: %s', (values, error, status) => {
  expect(extrapolate(values.map((value, k) => ({ nodes: 24 << k, value, error })))).toEqual({ status });
});

test.each<[Regime[], string, number | null]>([
  [['torus2', 'torus2', 'torus2'], 'same', 24],
  [['chaos', 'torus2', 'torus2'], 'settles', 48],
  [['periodic', 'torus2', 'periodic'], 'still-changes', null],
  [['chaos', 'undecided', 'undecided'], 'undecided', null],
])('%j is concluded as %s', (regimes, kind, from) => {
  const runs = regimes.map((regime, k) => ({ label: '', nodes: 24 << k, verdict: verdictWith({ regime }) }));
  expect(conclude(runs, 'grid', parseModel(RESTING))).toMatchObject({ kind, from });
});

test('a profile keeps its place and its waves on another grid', () => {
  const wave = (n: number) =>
    Float64Array.from({ length: n }, (_, i) => 2 + 0.5 * Math.sin((4 * Math.PI * (i + 1)) / n));
  expect([...resampled(wave(70), 150)]).toEqual(Array.from(wave(150), (value) => expect.closeTo(value, 2)));
  expect([...spatialSpectrum(wave(8))]).toEqual([2, 0, 0.5, 0, 0].map((value) => expect.closeTo(value, 12)));
});
