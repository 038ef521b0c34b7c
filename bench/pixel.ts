import { openCpuEngine } from '../src/engine/cpu/cpu-engine.ts';
import { openF64Engine } from '../src/engine/f64/f64-engine.ts';
import type { Engine } from '../src/engine/engine.ts';
import { BUILT_IN_MODELS } from '../src/models/index.ts';
import { MAP_DEFAULTS, parameterValues, prepare, type Setup } from '../src/sweep/experiment.ts';
import { runMember } from '../src/sweep/member.ts';
import { bestSeconds, runNative } from './native.ts';
import { figure, timed } from './timing.ts';

type Point = readonly [kappa: number, Nmean: number];

const PLANE = [1, 2, 3, 4].flatMap((kappa) => [1, 2, 3, 4, 5, 6, 7, 8].map((tenths): Point => [kappa, tenths / 10]));
/** Regular motions with one attractor, where exponents can be compared digit by digit. */
const REGULAR: readonly Point[] = [
  [2, 0.5],
  [2, 0.3],
  [4, 0.4],
  [1, 0.6],
];

/** The cost of one taxis pixel of fixed length on one core, beside the native baseline, and the accuracy of both. */
export async function perPixel(): Promise<string[]> {
  const lines: string[] = [];
  const costs: number[] = [];
  for (const nodes of [70, 200]) {
    const modelText = BUILT_IN_MODELS.get('taxis')!;
    const setup = prepare({ ...MAP_DEFAULTS, modelText, nodes, exponents: 4, transient: 400, time: 600 });
    const cpu = await openCpuEngine(setup.system);
    const compared = nodes === 70 ? REGULAR : REGULAR.slice(0, 2);
    const native = await runNative(nodes, compared);
    // This run also gives the compiler time to optimise.
    const ours = await exponentsAt(cpu, setup, compared);
    const seconds = (await timed(() => exponentsAt(cpu, setup, PLANE))).seconds / PLANE.length;
    const longer = {
      ...setup,
      experiment: { ...setup.experiment, quality: 'publication', transient: 800, time: 1200 },
    } as const;
    const truth = (await exponentsAt(await openF64Engine(setup.system), longer, compared)).flat();
    const worst = (found: number[][]): string =>
      figure(Math.max(...found.flat().map((value, i) => Math.abs(value - truth[i]!))));
    costs.push(seconds);
    lines.push(
      `${nodes} nodes: ${figure(seconds)} s a pixel, native ${figure(bestSeconds(native))} s: ${figure(bestSeconds(native) / seconds)} times as fast`,
      `  worst error of an exponent at ${compared.length} regular points: ours ${worst(ours)}, native ${worst(native.map(({ exponents }) => exponents))}`,
    );
  }
  return [...lines, `200 nodes cost ${figure(costs[1]! / costs[0]!)} times as much as 70`];
}

function exponentsAt(engine: Engine, setup: Setup, points: readonly Point[]): Promise<number[][]> {
  return Promise.all(
    points.map(async ([kappa, Nmean]) => {
      const parameters = parameterValues(setup.system.model, Object.entries({ kappa, Nmean }));
      return (await runMember(engine, setup, { parameters })).verdict.exponents.slice(0, 4);
    }),
  );
}
