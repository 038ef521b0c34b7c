import { Lease } from './drill-lease.ts';
import { DrillWorker } from './drill-remote.ts';
import { Turnstile } from './turnstile.ts';
import type { WorkerHandle } from './pool.ts';

/** A new worker's code is compiled beside it, on a second core, until it falls idle or for about this long. */
const COLD_MS = 700;
/** A worker that has not dropped its work by then is ended. */
const DROPPING_MS = 200;
const MOST_SPARES = 3;

/** The workers beside the painter's. A warm one is far cheaper than a new one, so they are shared, and started in turn. */
export class DrillWorkers {
  /** Hears how many cores they keep busy. */
  onLoad: (cores: number) => void = () => undefined;
  private readonly all = new Set<DrillWorker>();
  private spares: DrillWorker[] = [];
  private readonly cold = new Set<Pick<DrillWorker, 'busy'>>();
  private readonly unserved = new Set<Lease>();
  private readonly outsiders: (() => void)[] = [];
  private readonly turnstile: Turnstile;
  private dropping = 0;
  private load = 0;
  private review: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly spawn: () => WorkerHandle,
    private readonly cores: number,
  ) {
    this.turnstile = new Turnstile(cores);
  }

  /** Leaves a core to the painter, or takes it back. */
  leaveCore(left: boolean): void {
    this.turnstile.setCores(Math.max(1, this.cores - Number(left)));
  }

  /** The calls of an `urgent` lease go before all others. */
  lease(urgent = false): Lease {
    const lease: Lease = new Lease(
      () => this.turnstile.take(lease, urgent),
      (worker) => (worker ? void this.takeBack(worker) : this.unserved.delete(lease)),
    );
    this.unserved.add(lease);
    this.serve();
    return lease;
  }

  /** Resolves when a worker of another kind may start: after every lease, and once there is a core for it. */
  turnToStart(): Promise<void> {
    this.reviewSoon();
    return new Promise((resolve) => this.outsiders.push(resolve));
  }

  private get mayStart(): boolean {
    return this.cold.size < Math.max(1, Math.floor(this.cores / 2));
  }

  private serve(): void {
    this.spares = this.spares.filter(({ alive }) => alive);
    let comingBack = this.dropping;
    for (const lease of this.unserved) {
      if (this.spares.length === 0 && (comingBack-- > 0 || !this.mayStart)) continue;
      this.unserved.delete(lease);
      try {
        lease.grant(this.spares.pop() ?? this.start());
      } catch (error) {
        lease.end(error);
      }
    }
  }

  private start(): DrillWorker {
    const worker = new DrillWorker(this.spawn(), () => this.reviewSoon());
    this.all.add(worker);
    this.noteCold(worker);
    return worker;
  }

  private noteCold(worker: Pick<DrillWorker, 'busy'>): void {
    this.cold.add(worker);
    setTimeout(() => this.cold.delete(worker) && this.reviewSoon(), COLD_MS);
  }

  private async takeBack(worker: DrillWorker): Promise<void> {
    this.dropping++;
    const overdue = setTimeout(() => worker.end(), DROPPING_MS);
    await worker.ask((host) => host.drop()).catch(() => worker.end());
    clearTimeout(overdue);
    this.dropping--;
    this.spares.push(worker);
    this.serve();
    this.spares.splice(0, this.spares.length - MOST_SPARES).forEach((spare) => spare.end());
  }

  /** In a task of its own, so that the gap between two calls does not count as idleness. */
  private reviewSoon(): void {
    this.review ??= setTimeout(() => {
      this.review = undefined;
      for (const worker of this.all) if (!worker.alive) this.all.delete(worker);
      for (const worker of this.cold) if (!worker.busy) this.cold.delete(worker);
      this.serve();
      const busy = [...this.all].filter((worker) => worker.busy).length;
      while (this.outsiders.length > 0 && this.unserved.size === 0 && busy === 0 && this.mayStart) {
        this.noteCold({ busy: true });
        this.outsiders.shift()!();
      }
      const load = busy + this.cold.size;
      if (load !== this.load) this.onLoad((this.load = load));
    });
  }
}
