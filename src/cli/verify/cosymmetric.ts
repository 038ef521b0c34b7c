import {
  borders,
  eigenvalues,
  extinct,
  multipliers,
  numbers,
  period,
  refinedPeriod,
  regime,
  trait,
  type Case,
} from './check.ts';
import { refined, type Settings } from './lab.ts';

const TOLERANCE = 0.003;

function start(v: number, w: number): Settings {
  return {
    exponents: 3,
    init: [
      ['v', `${v}`],
      ['w', `${w}`],
    ],
  };
}

const RESTS = [
  {
    l2: 1.5,
    v: 0.3,
    w: 0.3,
    rate: -0.223,
    frequency: 0.9827,
    paper: '0, -0.222 ± 0.970i; 0, -0.215 ± 1.02i',
    quick: true,
  },
  { l2: 1.2, v: 0, w: 0.6, rate: -0.0061, frequency: 0.8569, paper: '-0.0043 ± 0.857i' },
];

/** The multipliers other than the cycle's own 1. */
const CYCLES = [
  { k3: 0.12, v: 0, w: 0.6, period: 8.4861, others: [0.946, 0.564], quick: true },
  { k3: 0.12, v: 0.6, w: 0, period: 8.0575, others: [1.124, 0.355] },
  { k3: 0.24, v: 0.3, w: 0.3, period: 8.4157, others: [1, 0.364], quick: true },
];

/** k3, mix, the period and the leading multipliers; then Table 2 of Epifanov and Tsybulin. */
const SHOT: readonly (readonly [number, number, number, number[], string])[] = [
  [0.12, 1, 8.4861, [1, 0.946, 0.564], 'A: 1.000, 0.946, 0.564'],
  [0.12, 0, 8.0575, [1.124, 1, 0.355], 'B: 1.124, 1.000, 0.355'],
  [0.24, 0.5, 8.4157, [1.001, 0.999, 0.364], 'D: 1.002, 0.999, 0.365'],
];

/** Periods along the family at l2 1.1: nodes, v, w, period. */
const FAMILY_ENDS = [
  [24, 0, 0.6, 8.8611],
  [24, 0.6, 0, 8.0575],
  [48, 0.6, 0, 8.0609],
  [96, 0.6, 0, 8.0617],
] as const;

export const COSYMMETRIC_CASES: readonly Case[] = [
  ...RESTS.map(({ l2, v, w, rate, frequency, paper, quick }): Case => ({
    name: `l2 ${l2}, k3 0.24, v ${v}, w ${w}`,
    quick,
    async run(lab) {
      const result = await lab.run({ l2 }, start(v, w));
      const exponents = numbers('exponents', result.verdict.exponents, [0, rate, rate], TOLERANCE, paper);
      return [
        regime(result, 'equilibrium', 'equilibrium'),
        trait(result, 'family'),
        exponents,
        eigenvalues(await refined(result), [0, 0, rate, frequency], paper),
      ];
    },
  })),
  {
    name: 'l2 1.2, k3 0.24, v 0.6, w 0',
    run: async (lab) => [
      regime(await lab.run({ l2: 1.2 }, start(0.6, 0)), 'periodic', 'periodic'),
      eigenvalues((await lab.member({ l2: 1.2, mix: 0 }, 'mix')).equilibrium, [0.004, 0.9636], 'unstable'),
    ],
  },
  ...CYCLES.map(({ k3, v, w, others, quick, ...cycle }): Case => ({
    name: `l2 1.1, k3 ${k3}, v ${v}, w ${w}`,
    quick,
    async run(lab) {
      const result = await lab.run({ l2: 1.1, k3 }, start(v, w));
      const rates = [1, ...others].map((multiplier) => Number((Math.log(multiplier) / cycle.period).toFixed(4)));
      return [
        regime(result, 'periodic', 'periodic'),
        period(result, cycle.period),
        trait(result, 'family', others.includes(1)),
        numbers(
          'exponents',
          result.verdict.exponents,
          rates.sort((a, b) => b - a),
          TOLERANCE,
        ),
      ];
    },
  })),
  ...SHOT.map(([k3, mix, expected, leading, paper]): Case => ({
    name: `l2 1.1, k3 ${k3}, mix ${mix}`,
    async run(lab) {
      const { cycle } = await lab.member({ l2: 1.1, k3, mix }, 'mix');
      return [refinedPeriod(cycle, expected), multipliers(cycle, leading, paper)];
    },
  })),
  borders({ kappa: 0 }, 'l2', 0.9, 2.8, [
    ...['u, v only', 'all present', 'u, w only'].map((state) => ({
      kind: 'hopf' as const,
      state,
      at: [1.25],
      tolerance: 1e-6,
    })),
    { kind: 'transcritical', state: 'u only', at: [2.5], tolerance: 1e-6 },
  ]),
  ...FAMILY_ENDS.map(([nodes, v, w, expected]): Case => ({
    name: `l2 1.1, k3 0.24, v ${v}, w ${w}, ${nodes} nodes`,
    async run(lab) {
      const result = await lab.run({ l2: 1.1 }, { ...start(v, w), nodes, transient: 200, time: 200 });
      const cycle = await refined(result);
      // Tight enough to tell the grids apart.
      return [
        period(result, expected),
        numbers('period by shooting', cycle?.kind === 'cycle' ? [cycle.period] : [], [expected], 2e-4),
      ];
    },
  })),
  ...[
    { values: { l2: 1.1, k3: 0.18, kappa: 0.5 }, lost: 'v' },
    { values: { l2: 1.1, k3: 0.36, kappa: 0.5 }, lost: 'w' },
    { values: { l2: 2.6, k3: 0.24, kappa: 0 }, lost: 'v w' },
  ].map(({ values, lost }): Case => ({
    name: Object.entries(values)
      .map((entry) => entry.join(' '))
      .join(', '),
    run: async (lab) => [extinct(await lab.run(values, { exponents: 3 }), lost)],
  })),
];
