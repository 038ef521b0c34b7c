import { extinct, numbers, period, regime, trait, type Case } from './check.ts';
import type { Settings } from './lab.ts';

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
  { l2: 1.5, v: 0.3, w: 0.3, rate: -0.223, paper: '0, -0.222 ± 0.970i; 0, -0.215 ± 1.02i', quick: true },
  { l2: 1.2, v: 0, w: 0.6, rate: -0.0061, paper: '-0.0043 ± 0.857i' },
];

/** The multipliers other than the cycle's own 1. */
const CYCLES = [
  { k3: 0.12, v: 0, w: 0.6, period: 8.4861, multipliers: [0.946, 0.564], quick: true },
  { k3: 0.12, v: 0.6, w: 0, period: 8.0575, multipliers: [1.124, 0.355] },
  { k3: 0.24, v: 0.3, w: 0.3, period: 8.4157, multipliers: [1, 0.364], quick: true },
];

/** Periods along the family at l2 1.1: nodes, v, w, period. */
const FAMILY_ENDS = [
  [24, 0, 0.6, 8.8611],
  [24, 0.6, 0, 8.0575],
  [48, 0.6, 0, 8.0609],
  [96, 0.6, 0, 8.0617],
] as const;

export const COSYMMETRIC_CASES: readonly Case[] = [
  ...RESTS.map(({ l2, v, w, rate, paper, quick }): Case => ({
    name: `l2 ${l2}, k3 0.24, v ${v}, w ${w}`,
    quick,
    async run(lab) {
      const result = await lab.run({ l2 }, start(v, w));
      const exponents = numbers('exponents', result.verdict.exponents, [0, rate, rate], TOLERANCE, paper);
      return [regime(result, 'equilibrium', 'equilibrium'), trait(result, 'family'), exponents];
    },
  })),
  {
    name: 'l2 1.2, k3 0.24, v 0.6, w 0',
    run: async (lab) => [regime(await lab.run({ l2: 1.2 }, start(0.6, 0)), 'periodic', 'periodic')],
  },
  ...CYCLES.map(({ k3, v, w, multipliers, quick, ...cycle }): Case => ({
    name: `l2 1.1, k3 ${k3}, v ${v}, w ${w}`,
    quick,
    async run(lab) {
      const result = await lab.run({ l2: 1.1, k3 }, start(v, w));
      const rates = [1, ...multipliers].map((multiplier) => Number((Math.log(multiplier) / cycle.period).toFixed(4)));
      return [
        regime(result, 'periodic', 'periodic'),
        period(result, cycle.period),
        trait(result, 'family', multipliers.includes(1)),
        numbers(
          'exponents',
          result.verdict.exponents,
          rates.sort((a, b) => b - a),
          TOLERANCE,
        ),
      ];
    },
  })),
  ...FAMILY_ENDS.map(([nodes, v, w, expected]): Case => ({
    name: `l2 1.1, k3 0.24, v ${v}, w ${w}, ${nodes} nodes`,
    run: async (lab) => [
      period(await lab.run({ l2: 1.1 }, { ...start(v, w), nodes, transient: 200, time: 200 }), expected),
    ],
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
