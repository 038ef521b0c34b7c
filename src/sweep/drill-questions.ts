// What the page can ask about a point, a line or a plane. Each question yields its whole answer so far, or undefined
// if it has nothing new.
import { findCurves, type CurveSet, type Range } from '../analysis/curves/curves.ts';
import type { Burst } from '../analysis/signal/bursts.ts';
import type { PowerSpectrum } from '../analysis/signal/power.ts';
import { finish, type NotFound } from '../analysis/steady/progress.ts';
import { findEquilibria, type Equilibria } from '../analysis/steady/search.ts';
import type { Engine } from '../engine/engine.ts';
import { signalText } from './drill-signal.ts';
import { Tracer } from './drill.ts';
import type { Setup } from './experiment.ts';
import { convergence, type Estimate } from './inspect/convergence.ts';
import { cut, type CutPoint, type CutRequest } from './inspect/cut.ts';
import { invasions, traceFamily, type Invasion, type Member } from './inspect/family.ts';
import { refining, type Refinement } from './inspect/refine.ts';
import { Signals, type SectionPlane, type SectionPoint, type Window } from './inspect/signals.ts';
import { runMember, type Attractor, type Outcome } from './member.ts';

type Stream<T> = AsyncGenerator<T | undefined, void>;
/** The host opens engines, so that it can rest them. */
type Opener = (kind: 'cpu' | 'f64') => Promise<Engine>;
type Point = { readonly parameters: readonly number[] };

export interface Exclusion {
  readonly invasions: readonly Invasion[];
  /** The observables, averaged about each time so that a cycle's swings do not hide the drift. */
  readonly means: readonly { readonly time: number; readonly values: readonly number[] }[];
  readonly duration: number;
}

/** An exclusion is followed until the loser has fallen by so many factors of e. */
const FALL = 8;
const MEANS = 64;
const LOST = 'the solution could not be followed to the end of this run.';

export const QUESTIONS = {
  async *section(
    { system }: Setup,
    { window, plane }: { window: Window; plane: SectionPlane },
  ): Stream<SectionPoint[]> {
    const points: SectionPoint[] = [];
    const work = (await Signals.open(system)).section(window, plane);
    for (let step = work.next(); step.value !== true; step = work.next()) {
      if (step.done) throw new Error(LOST);
      points.push(...step.value);
      yield points;
    }
  },

  async *spectrum({ system }: Setup, { window, signal }: { window: Window; signal: string }): Stream<PowerSpectrum> {
    const expression = signalText(system.model, signal, system.context(window.parameters));
    const work = (await Signals.open(system)).spectrum(window, expression);
    for (let done; !done;) {
      const step = work.next();
      done = step.done;
      if (done && !step.value) throw new Error(LOST);
      yield step.value ?? undefined;
    }
  },

  /** Of each observable that the model watches. The window is one period. */
  async *bursts({ system }: Setup, window: Window): Stream<(Burst & { name: string })[]> {
    const { observables, watched } = system.model;
    const signals = await Signals.open(system);
    yield observables.flatMap(({ name, expr }) => {
      const burst = watched.includes(expr) && signals.burst(window, name);
      return burst ? { ...burst, name } : [];
    });
  },

  /** A whole run in float64. */
  async *run(setup: Setup, { parameters, from }: Point & { from: Attractor | null }, open: Opener): Stream<Outcome> {
    const engine = await open('f64');
    yield await runMember(engine, setup, { parameters, from: from ?? undefined }).finally(() => engine.close());
  },

  convergence(setup: Setup, window: Window, open: Opener): Stream<Estimate[]> {
    return onEngine(open('f64'), (engine) => convergence(engine, setup, window));
  },

  async *refinement({ system }: Setup, { parameters, outcome }: Point & { outcome: Outcome }): Stream<Refinement> {
    const work = refining(system, parameters, outcome);
    for (let step = await work.next(); ; step = await work.next()) {
      if (step.done) return yield step.value;
      yield undefined;
    }
  },

  async *equilibria(setup: Setup, { parameters }: Point): Stream<Equilibria | NotFound> {
    const { system, experiment } = setup;
    const found = finish(findEquilibria(system, parameters, experiment.seed));
    if (found.kind === 'equilibria') return yield found;
    // An uneven ring has no uniform states, but there is still the one that its start leads to or circles.
    for await (const { equilibrium } of traceFamily(setup, parameters, system.model.parameters[0]!.name, [
      parameters[0]!,
    ])) {
      yield equilibrium.kind === 'not-found'
        ? found
        : { kind: 'equilibria', equilibria: [equilibrium], everyFace: false };
    }
  },

  family(setup: Setup, over: Point & { name: string; values: number[] }): Stream<(Member & { value: number })[]> {
    return gathered(traceFamily(setup, over.parameters, over.name, over.values));
  },

  async *exclusion(setup: Setup, { parameters }: Point): Stream<Exclusion> {
    const found: Invasion[] = [];
    for await (const invasion of invasions(setup, parameters)) found.push(invasion);
    const { transient, longest } = setup.system.model.run;
    const fastest = Math.max(0, ...found.map(({ rate }) => -rate));
    const duration = Math.max(4 * transient, Math.min(FALL / fastest, longest / 8));
    const request = { parameters, from: null, period: null, stretch: duration / transient };
    const tracer = await Tracer.open(setup);
    const { interval, observableCount } = tracer.shape(request);
    const means: Exclusion['means'][number][] = [];
    let samples = 0;
    for (const { observables } of tracer.chunks(request, MEANS)) {
      const count = observables.length / observableCount;
      means.push({ time: (samples + count / 2) * interval, values: taperedMeans(observables, observableCount) });
      samples += count;
      yield { invasions: found, means, duration };
    }
  },

  async *curves({ system, experiment }: Setup, { parameters, x, y }: Point & { x: Range; y: Range }): Stream<CurveSet> {
    const work = findCurves(system, parameters, x, y, experiment.seed);
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return yield step.value;
      yield { curves: step.value, notes: [] };
    }
  },

  cut(setup: Setup, request: CutRequest & { float64: boolean }, open: Opener): Stream<CutPoint[]> {
    const { system } = setup;
    const signal = signalText(system.model, request.signal, system.context(request.from));
    return onEngine(open(request.float64 ? 'f64' : 'cpu'), (engine) => cut(engine, setup, { ...request, signal }));
  },
};

export type Topic = keyof typeof QUESTIONS;
export type Details<T extends Topic> = Parameters<(typeof QUESTIONS)[T]>[1];
export type Finding<T extends Topic> = ReturnType<(typeof QUESTIONS)[T]> extends Stream<infer Value> ? Value : never;

/** Under a Hann window, which leaves far less of a broken-off swing than a plain mean does. */
function taperedMeans(samples: Float64Array, width: number): number[] {
  const count = samples.length / width;
  const weights = Array.from({ length: count }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / count) ** 2);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return Array.from(
    { length: width },
    (_, j) => weights.reduce((sum, weight, i) => sum + weight * samples[i * width + j]!, 0) / total,
  );
}

async function* gathered<T>(items: AsyncIterable<T>): Stream<T[]> {
  const all: T[] = [];
  for await (const item of items) {
    all.push(item);
    yield all;
  }
}

async function* onEngine<T>(opening: Promise<Engine>, work: (engine: Engine) => AsyncIterable<T>): Stream<T[]> {
  const engine = await opening;
  try {
    yield* gathered(work(engine));
  } finally {
    engine.close();
  }
}
