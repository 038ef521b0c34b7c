import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AttractorStore } from '../../src/sweep/attractor-store.ts';

const PIXELS = 40;

test('each pixel gives back its latest state, across blocks of any size', () => {
  const writes = fc.array(fc.tuple(fc.nat(PIXELS - 1), fc.nat(999)), { maxLength: PIXELS, size: 'max' });
  fc.assert(
    fc.property(fc.constantFrom(1, 3000, 40_000), writes, (size, ends) => {
      const store = new AttractorStore(PIXELS, size);
      for (const [pixel, time] of ends) store.keep(pixel, { state: new Float64Array(size).fill(time), time });
      const latest = new Map(ends);
      for (let pixel = 0; pixel < PIXELS; pixel++) {
        const end = store.get(pixel);
        const time = latest.get(pixel);
        expect([end?.time, end?.state[0], end?.state[size - 1]]).toEqual([time, time, time]);
      }
    }),
    { seed: 4, numRuns: 30 },
  );
});
