import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvChunks } from '../../../src/study/csv.ts';
import { axisPosition, axisValue, snapAxis } from '../../../src/sweep/axis.ts';
import { agreementBetween } from '../../../src/sweep/compare/agreement.ts';
import { variedSpec } from '../../../src/sweep/compare/variations.ts';
import { axis, BISTABLE, pixelsOf, RESTING, specOf } from '../fixtures.ts';
import { countWhere, expectOwnResults, open, until } from '../painters.ts';

const resting = specOf(RESTING, axis('a', 1, 2, 17), axis('b', 1, 2, 17));

test('a dragged slider paints 9 by 9 over the old picture, and the release goes on from there', async () => {
  const { painter, painted, counts } = open();
  await painted(resting);
  const moved = { ...resting, parameters: [1, 1, 5] };
  painter.pause();
  const map = painter.paint(moved, { coarse: true });
  await expect.poll(() => countWhere(map, 'filled')).toBe(289);
  expect(map.verdict(0)!.means[0]).toBeCloseTo(1, 3);
  expect([...csvChunks(map)].join('')).not.toContain('equilibrium');
  painter.resume();
  await painter.finished();
  expect([map.computed, painter.progress.total]).toEqual([81, 81]);
  expect(pixelsOf(map).filter((pixel) => map.isOutdated(pixel) || map.verdict(pixel)!.means[0]! < 5)).toEqual([]);
  expect(map.verdicts.counts.reduce((a, b) => a + b)).toBe(81);
  expectOwnResults(await painted(moved));
  expect(counts.members).toBe(2 * 289);
});

test('linked maps sharpen together, and none of their pixels is run twice', async () => {
  const { painter, painted, counts } = open();
  const specs = [{ seed: 1 }, { seed: 2 }, { engine: 'f64' as const }].map((change) => variedSpec(resting, change));
  const maps = painter.paintLinked(specs);
  expect(painter.paintLinked(specs)).toBe(maps);
  let lead = 0;
  painter.subscribe(() => {
    const done = painter.maps.map((map) => map.computed);
    lead = Math.max(lead, Math.max(...done) - Math.min(...done));
  });
  await until(painter, () => maps[2]!.computed > 0);
  expect(painter.progress.total).toBe(3 * 289);
  await painter.finished();
  maps.forEach(expectOwnResults);
  expect(lead).toBeLessThanOrEqual(64);
  expect(await painted(specs[1]!)).toBe(maps[1]);
  expect(counts.members).toBe(3 * 289);
  expect(() => painter.paintLinked([resting, specOf(BISTABLE, resting.x, resting.y)])).toThrow(/one plane/);
});

test('a recheck runs the borders on a finer grid, and finds where the coarse one was wrong', async () => {
  // The longest wave grows for a above 0.76 on 3 nodes, and above 1.03 on 12.
  const text = `ring nodes = 3, length = 2*pi
param a = 0 in 0..1
param b = 1 in 1..2
u' = -a*dxx(u) - dxx(dxx(u)) - 0.05*b*u - u^3
init u = 0.1*sin(x)
run transient = 100, time = 50`;
  const { painter, painted } = open();
  const map = await painted(specOf(text, axis('a', 0, 0.9, 5), axis('b', 1, 1, 1)));
  const finer = painter.recheck(12);
  await painter.finished();
  expect(pixelsOf(finer).filter((pixel) => finer.status(pixel) === 'computed')).toEqual([3, 4]);
  expect([map, finer].map((each) => each.verdict(4)!.traits)).toEqual([['patterned'], ['uniform']]);
  expect(agreementBetween(map, finer).compared).toBe(2);
  expect(() => painter.recheck(3)).toThrow(/more than 3 nodes/);
  await painted({ ...resting, x: axis('a', 1, 2, 2), y: axis('b', 1, 2, 2) });
  expect(painter.rechecked).toBeNull();
  expect(() => painter.recheck()).toThrow(/no grid/);
});

test('a snapped range is near the wanted one, and meets the old pixels', () => {
  const share = fc.double({ min: -0.5, max: 1, noNaN: true });
  fc.assert(
    fc.property(share, fc.double({ min: 0.05, max: 4, noNaN: true }), fc.boolean(), (start, width, log) => {
      const old = axis('a', 1, 3, 128, log);
      const [from, to] = [127 * start, 127 * (start + width)];
      const snapped = snapAxis(old, axisValue(old, from), axisValue(old, to));
      expect(Math.abs(axisPosition(old, snapped.low) - from)).toBeLessThan(0.12 * (to - from));
      expect(Math.abs(axisPosition(old, snapped.high) - to)).toBeLessThan(0.12 * (to - from));
      const positions = Array.from({ length: 128 }, (_, i) => axisPosition(old, axisValue(snapped, i)));
      const met = positions.filter((position) => Math.abs(position - Math.round(position)) < 1e-6);
      expect(met.length).toBeGreaterThanOrEqual(Math.floor((128 * Math.min(1, width)) / 7));
    }),
    { seed: 1 },
  );
});
