import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/analysis/steady/progress.ts';
import { InputError } from '../../../src/model/errors.ts';
import { parameterValues } from '../../../src/sweep/experiment.ts';
import { convergence } from '../../../src/sweep/inspect/convergence.ts';
import { cut } from '../../../src/sweep/inspect/cut.ts';
import { Signals } from '../../../src/sweep/inspect/signals.ts';
import { OPEN, runPoint, setupOf } from '../../support.ts';

const CIRCLE = "r = 1 - x^2 - y^2\nx' = r*x - y\ny' = r*y + x\ninit x = 1";
const onCircle = (duration) => ({ parameters: [], from: { state: Float64Array.of(1, 0), time: 0 }, duration });

async function settled(model, set, settings = {}) {
  const { setup, end, period } = await runPoint(model, { set, ...settings });
  const parameters = parameterValues(setup.system.model, Object.entries(set));
  return {
    signals: await Signals.open(setup.system),
    window: (duration = period) => ({ parameters, from: end, duration }),
  };
}

test('crossings have their exact times and directions', async () => {
  const signals = await Signals.open(setupOf(CIRCLE).system);
  const points = [...signals.section(onCircle(8), { expression: 'x', level: '1/2' })].flat();
  expect(points.map(({ time, direction }) => [(3 * time) / Math.PI, direction])).toEqual(
    [
      [1, -1],
      [5, 1],
      [7, -1],
    ].map(([k, way]) => [expect.closeTo(k, 6), way]),
  );
  for (const { state } of points) expect(state[0]).toBeCloseTo(0.5, 12);
  expect(() => finish(signals.section(onCircle(8)))).toThrow(InputError);
  expect(() => finish(signals.section(onCircle(8), { expression: 'z', level: '0' }))).toThrow(InputError);
});

test('an escaping solution has no spectrum', async () => {
  const signals = await Signals.open(setupOf("x' = x^2").system);
  expect(
    finish(signals.spectrum({ parameters: [], from: { state: Float64Array.of(1), time: 0 }, duration: 2 }, 'x')),
  ).toBeNull();
});

describe('taxis', { timeout: 120_000 }, () => {
  /** Rounds the upward crossings by nearest neighbours in the full state: the longest step, as a share of their spread. */
  function longestLink(points) {
    const gap = (a, b) => Math.hypot(...a.map((u, i) => u - b[i]));
    const rest = points.filter(({ direction }) => direction > 0).map(({ state }) => state);
    const spread = Math.max(...rest.map((state) => gap(state, rest[0])));
    const tour = [rest.pop()];
    while (rest.length > 0) {
      const gaps = rest.map((state) => gap(state, tour.at(-1)));
      tour.push(...rest.splice(gaps.indexOf(Math.min(...gaps)), 1));
    }
    return Math.max(...tour.map((state, i) => gap(state, tour.at(i - 1)))) / spread;
  }
  const QUICKLY = { transient: 400, time: 10, exponents: 1 };

  test('on the torus has a closed curve in its section, and one base frequency in mean(R)', async () => {
    const { signals, window } = await settled('taxis', { kappa: 2, Nmean: 0.5 }, QUICKLY);
    expect(longestLink([...signals.section(window(250))].flat())).toBeLessThan(0.2);
    const { bases, broad, peaks } = finish(signals.spectrum(window(100), 'mean(R)'));
    expect([bases.length, broad, peaks[0].name, peaks[1].name]).toEqual([1, false, 'f1', '2f1']);
    expect(finish(signals.spectrum(window(400), 'R0')).bases).toHaveLength(2);
  });

  test('in hyperchaos has a cloud and a broad spectrum', async () => {
    const { signals, window } = await settled('taxis', { kappa: 4, Nmean: 0.7 }, QUICKLY);
    expect(longestLink([...signals.section(window(150))].flat())).toBeGreaterThan(0.5);
    expect(finish(signals.spectrum(window(100), 'prey')).broad).toBe(true);
  });
});

test.each([
  [0.0028, 'tonic', 0],
  [0.0035, 'triangular', 14],
  [0.004, 'diamond', 23],
  [0.005, 'diamond', 22],
])(
  'patches at c1 %d is %s',
  async (c1, shape, count) => {
    const { signals, window } = await settled('patches', { c1, m: 0.0058 });
    const burst = signals.burst(window(), 'x2');
    expect([burst.shape, burst.spikes.length]).toEqual([shape, count]);
    const heights = burst.spikes.map(({ height }) => height);
    if (shape === 'triangular') expect(heights).toEqual(heights.toSorted((a, b) => b - a));
  },
  30_000,
);

test('running exponents close in on the exact ones, within their errors', async () => {
  const setup = setupOf(CIRCLE);
  const estimates = [];
  for await (const estimate of convergence(await OPEN.f64(setup.system), setup, onCircle(400)))
    estimates.push(estimate);
  const last = estimates.at(-1);
  expect(last.time).toBe(400);
  [0, -2].forEach((exact, k) => expect(Math.abs(last.exponents[k] - exact)).toBeLessThan(2 * last.errors[k]));
  expect(last.errors[0]).toBeLessThan(Math.min(0.005, estimates[0].errors[0]));
});

test('a cut shows the hysteresis of a subcritical Hopf bifurcation', async () => {
  const setup = setupOf("param m = 0\nq = x^2 + y^2\nr = m + 2*q - q^2\nx' = r*x - y\ny' = r*y + x\ninit x = 0.1");
  const peaks = { forward: [], backward: [] };
  for await (const point of cut(await OPEN.cpu(setup.system), setup, {
    from: [-1.25],
    to: [0.25],
    count: 4,
    log: [],
    signal: 'x',
  })) {
    peaks[point.direction][point.index] = point.peaks[0];
  }
  const radius = (m) => expect.closeTo(Math.sqrt(1 + Math.sqrt(1 + m)), 3);
  const rest = expect.closeTo(0, 3);
  expect(peaks).toEqual({
    forward: [rest, rest, rest, radius(0.25)],
    backward: [rest, radius(-0.75), radius(-0.25), radius(0.25)],
  });
}, 30_000);
