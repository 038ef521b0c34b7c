import type { Program } from '../model/program.ts';

/**
 * An additive Runge-Kutta pair. With E the explicit rate, D the diffusion and W_j = h·gamma·D(U_j), stage s solves
 *
 *     U_s = u + Σ_{j<s} (h·explicit[s][j]·E(U_j) + implicit[s][j]/gamma·W_j) + W_s,
 *
 * and the step is u + Σ weights[j]·(h·E(U_j) + W_j/gamma). The same sum with `errors` estimates its error.
 */
export interface Tableau {
  readonly name: string;
  readonly explicit: readonly (readonly number[])[];
  /** Below the diagonal. Empty for a purely explicit method. */
  readonly implicit: readonly (readonly number[])[];
  readonly gamma: number;
  readonly weights: readonly number[];
  readonly errors: readonly number[];
  /** Where in the step each stage stands, 0..1. */
  readonly times: readonly number[];
}

type Coefficients = Omit<Tableau, 'errors' | 'times'> & { readonly embedded: readonly number[] };

function tableau({ embedded, ...rest }: Coefficients): Tableau {
  return {
    ...rest,
    errors: rest.weights.map((weight, j) => weight - embedded[j]!),
    times: rest.explicit.map((row) => row.reduce((sum, a) => sum + a, 0)),
  };
}

/** Cash and Karp (1990): fifth order, with a fourth-order check. */
export const CASH_KARP = tableau({
  name: 'Cash-Karp 5(4)',
  explicit: [
    [],
    [1 / 5],
    [3 / 40, 9 / 40],
    [3 / 10, -9 / 10, 6 / 5],
    [-11 / 54, 5 / 2, -70 / 27, 35 / 27],
    [1631 / 55296, 175 / 512, 575 / 13824, 44275 / 110592, 253 / 4096],
  ],
  implicit: [],
  gamma: 1,
  weights: [37 / 378, 0, 250 / 621, 125 / 594, 0, 512 / 1771],
  embedded: [2825 / 27648, 0, 18575 / 48384, 13525 / 55296, 277 / 14336, 1 / 4],
});

const ARK436_WEIGHTS = [82889 / 524892, 0, 15625 / 83664, 69875 / 102672, -2260 / 8211, 1 / 4];

/** Kennedy and Carpenter (2003). */
export const ARK436 = tableau({
  name: 'ARK4(3)6L[2]SA',
  explicit: [
    [],
    [1 / 2],
    [13861 / 62500, 6889 / 62500],
    [-116923316275 / 2393684061468, -2731218467317 / 15368042101831, 9408046702089 / 11113171139209],
    [
      -451086348788 / 2902428689909,
      -2682348792572 / 7519795681897,
      12662868775082 / 11960479115383,
      3355817975965 / 11060851509271,
    ],
    [
      647845179188 / 3216320057751,
      73281519250 / 8382639484533,
      552539513391 / 3454668386233,
      3354512671639 / 8306763924573,
      4040 / 17871,
    ],
  ],
  implicit: [
    [],
    [1 / 4],
    [8611 / 62500, -1743 / 31250],
    [5012029 / 34652500, -654441 / 2922500, 174375 / 388108],
    [15267082809 / 155376265600, -71443401 / 120774400, 730878875 / 902184768, 2285395 / 8070912],
    ARK436_WEIGHTS.slice(0, -1),
  ],
  gamma: 1 / 4,
  weights: ARK436_WEIGHTS,
  embedded: [
    4586570599 / 29645900160,
    0,
    178811875 / 945068544,
    814220225 / 1159782912,
    -3700637 / 11593932,
    61727 / 225920,
  ],
});

const ARK437_WEIGHTS = [
  0,
  0,
  9164257142617 / 17756377923965,
  -10812980402763 / 74029279521829,
  1335994250573 / 5691609445217,
  2273837961795 / 8368240463276,
  247 / 2000,
];

/** Kennedy and Carpenter (2019): fourth order, with a third-order check, L-stable in its implicit part. */
export const ARK437 = tableau({
  name: 'ARK4(3)7L[2]SA',
  explicit: [
    [],
    [247 / 1000],
    [247 / 4000, 2694949928731 / 7487940209513],
    [464650059369 / 8764239774964, 878889893998 / 2444806327765, -952945855348 / 12294611323341],
    [
      476636172619 / 8159180917465,
      -1271469283451 / 7793814740893,
      -859560642026 / 4356155882851,
      1723805262919 / 4571918432560,
    ],
    [
      6338158500785 / 11769362343261,
      -4970555480458 / 10924838743837,
      3326578051521 / 2647936831840,
      -880713585975 / 1841400956686,
      -1428733748635 / 8843423958496,
    ],
    [
      760814592956 / 3276306540349,
      760814592956 / 3276306540349,
      -47223648122716 / 6934462133451,
      71187472546993 / 9669769126921,
      -13330509492149 / 9695768672337,
      11565764226357 / 8513123442827,
    ],
  ],
  implicit: [
    [],
    [247 / 2000],
    [624185399699 / 4186980696204, 624185399699 / 4186980696204],
    [1258591069120 / 10082082980243, 1258591069120 / 10082082980243, -322722984531 / 8455138723562],
    [
      -436103496990 / 5971407786587,
      -436103496990 / 5971407786587,
      -2689175662187 / 11046760208243,
      4431412449334 / 12995360898505,
    ],
    [
      -2207373168298 / 14430576638973,
      -2207373168298 / 14430576638973,
      242511121179 / 3358618340039,
      3145666661981 / 7780404714551,
      5882073923981 / 14490790706663,
    ],
    ARK437_WEIGHTS.slice(0, -1),
  ],
  gamma: 247 / 2000,
  weights: ARK437_WEIGHTS,
  embedded: [
    0,
    0,
    4469248916618 / 8635866897933,
    -621260224600 / 4094290005349,
    696572312987 / 2942599194819,
    1532940081127 / 5565293938103,
    2441 / 20000,
  ],
});

export function tableauFor(program: Program): Tableau {
  return program.fields.some(({ diffusion }) => diffusion) ? ARK436 : CASH_KARP;
}
