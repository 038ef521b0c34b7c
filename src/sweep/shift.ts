import type { EngineKind } from '../engine/engine.ts';
import type { Results, Tasks } from './batch.ts';
import { MOST_REPLACEMENTS, repeated, type Crew } from './crew.ts';
import type { Experiment } from './experiment.ts';
import type { Lane } from './lane.ts';
import { batchOf, idOf, loansOf, type Loan } from './ledger.ts';
import { Rota } from './rota.ts';

/** Members of one experiment, handed out as workers have room for them. */
export interface Work {
  readonly engine: EngineKind;
  readonly experiment: Experiment;
  /** The most members that can ever run at once. No more workers than this are started. */
  readonly width: number;
  /** Up to this many members, or null if there are none just now. */
  take(count: number): Tasks | null;
  deliver(results: Results): void;
  fail(error: unknown): void;
}

/** Who does a piece of work. */
export interface Staff {
  readonly engine: EngineKind;
  readonly crew: Crew;
  dispatched(): void;
  /** Who takes over if they fail in this way. */
  relief(error: unknown): Staff | null;
}

interface Station {
  readonly lane: Lane;
  readonly capacity: number;
  readonly outstanding: Map<number, Loan>;
  /** Members finished lately, each counted the less the older it is. */
  recent: number;
  heardAt: number;
}

/** A worker has about this much work queued: enough to outlast a busy main thread, and little that goes stale. */
const QUEUED_MS = 80;
const MAX_QUEUED = 8192;
/** Bounds the time that the main thread spends on one message. */
const MAX_TASKS = 1024;

/** Keeps the workers supplied with one piece of work, until it is cancelled or fails. */
export class Shift {
  private readonly stations = new Set<Station>();
  private readonly rota: Rota;
  /** Members that a lost worker had. They go out before any new ones. */
  private readonly returned: Loan[] = [];
  private lostAt = -Infinity;
  private workers = 0;
  private over = false;

  constructor(
    private readonly work: Work,
    private readonly staff: Staff,
    private paused: boolean,
    ceded: number,
  ) {
    this.rota = new Rota(paused, ceded);
    this.engage(staff);
  }

  /** Asks the work for members. Call it when `take` has more to give than it had. */
  supply(): void {
    if (this.over || this.paused) return;
    // With few members to go round, each worker gets its share.
    const share = Math.ceil(Math.max(this.work.width, this.returned.length) / this.workers);
    const room = ({ capacity, recent, outstanding }: Station): number =>
      Math.min(share, capacity + Math.min(MAX_QUEUED, Math.floor(recent))) - outstanding.size;
    for (const station of [...this.stations].sort((a, b) => a.outstanding.size - b.outstanding.size)) {
      const count = Math.min(room(station), MAX_TASKS);
      if (count <= 0) continue;
      // Workers often die together, so members that were lost once go only to one that has been heard from since.
      const again = station.heardAt >= this.lostAt ? this.returned.splice(0, count) : [];
      const tasks = again.length > 0 ? batchOf(again) : this.work.take(count);
      if (!tasks) continue;
      for (const loan of again.length > 0 ? again : loansOf(tasks)) station.outstanding.set(idOf(loan), loan);
      station.lane.tell((host) => host.add(tasks));
      this.staff.dispatched();
    }
  }

  /** Rests all the workers, or as many as leaves `ceded` cores to other work. */
  rest(paused: boolean, ceded: number): void {
    this.paused = paused;
    this.rota.set(paused, ceded);
    this.supply();
  }

  cancel(): void {
    if (this.over) return;
    this.over = true;
    for (const lane of this.rota.all) lane.tell((host) => host.cancel());
    this.rota.close();
  }

  private engage(staff: Staff): void {
    this.workers = Math.min(staff.crew.size, Math.max(this.work.width, this.returned.length));
    const serving = Array.from({ length: this.workers }, (_, k) =>
      staff.crew.employ(k, (lane) => this.serve(lane, staff.engine)),
    );
    Promise.all(serving).catch((error: unknown) => {
      if (this.over) return;
      const relief = staff.relief(error);
      for (const loan of this.returned) loan.losses = 0;
      if (relief) return this.engage(relief);
      this.cancel();
      this.work.fail(error);
    });
  }

  private async serve(lane: Lane, engine: EngineKind): Promise<void> {
    if (this.over) return;
    const outstanding = new Map<number, Loan>();
    this.rota.add(lane);
    try {
      const { capacity } = await lane.ask((host) => host.begin(engine, this.work.experiment));
      await this.attend({ lane, capacity, outstanding, recent: 0, heardAt: performance.now() }, engine);
    } catch (error) {
      if (this.over) return;
      this.lostAt = performance.now();
      this.rota.remove(lane);
      lane.tell((host) => host.cancel());
      for (const loan of outstanding.values()) {
        loan.losses++;
        this.returned.push(loan);
      }
      // A member that brings down each worker in turn, however slowly, must not go round for ever.
      const isFatal = [...outstanding.values()].some(({ losses }) => losses > MOST_REPLACEMENTS);
      if (lane.loss && isFatal) throw repeated(lane.loss, MOST_REPLACEMENTS + 1);
      throw error;
    }
  }

  private async attend(station: Station, engine: EngineKind): Promise<void> {
    this.stations.add(station);
    try {
      while (!this.over) {
        this.supply();
        const results = await station.lane.ask((host) => host.collect());
        if (this.over) return;
        const now = performance.now();
        station.recent = station.recent * Math.exp((station.heardAt - now) / QUEUED_MS) + results.ids.length;
        station.heardAt = now;
        for (const id of results.ids) station.outstanding.delete(id);
        this.work.deliver(engine === this.work.engine ? results : asStandIn(results));
      }
    } finally {
      this.stations.delete(station);
    }
  }
}

function asStandIn(results: Results): Results {
  return { ...results, verdicts: { ...results.verdicts, standIns: new Uint8Array(results.ids.length).fill(1) } };
}
