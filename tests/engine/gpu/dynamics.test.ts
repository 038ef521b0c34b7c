import { expect, test } from 'vitest';
import { BLOCKS } from '../../../src/model/leg.ts';
import { MAP_DEFAULTS, prepare } from '../../../src/sweep/experiment.ts';
import { runMember } from '../../../src/sweep/member.ts';
import { testEngine } from './devices.ts';
import { legOf, systemOf } from './legs.ts';

test('a forced model follows its exact solution through a long run', async () => {
  const system = systemOf("x' = -x + sin(t)\ninit x = -0.5");
  const time = 5000;
  const { vectors, stretches } = await (await testEngine(system)).run(legOf(system, { time, tangents: 1 }));
  expect(vectors[0]).toBeCloseTo((Math.sin(time) - Math.cos(time)) / 2, 4);
  expect(stretches[0]! / (time / BLOCKS)).toBeCloseTo(-1, 3);
});

test('each way of breaking down ends its own leg, and spares the others', async () => {
  const system = systemOf("param a = 1 in -1..1\nparam b = 0 in 0..1\nx' = a*x - b*(1 + sqrt(x))\ninit x = 1");
  const engine = await testEngine(system);
  const [growing, undefinedRate, hurried, sound] = await Promise.all(
    [
      legOf(system, { time: 100, ceiling: 1e6 }),
      legOf(system, { time: 100, set: [['b', 1]] }),
      legOf(system, { time: 10, maxSteps: 7 }),
      legOf(system, { time: 2, set: [['a', -1]] }),
    ].map((leg) => engine.run(leg)),
  );
  expect(growing!.ending).toBe('overflow');
  expect(growing!.vectors[0]).toBeGreaterThan(1e6);
  expect(growing!.vectors[0]).toBeLessThan(1e7);
  expect(undefinedRate!.ending).toBe('stalled');
  expect(undefinedRate!.vectors[0]).toBeCloseTo(0, 4);
  expect(hurried).toMatchObject({ ending: 'exhausted', steps: 7 });
  expect(sound!.ending).toBe('finished');
  expect(sound!.vectors[0]).toBeCloseTo(Math.exp(-2), 5);
});

test('a ring that escapes in finite time is diverged, with a workgroup for each member', async () => {
  const modelText = "ring nodes = 5, length = 1\nu' = u^2 + 0.01*dxx(u)\ninit u = 1 + 0.1*noise";
  const setup = prepare({ ...MAP_DEFAULTS, modelText });
  const engine = await testEngine(setup.system, { layout: 'workgroup' });
  expect((await runMember(engine, setup, { parameters: [] })).verdict.regime).toBe('diverged');
});

test('parameters may have names that mean something to WGSL or JavaScript', async () => {
  const names = ['let', 'f32', 'main', 'constructor', '__proto__'];
  const declarations = names.map((name, i) => `param ${name} = ${i + 1} in 0..9`);
  const system = systemOf(
    [...declarations, "fn' = let + f32*main - constructor*fn/__proto__", 'init fn = 0'].join('\n'),
  );
  const { vectors } = await (await testEngine(system)).run(legOf(system, { time: 1 }));
  expect(vectors[0]).toBeCloseTo((7 / 0.8) * (1 - Math.exp(-0.8)), 4);
});

test('the Lorenz system is chaotic, with its known exponents', async () => {
  const modelText = "x' = 10*(y - x)\ny' = x*(28 - z) - y\nz' = x*y - 8/3*z\ninit x = 1, y = 1, z = 1";
  const setup = prepare({ ...MAP_DEFAULTS, modelText, transient: 40, time: 1500 });
  const { verdict } = await runMember(await testEngine(setup.system), setup, { parameters: [] });
  const [first, second, third] = verdict.exponents;
  expect(verdict.regime).toBe('chaos');
  expect(first).toBeCloseTo(0.9056, 1);
  expect(first! + second! + third!).toBeCloseTo(-13.6667, 2);
});
