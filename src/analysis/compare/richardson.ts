// Richardson extrapolation with the order found from the data: q(n) = limit + C n^-p through three grids.

export interface Sample {
  readonly nodes: number;
  readonly value: number;
  readonly error: number;
}

export type Extrapolation =
  | { readonly status: 'converging'; readonly order: number; readonly limit: number }
  | { readonly status: 'too-few' | 'within-errors' | 'not-monotone' | 'no-power-law' };

/** Outside these the differences hardly shrink, or the coarsest grid is not yet on the power law. */
const ORDERS = { least: 0.5, most: 8 };
/** A difference counts when it is this many times its error. */
const CLEAR = 2;

/** From the three finest of the samples, which come coarsest first. Their ratios need not be equal. */
export function extrapolate(samples: readonly Sample[]): Extrapolation {
  if (samples.length < 3) return { status: 'too-few' };
  const [coarse, middle, fine] = samples.slice(-3) as [Sample, Sample, Sample];
  const isClear = (a: Sample, b: Sample): boolean => Math.abs(a.value - b.value) > CLEAR * Math.hypot(a.error, b.error);
  if (!isClear(coarse, middle) || !isClear(middle, fine)) return { status: 'within-errors' };
  const ratio = (middle.value - coarse.value) / (fine.value - middle.value);
  if (ratio < 0) return { status: 'not-monotone' };
  const excess = (sample: Sample, order: number): number => (fine.nodes / sample.nodes) ** order - 1;
  // It grows with the order, so bisection finds the one root.
  const ratioAt = (order: number): number => excess(coarse, order) / excess(middle, order) - 1;
  let { least, most } = ORDERS;
  if (!(ratio > ratioAt(least) && ratio < ratioAt(most))) return { status: 'no-power-law' };
  while (most - least > 1e-12) {
    const order = (least + most) / 2;
    if (ratioAt(order) < ratio) least = order;
    else most = order;
  }
  return {
    status: 'converging',
    order: least,
    limit: fine.value + (fine.value - middle.value) / excess(middle, least),
  };
}
