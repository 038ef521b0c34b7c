import { expect, test } from 'vitest';
import type { Verdict } from '../../src/analysis/verdict.ts';
import { BUILT_IN_MODELS } from '../../src/models/index.ts';
import { layersFor, type BarLegend, type CategoryLegend } from '../../src/study/layers.ts';
import { ramp, toCss } from '../../src/study/palette.ts';
import { drawRows } from '../../src/study/raster.ts';
import { MapData } from '../../src/sweep/map-data.ts';
import { setupFor } from '../../src/sweep/setups.ts';
import { axis, pixelsOf, put, RESTING, settle, specOf } from '../sweep/fixtures.ts';

/** A map of one row with these verdicts. */
function strip(id: string, verdicts: Partial<Verdict>[]) {
  const modelText = BUILT_IN_MODELS.get(id) ?? RESTING;
  const [x, y] = setupFor({ modelText, init: [], seed: 1, exponents: 1, quality: 'normal' }).system.model.plane!;
  const map = new MapData(specOf(modelText, axis(x, 1, 2, Math.max(2, verdicts.length)), axis(y, 1, 1, 1)));
  verdicts.forEach((verdict, pixel) => put(map, pixel, verdict));
  const layers = layersFor(map.model, map);
  return { map, ids: layers.map((layer) => layer.id), layer: (of: string) => layers.find((l) => l.id === of)! };
}

test('a model is offered only the layers that apply to it', () => {
  expect(strip('plain', []).ids.join(' ')).toBe(
    'regime traits coexistence lambda1 lambda2 dimension period mean-u swing-u mean-v swing-v',
  );
  const special = (id: string) => strip(id, []).ids.filter((own) => /extinct|spikes|wave|synchrony/.test(own));
  expect(special('patches')).toEqual(['extinct', 'spikes', 'synchrony']);
  expect(special('taxis')).toEqual(['extinct', 'wave-number', 'wave-speed', 'synchrony']);
});

test.each<[string, Partial<Verdict>[], string[]]>([
  [
    'compartments',
    [
      { traits: ['uniform'] },
      { traits: ['patterned'] },
      { traits: ['uniform'], extinct: [1] },
      { traits: ['uniform'], extinct: [0, 1] },
      { regime: 'periodic', traits: ['uniform', 'in-phase'] },
      { regime: 'periodic', traits: ['travelling-wave'] },
      { regime: 'undecided', extinct: [1] },
    ],
    [
      'Uniform equilibrium',
      'Patterned equilibrium',
      'Uniform equilibrium, v extinct',
      'Uniform equilibrium, u and v extinct',
      'Cycle',
      'Travelling wave',
      'Undecided',
    ],
  ],
  [
    'patches',
    [{ regime: 'periodic' }, { regime: 'periodic', traits: ['bursting'] }, { regime: 'periodic', extinct: [2] }],
    ['Tonic cycle', 'Bursting cycle', 'Tonic cycle, x2 extinct'],
  ],
])('the regime layer of %s gives each story its own words and colour', (id, verdicts, labels) => {
  const { map, layer } = strip(id, verdicts);
  const { entries } = layer('regime').legend('light') as CategoryLegend;
  expect(entries.map(({ label }) => label)).toEqual(labels);
  expect(pixelsOf(map).map(layer('regime').text)).toEqual(labels);
  expect(pixelsOf(map).map(layer('regime').colours('light')).map(toCss)).toEqual(entries.map(({ colour }) => colour));
  expect(new Set(entries.map(({ colour }) => colour)).size).toBe(labels.length);
});

test('more sets of extinct fields than a hue has shades still get different colours', () => {
  const sets = Array.from({ length: 16 }, (_, bits) => [0, 1, 2, 3].filter((field) => bits & (1 << field)));
  const verdicts = sets.map((extinct) => ({ extinct }));
  const { map, layer } = strip('patches', verdicts);
  for (const id of ['regime', 'extinct']) expect(new Set(pixelsOf(map).map(layer(id).colours('dark'))).size).toBe(16);
});

test('an exponent is coloured about zero and read out with its error', () => {
  const verdicts = [-0.43219, 0, 0.07].map((value) => ({ exponents: [value], errors: [0.002] }));
  const layer = strip('taxis', [...verdicts, { regime: 'diverged', exponents: [], errors: [] }]).layer('lambda1');
  const legend = layer.legend('light') as BarLegend;
  expect(legend.domain).toEqual([-0.5, 0.5]);
  expect(legend.ticks).toContainEqual({ position: 0.5, label: '0' });
  const steps = [0, 1, 2].map(layer.colours('light')).map((colour) => ramp('diverging', 'light').indexOf(colour));
  expect(steps.map((step) => Math.sign(step - 127))).toEqual([-1, 0, 1]);
  expect(toCss(layer.colours('light')(3))).toBe(legend.missing);
  expect([0, 1, 3].map(layer.text)).toEqual(['-0.4322 ± 0.002', '0 ± 0.002', 'none']);
});

test('periods that span decades get a logarithmic bar, and a constant still gets a bar', () => {
  const wide = strip('patches', [{ period: 12 }, { period: 5000 }]).layer('period');
  expect((wide.legend('dark') as BarLegend).ticks.map(({ label }) => label)).toEqual(['10', '100', '1000', '10000']);
  const flat = strip('patches', [{ period: 7 }, { period: 7 }]).layer('period');
  const { domain, missing } = flat.legend('dark') as BarLegend;
  expect(domain[1]).toBeGreaterThan(domain[0]);
  expect(toCss(flat.colours('dark')(0))).not.toBe(missing);
});

test('rows are drawn with y upwards, empty pixels clear and filled ones fainter', () => {
  const map = new MapData(specOf(RESTING, axis('a', 1, 2, 2), axis('b', 1, 2, 2)));
  const alphas = (options: object = {}) => {
    const image = new Uint8ClampedArray(16).fill(1);
    drawRows(map, layersFor(map.model, map)[0]!, image, { theme: 'light', ...options });
    return [3, 7, 11, 15].map((at) => image[at]);
  };
  put(map, 0, {});
  expect(alphas()).toEqual([0, 0, 255, 0]);
  settle(map);
  expect(alphas()).toEqual([216, 216, 255, 216]);
  expect(alphas({ fromRow: 1, toRow: 2, markFilled: false })).toEqual([255, 255, 1, 1]);
});

test('the coexistence layer says that every start ends alike only if every start is decided', () => {
  const { map, layer } = strip('plain', [{}, {}]);
  map.companions = [strip('plain', [{}, {}]).map, strip('plain', [{}, { regime: 'undecided' }]).map];
  expect([0, 1].map(layer('coexistence').text)).toEqual([
    'Every start ends alike',
    'Alike, but not every start is decided',
  ]);
});
