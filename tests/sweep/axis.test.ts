import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseModel } from '../../src/model/model.ts';
import { axisPosition, axisValue, checkAxis, panAxis, zoomAxis, type Axis } from '../../src/sweep/axis.ts';
import { axis, RESTING } from './fixtures.ts';

const values = (of: Axis) => Array.from({ length: of.count }, (_, i) => axisValue(of, i));
const shared = (a: Axis, b: Axis) => values(a).filter((value) => values(b).includes(value)).length;

const axes = fc
  .tuple(fc.integer({ min: -500, max: 500 }), fc.integer({ min: 1, max: 900 }), fc.integer({ min: 8, max: 40 }))
  .chain(([low, span, count]) =>
    fc.constantFrom(
      axis('a', low / 100, (low + span) / 100, count),
      axis('a', (Math.abs(low) + 1) / 100, Math.abs(low) + span, count, true),
    ),
  );

test('an axis has both ends, and values as they would be typed', () => {
  expect(values(axis('a', 0.05, 0.7, 6))).toEqual([0.05, 0.18, 0.31, 0.44, 0.57, 0.7]);
  expect(values(axis('a', -0.3, 0.1, 5))).toEqual([-0.3, -0.2, -0.1, 0, 0.1]);
  expect(values(axis('a', 0.01, 10, 4, true))).toEqual([0.01, 0.1, 1, 10]);
  expect(values(axis('a', 2, 2, 1))).toEqual([2]);
});

test('axisPosition undoes axisValue', () => {
  const undoes = (of: Axis) => values(of).forEach((value, i) => expect(axisPosition(of, value)).toBeCloseTo(i, 6));
  fc.assert(fc.property(axes, undoes), { seed: 1 });
});

test('a pan keeps the very same values where the views overlap', () => {
  const keeps = (of: Axis, by: number) => shared(of, panAxis(of, by + 0.3)) === of.count - Math.abs(by);
  fc.assert(fc.property(axes, fc.integer({ min: -7, max: 7 }), keeps), { seed: 1 });
});

test('a zoom shares every other pixel and keeps the point under the cursor', () => {
  fc.assert(
    fc.property(axes, fc.nat(100), fc.constantFrom(1, -1), (of, percent, steps) => {
      const about = ((of.count - 1) * percent) / 100;
      const zoomed = zoomAxis(of, steps, about);
      expect(shared(of, zoomed)).toBeGreaterThanOrEqual(Math.floor(of.count / 2));
      expect(Math.abs(axisPosition(zoomed, axisValue(of, about)) - about)).toBeLessThan(1.001);
    }),
    { seed: 1 },
  );
});

test('zooming stops before pixels run together', () => {
  let zoomed = axis('a', 1, 2, 64);
  for (let k = 0; k < 80; k++) zoomed = zoomAxis(zoomed, 1, 20);
  expect(new Set(values(zoomed)).size).toBe(64);
});

test.each([
  [axis('z', 0, 1, 4), /no parameter "z"/],
  [axis('a', 1, 0, 4), /from low to high/],
  [axis('a', 0, 1, 2.5), /whole number/],
  [axis('a', 0, 1, 0), /whole number/],
  [axis('a', 0, 1, 1), /ends must be equal/],
  [axis('a', 1, 1, 4), /has one pixel/],
  [axis('a', 0, NaN, 4), /finite/],
  [axis('a', 0, 1, 4, true), /above zero/],
  [axis('a', 1, 1 + 1e-13, 4), /too narrow/],
])('%o is refused', (bad, message) => {
  expect(() => checkAxis(bad, parseModel(RESTING))).toThrow(message);
});
