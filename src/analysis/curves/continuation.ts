// Pseudo-arclength continuation of a bifurcation curve, both ways from a point on it, to the edge of the plane or to
// where the curve ends. The step follows how far the corrector moves the predicted point.
import { addScaled, difference, dot, norm } from '../linear/vectors.ts';
import { growingWaves, type Locus, type LocusPoint } from './locus.ts';

export interface Traced extends LocusPoint {
  /** Nothing grows here, so the curve bounds the state's stability. */
  readonly bounding: boolean;
}

/** Lengths are shares of the plane. A chord strays from the curve by about a quarter of the deviation. */
export interface Fineness {
  readonly longest: number;
  readonly deviation: { readonly bounding: number; readonly other: number };
}

const FIRST_STEP = 0.01;
const SHORTEST_STEP = 2e-5;
/** The place where a curve stops bounding stability is found to this. */
const SWITCH_STEP = 2e-3;
const MOST_POINTS = 400;

export function traceCurve(locus: Locus, fineness: Fineness): Traced[] {
  const start = { ...locus.first, bounding: growingWaves(locus.first, 1) === 0 };
  const tangents = [0, 1].flatMap(
    (axis) =>
      locus.tangent(
        start,
        start.z.map((_, i) => Number(i === axis)),
      ) ?? [],
  );
  const [tangent] = tangents.sort((a, b) => Math.hypot(b[0]!, b[1]!) - Math.hypot(a[0]!, a[1]!));
  if (!tangent) return [start];
  const forward = halfCurve(locus, start, tangent, fineness);
  if (forward.at(-1) === start) return [start, ...forward];
  return [
    ...halfCurve(
      locus,
      start,
      tangent.map((value) => -value),
      fineness,
    ).reverse(),
    start,
    ...forward,
  ];
}

/** Ends with `start` itself if the curve closes. */
function halfCurve(locus: Locus, start: Traced, heading: Float64Array, fineness: Fineness): Traced[] {
  const points: Traced[] = [];
  let [here, tangent] = [start, heading];
  for (let step = FIRST_STEP; step > SHORTEST_STEP && points.length < MOST_POINTS;) {
    const room = [0, 1].map((axis) => ((tangent[axis]! > 0 ? 1 : 0) - here.z[axis]!) / (tangent[axis] || -1e-300));
    const toEdge = Math.min(...room);
    if (toEdge < 1e-9) break;
    const last = toEdge <= step;
    if (last) step = toEdge;
    const guess = here.z.slice();
    addScaled(guess, step, tangent);
    const point = locus.correct(here, guess, last ? guess.map((_, i) => Number(i === room.indexOf(toEdge))) : tangent);
    const allowed = fineness.deviation[here.bounding ? 'bounding' : 'other'];
    const deviation = point ? norm(difference(point.z, guess)) : Infinity;
    const isInside = point?.spot.every((value) => value > -1e-9 && value < 1 + 1e-9);
    const next = point &&
      isInside &&
      deviation < Math.min(allowed, step / 4) && { ...point, bounding: growingWaves(point, 1) === 0 };
    if (!next || (next.bounding !== here.bounding && step > SWITCH_STEP)) {
      step /= 2;
      continue;
    }
    const toStart = difference(start.z, here.z);
    const ahead = dot(toStart, tangent);
    if (points.length > 2 && ahead > 0 && ahead <= step && ahead > 0.95 * norm(toStart)) return [...points, start];
    points.push(next);
    const turned = !last && locus.tangent(next, tangent);
    if (!turned) break;
    [here, tangent] = [next, turned];
    step = Math.min(fineness.longest, step * Math.min(2, 0.8 * Math.sqrt(allowed / deviation)));
  }
  return points;
}
