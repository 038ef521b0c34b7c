// All equilibria of an ODE, or all uniform states of a ring: Newton's method from seeded starts on every face, with
// the roots already found deflated. Densities are sought as logarithms, which keeps them positive at any size.
import { signedHash } from '../../model/random.ts';
import type { Parameters, System } from '../../model/system.ts';
import { leastSquares } from '../linear/solve.ts';
import { difference, largest } from '../linear/vectors.ts';
import type { Equilibrium } from './equilibrium.ts';
import { faceResidual, facesOf, isPhysical, type Face } from './faces.ts';
import { byDifferences, equilibrated, newton, type Linearised } from './newton.ts';
import { notFound, type NotFound, type Progress } from './progress.ts';
import { UniformFlow, type Setting } from './uniform-flow.ts';

export interface Equilibria {
  readonly kind: 'equilibria';
  /** Those with the fewest species first. A family is stood for by one member, which has `zeros`. */
  readonly equilibria: readonly Equilibrium[];
  /** False if there were too many combinations of absent species to try them all. */
  readonly everyFace: boolean;
}

const STARTS = 48;
/** Starts lie up to e to this power above or below the fields' sizes. */
const SPREAD = 4;
const LEAP_SPREAD = 3;
const MOST_ECHOED = 32;
const SAME = 1e-5;
/** A density this far below its size belongs to a smaller face; a field this far above it has run off. */
const DEEPEST = Math.log(1e-12);
const FURTHEST = Math.log(1e8);

/** Only states without negative densities count. `seed` draws the start, which sets the conserved quantities. */
export function* findEquilibria(system: System, parameters: Parameters, seed: number): Progress<Equilibria | NotFound> {
  const flow = new UniformFlow(system, seed);
  const obstacle = flow.obstacle(parameters);
  if (obstacle) return notFound(obstacle);
  const setting = flow.setting(parameters);
  const scales = typicalSizes(system, parameters, seed);
  const { faces, complete } = facesOf(flow, setting);
  const equilibria: Equilibrium[] = [];
  for (const [done, face] of faces.entries()) {
    const states = searchFace(flow, face, setting, scales, { starts: STARTS, round: 0, near: [] });
    states.sort((a, b) => difference(a, b).find((gap) => Math.abs(gap) > 1e-9) ?? 0);
    equilibria.push(...states.flatMap((state) => flow.describe(setting, state) ?? []));
    yield (done + 1) / faces.length;
  }
  return {
    kind: 'equilibria',
    equilibria: equilibria.sort((a, b) => b.absent.length - a.absent.length),
    everyFace: complete,
  };
}

export function typicalSizes(system: System, parameters: Parameters, seed: number): number[] {
  return system.scalesOf(system.stored(system.start(parameters, seed))).map((size) => (size < Infinity ? size : 1));
}

interface Effort {
  readonly starts: number;
  /** Chooses the seeded starts. */
  readonly round: number;
  /** States to try first. */
  readonly near: readonly Float64Array[];
}

/** The equilibria inside one face. */
export function searchFace(
  flow: UniformFlow,
  face: Face,
  setting: Setting,
  scales: readonly number[],
  effort: Effort,
): Float64Array[] {
  const { free } = face;
  const isLog = free.map((f) => face.positive.includes(f));
  // Signed fields go by their inverse sinh, which is linear near zero and reaches far in a few steps.
  const stateOf = (z: Float64Array): Float64Array => {
    const state = new Float64Array(flow.fieldCount);
    free.forEach((f, j) => (state[f] = scales[f]! * (isLog[j] ? Math.exp(z[j]!) : Math.sinh(z[j]!))));
    return state;
  };
  const residual = (z: Float64Array): Float64Array => Float64Array.from(faceResidual(flow, face, setting, stateOf(z)));
  const linearise = byDifferences(residual);
  // Newton's method in the signed fields themselves, unrestrained, jumps to distant roots of polynomial equations.
  const leap = (start: Float64Array): Float64Array => {
    if (isLog.every(Boolean)) return start;
    const signed = (z: Float64Array, change: (value: number) => number): Float64Array =>
      z.map((value, j) => (isLog[j] ? value : change(value)));
    const plain = byDifferences((u) => residual(signed(u, Math.asinh)));
    const root = newton(
      plain,
      signed(start, (z) => Math.sinh(LEAP_SPREAD * z)),
      { reach: Infinity, iterations: 30, tolerance: 1e-6 },
    );
    return root ? signed(root, Math.asinh) : start;
  };
  const starts = [
    ...effort.near.map((state) =>
      Float64Array.from(free, (f, j) => (isLog[j] ? Math.log : Math.asinh)(state[f]! / scales[f]!)),
    ),
    ...Array.from({ length: free.length > 0 ? effort.starts : 1 }, (_, k) =>
      Float64Array.from(free, (f) => (k === 0 ? 0 : (SPREAD * signedHash(effort.round, k, f)) / (1 + (k % 3)))),
    ),
  ];
  const roots: Float64Array[] = [];
  let hasFamily = false;
  // The list grows on the way.
  for (const [k, start] of starts.entries()) {
    // A quarter of the fresh starts leap, and half are deflated.
    const way = k < effort.near.length ? 0 : (k - effort.near.length) % 4;
    const avoid = way === 1 || way === 2 ? roots : [];
    const root = newton(linearise, way === 3 ? leap(start) : start, { avoid, reach: 1.5, iterations: 40 });
    if (!root || root.some((z, j) => (isLog[j] ? z < DEEPEST || z > FURTHEST : Math.abs(z) > FURTHEST))) continue;
    if (roots.some((other) => largest(difference(root, other)) < SAME)) continue;
    if (isSingular(linearise(root), free.length)) {
      if (hasFamily) continue;
      hasFamily = true;
    }
    roots.push(root);
    // Roots tend to be of a size, and symmetric ones differ in their signs: so each new one suggests more starts.
    for (let echo = 0; echo < effort.starts / 2 && roots.length <= MOST_ECHOED; echo++) {
      const random = (j: number, stream: number): number => signedHash(effort.round, starts.length, j, stream);
      starts.push(root.map((z, j) => (isLog[j] ? z + random(j, 0) : z * Math.sign(random(j, 1))) + random(j, 2) / 4));
    }
  }
  return roots.map(stateOf).filter((state) => isPhysical(flow, face, state));
}

function isSingular(system: Linearised, unknowns: number): boolean {
  const { jacobian, residual } = equilibrated(system);
  return (leastSquares(jacobian, residual, 1e-6)?.rank ?? 0) < unknowns;
}
