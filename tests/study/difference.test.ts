import { expect, test } from 'vitest';
import type { Verdict } from '../../src/analysis/verdict.ts';
import { BUILT_IN_MODELS } from '../../src/models/index.ts';
import { differenceLayer } from '../../src/study/difference-layer.ts';
import { layersFor } from '../../src/study/layers.ts';
import { matchedLayers } from '../../src/study/matched-layers.ts';
import { agreementBetween } from '../../src/sweep/compare/agreement.ts';
import { MapData } from '../../src/sweep/map-data.ts';
import { axis, pixelsOf, put, RESTING, settle, specOf } from '../sweep/fixtures.ts';

function line(verdicts: (Partial<Verdict> | null)[], text = RESTING, [x, y] = ['a', 'b']): MapData {
  const map = new MapData(specOf(text, axis(x, 1, 2, verdicts.length), axis(y, 1, 1, 1)));
  verdicts.forEach((verdict, pixel) => verdict && put(map, pixel, verdict));
  settle(map);
  return map;
}
const [chaos, undecided] = [{ regime: 'chaos' }, { regime: 'undecided' }] as const;

test('agreement counts only what is computed in both, and the undecided apart', () => {
  const [first, second] = [line([{}, chaos, chaos, undecided, {}]), line([{}, {}, {}, undecided, null])];
  const agreement = agreementBetween(first, second);
  expect(agreement).toMatchObject({ compared: 4, same: 1, different: 2, undecided: 1, share: 1 / 3, inexact: 0 });
  expect(agreement.table[0]).toEqual({ from: 'chaos', to: 'equilibrium', count: 2 });
  const layer = differenceLayer(first, second)!;
  expect([0, 1, 4].map(layer.text)).toEqual(['Equilibrium in both', 'Chaos → Equilibrium', 'Not computed in both']);
  expect(new Set(pixelsOf(first).map(layer.colours('light'))).size).toBe(4);
});

test('maps of different size are compared at the pixels of the smaller', () => {
  const fine = line([chaos, {}, {}, {}, {}]);
  expect(agreementBetween(fine, line([{}, {}, {}]))).toMatchObject({ compared: 3, inexact: 0, different: 1 });
  expect(agreementBetween(fine, line([{}, {}, {}, {}]))).toMatchObject({ compared: 4, inexact: 2 });
  expect(agreementBetween(fine, line([{}, {}])).table).toContainEqual({ from: 'chaos', to: 'equilibrium', count: 1 });
});

test('a difference of numbers is the second less the first, on a scale about zero', () => {
  const layer = differenceLayer(line([{}, {}]), line([{ means: [3, 1] }, { means: [0.5, 1] }]), 'mean-u')!;
  expect([0, 1].map(layer.text)).toEqual(['2 (1 → 3)', '-0.5 (1 → 0.5)']);
  expect(layer.legend('light')).toMatchObject({ domain: [-2, 2] });
});

test('matched layers give a colour one meaning in all maps', () => {
  const maps = [
    line([{ traits: ['family'] }, { traits: ['family'] }]),
    line([{ traits: ['uniform'] }, { traits: ['family'] }]),
  ];
  const [first, second] = matchedLayers(maps, 'traits')!.map((layer) => [0, 1].map(layer.colours('light')));
  expect(second![1]).toBe(first![0]);
  expect(second![0]).not.toBe(first![0]);
  const difference = differenceLayer(maps[0]!, maps[1]!, 'traits')!;
  expect(new Set([0, 1].map(difference.colours('light'))).size).toBe(2);
  const bars = matchedLayers([line([{}, {}]), line([{}, { means: [9, 1] }])], 'mean-u')!;
  expect(bars[0]!.legend('light')).toEqual(bars[1]!.legend('light'));
});

test('only a grid has the under-resolved layer', () => {
  const layerOf = (map: MapData) => layersFor(map.model, map).find(({ id }) => id === 'under-resolved');
  const verdicts = [{ shortWaves: 1e-7 }, { shortWaves: 2e-5 }, { traits: ['negative-density'] as const }, undecided];
  const layer = layerOf(line(verdicts, BUILT_IN_MODELS.get('taxis'), ['Nmean', 'kappa']))!;
  const labels = ['No sign of it', 'Energy in the shortest waves', 'Negative density', 'Not known'];
  expect([0, 1, 2, 3].map(layer.text)).toEqual(labels);
  expect(layerOf(line(verdicts, BUILT_IN_MODELS.get('compartments'), ['alpha', 'cv']))).toBeUndefined();
});
