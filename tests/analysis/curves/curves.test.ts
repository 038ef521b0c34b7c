import { expect, test } from 'vitest';
import { bifurcationsAlong, findCurves } from '../../../src/analysis/curves/curves.ts';
import { finish } from '../../../src/analysis/steady/progress.ts';
import { parameterValues } from '../../../src/sweep/experiment.ts';
import { setupOf } from '../../support.ts';

function curvesOf(text, set = {}, settings = {}) {
  const { system } = setupOf(text, settings);
  const { model } = system;
  const [x, y] = model.plane.map((parameter) => ({
    parameter,
    ...model.parameters.find(({ name }) => name === parameter),
  }));
  return finish(findCurves(system, parameterValues(model, Object.entries(set)), x, y, 1));
}

/** Where the polylines that bound stability cross a level of one axis, as values of the other. */
function crossings({ curves }, name, axis, level) {
  const lines = curves.filter((curve) => curve.bounding && curve.name === name);
  return lines
    .flatMap(({ points }) =>
      points.slice(1).flatMap((b, i) => {
        const a = points[i];
        if (a[axis] < level === b[axis] < level) return [];
        return a[1 - axis] + ((b[1 - axis] - a[1 - axis]) * (level - a[axis])) / (b[axis] - a[axis]);
      }),
    )
    .sort((a, b) => a - b);
}
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test('the curves of the built-in models pass through the known points', () => {
  const taxis = curvesOf('taxis');
  expect(crossings(taxis, 'Wave 1 (all present)', 1, 2)).toEqual(near([0.09435, 0.9882], 3.8));
  expect(crossings(taxis, 'Wave 1 (all present)', 1, 4)).toEqual(near([0.04746, 0.99432], 3.8));
  expect(crossings(curvesOf('patches'), 'Hopf (B1)', 0, 0.002)).toEqual(near([0.1656], 4));
  expect(crossings(curvesOf('compartments'), 'Hopf (all present)', 1, 0.7)).toEqual(near([0.5], 8));
  expect(crossings(curvesOf('cosymmetric', { kappa: 0 }), 'Hopf (all present)', 1, 0.24)).toEqual(near([1.25], 8));
}, 60_000);

test('an uneven ring has the curves of its steady states', () => {
  const found = curvesOf('cosymmetric', {}, { nodes: 8 });
  expect(crossings(found, 'Transcritical (u, v only)', 0, 1.5)).toEqual(near([0.24], 7));
  expect(found.notes[0]).toMatch(/steady states/);
  expect(curvesOf('cosymmetric', {}, { nodes: 96 })).toMatchObject({
    curves: [],
    notes: [expect.stringMatching(/no uniform states/), expect.stringMatching(/it has 288/)],
  });
}, 60_000);

test('the folds of the cusp lie on 27a² = 4b³', () => {
  const { curves } = curvesOf("param a = 0 in -1..1\nparam b = 1 in -1..1.5\nx' = a + b*x - x^3\ninit x = 1");
  const points = curves.flatMap((curve) => curve.points);
  expect(new Set(curves.map(({ kind }) => kind))).toEqual(new Set(['fold']));
  for (const [a, b] of points) expect(27 * a * a).toBeCloseTo(4 * b ** 3, 7);
  expect(crossings({ curves }, 'Fold (equilibrium)', 1, 1.2)).toEqual(near([-0.50596, 0.50596], 3));
});

test("a Brusselator ring has its Hopf curve, and Turing curves at the grid's own wave numbers", () => {
  const { curves } = curvesOf(`ring nodes = 16, length = 20
    param a = 2 in 0.5..4 log
    param b = 2 in 1..8
    u' = a - (b + 1)*u + u^2*v + dxx(u)
    v' = b*u - u^2*v + 8*dxx(v)
    init u = 1, v = 1`);
  const threshold = (a, waves) => {
    const q = (2 * 0.8 * Math.sin((Math.PI * waves) / 16)) ** 2;
    return waves === 0 ? 1 + a * a : (1 + q) * (1 + (a * a) / (8 * q));
  };
  const bounding = curves.filter((curve) => curve.bounding);
  expect(new Set(bounding.map(({ kind }) => kind))).toEqual(new Set(['hopf', 'turing']));
  for (const { points, waves } of bounding) {
    for (const [a, b] of points) expect(b).toBeCloseTo(threshold(a, waves), 7);
    for (const [a, b] of points.slice(1)) for (let k = 0; k <= 8; k++) expect(b).toBeLessThan(threshold(a, k) + 1e-6);
  }
});

test('a closed curve closes', () => {
  const { curves } = curvesOf(
    "param a = 0 in -2..2\nparam b = 0 in -2..2\nm = 1 - a^2 - b^2\nx' = m*x - y\ny' = x + m*y",
  );
  expect(curves).toHaveLength(1);
  expect(curves[0].points.at(-1)).toEqual(curves[0].points[0]);
  for (const point of curves[0].points) expect(Math.hypot(...point)).toBeCloseTo(1, 8);
});

test("Lorenz's pitchfork and Hopf points are told apart", () => {
  const { system } = setupOf(
    "param r = 28\nx' = 10*(y - x)\ny' = x*(r - z) - y\nz' = x*y - 8/3*z\ninit x = 1, y = 1, z = 1",
  );
  const found = bifurcationsAlong(system, [28], { parameter: 'r', low: 0.1, high: 30, log: false }, 1);
  expect(found.map(({ kind }) => kind)).toEqual(['branch', 'hopf', 'hopf']);
  expect(found.map(({ value }) => value)).toEqual(near([1, 470 / 19, 470 / 19], 7));
});

test('states with a negative density have no curves', () => {
  // The Hopf point of the second pair lies at a = -0.5, where n = a would be negative.
  const { curves } = curvesOf(
    "param a = 0 in -1..1\nparam b = 1 in 1..2\nn' = n*(a - n)\nx' = -(n + 0.5)*x - b*y\ny' = x - (n + 0.5)*y",
  );
  expect(curves.map(({ name }) => name)).toEqual(['Transcritical (none present)']);
});
