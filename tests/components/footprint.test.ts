import { expect, test } from 'vitest';
import { footprint } from '../../components/map/footprint.ts';

const COUNTS = { x: 10, y: 10 };

test('a dab is a disc, cut off at the map’s edge', () => {
  const dab = (x: number, y: number) => footprint(COUNTS, { x, y }, { x, y }, { x: 1, y: 1 });
  expect(dab(5, 5)).toEqual([45, 54, 55, 56, 65]);
  expect(dab(9, 0)).toEqual([8, 9, 19]);
});

test('a quick move of the smallest brush leaves no gap', () => {
  expect(footprint(COUNTS, { x: -3, y: 2 }, { x: 4, y: 2 }, { x: 0, y: 0 })).toEqual([20, 21, 22, 23, 24]);
});
