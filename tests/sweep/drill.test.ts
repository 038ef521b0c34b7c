import { expose } from 'comlink';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Drill, type Subject } from '../../src/sweep/drill-client.ts';
import { DrillHost } from '../../src/sweep/drill-host.ts';
import { basisOf, locate } from '../../src/sweep/drill-subject.ts';
import { Trace } from '../../src/sweep/drill-trace.ts';
import { DrillWorkers } from '../../src/sweep/drill-workers.ts';
import { Tracer, type TraceRequest } from '../../src/sweep/drill.ts';
import { MAP_DEFAULTS, prepare } from '../../src/sweep/experiment.ts';
import { MapData } from '../../src/sweep/map-data.ts';
import type { WorkerHandle } from '../../src/sweep/pool.ts';

/** For mu > 0 the attractor is the circle of radius sqrt(mu), gone round at the rate w. */
const HOPF = `param mu = 1
param w = 2
p' = mu*p - w*q - p*(p^2 + q^2)
q' = w*p + mu*q - q*(p^2 + q^2)
init p = 0.1
observe r2 = p^2 + q^2
observe P = p
observe Q = q
run transient = 40, time = 100`;
const experiment = { ...MAP_DEFAULTS, exponents: 2, modelText: HOPF };
const onCircle = { state: Float64Array.of(1, 0), time: 0 };

async function traced(request: Partial<TraceRequest>, modelText = HOPF) {
  const full = { parameters: [1, 2], from: onCircle, period: null, stretch: 1, ...request };
  const tracer = await Tracer.open(prepare({ ...experiment, modelText }));
  const trace = new Trace(tracer.shape(full));
  const chunks = tracer.chunks(full);
  for (let next = chunks.next(); ; next = chunks.next()) {
    if (next.done) return { trace, escaped: next.value };
    trace.append(next.value);
  }
}

describe('a trace', () => {
  test('of a cycle is three periods of the exact solution', async () => {
    const { trace } = await traced({ period: Math.PI });
    expect(trace.duration).toBeCloseTo(3 * Math.PI, 9);
    const errors = trace.times().map((t, i) => Math.abs(trace.observable(1)[i]! - Math.cos(2 * t)));
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  });

  test.each([1, 2])('of unknown period ends after a few swings, at stretch %i', async (stretch) => {
    const { trace } = await traced({ stretch });
    expect(trace.duration / Math.PI / stretch).toBeGreaterThan(7);
    expect(trace.duration / Math.PI / stretch).toBeLessThan(10);
  });

  test('from a cold start begins at the initial data and covers the transient', async () => {
    const { trace } = await traced({ from: null });
    expect(trace.observable(1)[0]).toBe(0.1);
    expect(trace.duration).toBeCloseTo(40, 9);
    expect(trace.observable(0).at(-1)).toBeCloseTo(1, 5);
  });

  test('offers the observables that move for the phase portrait', async () => {
    expect((await traced({})).trace.liveliest()).toEqual([1, 2, 0]);
  });

  test('stops where the solution blows up', async () => {
    const { trace, escaped } = await traced({ parameters: [], from: null }, "u' = u^2\ninit u = 1");
    expect(escaped).toBe(true);
    expect(trace.duration).toBeCloseTo(1, 1);
  });
});

describe('a drill', () => {
  const options = { cold: false, stretch: 1 };
  const subject = (mu: number): Subject => ({
    experiment,
    parameters: [mu, 2],
    verdict: null,
    attractor: null,
    run: { from: null },
  });

  function spawn(): WorkerHandle {
    const { port1, port2 } = new MessageChannel();
    expose(new DrillHost(), port1);
    return { endpoint: port2, onDeath: () => undefined, terminate: () => port1.close() };
  }

  function started(spawner = spawn, changed = () => {}): Drill {
    const drill = new Drill(new DrillWorkers(spawner, 2), changed);
    onTestFinished(() => drill.close());
    return drill;
  }

  const until = (done: () => unknown) => vi.waitUntil(done, { timeout: 60_000 });

  test('finds the verdict of the latest point and moves on to its attractor; earlier points are not heard', async () => {
    const radii = new Set<number>();
    const drill = started(spawn, () => {
      if (drill.ending) radii.add(Number(drill.trace!.observable(0).at(-1)!.toFixed(3)));
    });
    for (const mu of [1, 2, 4]) drill.open(subject(mu), options);
    await until(() => drill.ending && !drill.cold);
    expect(drill.verdict?.regime).toBe('periodic');
    expect(drill.trace!.observable(0)[0]).toBeCloseTo(4, 3);
    expect(drill.trace!.duration).toBeCloseTo(3 * Math.PI, 2);
    expect([...radii]).toEqual([4]);
  });

  test('reports a worker that dies, and starts another for the next point', async () => {
    const dying = (): WorkerHandle => ({
      endpoint: new MessageChannel().port1,
      onDeath: (listener) => setTimeout(listener, 0, 'out of memory'),
      terminate: () => undefined,
    });
    const drill = started(vi.fn(spawn).mockImplementationOnce(dying));
    drill.open({ ...subject(1), run: null }, options);
    await until(() => drill.error);
    expect(String(drill.error)).toContain('out of memory');
    drill.open({ ...subject(1), run: null }, options);
    await until(() => drill.ending);
    expect(drill.error).toBeNull();
  });
});

test('a point is on a pixel, between pixels or off the map, and only a pixel is left to the painter', () => {
  const map = new MapData({
    experiment,
    parameters: [1, 2],
    x: { parameter: 'mu', low: 0, high: 1, count: 11, log: false },
    y: { parameter: 'w', low: 1, high: 100, count: 3, log: true },
    start: 'cold',
    engine: 'f64',
  });
  const [on, between] = [locate(map, [0.3, 10]), locate(map, [0.32, 10])];
  expect([on, between]).toEqual([
    { pixel: 14, exact: true },
    { pixel: 14, exact: false },
  ]);
  expect([locate(map, [1.06, 10]).pixel, locate(map, [0.3, -1]).pixel]).toEqual([null, null]);
  expect([basisOf(map, on, true), basisOf(map, on, false), basisOf(map, between, true)]).toEqual([
    'awaited',
    'cold',
    'cold',
  ]);
});
