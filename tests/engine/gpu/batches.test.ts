import { describe, expect, test } from 'vitest';
import { openCpuEngine } from '../../../src/engine/cpu/cpu-engine.ts';
import { Kernel, type Placed } from '../../../src/engine/gpu/kernel.ts';
import { LAYOUTS } from '../../../src/engine/gpu/layouts.ts';
import type { LegRecord } from '../../../src/model/leg.ts';
import { testDevice } from './devices.ts';
import { distance, legOf, systemOf } from './legs.ts';

const MEMBERS = 4096;
const ENOUGH_ROUNDS = 10_000;

const system = systemOf('compartments', 4);

async function finish(kernel: Kernel, placed: readonly Placed[], rounds: number): Promise<LegRecord[]> {
  for (const one of placed) kernel.load(one);
  for (let done = false; !done;) done = (await kernel.advance(placed, () => rounds)).every(({ ended }) => ended);
  return kernel.collect(placed);
}

describe.each(LAYOUTS)('with a %s for each member', (layout) => {
  test('one dispatch runs 4,096 different rings, and each record depends on its leg alone', async () => {
    const kernel = await Kernel.compile(await testDevice(), system, { layout, group: 64, width: MEMBERS });
    const placed = Array.from({ length: MEMBERS }, (_, slot) => {
      const set = Object.entries({ alpha: 0.3 + (slot % 64) / 200, cv: 0.1 + (slot >> 6) / 100 });
      return {
        slot,
        leg: legOf(system, { time: 1, firstStep: 1, set, tangents: slot % 16 === 0 ? (slot / 16) % 9 : 0 }),
      };
    });
    for (const one of placed) kernel.load(one);
    const reports = await kernel.advance(placed, () => ENOUGH_ROUNDS);
    expect(reports.filter(({ ended }) => ended)).toHaveLength(MEMBERS);
    const records = await kernel.collect(placed);

    const cpu = await openCpuEngine(system);
    const expected = await Promise.all(placed.map(({ leg }) => cpu.run(leg)));
    expect(Math.max(...records.map(({ vectors }, i) => distance(vectors, expected[i]!.vectors)))).toBeLessThan(1e-5);
    expect(new Set(records.map(({ vectors }) => vectors.join())).size).toBe(MEMBERS);

    // Long enough for returns and rejected steps. The slots now hold other legs' leftovers.
    const legs = [0, 8, 3, 1, 5].map((tangents) => legOf(system, { time: 120 + tangents, tangents, firstStep: 5 }));
    const together = await finish(
      kernel,
      legs.map((leg, slot) => ({ leg, slot })),
      ENOUGH_ROUNDS,
    );
    expect(together.every(({ returns, rejected }) => returns.length > 0 && rejected > 0)).toBe(true);
    for (const [i, leg] of legs.entries()) {
      expect(await finish(kernel, [{ leg, slot: 777 }], 1 + i)).toEqual([together[i]]);
    }
  });
});
