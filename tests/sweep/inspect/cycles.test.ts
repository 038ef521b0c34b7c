import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/analysis/steady/progress.ts';
import { parameterValues } from '../../../src/sweep/experiment.ts';
import { CycleFinder } from '../../../src/sweep/inspect/cycle.ts';
import { invasions, traceFamily } from '../../../src/sweep/inspect/family.ts';
import { refine } from '../../../src/sweep/inspect/refine.ts';
import { runPoint, setupOf } from '../../support.ts';

const TURN = 2 * Math.PI;
/** The unit circle, run in 2π, with the exponent -2s. */
const circle = (s) => `r = ${s}*(1 - x^2 - y^2)\nx' = r*x - y\ny' = r*y + x\n`;

async function shot(text, period, absent = []) {
  const { system } = setupOf(text);
  const parameters = parameterValues(system.model);
  const state = system.stored(system.start(parameters, 1));
  return finish((await CycleFinder.open(system, absent)).refine(parameters, { state, time: 0, period }));
}
const exponents = ({ multipliers, period }) => multipliers.map((value) => Math.log(Math.hypot(...value)) / period);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

async function all(generator) {
  const items = [];
  for await (const item of generator) items.push(item);
  return items;
}

describe('shooting', { timeout: 60_000 }, () => {
  test('keeps a multiplier of 1e-55 to its own accuracy', async () => {
    const cycle = await shot(`${circle(10)}init x = 1.1`, 6);
    expect(cycle.period).toBeCloseTo(TURN, 7);
    expect(exponents(cycle)).toEqual(near([0, -20], 5));
    expect(cycle).toMatchObject({ stability: 'stable', trivial: { index: 0 } });
    expect(structuredClone(cycle)).toEqual(cycle);
  });

  test.each([-0.1, 0.0001])('finds an unstable or a barely stable cycle: %d', async (s) => {
    const cycle = await shot(`${circle(s)}init x = 1.01`, 6.2);
    expect(exponents(cycle)).toEqual(
      near(
        [0, -2 * s].sort((a, b) => b - a),
        6,
      ),
    );
    expect(cycle.stability).toBe(s < 0 ? 'unstable' : 'stable');
  });

  test('gives an absent logarithm its mean growth rate, through a dip of 1e-800', async () => {
    const cycle = await shot(`${circle(1)}n' = n*(0.25 - 900*y)\nlog n\ninit x = 1`, 6.2, [2]);
    expect(exponents(cycle)).toEqual(near([0.25, 0, -2], 4));
    expect(cycle.invasion).toBeCloseTo(0.25, 4);
  });

  test('stays on its member of a family', async () => {
    const cycle = await shot("x' = -(x^2 + y^2)*y\ny' = (x^2 + y^2)*x\ninit x = 1", 6.2);
    expect(cycle.period).toBeCloseTo(TURN, 4);
    expect(exponents(cycle)).toEqual(near([0, 0], 4));
    expect(cycle.stability).toBe('neutral');
  });

  test('takes the period of the forcing, with no trivial multiplier', async () => {
    const cycle = await shot("x' = y\ny' = -4*x - 0.2*y + cos(t)\ninit x = 0.3", 6.2);
    expect(cycle).toMatchObject({ period: expect.closeTo(TURN, 12), trivial: null });
    expect(exponents(cycle)).toEqual(near([-0.1, -0.1], 7));
    expect(cycle.start.state[0]).toBeCloseTo(3 / 9.04, 7);
  });

  test('refuses a damped oscillation and a wrong period', async () => {
    expect((await shot("x' = y\ny' = -x - 0.1*y\ninit x = 1", TURN)).kind).toBe('not-found');
    expect((await shot(`${circle(1)}init x = 1`, 4)).kind).toBe('not-found');
  });

  test.each([
    ['taxis', { Nmean: 0.2 }, [0, -0.218, -0.218, -0.432, -0.4467]],
    ['patches', { c1: 0.0028, m: 0.0058 }, [0, -0.0679]],
  ])("gives the exponents of %s's cycle", async (model, set, expected) => {
    const { setup, end, ...verdict } = await runPoint(model, { set });
    const parameters = parameterValues(setup.system.model, Object.entries(set));
    const cycle = await refine(setup.system, parameters, { verdict, end });
    expect(exponents(cycle).slice(0, expected.length)).toEqual(near(expected, 3));
  });
});

describe('the family of cosymmetric', { timeout: 120_000 }, () => {
  const setup = setupOf('cosymmetric');
  const at = (set) => parameterValues(setup.system.model, Object.entries(set));

  test('is taken before it drifts', async () => {
    const [{ cycle, equilibrium, loop }] = await all(traceFamily(setup, at({}), 'mix', [0.5]));
    expect(Math.abs(cycle.period / 8.4157 - 1)).toBeLessThan(5e-4);
    expect(cycle.multipliers.slice(0, 3).flat()).toEqual(near([1, 0, 1, 0, 0.364, 0], 3));
    expect([cycle.drifting, equilibrium.stability, equilibrium.zeros, loop.length]).toEqual([true, 'unstable', 1, 96]);
  });

  test('has a stable end at l2 1.2', async () => {
    const [{ equilibrium, cycle }] = await all(traceFamily(setup, at({ l2: 1.2 }), 'mix', [1]));
    expect(equilibrium.eigenvalues.slice(0, 2).flat()).toEqual(near([0, 0, -0.0061, 0.8569], 3.5));
    expect(cycle).toBeNull();
  });

  test('gives way to slow exclusion without the cosymmetry', async () => {
    const rates = await all(invasions(setup, at({ k3: 0.12 })));
    expect(rates.map(({ field }) => field)).toEqual([1, 2]);
    expect(rates.map(({ rate }) => rate)).toEqual(near([Math.log(0.946) / 8.4861, Math.log(1.124) / 8.0575], 3.7));
  });
});
