import type { EngineKind } from '../engine/engine.ts';
import type { Results, Tasks } from './batch.ts';
import type { Experiment } from './experiment.ts';
import type { Lane } from './lane.ts';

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

interface Station {
  readonly lane: Lane;
  readonly capacity: number;
  outstanding: number;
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
  private readonly stations: Station[] = [];
  private readonly lanes: Lane[] = [];
  private over = false;

  constructor(
    private readonly work: Work,
    private readonly crew: readonly Promise<Lane>[],
    private paused: boolean,
  ) {
    for (const lane of crew) {
      this.serve(lane).catch((error: unknown) => {
        if (this.over) return;
        this.cancel();
        work.fail(error);
      });
    }
  }

  /** Asks the work for members. Call it when `take` has more to give than it had. */
  supply(): void {
    if (this.over || this.paused) return;
    // With few members to go round, each worker gets its share.
    const share = Math.ceil(this.work.width / this.crew.length);
    const room = ({ capacity, recent, outstanding }: Station): number =>
      Math.min(share, capacity + Math.min(MAX_QUEUED, Math.floor(recent))) - outstanding;
    for (const station of this.stations.toSorted((a, b) => a.outstanding - b.outstanding)) {
      const tasks = room(station) > 0 ? this.work.take(Math.min(room(station), MAX_TASKS)) : null;
      if (!tasks) continue;
      station.outstanding += tasks.ids.length;
      station.lane.tell((host) => host.add(tasks));
    }
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    for (const lane of this.lanes) lane.tell((host) => host.setPaused(paused));
    this.supply();
  }

  cancel(): void {
    if (this.over) return;
    this.over = true;
    for (const lane of this.lanes.splice(0)) lane.tell((host) => host.cancel());
  }

  private async serve(starting: Promise<Lane>): Promise<void> {
    const { work } = this;
    const lane = await starting;
    if (this.over) return;
    this.lanes.push(lane);
    lane.tell((host) => host.setPaused(this.paused));
    const { capacity } = await lane.ask((host) => host.begin(work.engine, work.experiment));
    const station = { lane, capacity, outstanding: 0, recent: 0, heardAt: performance.now() };
    this.stations.push(station);
    while (!this.over) {
      this.supply();
      const results = await lane.ask((host) => host.collect());
      if (this.over) return;
      const now = performance.now();
      station.recent = station.recent * Math.exp((station.heardAt - now) / QUEUED_MS) + results.ids.length;
      station.heardAt = now;
      station.outstanding -= results.ids.length;
      work.deliver(results);
    }
  }
}
