import { execFileSync, spawnSync } from 'node:child_process';
import { openCpuEngine } from '../src/engine/cpu/cpu-engine.ts';
import { BUILT_IN_MODELS } from '../src/models/index.ts';
import { MAP_DEFAULTS, parameterValues, prepare } from '../src/sweep/experiment.ts';
import { runMember } from '../src/sweep/member.ts';
import script from './patches-scipy.py?raw';
import { figure, timed } from './timing.ts';

const C1 = [0.0031, 0.0035, 0.004, 0.005];
const [TRANSIENT, TIME] = [4000, 8000];
const REPEATS = 25;

/** Bursting periods of `patches` from our engine, which gives three exponents too, and from SciPy, which gives none. */
export async function besideScipy(): Promise<string[]> {
  const python = [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
    (name) => name && spawnSync(name, ['-c', 'import scipy']).status === 0,
  );
  if (!python) throw new Error('no Python with SciPy was found. Install python3-scipy, or set PYTHON.');
  const scipy = (tolerance: number): number[] =>
    execFileSync(python, ['-', ...[TRANSIENT + TIME, tolerance, ...C1].map(String)], {
      input: script,
      encoding: 'utf8',
    })
      .split(' ')
      .map(Number);

  const setup = prepare({
    ...MAP_DEFAULTS,
    modelText: BUILT_IN_MODELS.get('patches')!,
    transient: TRANSIENT,
    time: TIME,
  });
  const engine = await openCpuEngine(setup.system);
  const periods = (values: readonly number[]): Promise<number[]> =>
    Promise.all(
      values.map(async (c1) => {
        const parameters = parameterValues(setup.system.model, Object.entries({ c1, m: 0.0058 }));
        return (await runMember(engine, setup, { parameters })).verdict.period ?? NaN;
      }),
    );
  const truth = scipy(1e-11);
  const error = (found: readonly number[]): number =>
    Math.max(...C1.map((_, i) => Math.abs(found[i]! / truth[i]! - 1)));
  const ourError = error(await periods(C1));
  const ours =
    (await timed(() => periods(Array.from({ length: REPEATS }, () => C1).flat()))).seconds / (REPEATS * C1.length);

  // The loosest tolerance at which SciPy is about as accurate.
  let [tolerance, theirs] = [1e-4, scipy(1e-4)];
  while (!(error(theirs) <= 3 * ourError) && tolerance > 1e-10) theirs = scipy((tolerance /= 10));
  const seconds = theirs.at(-1)! / C1.length;
  return [
    `ours: ${figure(ours)} s a pixel, worst relative error of a period ${figure(ourError)}`,
    `SciPy LSODA at ${figure(tolerance)}: ${figure(seconds)} s, error ${figure(error(theirs))}`,
    `${figure(seconds / ours)} times as fast`,
  ];
}
