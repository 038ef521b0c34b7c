import { expect, test } from 'vitest';
import { LAYOUTS } from '../../../src/engine/gpu/layouts.ts';
import { schemasFor } from '../../../src/engine/gpu/schemas.ts';
import { writeShader } from '../../../src/engine/gpu/shader.ts';
import { systemOf } from './legs.ts';

const system = systemOf(`ring nodes = 8, length = 1
param zebraGrowth = 1 in 0..2
zebra' = zebraGrowth*zebra*(1 - zebra) - dx(zebra) + 0.1*dxx(zebra)
init zebra = 0.5
observe zebraTotal = mean(zebra)`);

test.each(LAYOUTS)("no name of the user's reaches the %s shader", (layout) => {
  expect(writeShader(system, schemasFor(system), layout, 64).code).not.toMatch(/zebra/i);
});

test('a model becomes its rates and their exact derivatives', () => {
  const { code } = writeShader(system, schemasFor(system), 'workgroup', 64);
  expect(code.match(/^fn (stateRates|jacobianAt|tangentRates)\(.*?^}/gms)!.join('\n')).toMatchInlineSnapshot(`
    "fn stateRates(window: Window, node: u32, elapsed: f32) -> Fields {
      let v0 = 1f;
      let v1 = window[1];
      let v2 = v0 - v1;
      let v3 = window[2];
      let v4 = window[0];
      let v5 = scalars[0];
      let v6 = v1 * v5;
      let v7 = v2 * v6;
      let v8 = scalars[1];
      let v9 = v4 * v8;
      let v10 = scalars[2];
      let v11 = v3 * v10;
      let v12 = v7 + v9;
      let v13 = v11 + v12;
      return Fields(v13);
    }
    fn jacobianAt(window: Window, node: u32, elapsed: f32) -> Jacobian {
      let v0 = 1f;
      let v1 = window[1];
      let v2 = v0 - v1;
      let v3 = scalars[0];
      let v4 = v2 * v3;
      let v5 = scalars[10];
      let v6 = v1 * v5;
      let v7 = v4 + v6;
      return Jacobian(v7);
    }
    fn tangentRates(jacobian: Jacobian, window: Window, node: u32) -> Fields {
      let row0 = jacobian[0] * window[1] + scalars[2] * window[2] + scalars[1] * window[0];
      return Fields(row0);
    }"
  `);
});
