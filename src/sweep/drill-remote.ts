import { wrap, type Remote } from 'comlink';
import type { DrillHost } from './drill-host.ts';
import type { WorkerHandle } from './pool.ts';

export type Call<T> = (host: Remote<DrillHost>) => Promise<T>;

/** A worker that exposes a DrillHost, and whose death rejects what it was asked. */
export class DrillWorker {
  /** Let go at the end, as in Lane, or Comlink would keep every ended worker. */
  private host: Remote<DrillHost> | null;
  private readonly waiting = new Set<(error: Error) => void>();
  private death: Error | null = null;

  /** `changed` hears when it may have become busy, idle or dead. */
  constructor(
    private readonly handle: WorkerHandle,
    private readonly changed: () => void,
  ) {
    this.host = wrap<DrillHost>(handle.endpoint);
    handle.onDeath((cause) => this.end(cause));
  }

  get alive(): boolean {
    return this.death === null;
  }

  get busy(): boolean {
    return this.alive && this.waiting.size > 0;
  }

  end(cause = 'it is no longer needed'): void {
    this.handle.terminate();
    this.host = null;
    this.death = new Error(`The drill-down worker stopped: ${cause}`);
    for (const reject of this.waiting) reject(this.death);
    this.changed();
  }

  ask<T>(call: Call<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (!this.host) return reject(this.death);
      this.waiting.add(reject);
      this.changed();
      void call(this.host)
        .then(resolve, reject)
        .finally(() => {
          this.waiting.delete(reject);
          this.changed();
        });
    });
  }
}
