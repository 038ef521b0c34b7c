import { cpus } from 'node:os';
import { nodeGpu } from '../src/engine/gpu/node-gpu.ts';
import { agreement } from './agreement.ts';
import { compareWithGpuRk4 } from './gpu-rk4.ts';
import { inThePage } from './page.ts';
import { scaling, timeToPicture } from './painting.ts';
import { besideScipy } from './patches.ts';
import { perPixel } from './pixel.ts';
import { figure } from './timing.ts';

const MODELS = ['taxis', 'patches', 'compartments', 'cosymmetric'];

/** Each takes what followed its name and an "=", such as the side of a map. */
const BENCHMARKS = new Map<string, (option?: string) => Promise<string[]>>([
  ['pixel', perPixel],
  ['patches', besideScipy],
  ['gpu', onTheGpu],
  ['page', (visits = '3') => inThePage(MODELS, Number(visits))],
  ['picture', (side = '128') => timeToPicture(Number(side))],
  ['scaling', (side = '1024') => scaling(Number(side))],
  ['agreement', async (model) => (await inTurn(model ? [model] : MODELS, (id) => agreement(id, 200))).flat()],
]);

/** The others take ten minutes or more each. */
const SHORT = ['pixel', 'patches', 'gpu', 'page'];

export async function main(args: readonly string[]): Promise<number> {
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
  for (const [name = '', option] of (args.length > 0 ? args : SHORT).map((arg) => arg.split('='))) {
    const benchmark = BENCHMARKS.get(name);
    if (!benchmark)
      throw new Error(`there is no benchmark "${name}". There are: ${[...BENCHMARKS.keys()].join(', ')}.`);
    console.log(`\n${name}`);
    for (const line of await benchmark(option)) console.log(`  ${line}`);
  }
  return 0;
}

async function onTheGpu(): Promise<string[]> {
  const { adapter, pixels, engine, rk4, ratio, rk4NodeSteps, method } = await compareWithGpuRk4(await nodeGpu());
  return [
    `${adapter}, ${pixels} pixels: ${figure(engine.wall)} s, plain RK4 ${figure(rk4.wall)} s (${figure(rk4NodeSteps / 1e6)} M node-steps/s)`,
    `${figure(ratio.wall)} times as fast by the clock, ${figure(ratio.cpu)} by CPU time`,
    method,
  ];
}

async function inTurn<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}
