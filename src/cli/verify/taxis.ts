import type { Regime } from '../../analysis/verdict.ts';
import { borders, extinct, numbers, regime, trait, type Case, type Check, type Expected } from './check.ts';
import { steps, type Lab, type Result } from './lab.ts';

const REGULAR = 0.003;
const CHAOTIC = 0.015;

/** kappa, Nmean, regimes, exponents; then the regime and exponents in Table 1 of Govorukhin and Zagrebneva. */
type Row = readonly [number, number, Regime[], Expected[], string, string];

// prettier-ignore
const TABLE: readonly Row[] = [
  [2, 0.08, ['equilibrium'], [-0.0469, -0.0469, -0.0469, -0.0469], '', ''],
  [2, 0.103, ['periodic'], [0, -0.0258, -0.0258, -0.0511, -0.5022], 'periodic', '0, -.014, -.015, -.026, -.028, -.055, -.502'],
  [2, 0.2, ['periodic'], [0, -0.218, -0.218, -0.432, -0.4467], 'periodic', '0, -.014, -.015, -.220, -.220, -.434, -.499'],
  [2, 0.41, ['periodic'], [0, -0.0055, -0.0055, -0.0588, -0.0588], 'periodic', '0, -.006, -.008, -.014, -.014, -.061, -.062'],
  [2, 0.42, ['torus2'], [0, 0, -0.0127, -0.0566, -0.0566], 'torus2', '0, 0, -.013, -.014, -.015, -.058, -.059'],
  [2, 0.5, ['torus2'], [0, 0, -0.0568, -0.0568, -0.2424], 'torus2', '0, 0, -.014, -.014, -.058, -.060, -.245'],
  [2, 0.56, ['torus2', 'torus3', 'undecided'], [0, 0, -0.0005, -0.0006, -0.2622], 'torus2', '0, 0, -.002, -.003, -.013, -.014, -.264'],
  [2, 0.57, ['torus3'], [0, 0, 0, -0.014, -0.2604], 'torus3', '0, 0, 0, -.011, -.013, -.014, -.263'],
  [2, 0.7, ['torus3'], [0, 0, 0, -0.0154, -0.2386], 'torus3', '0, 0, 0, -.011, -.011, -.021, -.240'],
  [4, 0.2, ['periodic'], [0, -0.0442, -0.0442, -0.0534, -0.0534], 'periodic', '0, -.014, -.015, -.044, -.046, -.054, -.055'],
  [4, 0.4, ['torus2'], [0, 0, -0.0368, -0.0368, -0.1215], 'torus2', '0, 0, -.011, -.012, -.037, -.038, -.124'],
  [4, 0.5, ['chaos'], [[0.02, 0.03], 0, 0], 'torus2', '0, 0, -.009, -.009, -.022, -.067, -.068'],
  [4, 0.502, ['chaos'], [0.071, 0, 0, -0.018, -0.087], 'hyperchaos', '.071, .001, 0, -.013, -.014, -.025, -.087'],
  [4, 0.51, ['chaos'], [0.083, 0, 0, -0.014, -0.075], '', '.075, .005, 0, -.003, -.010, -.011, -.074'],
  [4, 0.6, ['chaos', 'hyperchaos', 'undecided'], [[0.092, 0.1], [0, 0.007], 0], '', '.100, .016, 0, -.004, -.011, -.012, -.052'],
  [4, 0.7, ['hyperchaos'], [[0.12, 0.128], [0.039, 0.049], 0, 0], 'hyperchaos', '.120, .038, 0, 0, -.010, -.010, -.046'],
];

const QUICK = [0.08, 0.103, 0.5];

function fromTable([kappa, Nmean, regimes, exponents, paperRegime, paperExponents]: Row): Case {
  const tolerance = regimes[0] === 'chaos' || regimes[0] === 'hyperchaos' ? CHAOTIC : REGULAR;
  return {
    name: `kappa ${kappa}, Nmean ${Nmean}`,
    quick: kappa === 2 && QUICK.includes(Nmean),
    async run(lab) {
      const result = await lab.run({ kappa, Nmean }, { exponents: exponents.length });
      return [
        regime(result, regimes, paperRegime),
        numbers('exponents', result.verdict.exponents, exponents, tolerance, paperExponents),
        ...(regimes[0] === 'periodic' ? [trait(result, 'travelling-wave')] : []),
      ];
    },
  };
}

const AS_MAPPED = { quality: 'normal', exponents: 3 } as const;
/** Enough to carry an attractor along without asking what it is. */
const IN_PASSING = { quality: 'normal', exponents: 2, transient: 250, time: 50 } as const;

/** Midway between the last value before a change and the first after it. */
function border(path: readonly number[], results: readonly Result[], changed: (result: Result) => boolean): number[] {
  const first = results.findIndex(changed);
  return first < 1 ? [] : [(path[first - 1]! + path[first]!) / 2];
}

async function followedToLoss(
  lab: Lab,
  kappa: number,
  from: Result,
  path: number[],
  range: Expected,
  paper: string,
): Promise<Check> {
  const results = await lab.follow({ kappa }, 'Nmean', path, IN_PASSING, from.end);
  const lost = border(path, results, ({ verdict }) => verdict.means[0]! < 1e-3);
  return numbers('prey lost at', lost, [range], 0.01, paper);
}

const FOLLOWED: readonly Case[] = [
  {
    name: 'kappa 2, Nmean followed up',
    async run(lab) {
      const path = [0.08, 0.09, 0.1, 0.2, 0.3, ...steps(0.39, 0.43, 0.01), 0.5, 0.54, 0.55, 0.558, 0.566, 0.58];
      const results = await lab.follow({ kappa: 2 }, 'Nmean', path, AS_MAPPED);
      const from = (name: Regime, expected: number): Check =>
        numbers(
          `${name} from`,
          border(path, results, ({ verdict }) => verdict.regime === name),
          [expected],
          0.01,
          `${expected}`,
        );
      const onward = await lab.follow({ kappa: 2 }, 'Nmean', steps(0.6, 1, 0.04), IN_PASSING, results.at(-1)!.end);
      const [at105, at110] = await lab.follow({ kappa: 2 }, 'Nmean', [1.05, 1.1], AS_MAPPED, onward.at(-1)!.end);
      return [
        from('periodic', 0.094),
        from('torus2', 0.415),
        from('torus3', 0.562),
        { ...regime(at105!, 'torus2'), quantity: 'regime at 1.05' },
        { ...regime(at110!, 'periodic'), quantity: 'regime at 1.1' },
        { ...extinct(at110!, 'none'), quantity: 'extinct at 1.1' },
        await followedToLoss(lab, 2, at110!, steps(1.11, 1.22, 0.01), [1.15, 1.19], '1.195'),
      ];
    },
  },
  {
    name: 'kappa 4, Nmean 0.26 followed from 0.23',
    async run(lab) {
      const results = await lab.follow({ kappa: 4 }, 'Nmean', [0.23, 0.24, 0.25], AS_MAPPED);
      const result = await lab.run({ kappa: 4, Nmean: 0.26 }, {}, results.at(-1)!.end);
      const paper = '0, 0, 0, -.010, -.010, -.025, -.1375';
      return [
        regime(result, 'torus3', 'torus3'),
        numbers('exponents', result.verdict.exponents, [0, 0, 0, -0.0222, -0.1369], REGULAR, paper),
      ];
    },
  },
  {
    name: 'kappa 4, Nmean followed up',
    async run(lab) {
      const results = await lab.follow({ kappa: 4 }, 'Nmean', steps(0.9, 1.2, 0.05), IN_PASSING);
      return [await followedToLoss(lab, 4, results.at(-1)!, steps(1.21, 1.32, 0.01), [1.24, 1.3], '1.25')];
    },
  },
];

const PREY_LOST = [1.05, 1.1].map((Nmean): Case => ({
  name: `kappa 2, Nmean ${Nmean}, cold start`,
  async run(lab) {
    const result = await lab.run({ kappa: 2, Nmean }, { exponents: 2 });
    return [
      regime(result, 'equilibrium'),
      extinct(result, 'R'),
      numbers('exponent', result.verdict.exponents, [-0.0039], 3e-4),
    ];
  },
}));

/** kappa, Nmean, nodes, regime; and the first exponents where they are known. */
const GRIDS: readonly (readonly [number, number, number, Regime, Expected[]?])[] = [
  [4, 0.4, 24, 'chaos', [0.053]],
  [4, 0.4, 48, 'torus2'],
  [2, 0.41, 24, 'torus2'],
  [2, 0.41, 35, 'torus2'],
  [2, 0.41, 150, 'periodic', [0, -0.0087]],
];

const ON_OTHER_GRIDS = GRIDS.map(([kappa, Nmean, nodes, expected, exponents]): Case => ({
  name: `kappa ${kappa}, Nmean ${Nmean}, ${nodes} nodes`,
  async run(lab) {
    const result = await lab.run({ kappa, Nmean }, { nodes, exponents: 3 });
    const chaotic = expected === 'chaos';
    return [
      regime(result, chaotic ? ['chaos', 'hyperchaos'] : expected),
      ...(chaotic ? [trait(result, 'negative-density')] : []),
      ...(exponents ? [numbers('exponents', result.verdict.exponents, exponents, chaotic ? CHAOTIC : REGULAR)] : []),
    ];
  },
}));

const ONSETS = [
  { kappa: 2, at: [0.09435, 0.9882], paper: '0.094' },
  { kappa: 4, at: [0.04746, 0.99432], paper: '0.07' },
].map(({ kappa, at, paper }) =>
  borders({ kappa }, 'Nmean', 0.01, 1.3, [{ kind: 'wave', state: 'all present', at, tolerance: 1e-5, paper }]),
);

export const TAXIS_CASES: readonly Case[] = [
  ...TABLE.map(fromTable),
  ...FOLLOWED,
  ...PREY_LOST,
  ...ON_OTHER_GRIDS,
  ...ONSETS,
];
