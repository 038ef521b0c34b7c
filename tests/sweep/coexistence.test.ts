import { expect, test } from 'vitest';
import type { Verdict } from '../../src/analysis/verdict.ts';
import { BUILT_IN_MODELS } from '../../src/models/index.ts';
import { coexistenceOf } from '../../src/sweep/coexistence.ts';
import { MapData } from '../../src/sweep/map-data.ts';
import { axis, put, settle, specOf } from './fixtures.ts';

const spec = specOf(BUILT_IN_MODELS.get('taxis')!, axis('Nmean', 0, 1, 2), axis('kappa', 2, 2, 1));
// The last three observables are read at one place on the ring.
const wave: Partial<Verdict> = {
  regime: 'periodic',
  waveNumber: 1,
  waveSpeed: 0.5,
  means: [0.6, 0.2, 0.6, 0.4, 0.1],
  swings: [0, 0, 0, 0, 0],
};

function pair(): [MapData, MapData] {
  const [map, other] = [new MapData(spec), new MapData(spec)];
  map.companions = [other];
  return [map, other];
}

test.each<[string, Partial<Verdict>, string]>([
  ['the mirrored wave', { waveSpeed: -0.5, means: [0.6, 0.2, 0.6, 0.4, -0.1] }, 'same'],
  ['the pattern turned round the ring', { means: [0.6, 0.2, 0.1, 0.9, 0] }, 'same'],
  ['means within their scatter', { means: [0.66, 0.2, 0, 0, 0], swings: [0.8, 0, 0, 0, 0] }, 'same'],
  ['an undecided run', { regime: 'undecided' }, 'unknown'],
  ['another mean', { means: [0.4, 0.2, 0.6, 0.4, 0.1] }, 'means'],
  ['two waves', { waveNumber: 2 }, 'wave-number'],
  ['a torus', { regime: 'torus2' }, 'regime'],
  ['an escape', { regime: 'diverged' }, 'regime'],
  ['lost prey', { regime: 'equilibrium', extinct: [0] }, 'extinct'],
])('a wave beside %s', (_, changes, expected) => {
  const [map, other] = pair();
  put(map, 0, wave);
  put(other, 0, { ...wave, ...changes });
  expect(coexistenceOf(map)(0)).toBe(expected);
});

test('a border between parameters is not taken for coexistence while a companion is only filled in', () => {
  const [map, other] = pair();
  put(map, 0, wave);
  put(map, 1, { ...wave, regime: 'torus2' });
  put(other, 0, wave);
  settle(other);
  expect(coexistenceOf(map)(1)).toBe('same');
});
