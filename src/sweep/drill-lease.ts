import { Cancelled } from '../engine/engine.ts';
import type { Call, DrillWorker } from './drill-remote.ts';
import { signal } from './signal.ts';
import type { Turn } from './turnstile.ts';

/** The use of one worker, which may have to be waited for. */
export class Lease {
  private worker: DrillWorker | null = null;
  private readonly waiting = new Set<(error: unknown) => void>();
  private readonly granted = signal<DrillWorker>();
  private ending: { readonly error: unknown } | null = null;

  constructor(
    private readonly takeTurn: () => Turn,
    private readonly giveBack: (worker: DrillWorker | null) => void,
  ) {}

  get alive(): boolean {
    return !this.ending && this.worker?.alive !== false;
  }

  grant(worker: DrillWorker): void {
    this.granted.give((this.worker = worker));
  }

  ask<T>(call: Call<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.ending) return reject(this.ending.error);
      this.waiting.add(reject);
      void this.granted.given
        .then(async (worker) => (this.ending ? undefined : resolve(await this.inTurn(worker, call))))
        .catch(reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Rejects what was asked, and all that is asked from now on. */
  end(error: unknown = new Cancelled()): void {
    if (this.ending) return;
    this.ending = { error };
    for (const reject of this.waiting) reject(error);
    this.giveBack(this.worker);
  }

  private inTurn<T>(worker: DrillWorker, call: Call<T>): Promise<T> {
    const turn = this.takeTurn();
    // By its turn the worker may be another's.
    const ifWanted: Call<T> = (host) =>
      turn.begun.then(() => (this.ending ? Promise.reject(this.ending.error) : call(host)));
    return worker.ask(ifWanted).finally(() => turn.end());
  }
}
