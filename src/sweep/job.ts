import type { Experiment } from './experiment.ts';
import type { MapData } from './map-data.ts';
import type { Attractor } from './member.ts';
import { scheduleFor, type Schedule } from './schedule.ts';
import type { PackedVerdicts } from './verdict-table.ts';

/** A member to run. The id is the job's own, and comes back with the result. */
export interface Errand {
  readonly id: number;
  readonly parameters: readonly number[];
  readonly from: Attractor | null;
}

/** Members that are wanted for one purpose. A job has the workers for a turn, which may be cut short at any time. */
export interface Job {
  /** Whose engine and system run them. */
  readonly map: MapData;
  readonly experiment: Experiment;
  /** Whether each member is one more computed pixel of the map. */
  readonly ownPixels: boolean;
  /** The most members that can run at once. */
  readonly width: number;
  /** How many members are known to be still wanted, the running ones included. */
  readonly left: number;
  /** Whether `take` has more to give without hearing of a result first. */
  readonly ready: boolean;
  /** Starts a turn, a little at each step. What was taken in an earlier turn and not finished is wanted again. */
  begin(): Iterable<void>;
  take(count: number): Errand[];
  finish(id: number, verdicts: PackedVerdicts, row: number, end: Attractor | null): void;
}

/** So many more pixels of a map, in the order that sharpens it fastest. */
export class MapJob implements Job {
  readonly ownPixels = true;
  readonly experiment: Experiment;
  private readonly schedule: Schedule;
  private taken = 0;
  private finished = 0;

  constructor(
    readonly map: MapData,
    private readonly quota = Infinity,
  ) {
    this.experiment = map.spec.experiment;
    this.schedule = scheduleFor(map);
  }

  get width(): number {
    return Math.min(this.schedule.width, this.quota);
  }

  get left(): number {
    return Math.min(this.map.size - this.map.computed, this.quota - this.finished);
  }

  get ready(): boolean {
    return this.schedule.ready && this.taken < this.quota;
  }

  /** It has one turn only: the next job learns from the map how far this one got. */
  begin(): Iterable<void> {
    return this.left > 0 ? this.schedule.survey() : [];
  }

  putFirst(pixels: Iterable<number>): void {
    this.schedule.putFirst(pixels);
  }

  take(count: number): Errand[] {
    const pixels = this.schedule.take(Math.min(count, this.quota - this.taken));
    this.taken += pixels.length;
    return pixels.map((id) => ({ id, parameters: this.map.parametersAt(id), from: this.schedule.from(id) }));
  }

  finish(pixel: number, verdicts: PackedVerdicts, row: number, end: Attractor | null): void {
    this.finished++;
    this.map.store(pixel, verdicts, row, end);
    this.schedule.finish(pixel, end);
  }
}
