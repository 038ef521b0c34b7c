import { REGIMES } from '../src/analysis/verdict.ts';
import { nodePlatform } from '../src/cli/node-platform.ts';
import { parseModel } from '../src/model/model.ts';
import { BUILT_IN_MODELS } from '../src/models/index.ts';
import { MAP_DEFAULTS, parameterValues } from '../src/sweep/experiment.ts';
import type { MapData, MapSpec } from '../src/sweep/map-data.ts';
import { Painter } from '../src/sweep/painter.ts';
import { Pool } from '../src/sweep/pool.ts';
import { bestSeconds, runNative } from './native.ts';
import { cpuSeconds, figure, timed } from './timing.ts';

const SHARE = 0.95;
const SNAPSHOT_MS = 2000;

/** A small ODE whose plane holds rest, cycles and a border between them. */
const BRUSSELATOR = `param a = 1 in 0.5..2
param b = 3 in 0.5..5
x' = a - (b + 1)*x + x^2*y
y' = b*x - x^2*y
init x = 1, y = 1
run transient = 40, time = 60, longest = 400`;

function defaultPlane(modelText: string, count: number): MapSpec {
  const model = parseModel(modelText);
  const [x, y] = model.plane!.map((name) => {
    const { low, high, log } = model.parameters.find((parameter) => parameter.name === name)!;
    return { parameter: name, low, high, log, count };
  });
  const experiment = { ...MAP_DEFAULTS, modelText };
  return { experiment, parameters: parameterValues(model), x: x!, y: y!, start: 'cold', engine: 'cpu' };
}

async function paint(spec: MapSpec, look: (map: MapData) => void): Promise<MapData> {
  const painter = new Painter(new Pool(nodePlatform()));
  const map = painter.paint(spec);
  const timer = setInterval(() => look(map), SNAPSHOT_MS);
  await painter.finished().finally(() => {
    clearInterval(timer);
    painter.close();
  });
  look(map);
  return map;
}

/** How soon the default taxis plane shows its final regimes, beside the baseline's time for every pixel. */
export async function timeToPicture(count: number): Promise<string[]> {
  const snapshots: { seconds: number; computed: number; regimes: Int8Array }[] = [];
  const start = cpuSeconds();
  const map = await paint(defaultPlane(BUILT_IN_MODELS.get('taxis')!, count), (now) => {
    const regimes = new Int8Array(now.size).map((_, pixel) =>
      REGIMES.findIndex((name) => name === now.verdict(pixel)?.regime),
    );
    snapshots.push({ seconds: cpuSeconds() - start, computed: now.computed, regimes });
  });
  const last = snapshots.at(-1)!;
  const right = ({ regimes }: typeof last): number =>
    regimes.filter((regime, pixel) => regime === last.regimes[pixel]).length / map.size;
  const reached = snapshots[snapshots.findLastIndex((snapshot) => right(snapshot) < SHARE) + 1]!;
  const { cores } = nodePlatform();
  const sample = Array.from({ length: 3 * cores }, () => [2, 0.5] as const);
  const baseline = map.size * bestSeconds(await runNative(70, sample, cores));
  const counts = REGIMES.map((name, index) => `${name} ${last.regimes.filter((regime) => regime === index).length}`);
  return [
    `native, every pixel: ${figure(baseline)} CPU s (a pixel's time with every core busy, scaled)`,
    `${100 * SHARE}% final: ${figure(reached.seconds)} CPU s, ${reached.computed} of ${map.size} computed: ${figure(baseline / reached.seconds)} times sooner`,
    `every pixel: ${figure(last.seconds)} CPU s: ${figure(baseline / last.seconds)} times sooner`,
    counts.join(', '),
  ];
}

/** Time and memory of a small ODE's map, at a tenth of the pixels and at all of them. */
export async function scaling(count: number): Promise<string[]> {
  const lines: string[] = [];
  const times: number[] = [];
  for (const side of [Math.round(count / Math.sqrt(10)), count]) {
    const { seconds } = await timed(() => paint(defaultPlane(BRUSSELATOR, side), () => undefined));
    times.push(seconds);
    lines.push(
      `${side} x ${side}: ${figure(seconds)} CPU s, peak memory ${figure((process.resourceUsage().maxRSS * 1024) / 1e6)} MB`,
    );
  }
  return [...lines, `ten times the pixels take ${figure(times[1]! / times[0]!)} times the time`];
}
