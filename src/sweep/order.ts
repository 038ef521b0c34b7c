import { Lattice } from './lattice.ts';

/** The first lattice with this many points a side is computed whole, before any border. */
const OVERVIEW = 16;

// Work is ranked by how many wrong pixels one member is likely to put right. Each rank halves that, so a lattice
// level is two ranks. These are added to twice the level.
const TRACING = 1;
const HALVING = 2;
const SEARCHING_CENTRES = 6;
const SEARCHING_REST = 7;
/** A border whose members cost twice as much waits one rank more, up to this many. */
const MOST_COST_DELAY = 4;
const LEVELS = 17;
const RANKS = 2 * LEVELS + SEARCHING_REST + MOST_COST_DELAY + 1;
/** Costs are kept as bytes, in these parts of the usual one. */
const COST_PARTS = 8;

/** Lattices up to this size are searched in scattered order, so that the whole picture sharpens evenly. */
const SCATTER_LIMIT = 1 << 16;
/** One call of `take` passes over at most this many pixels that need nothing. */
const SCAN_LIMIT = 50_000;
const TAKEN = 255;

interface Search {
  readonly level: number;
  readonly centresOnly: boolean;
  readonly size: number;
  readonly jump: number;
  position: number;
}

/**
 * Which pixel of a cold map is computed next. An overview comes first. Then, wherever two neighbours on a lattice
 * look different, the border is traced sideways, which also follows thin regions out of any pixel that found them,
 * and the gap between the two is halved. Blind search of ever finer lattices runs behind that, and ends with every
 * pixel. Noise is treated as borders are: putting it off made the maps of the built-in models sharpen more slowly.
 *
 * It sees only what `report` tells it and never waits for an answer, so it can be replayed against a finished map.
 */
export class PixelOrder {
  private readonly xs: Lattice;
  private readonly ys: Lattice;
  private readonly depth: number;
  private readonly overview: number;
  /** Each reported pixel's look plus one. */
  private readonly looks: Uint32Array;
  private readonly costs: Uint8ClampedArray;
  /** TAKEN, or how soon the pixel is queued: the higher the sooner, and zero for not at all. */
  private readonly claims: Uint8Array;
  /** By rank. */
  private readonly queues = Array.from({ length: RANKS }, () => ({ pixels: [] as number[], head: 0 }));
  private readonly searches = Array.from({ length: RANKS }, (): Search[] => []);
  private urgent: number[] = [];
  private left: number;

  constructor(
    private readonly width: number,
    height: number,
  ) {
    const [xs, ys] = [new Lattice(width), new Lattice(height)];
    [this.xs, this.ys] = [xs, ys];
    this.depth = Math.max(xs.depth, ys.depth);
    this.left = width * height;
    this.looks = new Uint32Array(this.left);
    this.costs = new Uint8ClampedArray(this.left);
    this.claims = new Uint8Array(this.left);
    let overview = 0;
    while (xs.count(overview) < Math.min(OVERVIEW, width) || ys.count(overview) < Math.min(OVERVIEW, height))
      overview++;
    this.overview = overview;
    for (let level = Math.min(1, this.depth); level <= this.depth; level++) {
      const size = xs.count(level) * ys.count(level);
      const search = { level, size, jump: size <= SCATTER_LIMIT ? scatteringJump(size) : 1, position: 0 };
      const rank = (delay: number): number => (level <= overview ? 0 : 2 * level + delay);
      this.searches[rank(SEARCHING_CENTRES)]!.push({ ...search, centresOnly: true });
      this.searches[rank(SEARCHING_REST)]!.push({ ...search, centresOnly: false });
    }
  }

  /** Every pixel is taken or reported. */
  get exhausted(): boolean {
    return this.left === 0;
  }

  /** Up to `count` pixels, none of them twice. It may give fewer to keep the call short: ask until exhausted. */
  take(count: number): number[] {
    const taken: number[] = [];
    for (let passed = 0; taken.length < count && !this.exhausted && passed < SCAN_LIMIT;) {
      const pixel = this.urgent.pop() ?? this.candidate();
      if (pixel >= 0 && this.claim(pixel)) taken.push(pixel);
      else passed++;
    }
    return taken;
  }

  /**
   * Tells what a pixel looks like, whether it was taken or is known from elsewhere. Equal looks are one region.
   * A usual member has a `cost` of 1 or less.
   */
  report(pixel: number, look: number, cost = 1): void {
    const { xs, ys, width, looks, costs } = this;
    this.claim(pixel);
    looks[pixel] = look + 1;
    costs[pixel] = cost * COST_PARTS;
    const x = pixel % width;
    const y = (pixel - x) / width;
    const differs = (other: number): boolean => looks[other] !== 0 && looks[other] !== looks[pixel];
    const delayBeside = (other: number): number => {
      const mean = (costs[pixel]! + costs[other]!) / (2 * COST_PARTS);
      return Math.min(MOST_COST_DELAY, Math.round(Math.log2(Math.max(1, mean))));
    };
    for (let level = Math.max(this.levelOf(x, y), this.overview); level <= this.depth; level++) {
      for (let side = -1; side <= 1; side += 2) {
        const [column, row] = [xs.step(level, x, side), ys.step(level, y, side)];
        if (column >= 0 && differs(y * width + column)) {
          const delay = delayBeside(y * width + column);
          this.enqueue(xs.step(level + 1, Math.min(x, column), 1), y, level, HALVING + delay);
          for (const beside of [ys.step(level, y, -1), ys.step(level, y, 1)]) {
            for (const end of [x, column]) this.enqueue(end, beside, level, TRACING + delay);
          }
        }
        if (row >= 0 && differs(row * width + x)) {
          const delay = delayBeside(row * width + x);
          this.enqueue(x, ys.step(level + 1, Math.min(y, row), 1), level, HALVING + delay);
          for (const beside of [xs.step(level, x, -1), xs.step(level, x, 1)]) {
            for (const end of [y, row]) this.enqueue(beside, end, level, TRACING + delay);
          }
        }
      }
    }
  }

  /** These come next, in the order given, ahead of any that were put first before. */
  putFirst(pixels: Iterable<number>): void {
    this.urgent = this.urgent.concat([...pixels].filter((pixel) => this.claims[pixel] !== undefined).reverse());
  }

  private claim(pixel: number): boolean {
    if (this.claims[pixel] === TAKEN) return false;
    this.claims[pixel] = TAKEN;
    this.left--;
    return true;
  }

  private enqueue(x: number, y: number, level: number, delay: number): void {
    const [pixel, rank] = [y * this.width + x, 2 * level + delay];
    if (x < 0 || y < 0 || this.claims[pixel]! >= RANKS - rank) return;
    this.claims[pixel] = RANKS - rank;
    this.queues[rank]!.pixels.push(pixel);
  }

  /** The next pixel of the best rank, which may be taken already, or -1 for a step that found none. */
  private candidate(): number {
    for (let rank = 0; ; rank++) {
      const queue = this.queues[rank]!;
      if (queue.pixels.length > 0) {
        const pixel = queue.pixels[queue.head++]!;
        if (queue.head === queue.pixels.length) [queue.pixels, queue.head] = [[], 0];
        return pixel;
      }
      const searches = this.searches[rank]!;
      if (searches.length > 0) return this.searchOn(searches);
    }
  }

  private searchOn(searches: Search[]): number {
    const { xs, ys } = this;
    const search = searches[0]!;
    const { level, size } = search;
    const k = (search.position++ * search.jump) % size;
    if (search.position === size) searches.shift();
    const columns = xs.count(level);
    const [x, y] = [xs.at(level, k % columns), ys.at(level, Math.floor(k / columns))];
    return search.centresOnly && (xs.levelOf(x) < level || ys.levelOf(y) < level) ? -1 : y * this.width + x;
  }

  private levelOf(x: number, y: number): number {
    return Math.max(this.xs.levelOf(x), this.ys.levelOf(y));
  }
}

/** A step near the golden section of `size` that visits every position once. */
function scatteringJump(size: number): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  let jump = Math.ceil(0.382 * size);
  while (divisor(jump, size) > 1) jump++;
  return jump;
}
