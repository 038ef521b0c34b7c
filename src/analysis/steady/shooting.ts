// A cycle by single shooting: Newton's method on φ(x, T) = x, each step solved in a Krylov space of the monodromy
// matrix and kept across the flow. Nearly neutral directions are left alone at first, so that a member of a family
// stays the member that it is.
import { leastSquares, type Fit } from '../linear/solve.ts';
import { addScaled, difference, dot, largest, norm } from '../linear/vectors.ts';
import { KrylovSpace, type Passage, type PeriodMap, type Subspace } from './period-map.ts';
import { notFound, type NotFound, type Progress } from './progress.ts';

export interface Orbit {
  readonly kind: 'orbit';
  readonly state: Float64Array;
  readonly period: number;
  /** How far the orbit misses its start after a period, as a share of its size. */
  readonly mismatch: number;
  /** It does not close, but slides slowly along a family. */
  readonly drifting: boolean;
}

const ITERATIONS = 24;
const MOST_VECTORS = 96;
/** The Krylov space grows until it explains all but this share of the mismatch. */
const EXPLAINED = 1e-2;
/** Directions that a period changes by less than these count as neutral: at first, and in the end. */
const NEUTRAL = { loosest: 0.05, loose: 2e-3, strict: 1e-7 };
/** Nor can a change be trusted that is less than this many times the mismatch. */
const OPENNESS = 30;
/** As shares of the orbit's size. */
const CLOSED = 1e-8;
const NOISE = 1e-6;
const MOST_DRIFT = 1e-3;
const NEARBY = 0.02;
const LONGEST_STEP = 0.3;
/** An orbit that shrinks to this share of the guess is closing in on an equilibrium. */
const COLLAPSED = 0.05;
const MOST_PERIOD_CHANGE = 0.2;
/** Makes the shortest step mend a wrong period by changing it, not by moving to the member that has it. */
const PERIOD_WEIGHT = 1e3;

/** With `forced`, the period is the forcing's and stays as it is. */
export function* shoot(
  map: PeriodMap,
  within: Subspace,
  guess: Pick<Orbit, 'state' | 'period'>,
  forced: boolean,
): Progress<Orbit | NotFound> {
  const state = guess.state.slice();
  let { period } = guess;
  let cutoff = NEUTRAL.loose;
  let [firstSize, previous] = [0, Infinity];
  let drifting: Orbit | null = null;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    if (!(Math.abs(period / guess.period - 1) < MOST_PERIOD_CHANGE)) break;
    const passage = map(state, period, [], within);
    if (!passage) break;
    const size = passage.excursion;
    firstSize ||= size;
    if (!(size > COLLAPSED * firstSize && size > 1e-7 * largest(state)))
      return notFound('The orbit shrinks to an equilibrium.');
    const miss = difference(state, passage.state);
    const mismatch = largest(miss) / size;
    const orbit: Orbit = { kind: 'orbit', state: state.slice(), period, mismatch, drifting: false };
    const stalled = mismatch > previous / 2;
    if (mismatch < CLOSED || (stalled && mismatch < NOISE)) return orbit;
    // While an orbit is open, its neutral directions seem to change by as much as it misses. So the period is mended first.
    const lag = dot(miss, passage.rate) / dot(passage.rate, passage.rate);
    if (!forced && mismatch > NOISE && Math.abs(lag) * norm(passage.rate) > norm(miss) / 2) {
      period += lag;
      continue;
    }
    previous = mismatch;
    if (cutoff > NEUTRAL.strict) cutoff = Math.min(NEUTRAL.loosest, Math.max(NEUTRAL.loose, OPENNESS * mismatch));

    const space = new KrylovSpace(within, [miss, passage.rate]);
    const fitWith = (least: number): Fit | null => correction(space, forced ? null : passage, miss, least);
    let fit: Fit | null;
    let unexplained = Infinity;
    for (;;) {
      if (!space.grow((tangents) => map(state, period, tangents, within)))
        return notFound('The tangents were lost on the way round.');
      yield iteration / ITERATIONS;
      fit = fitWith(cutoff);
      if (!fit || space.full || space.vectors.length >= MOST_VECTORS || fit.miss < EXPLAINED * norm(miss)) break;
      // What is left lies along a neutral direction.
      if (fit.rank < fit.x.length && fit.miss > 0.99 * unexplained) break;
      unexplained = fit.miss;
    }
    if (
      fit &&
      cutoff > NEUTRAL.strict &&
      fit.miss > 0.9 * norm(miss) &&
      norm(fit.x) < NOISE * size * Math.sqrt(within.size)
    ) {
      // Only a neutral direction is left. A true cycle close by is taken; a distant one is another member.
      if (mismatch < MOST_DRIFT) drifting = { ...orbit, drifting: mismatch >= NOISE };
      cutoff = NEUTRAL.strict;
      fit = fitWith(cutoff);
      if (fit && largest(combined(space, fit)) > NEARBY * size) break;
      previous = Infinity;
    }
    if (!fit) break;
    const step = combined(space, fit);
    const share = Math.min(1, (LONGEST_STEP * size) / largest(step));
    addScaled(state, share, step);
    if (!forced) period += (share * PERIOD_WEIGHT * fit.x.at(-1)!) / norm(passage.rate);
  }
  return drifting ?? notFound('Shooting found no closed orbit near the end of the run.');
}

/** Solves (M - I)δx + f·δT = miss with f·δx = 0, for δx in the space. The last unknown is |f|·δT/PERIOD_WEIGHT. */
function correction(
  { vectors, images }: KrylovSpace,
  passage: Passage | null,
  miss: Float64Array,
  cutoff: number,
): Fit | null {
  const speed = passage ? norm(passage.rate) : 0;
  const along = passage?.rate.map((rate) => rate / speed);
  const columns = vectors.map((vector, j) => [...difference(images[j]!, vector), along ? dot(along, vector) : 0]);
  if (along) columns.push([...along.map((value) => PERIOD_WEIGHT * value), 0]);
  const wanted = [...miss, 0];
  return leastSquares(Float64Array.from(wanted.flatMap((_, i) => columns.map((column) => column[i]!))), wanted, cutoff);
}

function combined({ vectors }: KrylovSpace, { x }: Fit): Float64Array {
  const step = new Float64Array(vectors[0]!.length);
  vectors.forEach((vector, j) => addScaled(step, x[j]!, vector));
  return step;
}
