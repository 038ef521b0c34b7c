import { transfer } from 'comlink';
import { openCpuEngine } from '../engine/cpu/cpu-engine.ts';
import { Cancelled, type Engine } from '../engine/engine.ts';
import { openF64Engine } from '../engine/f64/f64-engine.ts';
import type { Question } from './drill-inquiries.ts';
import { QUESTIONS } from './drill-questions.ts';
import type { TraceChunk, TraceShape } from './drill-trace.ts';
import { Tracer, type TraceRequest } from './drill.ts';
import type { Experiment, Setup } from './experiment.ts';
import { Recent } from './recent.ts';
import { experimentKey, setupFor } from './setups.ts';

export type TraceEnding = 'finished' | 'escaped';

export interface TracePiece {
  readonly chunks: readonly TraceChunk[];
  readonly ending: TraceEnding | null;
}

/** How long the worker integrates before it reports. A new click waits for the report in hand. */
const PIECE_MS = { first: 10, later: 25 };
/** The same for a question. It is longer, as a busy page is slow to ask again. */
const HEARING_MS = 60;
const NEWS_MS = 250;

/** What runs in the drill-down worker. The page pulls a trace piece by piece, so to cancel is to stop asking. */
export class DrillHost {
  private readonly tracers = new Recent<Promise<Tracer>>(4);
  private current: Generator<TraceChunk, boolean> | null = null;
  private answers: AsyncGenerator<unknown, void> | null = null;
  /** The step of `answers` that is under way. */
  private step: Promise<IteratorResult<unknown>> | null = null;
  private engine: Engine | undefined;
  private news: unknown;
  private newsDue = 0;
  private turn = 0;

  /** Replaces the trace in hand. The first piece comes with the answer, which saves a round trip. */
  async begin(experiment: Experiment, request: TraceRequest): Promise<{ shape: TraceShape; first: TracePiece }> {
    const turn = ++this.turn;
    const tracer = await this.tracers.use(experimentKey(experiment), () => Tracer.open(setupFor(experiment)));
    if (turn === this.turn) this.current = tracer.chunks(request);
    return { shape: tracer.shape(request), first: this.more(PIECE_MS.first) };
  }

  more(ms = PIECE_MS.later): TracePiece {
    const until = performance.now() + ms;
    const chunks: TraceChunk[] = [];
    let ending: TraceEnding | null = null;
    do {
      const next = this.current!.next();
      if (next.done) ending = next.value ? 'escaped' : 'finished';
      else chunks.push(next.value);
    } while (!ending && performance.now() < until);
    const buffers = chunks.flatMap(({ states, observables }) => [states.buffer, observables.buffer]);
    return transfer({ chunks, ending }, buffers);
  }

  pose({ topic, experiment, details }: Question): void {
    const setup = setupFor(experiment);
    this.engine = this.news = undefined;
    this.step = null;
    this.answers = QUESTIONS[topic](setup, details as never, (kind) => this.open(kind, setup));
  }

  /** Works on the question for a moment. Now and then it gives the answer so far, if that has changed. */
  async hear(): Promise<{ value: unknown; done: boolean }> {
    const answers = this.answers!;
    const until = performance.now() + HEARING_MS;
    // A run on an engine can last seconds, so it is held between hearings.
    const timeUp = new Promise<null>((resolve) => setTimeout(resolve, HEARING_MS, null));
    this.engine?.setPaused(false);
    let done = false;
    while (!done && performance.now() < until) {
      const step = await Promise.race([(this.step ??= answers.next()), timeUp]);
      if (!step || answers !== this.answers) break;
      [this.step, done] = [null, step.done === true];
      if (step.value !== undefined) this.news = step.value;
    }
    if (answers === this.answers) this.engine?.setPaused(true);
    const value = this.news;
    if (!done && (value === undefined || performance.now() < this.newsDue)) return { value: undefined, done };
    [this.news, this.newsDue] = [undefined, performance.now() + NEWS_MS];
    return { value, done };
  }

  /** Abandons all work. It resolves once that has stopped. */
  async drop(): Promise<void> {
    this.turn++;
    this.engine?.close();
    await this.answers?.return();
    this.current = this.answers = this.step = null;
    this.engine = this.news = undefined;
    this.newsDue = 0;
  }

  private async open(kind: 'cpu' | 'f64', { system }: Setup): Promise<Engine> {
    const { turn } = this;
    const engine = await (kind === 'cpu' ? openCpuEngine : openF64Engine)(system);
    if (turn !== this.turn) throw new Cancelled();
    return (this.engine = engine);
  }
}
