import {
  borders,
  extinct,
  numbers,
  period,
  refinedPeriod,
  regime,
  trait,
  words,
  type Case,
  type Check,
} from './check.ts';
import { overOnePeriod, refined, type Result } from './lab.ts';

const [X1, X2] = [0, 2];

interface Cycle {
  readonly values: { a: number; c1: number; m: number };
  readonly period: number;
  /** The lowest log10 of x1 and, unless it is extinct, of x2. */
  readonly depths: readonly number[];
  readonly spikes?: number;
  readonly peak?: number;
  readonly decay?: number;
  readonly quick?: boolean;
}

const CYCLES: readonly Cycle[] = [
  { values: { a: 0.1, c1: 0.0028, m: 0.0058 }, period: 1380.4, depths: [-36.5], decay: -0.0679 },
  { values: { a: 0.1, c1: 0.0031, m: 0.0058 }, period: 1252.3, depths: [-33.2, -84.3], peak: 0.975, quick: true },
  { values: { a: 0.1, c1: 0.004, m: 0.0058 }, period: 982.4, depths: [-26.2, -20.8], spikes: 23, quick: true },
  { values: { a: 0.1, c1: 0.005, m: 0.0058 }, period: 795.55, depths: [-21.4, -3] },
  { values: { a: 0.08, c1: 0.004, m: 0.005 }, period: 1178.86, depths: [-44.7, -20], spikes: 34 },
];

const nameOf = ({ a, c1, m }: Cycle['values']): string => `a ${a}, c1 ${c1}, m ${m}`;

async function checkCycle(result: Result, cycle: Cycle): Promise<Check[]> {
  const { spikes, peak, decay } = cycle;
  const { verdict } = result;
  const prey = await Promise.all([X1, X2].map((field) => overOnePeriod(result, field)));
  const depths = prey.map((series) => Math.log10(Math.min(...series)));
  return [
    regime(result, 'periodic'),
    period(result, cycle.period),
    refinedPeriod(await refined(result), cycle.period),
    trait(result, 'bursting', decay === undefined),
    extinct(result, decay === undefined ? 'none' : 'x2'),
    numbers('lowest log10 prey', depths, cycle.depths, 0.1),
    ...(spikes ? [numbers('spikes', [verdict.spikes ?? NaN], [spikes], 0.5)] : []),
    ...(peak ? [numbers('peak of x2', [Math.max(...prey[1]!)], [peak], 0.003)] : []),
    ...(decay ? [numbers('exponents', verdict.exponents, [0, decay], 0.001)] : []),
  ];
}

export const PATCHES_CASES: readonly Case[] = [
  ...CYCLES.map((cycle): Case => ({
    name: nameOf(cycle.values),
    quick: cycle.quick,
    run: async (lab) => checkCycle(await lab.run(cycle.values), cycle),
  })),
  ...[
    { values: { a: 0.2, c1: 0.002, m: 0.005 }, lost: 'x2', name: 'B1' },
    { values: { a: 0.2, c1: 0.012, m: 0.005 }, lost: 'none', name: 'E' },
  ].map(({ values, lost, name }): Case => ({
    name: nameOf(values),
    quick: lost === 'none',
    async run(lab) {
      const result = await lab.run(values);
      const found = await refined(result);
      const ours = found?.kind === 'equilibrium' ? `${found.stability} ${found.name}` : 'none';
      return [regime(result, 'equilibrium'), extinct(result, lost), words('equilibrium', ours, [`stable ${name}`])];
    },
  })),
  borders({ c1: 0.002 }, 'a', 0.05, 0.25, [{ kind: 'hopf', state: 'B1', at: [0.1656], tolerance: 1e-4 }]),
];
