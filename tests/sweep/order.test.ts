import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hashed } from '../../src/model/random.ts';
import { Fill } from '../../src/sweep/fill.ts';
import { PixelOrder } from '../../src/sweep/order.ts';

type Picture = (x: number, y: number) => number;

/** The order in which a finished map's pixels are taken, with answers coming `lag` pixels late. */
function replay(width: number, height: number, picture: Picture, lag = 16): number[] {
  const order = new PixelOrder(width, height);
  const taken: number[] = [];
  for (let answered = 0; !order.exhausted;) {
    taken.push(...order.take(1));
    for (; answered < taken.length - lag; answered++) {
      const pixel = taken[answered]!;
      order.report(pixel, picture(pixel % width, Math.floor(pixel / width)));
    }
  }
  return taken;
}

/** The share of a 128 by 128 picture, among the pixels that count, that shows rightly once these are computed. */
function shownRightly(computed: number[], picture: Picture, counts: Picture = () => 1): number {
  const fill = new Fill(128, 128);
  for (const pixel of computed) fill.plant(pixel);
  fill.spread(Infinity);
  const at = (of: Picture, pixel: number) => of(pixel % 128, pixel >> 7);
  const counted = Array.from({ length: 128 * 128 }, (_, pixel) => pixel).filter((pixel) => at(counts, pixel));
  return counted.filter((pixel) => at(picture, fill.source(pixel)) === at(picture, pixel)).length / counted.length;
}

/** Curved bands from 3 to 30 pixels wide, as on a regime map. */
const bands: Picture = (x, y) => [8, 38, 50, 53, 75, 100].filter((edge) => x > edge + 900 / (y + 14)).length;

test('every pixel is taken exactly once, whatever the shape and the picture', () => {
  const side = fc.integer({ min: 1, max: 70 });
  fc.assert(
    fc.property(side, side, fc.nat(40), (width, height, lag) => {
      const taken = replay(width, height, (x, y) => Math.floor(3 * hashed(x >> 1, y >> 2)), lag);
      expect(taken.toSorted((a, b) => a - b)).toEqual(Array.from({ length: width * height }, (_, pixel) => pixel));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.each([
  [128, 128],
  [512, 16],
])('a %i by %i map starts with an overview of 16 or 17 a side', (width, height) => {
  const first = replay(width, height, bands).slice(0, 17 * Math.min(17, height));
  expect(new Set(first.map((pixel) => pixel % width)).size).toBe(17);
  expect(new Set(first.map((pixel) => Math.floor(pixel / width))).size).toBe(Math.min(17, height));
});

test('borders first shows 95% of a banded map from 5% of its pixels, which blind search does not', () => {
  const count = Math.floor(0.05 * 128 * 128);
  expect(shownRightly(replay(128, 128, bands).slice(0, count), bands)).toBeGreaterThan(0.95);
  const blind = replay(128, 128, () => 0);
  expect(shownRightly(blind.slice(0, count), bands)).toBeLessThan(0.95);
});

test('a thin region is followed from the few overview pixels that hit it', () => {
  const line: Picture = (x, y) => Number(Math.abs(y - 0.37 * x - 21) < 1.2);
  const found = (order: number[]) => shownRightly(order.slice(0, 1600), line, line);
  expect(found(replay(128, 128, line))).toBeGreaterThan(0.9);
  expect(found(replay(128, 128, () => 0))).toBeLessThan(0.7);
});

test('a speckled region delays the smooth borders by no more than its own pixels', () => {
  const inSpeckle = (x: number, y: number) => x > 95 && y > 95;
  const picture: Picture = (x, y) => (inSpeckle(x, y) ? 10 + Math.floor(2 * hashed(x, y)) : bands(x, y));
  const outside = (of: Picture, count: number) =>
    shownRightly(replay(128, 128, of).slice(0, count), of, (x, y) => Number(!inSpeckle(x, y)));
  expect(outside(picture, 800 + 32 * 32)).toBeGreaterThanOrEqual(outside(bands, 800));
});

test('pixels put first come next, and known ones never come', () => {
  const order = new PixelOrder(32, 32);
  order.report(101, 0);
  order.putFirst([333, 101, 5000, 777]);
  expect(order.take(2)).toEqual([333, 777]);
  expect(order.take(2000)).toHaveLength(32 * 32 - 3);
});

test('of two like borders, the one whose members are cheap is traced first', () => {
  const order = new PixelOrder(129, 129);
  const early = { cheap: 0, dear: 0 };
  for (let taken = 0; taken < 17 * 17 + 300; taken++) {
    const [pixel] = order.take(1) as [number];
    const x = pixel % 129;
    order.report(pixel, Number(x > 30 && x < 98), x < 64 ? 1 : 8);
    if (taken >= 17 * 17) early[x < 64 ? 'cheap' : 'dear']++;
  }
  expect(early.cheap).toBeGreaterThan(3 * early.dear);
});
