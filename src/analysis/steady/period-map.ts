// The linearised map over one period, seen through a block Krylov space (block Arnoldi). A small system's space
// fills up, and is then exact.
import { signedHash } from '../../model/random.ts';
import { addScaled, norm, orthonormalise, type Matrix } from '../linear/vectors.ts';

/** Tangents lie in the components `indices`, orthogonal to the orthonormal `conserved` directions. */
export interface Subspace {
  readonly size: number;
  readonly indices: readonly number[];
  readonly conserved: readonly Float64Array[];
}

/** Where a solution and its tangents have got to. The tangents' images are `basis` times the upper triangular `stretch`. */
export interface Passage {
  readonly state: Float64Array;
  readonly rate: Float64Array;
  readonly basis: readonly Float64Array[];
  readonly stretch: Matrix;
  /** The largest distance of any component from its start on the way. */
  readonly excursion: number;
}

/** Integrates a stored state, with at most BLOCK tangents. Null if the solution is lost. */
export type PeriodMap = (
  state: Float64Array,
  period: number,
  tangents: readonly Float64Array[],
  within: Subspace,
) => Passage | null;

export const BLOCK = 8;
/** A candidate that is this nearly in the space already adds only rounding. */
const SPANNED = 1e-9;

export function dimensionOf({ indices, conserved }: Subspace): number {
  return indices.length - conserved.length;
}

export class KrylovSpace {
  /** Orthonormal vectors, and their images after one period. */
  readonly vectors: Float64Array[] = [];
  readonly images: Float64Array[] = [];
  private drawn = 0;

  /** The first block holds `seeds`; random vectors fill it. */
  constructor(
    private readonly within: Subspace,
    private seeds: readonly Float64Array[],
  ) {}

  get full(): boolean {
    return this.vectors.length >= dimensionOf(this.within);
  }

  /** Adds a block, and returns its passage. After null the space is of no more use. */
  grow(map: (tangents: readonly Float64Array[]) => Passage | null): Passage | null {
    const { vectors, within } = this;
    const had = vectors.length;
    for (let k = 0; vectors.length < had + BLOCK && !this.full; k++) {
      const seed = this.seeds[k];
      const vector = new Float64Array(within.size);
      this.drawn++;
      for (const i of within.indices) vector[i] = seed ? seed[i]! : signedHash(this.drawn, i);
      const length = norm(vector);
      if (orthonormalise(vector, [...within.conserved, ...vectors]).at(-1)! > SPANNED * length) vectors.push(vector);
    }
    const passage = map(vectors.slice(had));
    if (!passage) return null;
    const { basis, stretch } = passage;
    this.seeds = basis.map((_, j) => {
      const image = new Float64Array(within.size);
      basis.forEach((unit, i) => addScaled(image, stretch[i * basis.length + j]!, unit));
      return image;
    });
    this.images.push(...this.seeds);
    return passage;
  }
}
