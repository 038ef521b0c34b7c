import { REGIMES, type Regime } from '../../analysis/verdict.ts';
import type { MapData } from '../map-data.ts';
import { pairing } from './pairing.ts';

export interface Transition {
  readonly from: Regime;
  readonly to: Regime;
  readonly count: number;
}

/** How the regimes of two maps agree. Plain data. */
export interface Agreement {
  /** Pixels computed in both: `same` + `different` + `undecided`. */
  readonly compared: number;
  readonly same: number;
  readonly different: number;
  /** Undecided in either map, so neither the same nor different. */
  readonly undecided: number;
  /** Of those decided in both. Null if there are none. */
  readonly share: number | null;
  /** How many were compared with the nearest pixel, for want of one at the same parameters. */
  readonly inexact: number;
  /** From the first map to the second, the unchanged included, the commonest first. */
  readonly table: readonly Transition[];
}

const PIXELS_AT_A_STEP = 65_536;

/** Counts over the pixels of the smaller map, about a millisecond at each step. Throws InputError. */
export function* countingAgreement(first: MapData, second: MapData): Generator<void, Agreement> {
  const swapped = second.size < first.size;
  const [own, other] = swapped ? [second, first] : [first, second];
  const { partner, coincides } = pairing(own, other);
  const regimeIndex = ({ verdicts }: MapData): ((pixel: number) => number) => {
    const byCode: number[] = [];
    return (pixel) => (byCode[verdicts.codes[pixel]!] ??= REGIMES.indexOf(verdicts.finding(pixel)!.regime));
  };
  const [ownRegime, otherRegime] = [regimeIndex(own), regimeIndex(other)];
  const counts = REGIMES.map(() => new Uint32Array(REGIMES.length));
  let inexact = 0;
  for (let pixel = 0; pixel < own.size; pixel++) {
    if (pixel % PIXELS_AT_A_STEP === PIXELS_AT_A_STEP - 1) yield;
    const twin = partner(pixel);
    if (own.status(pixel) !== 'computed' || other.status(twin) !== 'computed') continue;
    counts[ownRegime(pixel)]![otherRegime(twin)]!++;
    if (!coincides(pixel)) inexact++;
  }
  const table = REGIMES.flatMap((from, i) =>
    REGIMES.map((to, j) => ({ from, to, count: swapped ? counts[j]![i]! : counts[i]![j]! })),
  )
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  const sums = { same: 0, different: 0, undecided: 0 };
  for (const { from, to, count } of table) sums[agreementOf([from, to])] += count;
  const decided = sums.same + sums.different;
  return { compared: decided + sums.undecided, ...sums, share: decided ? sums.same / decided : null, inexact, table };
}

/** The same, in one go. A page should step through a map of over 512 by 512. */
export function agreementBetween(first: MapData, second: MapData): Agreement {
  for (const work = countingAgreement(first, second); ;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Two decided regimes that differ are a difference whatever the others are. */
export function agreementOf(regimes: readonly Regime[]): 'same' | 'different' | 'undecided' {
  if (new Set(regimes.filter((regime) => regime !== 'undecided')).size > 1) return 'different';
  return regimes.includes('undecided') ? 'undecided' : 'same';
}
