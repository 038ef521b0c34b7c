// Floquet multipliers. Up to eight directions: orthogonal iteration round the cycle, whose triangular factors keep
// each multiplier to its own relative accuracy, be it 1e-100. More: Ritz values of a block Krylov space.
import { eigenvalues } from '../linear/eigenvalues.ts';
import { byModulus, dot, modulus, type Complex } from '../linear/vectors.ts';
import { BLOCK, dimensionOf, KrylovSpace, type Passage, type Subspace } from './period-map.ts';
import type { Progress } from './progress.ts';

type Round = (tangents: readonly Float64Array[]) => Passage | null;

export interface Multipliers {
  /** Largest first. */
  readonly values: readonly Complex[];
  /** Any others are no larger than this. */
  readonly floor: number;
}

const MOST_ROUNDS = 8;
const MOST_VECTORS = 160;
/** Directions that mix by less than this over a period have separated. */
const SEPARATED = 1e-7;
/** Within one dense matrix, multipliers below this share of the largest are lost in the steps' error. */
const RESOLVED = 1e-6;
const CONVERGED = 1e-5;

export function* multipliersOf(round: Round, within: Subspace): Progress<Multipliers | null> {
  if (dimensionOf(within) === 0) return { values: [], floor: 0 };
  return yield* (dimensionOf(within) <= BLOCK ? iterated : projected)(round, within);
}

function* iterated(round: Round, within: Subspace): Progress<Multipliers | null> {
  let passage = new KrylovSpace(within, []).grow(round);
  for (let rounds = 1; passage; rounds++) {
    const before = passage.basis;
    passage = round(before);
    yield 1;
    const groups = passage && separatedGroups(before, passage);
    if (!groups) return null;
    const floor = Math.max(
      0,
      ...groups.map((group) =>
        modulus(group.at(-1)!) < RESOLVED * modulus(group[0]!) ? RESOLVED * modulus(group[0]!) : 0,
      ),
    );
    // A second round sharpens the split that the first one found.
    if ((floor === 0 && rounds > 1) || rounds === MOST_ROUNDS) {
      return {
        values: groups
          .flat()
          .filter((value) => modulus(value) >= floor)
          .sort(byModulus),
        floor,
      };
    }
  }
  return null;
}

/** The monodromy matrix is turn·stretch. Where `turn` is block triangular, each block has its own eigenvalues. */
function separatedGroups(before: readonly Float64Array[], { basis, stretch }: Passage): Complex[][] | null {
  const n = basis.length;
  const turn = before.map((old) => basis.map((unit) => dot(old, unit)));
  const groups: Complex[][] = [];
  for (let first = 0, end = 1; end <= n; end++) {
    if (turn.slice(end).some((row) => row.slice(0, end).some((entry) => Math.abs(entry) > SEPARATED))) continue;
    const m = end - first;
    const block = new Float64Array(m * m).map((_, at) => {
      const [i, j] = [first + Math.floor(at / m), first + (at % m)];
      let sum = 0;
      for (let k = first; k <= j; k++) sum += turn[i]![k]! * stretch[k * n + j]!;
      return sum;
    });
    const values = eigenvalues(block);
    if (!values) return null;
    groups.push(values.sort(byModulus));
    first = end;
  }
  return groups;
}

function* projected(round: Round, within: Subspace): Progress<Multipliers | null> {
  const space = new KrylovSpace(within, []);
  for (let previous: Complex[] = []; ;) {
    if (!space.grow(round)) return null;
    yield 1;
    const { vectors, images } = space;
    const values = eigenvalues(
      Float64Array.from(vectors.flatMap((vector) => images.map((image) => dot(vector, image)))),
    );
    if (!values) return null;
    values.sort(byModulus);
    const least = RESOLVED * modulus(values[0]!);
    const leading = values
      .slice(0, values[BLOCK - 1]![1] > 0 ? BLOCK + 1 : BLOCK)
      .filter((value) => modulus(value) > least);
    const hasSettled = ([re, im]: Complex): boolean =>
      previous.some((old) => Math.hypot(old[0] - re, old[1] - im) < CONVERGED * Math.max(Math.hypot(re, im), 0.01));
    const moving = space.full ? -1 : leading.findIndex((value) => !hasSettled(value));
    if (moving < 0 || vectors.length >= MOST_VECTORS) {
      const kept = moving < 0 ? leading : leading.slice(0, moving);
      return { values: kept, floor: Math.max(least, modulus(values[kept.length] ?? [0, 0])) };
    }
    previous = values;
  }
}
