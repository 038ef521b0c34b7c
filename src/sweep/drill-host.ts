import { transfer } from 'comlink';
import { openF64Engine } from '../engine/f64/f64-engine.ts';
import type { Question } from './drill-inquiries.ts';
import { QUESTIONS } from './drill-questions.ts';
import type { TraceChunk, TraceShape } from './drill-trace.ts';
import { Tracer, type TraceRequest } from './drill.ts';
import type { Experiment } from './experiment.ts';
import { runMember, type Attractor, type Outcome } from './member.ts';
import { Recent } from './recent.ts';
import { experimentKey, setupFor } from './setups.ts';

export type TraceEnding = 'finished' | 'escaped';

export interface TracePiece {
  readonly chunks: readonly TraceChunk[];
  readonly ending: TraceEnding | null;
}

/** How long the worker integrates before it reports. Each report is a redraw, and a new click waits for it. */
const PIECE_MS = { first: 15, later: 70 };
const NEWS_MS = 250;

/** What runs in the drill-down worker. The page pulls a trace piece by piece, so to cancel is to stop asking. */
export class DrillHost {
  private readonly tracers = new Recent<Promise<Tracer>>(4);
  private current: Generator<TraceChunk, boolean> | null = null;
  private answers: AsyncGenerator<unknown, void> | null = null;
  private turn = 0;
  private pieceMs = PIECE_MS.first;

  /** Replaces the trace in hand. */
  async begin(experiment: Experiment, request: TraceRequest): Promise<TraceShape> {
    const turn = ++this.turn;
    const tracer = await this.tracers.use(experimentKey(experiment), () => Tracer.open(setupFor(experiment)));
    if (turn === this.turn) this.current = tracer.chunks(request);
    this.pieceMs = PIECE_MS.first;
    return tracer.shape(request);
  }

  more(): TracePiece {
    const until = performance.now() + this.pieceMs;
    this.pieceMs = PIECE_MS.later;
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
    this.answers = QUESTIONS[topic](setupFor(experiment), details as never);
  }

  /** Works on the question for a while, and gives the answer so far if it has changed. */
  async hear(): Promise<{ value: unknown; done: boolean }> {
    let value: unknown;
    for (const until = performance.now() + NEWS_MS; performance.now() < until;) {
      const step = await this.answers!.next();
      if (step.done) return { value, done: true };
      if (step.value !== undefined) value = step.value;
    }
    return { value, done: false };
  }

  /** A whole run in float64. */
  async judge(experiment: Experiment, parameters: number[], from: Attractor | null): Promise<Outcome> {
    const setup = setupFor(experiment);
    const engine = await openF64Engine(setup.system);
    try {
      return await runMember(engine, setup, { parameters, from: from ?? undefined });
    } finally {
      engine.close();
    }
  }
}
