import { expect, test } from 'vitest';
import { openCpuEngine } from '../../src/engine/cpu/cpu-engine.ts';
import { InputError } from '../../src/model/errors.ts';
import { csvChunks } from '../../src/study/csv.ts';
import { zoomAxis } from '../../src/sweep/axis.ts';
import { longerExperiment } from '../../src/sweep/brush/longer.ts';
import { patchesOf, spotAt } from '../../src/sweep/brush/patches.ts';
import { REACHES } from '../../src/sweep/brush/spread.ts';
import type { Brush } from '../../src/sweep/brush/stroke.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import type { Painter } from '../../src/sweep/painter.ts';
import { setupFor } from '../../src/sweep/setups.ts';
import { axis, BISTABLE, pixelsOf, RESTING, specOf, TestPlatform } from './fixtures.ts';
import { everything, expectOwnResults, open, until } from './painters.ts';

const resting = specOf(RESTING, axis('a', 1, 2, 9), axis('b', 1, 2, 9));
const bistable = specOf(BISTABLE, axis('a', -0.9, 0.9, 10), axis('b', 1, 2, 3));
const computed = (map: MapData) => pixelsOf(map).filter((pixel) => map.status(pixel) === 'computed');

function stroke(painter: Painter, brush: Brush, pixels: number[]): Promise<void> {
  const begun = painter.beginStroke(brush);
  begun.add(pixels);
  begun.end();
  return painter.finished();
}

test('a stroke takes the workers from members that would never end', async () => {
  let [stuck, started] = [true, () => undefined as void];
  const busy = new Promise<void>((resolve) => (started = resolve));
  const platform = new TestPlatform(null, {
    async cpu(system) {
      const engine = await openCpuEngine(system);
      const setPaused = engine.setPaused.bind(engine);
      engine.setPaused = (paused) => {
        setPaused(paused || stuck);
        started();
      };
      return engine;
    },
  });
  const { painter } = open(platform, 1);
  const map = painter.paint(resting);
  await busy;
  await expect.poll(() => platform.counts.members).toBeGreaterThan(0);
  stuck = false;
  const begun = painter.beginStroke({ kind: 'first' });
  begun.add([10, 11, -1, 81]);
  await until(painter, () => map.computed === 2);
  begun.add([12]);
  await until(painter, () => map.computed === 3);
  expect(computed(map)).toEqual([10, 11, 12]);
  begun.end();
  await painter.finished();
  expectOwnResults(map);
});

test('the newest stroke goes first, and the older one goes on before the map', async () => {
  const { painter } = open();
  const map = painter.paint(resting);
  const seen: string[] = [];
  painter.subscribe(() => seen.push(computed(map).join()));
  void stroke(painter, { kind: 'first' }, [10]);
  await stroke(painter, { kind: 'first' }, [70]);
  expect([...new Set(seen)].slice(0, 3)).toEqual(['', '70', '10,70']);
});

test('a stroke on a followed map runs its rows up to it, and changes no result', async () => {
  const spec = { ...bistable, start: 'down' as const };
  const { painter } = open();
  const map = painter.paint(spec);
  const begun = painter.beginStroke({ kind: 'first' });
  begun.add([18, 16]);
  await until(painter, () => map.computed === 4);
  expect(computed(map)).toEqual([16, 17, 18, 19]);
  begun.end();
  await painter.finished();
  expect(everything(map)).toEqual(everything(await open().painted(spec)));
  expect(() => painter.beginStroke({ kind: 'finer', fineness: 2 })).toThrow(InputError);
});

test('finer pixels are run at their own parameters, once, and a zoom reuses them', async () => {
  const { painter, painted, counts } = open();
  const map = await painted(resting);
  await stroke(painter, { kind: 'finer', fineness: 2 }, [40]);
  expect(counts.members).toBe(81 + 8);
  await stroke(painter, { kind: 'finer', fineness: 4 }, [40, 80]);
  expect(counts.members).toBe(81 + 24 + 8);
  const spot = spotAt(map, 4.26, 3.74);
  expect(spot.map.parametersAt(spot.pixel)).toEqual([1.53125, 1.46875, 0]);
  expect(spot.map.verdict(spot.pixel)!.means).toEqual([expect.closeTo(1.53125, 3), expect.closeTo(1.46875, 3)]);
  expect(spotAt(map, 1.2, 0.9)).toEqual({ map, pixel: 10 });
  expect(patchesOf(map).map(({ fineness }) => fineness)).toEqual([2, 4, 4, 4, 4]);
  expectOwnResults(await painted({ ...resting, x: zoomAxis(resting.x, 2, 4), y: zoomAxis(resting.y, 2, 4) }));
  expect(counts.members).toBe(113 + 81 - 9 - 24);
});

test('longer runs replace their pixels, survive a zoom, and are named in the CSV', async () => {
  const { painter, painted } = open();
  const map = await painted(resting);
  const usual = map.verdict(40)!.duration;
  await stroke(painter, { kind: 'longer' }, [40]);
  expect(map.verdict(40)!.duration).toBeGreaterThan(usual);
  expect([map.computed, map.longer, map.verdicts.counts.reduce((a, b) => a + b)]).toEqual([81, 1, 81]);
  const ends = [...csvChunks(map)]
    .join('')
    .split('\n')
    .map((line) => line.split(',').at(-1));
  expect([ends[0], ends[40], ends[41]]).toEqual(['run', 'usual', 'longer']);
  const zoomed = await painted({ ...resting, x: zoomAxis(resting.x, 1, 4) });
  expect(pixelsOf(zoomed).filter((pixel) => zoomed.ranLonger(pixel))).toEqual([40]);
});

test('a run is made longer even at the best quality, or at a fixed length', () => {
  const longer = (changes: object) => longerExperiment(setupFor({ ...resting.experiment, ...changes }));
  expect(longer({ quality: 'publication' }).transient).toBe(160);
  expect(longer({ time: 5, transient: 7 })).toMatchObject({ time: 20, transient: 28, quality: 'publication' });
});

test('a spread attractor covers the region where it exists, and stops at its fold', async () => {
  const { painter, painted } = open();
  const map = await painted(bistable);
  const spread = painter.pickAttractor(19);
  await stroke(painter, { kind: 'spread' }, [18, 17, 5]);
  expect(computed(spread.map)).toEqual([17, 18, 19]);
  painter.spreadEverywhere();
  await painter.finished();
  // The upper branch ends at a = -0.385, between the columns at -0.5 and -0.3.
  const row = ['untried', 'untried', 'lost', ...Array<string>(7).fill('reached')];
  expect(Array.from(spread.reaches, (reach) => REACHES[reach])).toEqual([...row, ...row, ...row]);
  expect(map.verdict(14)!.means[0]).toBeLessThan(2.5);
  expect(spread.map.verdict(14)!.means[0]).toBeGreaterThan(3.5);
  expect(spread.map.attractor(14)!.state[0]).toBeGreaterThan(3.5);
  painter.clearSpread();
  expect(painter.spread).toBeNull();
  expect(() => painter.beginStroke({ kind: 'spread' })).toThrow(/pick an attractor/);
});

test('a steep but continuous change is not taken for a jump', async () => {
  const { painter, painted } = open();
  await painted(specOf(RESTING, axis('a', 1, 21, 3), axis('b', 1, 1, 1)));
  const spread = painter.pickAttractor(0);
  painter.spreadEverywhere();
  await painter.finished();
  expectOwnResults(spread.map);
});

test('nothing of a stroke lands after a change of map', async () => {
  const { painter, painted } = open();
  const old = await painted(resting);
  const spread = painter.pickAttractor(0);
  const begun = painter.beginStroke({ kind: 'longer' });
  begun.add(pixelsOf(old));
  await until(painter, () => old.longer > 0);
  const next = painter.paint({ ...resting, parameters: [1, 1, 5] });
  const { version } = old;
  begun.add([3]);
  await painter.finished();
  expectOwnResults(next);
  expect([old.version, next.longer, spread.map.computed, painter.spread]).toEqual([version, 0, 0, null]);
});
