// Cycles with their Floquet multipliers. On a face where some species are absent, the monodromy matrix is block
// triangular: the cycle is shot within the face, and the absent species' multipliers come from their own block.
import { forcingOf } from '../../analysis/forcing.ts';
import { byModulus, modulus, orthonormalise, type Complex } from '../../analysis/linear/vectors.ts';
import type { Stability } from '../../analysis/steady/equilibrium.ts';
import { multipliersOf } from '../../analysis/steady/floquet.ts';
import type { Subspace } from '../../analysis/steady/period-map.ts';
import { notFound, type NotFound, type Progress } from '../../analysis/steady/progress.ts';
import { shoot } from '../../analysis/steady/shooting.ts';
import { Flow } from '../../engine/f64/flow.ts';
import { conservedDirections } from '../../model/conserved.ts';
import { System, type Parameters } from '../../model/system.ts';
import type { Attractor } from '../member.ts';
import { periodMap } from './passage.ts';

export interface Cycle {
  readonly kind: 'cycle';
  readonly period: number;
  /** A point on it. */
  readonly start: Attractor;
  readonly absent: readonly number[];
  /** The leading ones, largest first, without conserved directions. */
  readonly multipliers: readonly Complex[];
  /** Which multiplier is the flow's own 1, and how far it is from 1: the accuracy check. Null under forcing. */
  readonly trivial: { readonly index: number; readonly error: number } | null;
  readonly stability: Stability;
  /** How far the orbit misses its start after a period, as a share of its size. */
  readonly mismatch: number;
  /** It does not quite close, but slides along a family by `mismatch` a period. */
  readonly drifting: boolean;
  /** The growth rate of the absent fields when they are rare, or null if none is absent or its multiplier underflows. */
  readonly invasion: number | null;
}

export interface CycleGuess extends Attractor {
  readonly period: number;
}

/** Multipliers are withheld if the trivial one is further than this from 1. */
const WORST_TRIVIAL = 2e-3;
/** A multiplier this close to the unit circle is neutral. An orbit that slides is no fixed point to be stable or not. */
const LEAST_DOUBT = { closed: 1e-5, drifting: 2e-3 };

/** Refines the cycles of one system that have the same fields absent. */
export class CycleFinder {
  private constructor(
    private readonly system: System,
    private readonly absent: readonly number[],
    private readonly flow: Flow,
  ) {}

  static async open(system: System, absent: readonly number[]): Promise<CycleFinder> {
    // The logarithm of an absent species has a false multiplier 1. Its density, exactly zero, has the true one.
    const { model } = system;
    const fields = model.fields.map((field, f) => (absent.includes(f) ? { ...field, log: false } : field));
    const plain = new System({ ...model, fields }, model.ring ? system.nodes : undefined);
    return new CycleFinder(system, absent, await Flow.open(plain));
  }

  *refine(parameters: Parameters, guess: CycleGuess): Progress<Cycle | NotFound> {
    const { system, absent } = this;
    const forcing = forcingOf(system, parameters);
    if (forcing.frequencies > 1) return notFound('The forcing has no period, so no orbit closes.');
    const isAbsent = (i: number): boolean => absent.includes(i % system.fieldCount);
    const [face, rare] = [
      this.subspace(parameters, (i) => !isAbsent(i)),
      { ...this.subspace(parameters, isAbsent), conserved: [] },
    ];
    const map = periodMap(this.flow, parameters, guess.time, false);
    const first = {
      state: guess.state.map((value, i) => (isAbsent(i) ? 0 : value)),
      period: forcing.period ? forcing.period * Math.max(1, Math.round(guess.period / forcing.period)) : guess.period,
    };
    const orbit = yield* shoot(map, face, first, forcing.period !== null);
    if (orbit.kind === 'not-found') return orbit;

    const { state, period, mismatch, drifting } = orbit;
    const closed = periodMap(this.flow, parameters, guess.time, forcing.period === null);
    const inside = yield* multipliersOf((tangents) => closed(state, period, tangents, face), face);
    const across = yield* multipliersOf((tangents) => map(state, period, tangents, rare), rare);
    if (!inside?.values.length || !across) return notFound('The multipliers did not converge.');
    const fromOne = ([re, im]: Complex): number => Math.hypot(re - 1, im);
    const own = forcing.period ? null : inside.values.reduce((a, b) => (fromOne(b) < fromOne(a) ? b : a));
    const error = own ? fromOne(own) : 0;
    if (error > WORST_TRIVIAL) {
      return notFound(
        `The orbit is too sensitive: the multiplier that must be 1 misses it by ${error.toPrecision(2)}.`,
      );
    }
    const floor = Math.max(inside.floor, across.floor);
    const multipliers = [...inside.values, ...across.values]
      .filter((value) => value === own || modulus(value) >= floor)
      .sort(byModulus);
    const excess = Math.max(0, ...multipliers.filter((value) => value !== own).map(modulus)) - 1;
    const doubt = Math.max(LEAST_DOUBT[drifting ? 'drifting' : 'closed'], 3 * error);
    const gone = system.stored(new Float64Array(system.size));
    const invader = across.values[0];
    return {
      kind: 'cycle',
      period,
      start: { state: state.map((value, i) => (isAbsent(i) ? gone[i]! : value)), time: guess.time },
      absent,
      multipliers,
      trivial: own && { index: multipliers.indexOf(own), error },
      stability: excess > doubt ? 'unstable' : excess < -doubt ? 'stable' : 'neutral',
      mismatch,
      drifting,
      invasion: invader && modulus(invader) > 0 ? Math.log(modulus(invader)) / period : null,
    };
  }

  private subspace(parameters: Parameters, includes: (index: number) => boolean): Subspace {
    const { model, size, nodes, fieldCount } = this.system;
    const conserved: Float64Array[] = [];
    for (const weights of conservedDirections(model, parameters, nodes)) {
      const direction = new Float64Array(size).map((_, i) => (includes(i) ? weights[i % fieldCount]! : 0));
      if (orthonormalise(direction, conserved).at(-1)! > 1e-9) conserved.push(direction);
    }
    return { size, indices: Array.from({ length: size }, (_, i) => i).filter(includes), conserved };
  }
}
