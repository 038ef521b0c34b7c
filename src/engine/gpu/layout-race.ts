import { conservedDirections } from '../../model/conserved.ts';
import { BLOCKS, type Leg } from '../../model/leg.ts';
import type { System } from '../../model/system.ts';
import type { Kernel } from './kernel.ts';

/** A timing counts once it stands out from the device's latency by this many milliseconds. */
const LONG_ENOUGH = 20;
const MOST_ROUNDS = 256;
/** Legs in the first heat. It is widened only while that stays quick. */
const FIRST_HEAT = 64;
const TANGENTS = 3;
const TOLERANCE = 1e-4;

/** Rounds a millisecond, over all the legs that a kernel can take at once. */
export async function throughput(kernel: Kernel, system: System): Promise<number> {
  const leg = sampleLeg(system);
  const latency = await kernel.latency();
  const heat = async (legs: number, rounds: number): Promise<{ done: number; milliseconds: number }> => {
    const placed = Array.from({ length: legs }, (_, slot) => ({ leg, slot }));
    for (const one of placed) kernel.load(one);
    await kernel.latency();
    const start = performance.now();
    const reports = await kernel.advance(placed, () => rounds);
    return { done: reports.reduce((sum, report) => sum + report.rounds, 0), milliseconds: performance.now() - start };
  };
  // Drivers finish compiling at the first dispatch.
  await heat(1, 1);
  for (let legs = Math.min(FIRST_HEAT, kernel.width), rounds = 1; ;) {
    const { done, milliseconds } = await heat(legs, rounds);
    // One thread takes long over a round of a large ring, however empty the device: only width shows its worth.
    const isLong = milliseconds > latency + (legs < kernel.width ? 10 : 1) * LONG_ENOUGH;
    if (isLong || rounds >= MOST_ROUNDS) return done / milliseconds;
    if (legs < kernel.width) legs = Math.min(4 * legs, kernel.width);
    else rounds *= 4;
  }
}

/** The model at its defaults, for longer than any heat lasts. */
function sampleLeg(system: System): Leg {
  const { model, program, size } = system;
  const parameters = model.parameters.map(({ value }) => value);
  const state = system.stored(system.start(parameters, 1));
  const tangents = Math.min(TANGENTS, system.dimension);
  const vectors = new Float64Array((1 + tangents) * size);
  vectors.set(state);
  for (let k = 1; k <= tangents; k++) vectors[k * size + k - 1] = 1;
  const maxStep = Math.min(model.run.time / MOST_ROUNDS, system.longestStep(parameters));
  return {
    coefficients: system.coefficients(parameters, {
      scales: system.scalesOf(state),
      living: model.fields.map(() => 1),
      conserved: conservedDirections(model, parameters, system.nodes).flat(),
    }),
    clockStarts: new Float64Array(BLOCKS * program.clocks.length),
    vectors,
    tangents,
    blockLength: model.run.time,
    firstStep: maxStep / 16,
    maxStep,
    maxSteps: Infinity,
    tolerance: TOLERANCE,
    tangentTolerance: 10 * TOLERANCE,
    ceiling: Infinity,
    prominences: [0, ...program.gauges.watched.map(() => 0)],
  };
}
