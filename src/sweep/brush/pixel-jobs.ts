import { checkAxis, partOfAxis } from '../axis.ts';
import type { Experiment } from '../experiment.ts';
import type { Errand, Job } from '../job.ts';
import type { MapData } from '../map-data.ts';
import type { Attractor } from '../member.ts';
import type { PackedVerdicts } from '../verdict-table.ts';
import { longerExperiment } from './longer.ts';
import { subPixelsUnder, type Fineness, type Spot } from './patches.ts';
import { Queue } from './queue.ts';

/** A job that is told which pixels of its map to work on, at any time. */
export interface BrushJob extends Job {
  add(pixel: number): void;
}

/** What a brush does with a pixel. */
interface Treatment extends Pick<Job, 'experiment' | 'ownPixels'> {
  /** Where its results go. */
  spots(pixel: number): Spot[];
  isWanted(spot: Spot): boolean;
  from(spot: Spot): Attractor | null;
  /** May give a spot that can run now that this one is done. */
  store(spot: Spot, verdicts: PackedVerdicts, row: number, end: Attractor | null): Spot | void;
}

/** A wide brush covers thousands of pixels at once, so their spots are found only as workers ask, this many at most. */
const OPENED_AT_ONCE = 128;

class PixelJob implements BrushJob {
  readonly experiment: Experiment;
  readonly ownPixels: boolean;
  private readonly queue = new Queue<Spot>();
  private readonly unopened = new Queue<number>();
  private readonly added = new Set<number>();
  /** Neighbouring pixels share the sub-pixels between them. */
  private readonly queued = new Map<MapData, Set<number>>();

  /** `initial` is read a little at a time, and may hold -1 for no pixel, so that a search can pause. */
  constructor(
    readonly map: MapData,
    private readonly treatment: Treatment,
    private readonly initial: Iterator<number> = [].values(),
  ) {
    this.experiment = treatment.experiment;
    this.ownPixels = treatment.ownPixels;
  }

  get width(): number {
    return this.queue.width + this.unopened.left;
  }

  get left(): number {
    return this.queue.left + this.unopened.left;
  }

  get ready(): boolean {
    return this.queue.ready || this.unopened.ready;
  }

  *begin(): Generator<void> {
    this.queue.restart();
    for (let next = this.initial.next(); !next.done; next = this.initial.next()) {
      if (next.value >= 0) this.add(next.value);
      else yield;
    }
  }

  add(pixel: number): void {
    if (this.added.has(pixel)) return;
    this.added.add(pixel);
    this.unopened.push(pixel);
  }

  take(count: number): Errand[] {
    const { spots, isWanted, from } = this.treatment;
    const wanted = Math.max(0, Math.min(count - this.queue.waiting, OPENED_AT_ONCE));
    for (const [id, pixel] of this.unopened.take(wanted)) {
      this.unopened.finish(id);
      for (const spot of spots(pixel)) this.enqueue(spot);
    }
    return this.queue
      .take(count, isWanted)
      .map(([id, spot]) => ({ id, parameters: spot.map.parametersAt(spot.pixel), from: from(spot) }));
  }

  finish(id: number, verdicts: PackedVerdicts, row: number, end: Attractor | null): void {
    const next = this.treatment.store(this.queue.finish(id), verdicts, row, end);
    if (next) this.enqueue(next);
  }

  private enqueue(spot: Spot): void {
    const queued = this.queued.get(spot.map) ?? new Set();
    if (queued.has(spot.pixel) || !this.treatment.isWanted(spot)) return;
    this.queued.set(spot.map, queued.add(spot.pixel));
    this.queue.push(spot);
  }
}

const isMissing = ({ map, pixel }: Spot): boolean => map.status(pixel) !== 'computed';

/** Computes just these pixels, as the map itself would. In a followed map that takes their rows up to them. */
export function chosenPixels(map: MapData, initial?: Iterator<number>): BrushJob {
  const cold: Treatment = {
    experiment: map.spec.experiment,
    ownPixels: true,
    spots: (pixel) => [{ map, pixel }],
    isWanted: isMissing,
    from: () => null,
    store: ({ pixel }, verdicts, row, end) => map.store(pixel, verdicts, row, end),
  };
  return new PixelJob(map, map.spec.start === 'cold' ? cold : alongRows(map), initial);
}

function alongRows(map: MapData): Treatment {
  /** By row, the furthest step that is wanted. */
  const goals = new Map<number, number>();
  /** Rows that have a spot waiting or running. */
  const busy = new Set<number>();
  const rowOf = (pixel: number): number => Math.floor(pixel / map.width);
  const nextIn = (row: number): Spot | undefined => {
    const isShort = (map.tips.get(row)?.done ?? 0) <= goals.get(row)!;
    if (isShort) busy.add(row);
    else busy.delete(row);
    return isShort ? { map, pixel: map.nextInRow(row) } : undefined;
  };
  return {
    experiment: map.spec.experiment,
    ownPixels: true,
    spots(pixel) {
      const row = rowOf(pixel);
      goals.set(row, Math.max(goals.get(row) ?? 0, map.stepsAlong(pixel)));
      const next = busy.has(row) ? undefined : nextIn(row);
      return next ? [next] : [];
    },
    // Another job may have moved the row on, so a spot only stands for its row until it is taken.
    isWanted(spot) {
      const next = nextIn(rowOf(spot.pixel));
      if (next) spot.pixel = next.pixel;
      return next !== undefined;
    },
    from: ({ pixel }) => map.tips.get(rowOf(pixel))?.end ?? null,
    store({ pixel }, verdicts, row, end) {
      map.store(pixel, verdicts, row, end);
      map.advanceRow(rowOf(pixel), end);
      return nextIn(rowOf(pixel));
    },
  };
}

/** Fills the map's patches. For cold maps only, as a followed pixel depends on the spacing of its whole row. */
export function finerPixels(map: MapData, fineness: Fineness): BrushJob {
  // Refused now, and not in mid-stroke, if the map is zoomed to the limit of precision.
  for (const axis of [map.spec.x, map.spec.y].filter(({ count }) => count > 1)) {
    for (const first of [0, axis.count - 2]) checkAxis(partOfAxis(axis, first, 1 / fineness, fineness + 1), map.model);
  }
  return new PixelJob(map, {
    experiment: map.spec.experiment,
    ownPixels: false,
    spots: (pixel) => subPixelsUnder(map, pixel, fineness),
    isWanted: isMissing,
    from: () => null,
    store(spot, verdicts, row, end) {
      spot.map.adopt(spot.pixel, verdicts, row, end);
      map.version++;
    },
  });
}

/** Replaces pixels by longer runs. In a followed map these go on from the attractor that the pixel shows. */
export function longerRuns(map: MapData): BrushJob {
  const cold = map.spec.start === 'cold';
  return new PixelJob(map, {
    experiment: longerExperiment(map.setup),
    ownPixels: false,
    spots: (pixel) => [{ map, pixel }],
    isWanted: (spot) => !map.ranLonger(spot.pixel) && (cold || !isMissing(spot)),
    from: ({ pixel }) => (cold ? null : map.attractorToOpen(pixel)),
    store: ({ pixel }, verdicts, row, end) => map.storeLonger(pixel, verdicts, row, end),
  });
}
