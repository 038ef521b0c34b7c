import fc from 'fast-check';
import { expect, test } from 'vitest';
import { corners, envelope, TOLERANCE } from '../../components/drawing/thinning.ts';

const SEEDED = { seed: 4, numRuns: 300 };
const sampled = (count: number, value: (i: number) => number) =>
  Float64Array.from({ length: count }, (_, i) => value(i));
const step = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -400, max: 400 })).map((n) => n / 50);

/** Random walks, with steps smaller and larger than the tolerance, and gaps. */
const walks = fc.array(fc.tuple(step, step, fc.nat(20)), { maxLength: 80, size: 'max' }).map((steps) => {
  let [x, y] = [0, 0];
  const xs = sampled(steps.length, (i) => (x += steps[i]![0]));
  return { xs, ys: sampled(steps.length, (i) => (steps[i]![2] === 0 ? NaN : (y += steps[i]![1]))) };
});

function distanceToChord(xs: Float64Array, ys: Float64Array, i: number, from: number, to: number): number {
  const [dx, dy, x, y] = [xs[to] - xs[from], ys[to] - ys[from], xs[i] - xs[from], ys[i] - ys[from]];
  const share = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - share * dx, y - share * dy);
}

test('no sample is further from the thinned line than the tolerance, and no gap is bridged', () => {
  fc.assert(
    fc.property(walks, ({ xs, ys }) => {
      const kept = corners(xs, ys);
      for (const i of xs.keys()) {
        if (kept.includes(i)) continue;
        const [from, to] = [kept.findLast((k) => k < i)!, kept.find((k) => k > i)!];
        expect(distanceToChord(xs, ys, i, from, to)).toBeLessThanOrEqual(TOLERANCE + 1e-9);
      }
    }),
    SEEDED,
  );
});

test('a circle of 10,000 samples keeps under a hundred', () => {
  const [xs, ys] = [Math.cos, Math.sin].map((wave) => sampled(10_000, (i) => 100 * wave(i / 1600)));
  expect(corners(xs, ys).length).toBeLessThan(100);
});

test('the envelope has the extremes of each column and the ends of each stretch, in order', () => {
  fc.assert(
    fc.property(walks, ({ ys }) => {
      const xs = sampled(ys.length, (i) => i / 10);
      const kept = envelope(xs, ys, { low: 0, high: 100 }, 100);
      expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
      const finiteIn = (column: number, among: number[]) =>
        among.flatMap((i) => (Math.floor(xs[i]) === column && !Number.isNaN(ys[i]) ? ys[i] : []));
      for (let column = 0; column < 8; column++)
        for (const extreme of [Math.min, Math.max])
          expect(extreme(...finiteIn(column, kept))).toBe(extreme(...finiteIn(column, [...xs.keys()])));
      for (let i = 1; i < ys.length; i++)
        if (Number.isNaN(ys[i - 1]) !== Number.isNaN(ys[i])) expect(kept).toEqual(expect.arrayContaining([i - 1, i]));
    }),
    SEEDED,
  );
});

test('what lies beside a zoomed view counts as one column, and still leads into it', () => {
  const kept = envelope(
    sampled(2000, (i) => i - 1000),
    sampled(2000, Math.sin),
    { low: 0, high: 10 },
    10,
  );
  expect(kept.length).toBeLessThanOrEqual(18);
  expect(kept).toEqual(expect.arrayContaining([999, 1000, 1009, 1010]));
});

test('on a logarithmic axis the lowest positive value is kept, and zeros are a gap', () => {
  const ys = [5, 1e-80, 3, 4, 0, -1, 0, 2, 9, 3];
  expect(envelope([...ys.keys()], ys, { low: 0, high: 10 }, 1, 0)).toEqual([0, 1, 3, 4, 5, 6, 7, 8, 9]);
  expect(envelope([...ys.keys()], ys, { low: 0, high: 10 }, 1)).toEqual([0, 5, 8, 9]);
});
