import { borders, eigenvalues, extinct, numbers, period, refinedPeriod, regime, trait, type Case } from './check.ts';
import { refined } from './lab.ts';

/** cv, the leading eigenvalue, and u in chambers 1 to 11. */
const PATTERNS: readonly (readonly [number, number, number[]])[] = [
  [0.7, -0.04108, [0.068, 0.562, 0.558, 0.561, 0.067, 0.556, 0.546, 0.588, 0.664, 0.058, 0.008]],
  [10, -0.07788, [0.003, 0.029, 0.618, 0.633, 0.623, 0.619, 0.623, 0.633, 0.618, 0.029, 0.003]],
];

/** Chambers that start alike stay alike, and each behaves as one alone. */
const ALIKE = {
  init: [
    ['u', '0.55'],
    ['v', '0.25'],
  ],
  exponents: 2,
} as const;

export const COMPARTMENTS_CASES: readonly Case[] = [
  {
    name: 'cv 0.1',
    quick: true,
    async run(lab) {
      const result = await lab.run({ cv: 0.1 }, { exponents: 3 });
      return [
        regime(result, 'periodic', 'periodic'),
        trait(result, 'in-phase'),
        period(result, 33.124),
        refinedPeriod(await refined(result), 33.124),
      ];
    },
  },
  ...PATTERNS.map(([cv, eigenvalue, profile]): Case => ({
    name: `cv ${cv}`,
    quick: true,
    async run(lab) {
      const result = await lab.run({ cv }, { exponents: 3 });
      const prey = [...(result.end?.state ?? [])].filter((_, i) => i % 2 === 0);
      return [
        regime(result, 'equilibrium', 'equilibrium'),
        trait(result, 'patterned'),
        numbers('exponent', result.verdict.exponents, [eigenvalue], 0.001),
        eigenvalues(await refined(result), [eigenvalue]),
        numbers('u in chambers 1..11', prey, profile, 0.001),
      ];
    },
  })),
  {
    name: 'chambers alike, alpha 1.05',
    async run(lab) {
      const result = await lab.run({ alpha: 1.05 }, ALIKE);
      return [regime(result, 'equilibrium', 'equilibrium'), extinct(result, 'v')];
    },
  },
  borders({}, 'alpha', 0.3, 1.2, [
    { kind: 'hopf', state: 'all present', at: [0.5], tolerance: 1e-6 },
    { kind: 'transcritical', state: 'u only', at: [1], tolerance: 1e-6 },
  ]),
];
