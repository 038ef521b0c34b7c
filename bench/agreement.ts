import type { Verdict } from '../src/analysis/verdict.ts';
import { openCpuEngine } from '../src/engine/cpu/cpu-engine.ts';
import { openF64Engine } from '../src/engine/f64/f64-engine.ts';
import { hashed } from '../src/model/random.ts';
import { BUILT_IN_MODELS } from '../src/models/index.ts';
import { MAP_DEFAULTS, parameterValues, prepare } from '../src/sweep/experiment.ts';
import { runMember } from '../src/sweep/member.ts';

const LONGER = 5;
/** The share of the long run that is measured. Rest and cycles need only be seen to last. */
const MEASURED = { regular: 0.1, other: 0.4 } as const;
const SEED = 1;

/** How often a map's regime is that of a float64 run five times as long from the same start, at random points. */
export async function agreement(id: string, count: number): Promise<string[]> {
  const setup = prepare({ ...MAP_DEFAULTS, modelText: BUILT_IN_MODELS.get(id)! });
  const { model } = setup.system;
  const [cpu, f64] = await Promise.all([openCpuEngine(setup.system), openF64Engine(setup.system)]);
  const compare = async (index: number): Promise<{ place: string; map: Verdict; long: Verdict }> => {
    const point = model.plane!.map((name, axis): [string, number] => {
      const { low, high, log } = model.parameters.find((parameter) => parameter.name === name)!;
      const share = hashed(SEED, index, axis);
      return [name, log ? low * (high / low) ** share : low + share * (high - low)];
    });
    const request = { parameters: parameterValues(model, point) };
    const map = (await runMember(cpu, setup, request)).verdict;
    const length = LONGER * Math.max(map.duration, model.run.time);
    const regular = map.regime === 'equilibrium' || map.regime === 'periodic';
    const time = Math.max(MEASURED[regular ? 'regular' : 'other'] * length, 2 * model.run.time);
    const experiment = { ...setup.experiment, transient: length - time, time };
    const long = (await runMember(f64, { ...setup, experiment }, request)).verdict;
    return { place: point.map(([name, value]) => `${name} ${value.toPrecision(5)}`).join(', '), map, long };
  };
  const pairs = await Promise.all(Array.from({ length: count }, (_, index) => compare(index)));
  const misses = pairs.filter(({ map, long }) => map.regime !== long.regime || map.regime === 'undecided');
  const told = ({ regime, reason, exponents, duration }: Verdict): string =>
    `${regime} (${reason}; ${exponents.map((value) => value.toPrecision(2)).join(', ')}; time ${duration})`;
  return [
    `${id}: ${count - misses.length} of ${count} agree`,
    ...misses.map(({ place, map, long }) => `  ${place}: map ${told(map)}, long run ${told(long)}`),
  ];
}
