// The steady states of a ring whose habitat is uneven. They start from the equilibria of one place alone, and are
// solved for afresh at every spot, so a curve on such a sheet cannot pass a fold.
import { eigenvalues } from '../linear/eigenvalues.ts';
import { addScaled, byRealPart, dot, submatrix, withoutDirections } from '../linear/vectors.ts';
import type { Face } from '../steady/faces.ts';
import { ringEquations, rootOf } from '../steady/root.ts';
import { searchFace } from '../steady/search.ts';
import type { Setting, UniformFlow } from '../steady/uniform-flow.ts';
import { PRESENT, type Sheet, type Spot } from './sheet.ts';

const STARTS = 4;

export function patternedSheet(
  flow: UniformFlow,
  face: Face,
  scales: readonly number[],
  settingAt: (spot: Spot) => Setting,
): Sheet {
  const { size, fieldCount, nodes } = flow.system;
  const { absent } = face;
  const equationsAt = ringEquations(flow.system);
  const everywhere = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(size).map((_, i) => values[i % fieldCount]!);
  const indices = Array.from({ length: size }, (_, i) => i);
  const [inside, outside] = [false, true].map((gone) =>
    indices.filter((i) => absent.includes(i % fieldCount) === gone),
  ) as [number[], number[]];

  const settle = (spot: Spot, guess: Float64Array): Float64Array | null => {
    const setting = settingAt(spot);
    const conserved = setting.conserved.map(everywhere);
    const from = guess.slice();
    conserved.forEach((w, q) => addScaled(from, setting.totals[q]! - dot(w, from) / nodes, w));
    const state = rootOf(equationsAt(setting.context.inputs), from, { absent, scales, conserved });
    const isPresent = (f: number): boolean => {
      const values = state!.filter((_, i) => i % fieldCount === f);
      return Math.min(...values) >= 0 && Math.max(...values) > PRESENT * scales[f]!;
    };
    return state && face.positive.every(isPresent) ? state : null;
  };
  return {
    absent,
    scales,
    settle,
    shortest: null,
    search(spot, near, round) {
      const local =
        near.length > 0 ? [] : searchFace(flow, face, settingAt(spot), scales, { starts: STARTS, round, near: [] });
      return [...near, ...local.map(everywhere)].flatMap((guess) => settle(spot, guess) ?? []);
    },
    spectra: (spot, state, rare) => () => {
      const { context, conserved } = settingAt(spot);
      const { jacobian } = equationsAt(context.inputs)(state);
      if (!rare && conserved.length > 0)
        return eigenvalues(withoutDirections(jacobian, size, conserved.map(everywhere)));
      // The Jacobian is block triangular, and two small spectra cost less than one large.
      const blocks = (rare ? [outside] : [inside, outside]).map((block) =>
        eigenvalues(submatrix(jacobian, size, block)),
      );
      return blocks.every((values) => values !== null) ? blocks.flat().sort(byRealPart) : null;
    },
    chart: () => ({
      origin: [],
      isPhysical: () => true,
      lift(spot, _, near) {
        const state = settle(spot, near);
        return state && { state, residual: [] };
      },
    }),
  };
}
