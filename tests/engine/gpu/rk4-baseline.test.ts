import { expect, test } from 'vitest';
import { openRk4, RK4_TANGENTS } from '../../../bench/gpu-rk4-kernel.ts';
import { openF64Engine } from '../../../src/engine/f64/f64-engine.ts';
import { BLOCKS } from '../../../src/model/leg.ts';
import { testDevice } from './devices.ts';
import { legOf, systemOf } from './legs.ts';

test('the baseline kernel of the benchmark computes the same stretches as the float64 engine', async () => {
  const system = systemOf('taxis', 24);
  const [time, kappa] = [3, 3];
  const leg = legOf(system, { time, tangents: RK4_TANGENTS, set: [['kappa', kappa]] });
  const kernel = await openRk4(await testDevice(), [{ kappa, vectors: leg.vectors }], 4);
  await kernel.run(time, true);
  const { stretches } = await (await openF64Engine(system)).run(leg);
  const [actual] = await kernel.stretches();
  for (let k = 0; k < RK4_TANGENTS; k++) {
    const blocks = Array.from({ length: BLOCKS }, (_, block) => stretches[2 * (block * RK4_TANGENTS + k)]!);
    expect(actual![k]).toBeCloseTo(
      blocks.reduce((sum, part) => sum + part),
      2,
    );
  }
});
