import type { StepBias } from '../model/leg.ts';
import type { Program } from '../model/program.ts';

/** Σ h·explicit[j]·E(U_j) + implicit[j]/gamma·W_j over all stages. */
export interface Combination {
  readonly explicit: readonly number[];
  readonly implicit: readonly number[];
}

/**
 * An additive Runge-Kutta pair. With E the explicit rate, D the diffusion and W_j = h·gamma·D(U_j), stage s solves
 *
 *     U_s = u + Σ_{j<s} (h·explicit[s][j]·E(U_j) + implicit[s][j]/gamma·W_j) + W_s.
 */
export interface Tableau {
  readonly name: string;
  readonly explicit: readonly (readonly number[])[];
  /** Below the diagonal. Empty for a purely explicit method. */
  readonly implicit: readonly (readonly number[])[];
  readonly gamma: number;
  /** What the step adds to u, and the estimate of its error. */
  readonly change: Combination;
  readonly error: Combination;
  /** Where in the step each stage stands, 0..1. */
  readonly times: readonly number[];
  /** Multiplies the tolerances: some estimates are further above the true error than others. */
  readonly slack: number;
  /** How far the steps shift an exponent, found by experiment. */
  readonly bias: StepBias;
}

type Coefficients = Omit<Tableau, 'error' | 'times'> & { readonly embedded: Combination };

function tableau({ embedded, ...rest }: Coefficients): Tableau {
  const difference = (part: keyof Combination): number[] => rest.change[part].map((b, j) => b - embedded[part][j]!);
  return {
    ...rest,
    error: { explicit: difference('explicit'), implicit: difference('implicit') },
    times: rest.explicit.map((row) => row.reduce((sum, a) => sum + a, 0)),
  };
}

const both = (weights: readonly number[]): Combination => ({ explicit: weights, implicit: weights });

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
  change: both([37 / 378, 0, 250 / 621, 125 / 594, 0, 512 / 1771]),
  embedded: both([2825 / 27648, 0, 18575 / 48384, 13525 / 55296, 277 / 14336, 1 / 4]),
  slack: 0.3,
  bias: { share: 1.5, factor: 0.002, order: 5 },
});

const ARK436_WEIGHTS = [82889 / 524892, 0, 15625 / 83664, 69875 / 102672, -2260 / 8211, 1 / 4];

/** Kennedy and Carpenter (2003): fourth order, with a third-order check, and L-stable in its implicit part. */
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
  change: both(ARK436_WEIGHTS),
  embedded: both([
    4586570599 / 29645900160,
    0,
    178811875 / 945068544,
    814220225 / 1159782912,
    -3700637 / 11593932,
    61727 / 225920,
  ]),
  slack: 10,
  bias: { share: 0.4, factor: 0.02, order: 4 },
});

const DAMPING_ROW = [...ARK436_WEIGHTS.slice(0, -1), 0];

/**
 * That pair's last, explicit correction grows without bound on stiff cross-diffusion. Here it passes through the
 * implicit solve as a seventh stage, which is the result; the sixth is the check. Third order.
 */
export const DAMPED_ARK436 = tableau({
  name: 'ARK4(3)6L[2]SA with a damping stage',
  explicit: [...ARK436.explicit, ARK436_WEIGHTS],
  implicit: [...ARK436.implicit, DAMPING_ROW],
  gamma: ARK436.gamma,
  change: { explicit: [...ARK436_WEIGHTS, 0], implicit: [...DAMPING_ROW, ARK436.gamma] },
  embedded: { explicit: [...ARK436.explicit[5]!, 0, 0], implicit: [...ARK436_WEIGHTS, 0] },
  slack: 1.2,
  bias: { share: 1.5, factor: 0.06, order: 2 },
});

export function tableauFor({ fields, crossDiffusion }: Program): Tableau {
  if (crossDiffusion) return DAMPED_ARK436;
  return fields.some(({ diffusion }) => diffusion) ? ARK436 : CASH_KARP;
}
