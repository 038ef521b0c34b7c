import { wrap, type Remote } from 'comlink';
import { Cancelled, EngineUnavailable } from '../engine/engine.ts';
import { InputError } from '../model/errors.ts';
import type { Host } from './host.ts';
import type { WorkerHandle } from './pool.ts';

/** The main thread's end of one worker. */
export class Lane {
  private readonly host: Remote<Host>;
  private readonly pending = new Set<(error: Error) => void>();
  private ending: Error | null = null;

  constructor(private readonly worker: WorkerHandle) {
    this.host = wrap<Host>(worker.endpoint);
    worker.onDeath((cause) => this.end(new Error(`A worker stopped: ${cause}`)));
  }

  get alive(): boolean {
    return !this.ending;
  }

  /** Unlike a bare remote call, it rejects if the worker dies, and errors keep their class. */
  ask<T>(call: (host: Remote<Host>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      this.pending.add(reject);
      call(this.host)
        .then(resolve, (error: unknown) => reject(revived(error)))
        .finally(() => this.pending.delete(reject));
    });
  }

  /** For calls with no answer. If the worker is dead, whoever waits for its results hears of it. */
  tell(call: (host: Remote<Host>) => Promise<void>): void {
    this.ask(call).catch(() => undefined);
  }

  close(): void {
    this.end(new Cancelled());
  }

  private end(error: Error): void {
    if (this.ending) return;
    this.ending = error;
    for (const reject of this.pending) reject(error);
    this.worker.terminate();
  }
}

function revived(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  if (error.name === 'EngineUnavailable') return new EngineUnavailable(error.message);
  if (error.name === 'InputError') return new InputError(error.message);
  return error.name === 'Cancelled' ? new Cancelled() : error;
}
