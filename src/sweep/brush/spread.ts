import type { Verdict } from '../../analysis/verdict.ts';
import { comparableObservables } from '../coexistence.ts';
import type { Experiment } from '../experiment.ts';
import type { Errand } from '../job.ts';
import { isSameKind } from '../look.ts';
import { MapData } from '../map-data.ts';
import type { Attractor } from '../member.ts';
import { VerdictTable, type PackedVerdicts } from '../verdict-table.ts';
import type { BrushJob } from './pixel-jobs.ts';
import { Queue } from './queue.ts';

/** Stored overlays hold positions in this list. */
export const REACHES = ['untried', 'trying', 'reached', 'lost', 'undecided'] as const;
export type Reach = (typeof REACHES)[number];

/** Where one attractor was found to exist, by continuation from a pixel. */
export interface Spread {
  /** The map that it lies over. */
  readonly over: MapData;
  readonly origin: number;
  /** On the same pixels. The reached ones are computed, with their own verdicts and attractors; the rest are empty. */
  readonly map: MapData;
  /** For each pixel, its position in REACHES. */
  readonly reaches: Uint8Array;
}

/** The way from a reached pixel to its neighbour, of which the share `done` is behind. */
interface Crossing {
  readonly from: number;
  readonly to: number;
  readonly done: number;
  readonly step: number;
  /** At `done`. There is no verdict before the origin's first run. */
  readonly verdict: Verdict | null;
  readonly end: Attractor | null;
  /** How far the means moved when the whole way was tried at once. */
  readonly whole: readonly Move[] | null;
}

/** The change of an observable's mean in one step. */
interface Move {
  readonly size: number;
  readonly allowed: number;
}

/** A step on which the attractor seems lost is halved, down to this share of a pixel. */
const SHORTEST_STEP = 1 / 8;
/** In one step a mean may move by this share of its size plus this share of the wider swing. */
const ALLOWED = { size: 0.05, swing: 0.1 };
/** A mean below this share of the largest one is noise about zero. */
const NEGLIGIBLE = 1e-3;

export class SpreadJob implements BrushJob {
  readonly ownPixels = false;
  readonly spread: Spread;
  readonly experiment: Experiment;
  private readonly queue = new Queue<Crossing>();
  private readonly allowed = new Set<number>();
  private everywhere = false;
  private readonly latest: VerdictTable;
  private readonly observables: readonly number[];

  /** With a null attractor, it is the one that a cold start finds at the origin. */
  constructor(
    readonly map: MapData,
    origin: number,
    end: Attractor | null,
  ) {
    const overlay = new MapData({ ...map.spec, start: 'cold' });
    this.spread = { over: map, origin, map: overlay, reaches: new Uint8Array(map.size) };
    this.experiment = map.spec.experiment;
    this.latest = new VerdictTable(map.setup, 1);
    this.observables = comparableObservables(map);
    this.cross(origin, origin, null, end);
  }

  get width(): number {
    return this.queue.width;
  }

  get left(): number {
    return this.queue.left;
  }

  get ready(): boolean {
    return this.queue.ready;
  }

  *begin(): Generator<void> {
    this.queue.restart();
    for (let pixel = 0; this.everywhere && pixel < this.map.size; pixel++) {
      this.enter(pixel);
      if (pixel % 1024 === 0) yield;
    }
  }

  /** The attractor may go into this pixel, once it has reached a neighbour. */
  add(pixel: number): void {
    this.allowed.add(pixel);
    this.enter(pixel);
  }

  /** Takes effect with the next turn. */
  allowEverywhere(): void {
    this.everywhere = true;
  }

  take(count: number): Errand[] {
    return this.queue.take(count).map(([id, { from, to, done, step, end }]) => {
      const [start, goal, share] = [this.map.parametersAt(from), this.map.parametersAt(to), done + step];
      const parameters = share === 1 ? goal : start.map((value, k) => value + share * (goal[k]! - value));
      return { id, parameters, from: end };
    });
  }

  finish(id: number, verdicts: PackedVerdicts, row: number, end: Attractor | null): void {
    const crossing = this.queue.finish(id);
    const { to, done, step } = crossing;
    this.latest.copy(0, verdicts, row);
    const verdict = this.latest.get(0)!;
    if (verdict.regime === 'undecided') return this.mark(to, 'undecided');
    const before = crossing.verdict ?? verdict;
    const moves = end && isSameKind(before, verdict) ? this.moves(before, verdict) : null;
    const whole = step === 1 ? moves : crossing.whole;
    // A steep but continuous change is shared out among the short steps. A jump stays whole in one of them.
    const isSmooth = ({ size, allowed }: Move, k: number): boolean =>
      size <= allowed || (step === SHORTEST_STEP && whole !== null && size < whole[k]!.size / 2);
    if (!moves?.every(isSmooth)) {
      if (step === SHORTEST_STEP || !crossing.verdict) this.mark(to, 'lost');
      else this.queue.push({ ...crossing, step: step / 2, whole });
    } else if (done + step < 1) {
      this.queue.push({ ...crossing, done: done + step, verdict, end });
    } else {
      this.spread.map.adopt(to, verdicts, row, end);
      this.mark(to, 'reached');
      for (const next of this.map.neighbours(to)) if (this.isOpen(next)) this.cross(to, next, verdict, end);
    }
  }

  private enter(pixel: number): void {
    if (!this.isOpen(pixel)) return;
    const { map } = this.spread;
    for (const from of map.neighbours(pixel)) {
      const end = map.attractor(from);
      if (end) return this.cross(from, pixel, map.verdict(from), end);
    }
  }

  private isOpen(pixel: number): boolean {
    return REACHES[this.spread.reaches[pixel]!] === 'untried' && (this.everywhere || this.allowed.has(pixel));
  }

  private cross(from: number, to: number, verdict: Verdict | null, end: Attractor | null): void {
    this.mark(to, 'trying');
    this.queue.push({ from, to, done: 0, step: 1, verdict, end, whole: null });
  }

  private mark(pixel: number, reach: Reach): void {
    this.spread.reaches[pixel] = REACHES.indexOf(reach);
    this.spread.map.version++;
  }

  private moves(a: Verdict, b: Verdict): Move[] {
    const first = this.spread.map.verdict(this.spread.origin) ?? a;
    const sizes = this.observables.map((k) => Math.max(...[first, a, b].map(({ means }) => Math.abs(means[k]!))));
    const floor = NEGLIGIBLE * Math.max(NEGLIGIBLE, ...sizes);
    return this.observables.map((k, at) => ({
      size: Math.abs(a.means[k]! - b.means[k]!),
      allowed: ALLOWED.size * sizes[at]! + ALLOWED.swing * Math.max(a.swings[k]!, b.swings[k]!) + floor,
    }));
  }
}
