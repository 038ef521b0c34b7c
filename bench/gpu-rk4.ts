import { requestAdapter, summarise } from '../src/engine/gpu/adapter.ts';
import { openGpuEngine } from '../src/engine/gpu/gpu-engine.ts';
import { BUILT_IN_MODELS } from '../src/models/index.ts';
import { MAP_DEFAULTS, parameterValues, prepare, type Setup } from '../src/sweep/experiment.ts';
import { MemberState } from '../src/sweep/member-state.ts';
import { runMember } from '../src/sweep/member.ts';
import { openRk4, RK4_TANGENTS } from './gpu-rk4-kernel.ts';

const NODES = 70;
const TRANSIENT = 400;
/** The last part of the transient, in which the tangents turn into place. */
const ALIGNING = 100;
const TIME = 600;
const NMEANS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];
const KAPPAS = [1, 2, 3, 4];
/** RK4 takes the same time for every unit, so only this many are timed, with and without tangents. */
const RK4_UNITS = 10;

/** Seconds on the clock, and of this process's CPU time. The second means something on a software adapter only. */
export interface Cost {
  readonly wall: number;
  readonly cpu: number;
}

export interface GpuComparison {
  readonly adapter: string;
  readonly pixels: number;
  /** For all the pixels, without compiling. RK4's is scaled up from a shorter run, as `method` says. */
  readonly engine: Cost;
  readonly rk4: Cost;
  /** How many times as fast the engine is. */
  readonly ratio: Cost;
  /** RK4's node-steps a second of wall time, for the state alone. */
  readonly rk4NodeSteps: number;
  readonly method: string;
}

/** Times the GPU engine and a plain RK4 kernel on the same adapter and the same taxis pixels. */
export async function compareWithGpuRk4(gpu: GPU): Promise<GpuComparison> {
  const modelText = BUILT_IN_MODELS.get('taxis')!;
  const run = { nodes: NODES, exponents: RK4_TANGENTS, transient: TRANSIENT, time: TIME };
  const setup = prepare({ ...MAP_DEFAULTS, modelText, ...run });
  const pixels = KAPPAS.flatMap((kappa) =>
    NMEANS.map((Nmean) => ({
      kappa,
      parameters: parameterValues(setup.system.model, Object.entries({ kappa, Nmean })),
    })),
  );

  const ours = await openGpuEngine(setup.system, gpu);
  const engine = await costOf(() => Promise.all(pixels.map((pixel) => runMember(ours, setup, pixel)))).finally(() =>
    ours.close(),
  );
  const { rk4, rk4NodeSteps } = await timeRk4(gpu, setup, pixels);
  return {
    adapter: ours.description,
    pixels: pixels.length,
    engine,
    rk4,
    ratio: { wall: rk4.wall / engine.wall, cpu: rk4.cpu / engine.cpu },
    rk4NodeSteps,
    method:
      `The engine ran every pixel in full. RK4, whose cost is proportional to time, ran ${RK4_UNITS} units ` +
      `without tangents and ${RK4_UNITS} with, scaled to ${TRANSIENT - ALIGNING} and ${ALIGNING + TIME}.`,
  };
}

async function timeRk4(
  gpu: GPU,
  { system, experiment }: Setup,
  pixels: readonly { kappa: number; parameters: number[] }[],
): Promise<Pick<GpuComparison, 'rk4' | 'rk4NodeSteps'>> {
  const starts = pixels.map(({ kappa, parameters }) => {
    const member = new MemberState(system, parameters, experiment.seed, system.start(parameters, experiment.seed));
    member.growTangents(RK4_TANGENTS, []);
    return { kappa, vectors: member.vectors };
  });
  const adapter = (await requestAdapter(gpu))!;
  const device = await adapter.requestDevice();
  try {
    // Workgroups as small as the engine's, so that a software adapter can use all its cores.
    const kernel = await openRk4(device, starts, summarise(adapter).software ? 4 : 64);
    await kernel.run(1, false);
    const alone = await costOf(() => kernel.run(RK4_UNITS, false));
    const full = await costOf(() => kernel.run(RK4_UNITS, true));
    const scaled = (key: keyof Cost): number =>
      (alone[key] * (TRANSIENT - ALIGNING) + full[key] * (ALIGNING + TIME)) / RK4_UNITS;
    return {
      rk4: { wall: scaled('wall'), cpu: scaled('cpu') },
      rk4NodeSteps: (pixels.length * NODES * kernel.stepsPerUnit * RK4_UNITS) / alone.wall,
    };
  } finally {
    device.destroy();
  }
}

async function costOf(work: () => Promise<unknown>): Promise<Cost> {
  const [start, before] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(before);
  return { wall: (performance.now() - start) / 1e3, cpu: (user + system) / 1e6 };
}
