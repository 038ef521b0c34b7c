import { describe, expect, it } from 'vitest';
import { Cancelled } from '../../src/engine/engine.ts';
import { Trajectory } from '../../src/engine/f64/trajectory.ts';
import { ARK436, CASH_KARP, DAMPED_ARK436 } from '../../src/engine/tableau.ts';
import { Kernel } from '../../src/engine/wasm/kernel.ts';
import { parameterValues } from '../../src/sweep/experiment.ts';
import { runMember } from '../../src/sweep/member.ts';
import { largestDifference, OPEN, ratesOf, setupOf } from '../support.ts';

const tuningFor = ({ model }) => ({
  scales: model.fields.map(() => 1),
  living: model.fields.map(() => 1),
  conserved: [],
});

/** Classical RK4 on the interpreted equations, which shares no stepping or splitting with the kernels. */
function reference(system, start, time, steps) {
  const h = time / steps;
  let u = start;
  for (let step = 0; step < steps; step++) {
    const at = (k, share) =>
      ratesOf(system, k ? u.map((x, i) => x + share * h * k[i]) : u, undefined, (step + share) * h);
    const k1 = at(null, 0);
    const k2 = at(k1, 0.5);
    const k3 = at(k2, 0.5);
    const k4 = at(k3, 1);
    u = u.map((x, i) => x + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
  }
  return u;
}

async function fixedSteps(system, vectors, time, steps, tableau = undefined) {
  const kernel = await Kernel.compile(system, 64, tableau);
  const tangents = vectors.length / system.size - 1;
  kernel.load(1, system.coefficients(parameterValues(system.model), tuningFor(system)), vectors);
  kernel.refresh();
  for (let step = 0; step < steps; step++) {
    kernel.set(kernel.memory.step, 1, time / steps);
    kernel.attempt(tangents);
    kernel.set(kernel.memory.elapsed, 1, time / steps);
    kernel.accept(tangents);
  }
  return kernel.read(kernel.memory.vectors, 1, 1 + tangents);
}

describe('the steppers', () => {
  it.each([
    [CASH_KARP.name, CASH_KARP, 5, "x' = y\ny' = -sin(x)\ninit x = 1"],
    [ARK436.name, ARK436, 4, "ring nodes = 5\nu' = u*(1 - u[+1]) + 0.7*dxx(u)\ninit u = 1 + noise"],
    [DAMPED_ARK436.name, DAMPED_ARK436, 3, "ring nodes = 5\nu' = u*(1 - u[+1]) + 0.7*dxx(u)\ninit u = 1 + noise"],
  ])('%s has its order', async (_, tableau, order, text) => {
    const { system } = setupOf(text);
    const start = system.start([], 1);
    const exact = reference(system, start, 1, 2000);
    const error = async (steps) => largestDifference(await fixedSteps(system, start, 1, steps, tableau), exact);
    expect(Math.log2((await error(32)) / (await error(64)))).toBeGreaterThan(order - 0.3);
  });

  it('take steps far beyond the explicit limit of diffusion, and keep the total', async () => {
    const { system } = setupOf("ring nodes = 199, length = 1\nu' = dxx(u)\ninit u = 1 + noise");
    const end = await fixedSteps(system, system.start([], 1), 10, 10);
    expect(
      largestDifference(
        end,
        end.map(() => 1),
      ),
    ).toBeLessThan(1e-9);
  });

  it.each(['taxis', 'patches', 'compartments', 'cosymmetric'])(
    'move a tangent of %s as they move a nearby state',
    async (id) => {
      const { system } = setupOf(id);
      const start = system.stored(system.start(parameterValues(system.model), 1));
      const direction = start.map((_, i) => Math.sin(i + 1));
      const moved = (by) =>
        fixedSteps(
          system,
          start.map((x, i) => x + by * direction[i]),
          0.5,
          25,
        );
      const [ahead, behind] = [await moved(1e-6), await moved(-1e-6)];
      const both = await fixedSteps(system, Float64Array.of(...start, ...direction), 0.5, 25);
      expect(
        largestDifference(
          both.slice(system.size),
          ahead.map((x, i) => (x - behind[i]) / 2e-6),
        ),
      ).toBeLessThan(1e-6);
    },
  );
});

describe('a trajectory', () => {
  it.each([
    ['taxis', 0.5, 400],
    ['patches', 2, 800],
    ['compartments', 5, 300],
    ['cosymmetric', 0.5, 400],
  ])('of %s follows an independent integration', async (id, time, steps) => {
    const { system } = setupOf(id);
    const parameters = parameterValues(system.model);
    const start = system.start(parameters, 1);
    const trajectory = await Trajectory.open(system);
    trajectory.reset(parameters, system.stored(start), 0);
    const end = trajectory.sample(time, 2).slice(system.size);
    expect(largestDifference(end, reference(system, start, time, steps))).toBeLessThan(2e-6);
  });

  it('is accurate between its steps, and late in a forced run', async () => {
    const trajectory = await Trajectory.open(setupOf("x' = -x + sin(t)").system);
    const exact = (t) => (Math.sin(t) - Math.cos(t)) / 2;
    trajectory.reset([], [exact(1e6)], 1e6);
    const wanted = Array.from({ length: 500 }, (_, i) => exact(1e6 + 0.013 * i));
    expect(largestDifference(trajectory.sample(0.013, 500), wanted)).toBeLessThan(1e-6);
  });

  it('stops short where the solution blows up', async () => {
    const trajectory = await Trajectory.open(setupOf("x' = x^2").system);
    trajectory.reset([], [1], 0);
    expect(trajectory.sample(0.3, 10)).toHaveLength(4);
  });
});

describe.each([32, 64])('float%i arithmetic', (precision) => {
  it.each([
    'exp(-x^2-y^2)',
    'y^-2*z',
    'a/x^2',
    '1/2*x',
    '(-2)^2',
    'x^3',
    'x^a',
    'tanh(50*y)',
    'exp(20*z)',
    'exp(-15*z)',
    'sin(x) + cos(y) + tan(z)',
    'asin(x) + acos(x)*atan(y)',
    'sinh(x)*cosh(y)',
    'log(y)*sqrt(z)',
    'mod(x, y) + floor(x)',
    'min(x, y) + max(x, z) + abs(x)',
    'if(x < 0, y, log(x)) + (y == 2)',
  ])('gives %s as the interpreter does', async (expression) => {
    const { system } = setupOf(`param a = 3\nx' = ${expression}\ny' = 1\nz' = 1`);
    const state = Float64Array.of(-0.5, 2, 4);
    const kernel = await Kernel.compile(system, precision);
    kernel.load(0, system.coefficients([3], tuningFor(system)), state);
    kernel.refresh();
    const ratio = kernel.read(kernel.memory.rates, 0)[0] / ratesOf(system, state)[0];
    expect(Math.abs(ratio - 1)).toBeLessThan(precision === 32 ? 1e-6 : 1e-14);
  });
});

describe.each(['cpu', 'f64'])('the %s engine', (kind) => {
  const setup = setupOf('taxis', { nodes: 16, transient: 20, time: 20 });
  const request = (Nmean) => ({ parameters: parameterValues(setup.system.model, [['Nmean', Nmean]]) });

  it('gives a member the same bits alone as in any company', async () => {
    const engine = await OPEN[kind](setup.system);
    const alone = await runMember(engine, setup, request(0.3));
    const others = Array.from({ length: 13 }, (_, i) =>
      runMember(engine, { ...setup, exponents: 1 + (i % 6) }, request(0.05 + 0.09 * i)),
    );
    expect(await runMember(engine, setup, request(0.3))).toEqual(alone);
    await Promise.all(others);
  });

  it('rejects unfinished members when cancelled, and goes on working', async () => {
    const engine = await OPEN[kind](setup.system);
    engine.setPaused(true);
    const waiting = runMember(engine, setup, request(0.3));
    engine.cancel();
    await expect(waiting).rejects.toBeInstanceOf(Cancelled);
    engine.setPaused(false);
    expect((await runMember(engine, setup, request(0.3))).verdict.duration).toBe(40);
  });
});
