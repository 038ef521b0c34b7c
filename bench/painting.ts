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

const SHARES = [0.8, 0.9, 0.95, 0.99, 1];
const LOOK_MS = 1000;

interface Snapshot {
  readonly seconds: number;
  readonly computed: number;
  readonly regimes: Int8Array;
}

/** A damped particle in a tilted double well. */
const SMALL_ODE = `param tilt = 0 in -1..1
param depth = 1 in -1..2
x' = y
y' = tilt + depth*x - x^3 - 2*y
init x = 0.5
run transient = 30, time = 30, longest = 300`;

function defaultPlane(modelText: string, count: number): MapSpec {
  const model = parseModel(modelText);
  const [x, y] = model.plane!.map((name) => {
    const { low, high, log } = model.parameters.find((parameter) => parameter.name === name)!;
    return { parameter: name, low, high, log, count };
  });
  const experiment = { ...MAP_DEFAULTS, modelText };
  return { experiment, parameters: parameterValues(model), x: x!, y: y!, start: 'cold', engine: 'cpu' };
}

/** Paints the whole map, and looks at it every so often and at the end. */
async function paint(spec: MapSpec, look: (map: MapData) => void = () => undefined): Promise<void> {
  const painter = new Painter(new Pool(nodePlatform()));
  const map = painter.paint(spec);
  const timer = setInterval(() => look(map), LOOK_MS);
  try {
    await painter.finished();
    look(map);
  } finally {
    clearInterval(timer);
    painter.close();
  }
}

/** How soon the default taxis plane shows its final regimes, beside the baseline's time for every pixel. */
export async function timeToPicture(count: number): Promise<string[]> {
  const { cores } = nodePlatform();
  const points = Array.from({ length: 3 * cores }, () => [2, 0.5] as const);
  const baseline = count * count * bestSeconds(await runNative(70, points, cores));
  const snapshots: Snapshot[] = [];
  const start = cpuSeconds();
  await paint(defaultPlane(BUILT_IN_MODELS.get('taxis')!, count), (map) => {
    const regimes = Int8Array.from({ length: map.size }, (_, pixel) => {
      const finding = map.verdicts.finding(map.source(pixel));
      return finding ? REGIMES.indexOf(finding.regime) : -1;
    });
    snapshots.push({ seconds: cpuSeconds() - start, computed: map.computed, regimes });
  });
  const final = snapshots.at(-1)!.regimes;
  const shares = snapshots.map(({ regimes }) => regimes.filter((code, k) => code === final[k]).length / final.length);
  return [
    `native, every pixel: ${figure(baseline)} CPU s (a pixel's time with every core busy, scaled)`,
    ...SHARES.map((goal) => {
      // A share counts once it is never lost again.
      const { seconds, computed } = snapshots[shares.findLastIndex((share) => share < goal) + 1]!;
      return `${100 * goal}% final: ${figure(seconds)} CPU s, ${computed} computed: ${figure(baseline / seconds)} times sooner`;
    }),
  ];
}

/** Time and memory of a small ODE's map, at a tenth of the pixels and at all of them. */
export async function scaling(count: number): Promise<string[]> {
  const lines: string[] = [];
  const times: number[] = [];
  for (const side of [Math.round(count / Math.sqrt(10)), count]) {
    const { seconds } = await timed(() => paint(defaultPlane(SMALL_ODE, side)));
    times.push(seconds);
    lines.push(
      `${side} x ${side}: ${figure(seconds)} CPU s, peak memory ${figure((process.resourceUsage().maxRSS * 1024) / 1e6)} MB`,
    );
  }
  return [...lines, `ten times the pixels take ${figure(times[1]! / times[0]!)} times the time`];
}
