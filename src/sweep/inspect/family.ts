// The equilibrium and the cycle that belong to a start. A run slides slowly along a family of cycles, so the member is
// taken from a short, accurate transient: Newton's method starts from its mean, and shooting from its last return.
import { difference, largest, addScaled } from '../../analysis/linear/vectors.ts';
import { CrossingFinder } from '../../analysis/signal/crossings.ts';
import type { Equilibrium } from '../../analysis/steady/equilibrium.ts';
import { finish, notFound, type NotFound } from '../../analysis/steady/progress.ts';
import { refineEquilibrium } from '../../analysis/steady/refine-equilibrium.ts';
import { Flow } from '../../engine/f64/flow.ts';
import { Evaluator } from '../../model/evaluate.ts';
import { hashed } from '../../model/random.ts';
import { indexOfName } from '../../model/model.ts';
import type { Parameters } from '../../model/system.ts';
import type { Setup } from '../experiment.ts';
import { checkStart } from '../member.ts';
import { CycleFinder, type Cycle, type CycleGuess } from './cycle.ts';

export interface Member {
  readonly equilibrium: Equilibrium | NotFound;
  /** Null if the run comes to rest. */
  readonly cycle: Cycle | NotFound | null;
  /** The model's observables at the equilibrium, and at even times round the cycle. */
  readonly rest: readonly number[] | null;
  readonly loop: readonly (readonly number[])[];
}

export interface Invasion {
  readonly field: number;
  /** Its growth rate when rare among all the others. Below zero, it is driven out at this rate. */
  readonly rate: number;
  readonly resident: 'equilibrium' | 'cycle';
}

const TOLERANCE = 1e-7;
/** The first stretch, as a share of the model's transient. Each further one is twice as long. */
const FIRST_STRETCH = 1 / 8;
const STRETCHES = 6;
/** A return must come this close, as a share of the motion's size. */
const RETURN = 0.02;
/** Motion below this share of the state's size is rest. */
const REST = 1e-6;
const LOOP_SAMPLES = 96;

/** The member for each value of a parameter, typically one that only the start depends on. Throws InputError. */
export async function* traceFamily(
  setup: Setup,
  parameters: Parameters,
  name: string,
  values: readonly number[],
): AsyncGenerator<Member & { readonly value: number }, void> {
  const index = indexOfName(setup.system.model.parameters, name, 'parameter');
  const settler = new Settler(setup, await Flow.open(setup.system));
  for (const value of values) yield { value, ...(await settler.member(Array.from(parameters).with(index, value))) };
}

/** Leaves each density out of the start in turn. It is skipped if it comes back, or others cannot live without it. */
export async function* invasions(setup: Setup, parameters: Parameters): AsyncGenerator<Invasion, void> {
  const settler = new Settler(setup, await Flow.open(setup.system));
  for (const [field, { density }] of setup.system.model.fields.entries()) {
    if (!density) continue;
    const { equilibrium, cycle } = await settler.member(parameters, field);
    const resident = cycle ?? equilibrium;
    if (resident.kind === 'not-found' || resident.invasion === null || resident.absent.join() !== `${field}`) continue;
    yield { field, rate: resident.invasion, resident: resident.kind };
  }
}

interface Stretch {
  /** Densities. */
  readonly mean: Float64Array;
  /** How far the second half moved, as a share of the state's size. */
  readonly motion: number;
  readonly guess: CycleGuess | null;
}

class Settler {
  private readonly finders = new Map<string, Promise<CycleFinder>>();
  private readonly observables: Evaluator;

  constructor(
    private readonly setup: Setup,
    private readonly flow: Flow,
  ) {
    this.observables = new Evaluator(setup.system.model.observables.map(({ expr }) => expr));
  }

  async member(parameters: Parameters, without?: number): Promise<Member> {
    const { system, experiment } = this.setup;
    const { model, fieldCount } = system;
    checkStart(this.setup, parameters);
    const start = system.start(parameters, experiment.seed).map((u, i) => (i % fieldCount === without ? 0 : u));
    const sizes = system.scalesOf(system.stored(start));
    let equilibrium: Equilibrium | NotFound = notFound('The solution escapes.');
    let cycle: Member['cycle'] = equilibrium;
    let here = { state: system.stored(start), time: 0 };
    for (let round = 0, previous = 0; round < STRETCHES; round++) {
      this.flow.reset(parameters, here.state, here.time, TOLERANCE);
      const stretch = this.stretch(FIRST_STRETCH * model.run.transient * 2 ** round, Math.max(...sizes));
      if (!stretch) break;
      const { mean, motion, guess } = stretch;
      here = { state: this.flow.state, time: this.flow.time };
      const absent = model.fields.flatMap(({ density }, f) =>
        density && mean.every((u, i) => i % fieldCount !== f || Math.abs(u) < 1e-12 * sizes[f]!) ? f : [],
      );
      equilibrium = refineEquilibrium(system, parameters, { state: mean, absent, within: 1 });
      const isCalm = equilibrium.kind === 'equilibrium' && equilibrium.stability !== 'unstable';
      if (motion < REST || (isCalm && motion < 0.9 * previous)) {
        cycle = null;
        break;
      }
      previous = motion;
      cycle = guess
        ? finish((await this.finder(absent)).refine(parameters, guess))
        : notFound('The run does not repeat.');
      if (cycle.kind === 'cycle') break;
    }
    return {
      equilibrium,
      cycle,
      rest: equilibrium.kind === 'equilibrium' ? this.observe(parameters, equilibrium.state, 0) : null,
      loop: cycle?.kind === 'cycle' ? this.loop(parameters, cycle) : [],
    };
  }

  private finder(absent: readonly number[]): Promise<CycleFinder> {
    const key = absent.join();
    if (!this.finders.has(key)) this.finders.set(key, CycleFinder.open(this.setup.system, absent));
    return this.finders.get(key)!;
  }

  /** Runs on, and studies the second half: its returns are the peaks of a fixed mixture of the densities. */
  private stretch(length: number, size: number): Stretch | null {
    const { flow } = this;
    const { system } = flow;
    const [middle, end] = [flow.time + length / 2, flow.time + length];
    while (flow.time < middle) if (!flow.advance(middle)) return null;
    const first = system.densities(flow.state);
    const weights = first.map((_, i) => hashed(i % system.fieldCount) * hashed(i));
    const mixture = (stored: Float64Array): number =>
      system.densities(stored).reduce((sum, u, i) => sum + u * weights[i]!, 0);
    const finder = new CrossingFinder((piece, time) => {
      const h = 1e-3 * (piece.end - piece.start);
      return (mixture(piece.at(time + h)) - mixture(piece.at(time - h))) / h;
    });
    const total = new Float64Array(system.size);
    const returns: { time: number; state: Float64Array; total: Float64Array }[] = [];
    let reach = 0;
    for (const piece of flow.segments(end)) {
      const densities = system.densities(piece.at((piece.start + piece.end) / 2));
      addScaled(total, piece.end - piece.start, densities);
      reach = Math.max(reach, largest(difference(densities, first)));
      for (const { time, direction } of finder.within(piece)) {
        if (direction < 0) returns.push({ time, state: piece.at(time), total: total.slice() });
      }
    }
    if (flow.time < end) return null;
    const last = returns.pop();
    const gap = (state: Float64Array): number =>
      largest(difference(system.densities(state), system.densities(last!.state)));
    const before = returns.findLast(({ state }) => gap(state) < RETURN * reach);
    const period = last && before ? last.time - before.time : 0;
    return {
      motion: reach / size,
      mean: period
        ? difference(last!.total, before!.total).map((u) => u / period)
        : total.map((u) => u / (end - middle)),
      guess: period ? { state: last!.state, time: last!.time, period } : null,
    };
  }

  private loop(parameters: Parameters, { start, period }: Cycle): number[][] {
    const { flow } = this;
    const values: number[][] = [];
    flow.reset(parameters, start.state, start.time, TOLERANCE);
    for (const piece of flow.segments(start.time + period)) {
      for (
        let time;
        values.length < LOOP_SAMPLES && (time = start.time + (period * values.length) / LOOP_SAMPLES) <= piece.end;
      ) {
        values.push(this.observe(parameters, flow.system.densities(piece.at(time)), time));
      }
    }
    return values;
  }

  private observe(parameters: Parameters, state: Float64Array, time: number): number[] {
    return this.observables.whole({ ...this.setup.system.context(parameters), state, time });
  }
}
