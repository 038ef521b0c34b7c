import type { Verdict } from '../../src/analysis/verdict.ts';
import { openCpuEngine } from '../../src/engine/cpu/cpu-engine.ts';
import type { EngineFactory, EngineKind } from '../../src/engine/engine.ts';
import { openF64Engine } from '../../src/engine/f64/f64-engine.ts';
import type { Axis } from '../../src/sweep/axis.ts';
import { MAP_DEFAULTS, parameterValues } from '../../src/sweep/experiment.ts';
import { Host } from '../../src/sweep/host.ts';
import { localWorker } from '../../src/sweep/local-worker.ts';
import type { MapData, MapSpec } from '../../src/sweep/map-data.ts';
import type { Attractor } from '../../src/sweep/member.ts';
import type { Adapter, Platform } from '../../src/sweep/pool.ts';
import { setupFor } from '../../src/sweep/setups.ts';
import { VerdictTable } from '../../src/sweep/verdict-table.ts';

/** Rests at u = a + c, v = b, so a pixel's means tell which parameters it was run at. */
export const RESTING = `
param a = 1 in 1..2
param b = 1 in 1..2
param c = 0
u' = a + c - u
v' = 2*(b - v)
run transient = 20, time = 10
`;

/** Has an upper and a lower branch for |a| < 0.385. A cold start takes the lower one there. */
export const BISTABLE = `
param a = 0 in -1..1
param b = 1 in 1..2
u' = b*(a + (u - 3) - (u - 3)^3)
init u = 1
run transient = 40, time = 20
`;

export function axis(parameter: string, low: number, high: number, count: number, log = false): Axis {
  return { parameter, low, high, count, log };
}

export function specOf(modelText: string, x: Axis, y: Axis, changes: Partial<MapSpec> = {}): MapSpec {
  const experiment = { ...MAP_DEFAULTS, modelText };
  const parameters = parameterValues(setupFor(experiment).system.model);
  return { experiment, parameters, x, y, start: 'cold', engine: 'cpu', ...changes };
}

export function verdictWith(changes: Partial<Verdict>): Verdict {
  return {
    regime: 'equilibrium',
    reason: 'at-rest',
    traits: [],
    extinct: [],
    exponents: [-1],
    errors: [0],
    period: null,
    spikes: null,
    waveNumber: null,
    waveSpeed: null,
    synchrony: null,
    dimension: null,
    shortWaves: null,
    means: [1, 1],
    swings: [0, 0],
    duration: 10,
    ...changes,
  };
}

/** Puts a made-up result into a map. */
export function put(map: MapData, pixel: number, changes: Partial<Verdict>, end: Attractor | null = null): void {
  const table = new VerdictTable(map.setup, 1);
  table.set(0, verdictWith(changes));
  map.store(pixel, table, 0, end);
}

export function settle(map: MapData): void {
  while (map.spread(1000));
}

export function pixelsOf(map: MapData): number[] {
  return Array.from({ length: map.size }, (_, pixel) => pixel);
}

/** Hosts on this thread, with a count of what they do. */
export class TestPlatform implements Platform {
  readonly cores = 2;
  readonly counts = { workers: 0, engines: 0, members: 0 };
  readonly deaths: ((cause: string) => void)[] = [];

  constructor(
    private readonly adapter: Adapter | null = null,
    private readonly engines: Partial<Record<EngineKind, EngineFactory>> = {},
  ) {}

  async probeAdapter() {
    return this.adapter;
  }

  async spawn() {
    const { counts } = this;
    counts.workers++;
    const cpu: EngineFactory = (system) => {
      counts.engines++;
      return openCpuEngine(system);
    };
    const host = new Host({ cpu, f64: openF64Engine, ...this.engines });
    const add = host.add.bind(host);
    host.add = (tasks) => {
      counts.members += tasks.ids.length;
      add(tasks);
    };
    return { ...localWorker(host), onDeath: (listener: (cause: string) => void) => void this.deaths.push(listener) };
  }
}
