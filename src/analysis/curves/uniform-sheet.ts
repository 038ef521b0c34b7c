import { faceResidual, isPhysical, type Face } from '../steady/faces.ts';
import { byDifferences, newton } from '../steady/newton.ts';
import { searchFace } from '../steady/search.ts';
import type { Setting, UniformFlow } from '../steady/uniform-flow.ts';
import { PRESENT, type Chart, type Sheet, type Spot } from './sheet.ts';

const STARTS = 4;
/** A state that changes by this many times its size counts as much as crossing the plane. */
const STATE_WEIGHT = 4;

/** The equilibria of an ODE, or the uniform states of a ring, on one face. */
export function uniformSheet(
  flow: UniformFlow,
  face: Face,
  scales: readonly number[],
  settingAt: (spot: Spot) => Setting,
): Sheet {
  const { absent, free } = face;
  const physical = (state: Float64Array): boolean =>
    isPhysical(flow, face, state) && face.positive.every((f) => state[f]! > PRESENT * scales[f]!);
  const chart = (origin: Float64Array): Chart => {
    const units = free.map((f) => STATE_WEIGHT * Math.max(Math.abs(origin[f]!), scales[f]!));
    return {
      origin: free.map((f, j) => origin[f]! / units[j]!),
      isPhysical: physical,
      lift(spot, unknowns) {
        const state = new Float64Array(flow.fieldCount);
        free.forEach((f, j) => (state[f] = unknowns[j]! * units[j]!));
        return { state, residual: faceResidual(flow, face, settingAt(spot), state) };
      },
    };
  };
  return {
    absent,
    scales,
    chart,
    shortest: flow.shortest,
    search: (spot, near, round) =>
      searchFace(flow, face, settingAt(spot), scales, { starts: STARTS, round, near }).filter(physical),
    spectra: (spot, state, rare) => flow.spectra(settingAt(spot), state, rare ? absent : undefined),
    settle(spot, guess) {
      const { origin, lift } = chart(guess);
      const linearise = byDifferences((z) => Float64Array.from(lift(spot, z, guess)!.residual));
      const root = newton(linearise, Float64Array.from(origin), { iterations: 10, reach: 0.2 });
      const state = root && lift(spot, root, guess)!.state;
      return state && physical(state) ? state : null;
    },
  };
}
