import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/analysis/steady/progress.ts';
import { refineEquilibrium } from '../../../src/analysis/steady/refine-equilibrium.ts';
import { findEquilibria } from '../../../src/analysis/steady/search.ts';
import { conditionsAt } from '../../../src/model/annotations.ts';
import { parseModel } from '../../../src/model/model.ts';
import { parameterValues } from '../../../src/sweep/experiment.ts';
import { largestDifference, setupOf } from '../../support.ts';

function subject(model, set = {}, settings = {}) {
  const { system } = setupOf(model, settings);
  return [system, parameterValues(system.model, Object.entries(set))];
}
const search = (...args) => finish(findEquilibria(...subject(...args), 1));
function fromStart(model, set = {}, settings = {}, absent = []) {
  const [system, parameters] = subject(model, set, settings);
  return refineEquilibrium(system, parameters, { state: system.start(parameters, 1), absent, within: 2 });
}

describe('the search', () => {
  test.each([
    [0.1, 0.002],
    [0.1, 0.005],
    [0.2, 0.012],
    [0.1, 0.3],
  ])('finds every equilibrium of patches at a %d, c1 %d', (a, c1) => {
    const [h, m, c2] = [0.5, 0.005, 0.5];
    const { equilibria } = search('patches', { a, c1 });
    const named = (name) => equilibria.filter((one) => one.name === name);
    expect(
      equilibria
        .map(({ name }) => name)
        .filter((name) => name !== 'E')
        .sort(),
    ).toEqual(['A0', 'A1', 'A2', 'A3', 'B1', 'B2']);
    const x = (1 + 2 * m) / (1 - h + m - 2 * h * m);
    const y = (1 - a * x) * (1 + h * x);
    expect(largestDifference(named('B1')[0].state, [x, y, 0, (c2 * m * y) / (c1 * (1 + m))])).toBeLessThan(1e-9);

    // With all four present, x1 fixes the rest: count the sign changes of the one equation that is left.
    const left = (x1) => {
      const loss = 1 + m - x1 / (1 + h * x1);
      const gain = 1 + m - (m * m) / loss;
      const x2 = gain / (1 - h * gain);
      const y2 = ((1 - a * x1) * (1 + h * x1) * loss * c2) / (m * c1);
      return loss > 0 && x2 > 0 ? y2 - (1 - a * x2) * (1 + h * x2) : NaN;
    };
    let roots = 0;
    for (let i = 1; i < 300_000; i++) roots += Number(left(i * 1e-5) * left((i + 1) * 1e-5) < 0);
    expect(named('E')).toHaveLength(roots);
  });

  test("finds Lorenz's three, signed fields and all", () => {
    const { equilibria } = search("x' = 10*(y - x)\ny' = x*(28 - z) - y\nz' = x*y - 8/3*z\ninit x = 1, y = 1, z = 1");
    expect(
      largestDifference(
        equilibria.map(({ state }) => state[0]),
        [-Math.sqrt(72), 0, Math.sqrt(72)],
      ),
    ).toBeLessThan(1e-9);
    expect(equilibria.map(({ unstable }) => unstable)).toEqual([2, 1, 2]);
    expect(equilibria[1].eigenvalues[0][0]).toBeCloseTo((Math.sqrt(1201) - 11) / 2, 9);
  });

  test('reaches equilibria far larger than the start', () => {
    const { equilibria } = search("x' = 10*(y - x)\ny' = x*(1000 - z) - y\nz' = x*y - 8/3*z\ninit x = 1, y = 1, z = 1");
    expect(
      largestDifference(
        equilibria.map(({ state }) => state[2]),
        [999, 0, 999],
      ),
    ).toBeLessThan(1e-7);
  });

  test('keeps a conserved total, and drops its eigenvalue', () => {
    const { equilibria } = search("S' = I - S*I\nI' = S*I - I\ndensity S\nconserved S + I\ninit S = 2.5, I = 0.5");
    expect(
      equilibria.map(({ name, state, eigenvalues }) => [
        name,
        ...[...state, ...eigenvalues.flat()].map((v) => +v.toFixed(8)),
      ]),
    ).toEqual([
      ['S only', 3, 0, 2, 0],
      ['all present', 1, 2, -2, 0],
    ]);
    expect(equilibria[0].invasion).toBeCloseTo(2, 9);
  });

  test('gives one member of a family', () => {
    const inner = search('cosymmetric', { kappa: 0, l2: 1.5 }).equilibria.filter(({ absent }) => absent.length === 0);
    expect(inner).toMatchObject([{ stability: 'neutral', zeros: 1 }]);
  });

  test("gives growth and frequency by wave on the model's own grid", () => {
    const [{ dispersion, eigenvalues }] = search(
      "ring nodes = 9, length = 1\nu' = 1 - u + 0.1*dxx(u) - 2*dx(u)",
    ).equilibria;
    expect(eigenvalues).toHaveLength(9);
    expect(dispersion).toHaveLength(5);
    for (const { waves, growth, frequency } of dispersion) {
      expect(growth).toBeCloseTo(-1 - 0.4 * 81 * Math.sin((Math.PI * waves) / 9) ** 2, 10);
      expect(frequency).toBeCloseTo(18 * Math.sin((2 * Math.PI * waves) / 9), 10);
    }
  });

  test('says why an uneven or a forced system has none', () => {
    expect(search('cosymmetric').reason).toMatch(/no uniform states/);
    expect(search("x' = sin(t) - x").reason).toMatch(/depend on time/);
  });
});

describe('refinement', () => {
  test('has the same spectrum wave by wave as from the whole Jacobian', () => {
    const [waves, whole] = ['0.92', '0.92 + 0.01*noise'].map((R) =>
      fromStart('taxis', { Nmean: 0.08 }, { nodes: 12, init: [['R', R]] }),
    );
    expect([waves.dispersion?.length, whole.dispersion, whole.eigenvalues.length]).toEqual([7, null, 34]);
    const parts = ({ eigenvalues }) =>
      [0, 1].flatMap((part) => eigenvalues.map((value) => value[part]).sort((a, b) => a - b));
    expect(largestDifference(parts(waves), parts(whole))).toBeLessThan(1e-8);
  });

  test('gives an extinct logarithm its growth rate', () => {
    const init = [
      ['x1', '2'],
      ['y1', '1.2'],
      ['y2', '1.5'],
    ];
    const { name, state, invasion, eigenvalues } = fromStart('patches', { a: 0.2 }, { init }, [2]);
    expect(name).toBe('B1');
    expect(invasion).toBeCloseTo(1 - state[3], 12);
    expect(eigenvalues.some(([re]) => Math.abs(re - invasion) < 1e-9)).toBe(true);
  });

  test('finds two neutral directions in cosymmetric4, and only under both conditions', () => {
    expect(fromStart('cosymmetric4')).toMatchObject({ absent: [], zeros: 2, stability: 'neutral' });
    expect(fromStart('cosymmetric4', { k4: 0.3, mix: 0 }, {}, [3]).zeros).toBe(1);
  });

  test('refuses where there is no equilibrium', () => {
    expect(fromStart("x' = 1 + x^2\ninit x = 0.1").kind).toBe('not-found');
    expect(fromStart("x' = 1").kind).toBe('not-found');
  });
});

describe('model text', () => {
  test('states conditions', () => {
    const at = (k3) => {
      const [system, parameters] = subject('cosymmetric', { k3 });
      return conditionsAt(system.model, parameters, system.nodes);
    };
    expect(at(0.24)).toMatchObject([{ label: 'cosymmetry', holds: true }]);
    expect(at(0.2401)).toMatchObject([{ left: 0.2401, holds: false }]);
  });

  test.each([
    ['condition x = 1', /line 2.*cannot depend on the fields/],
    ['equilibrium A with y', /line 2.*not a density/],
    ['equilibrium A with x\nequilibrium B with x', /line 3.*same fields present as A/],
  ])('refuses %s', (line, message) => {
    expect(() => parseModel(`x' = x*(1 - x)\n${line}`)).toThrow(message);
  });
});
