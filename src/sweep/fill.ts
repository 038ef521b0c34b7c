/** A coarse map has at least this many pixels a side. */
export const COARSE_SIDE = 9;

/**
 * Which pixel each pixel borrows from: the nearest seed. A new seed floods outwards for as long as it is the nearer
 * one. The flood is done in instalments, because on a large map the first seeds reach millions of pixels.
 */
export class Fill {
  /** For each pixel, its seed plus one. */
  private readonly seeds: Uint32Array;
  /** Pixels that hold a picture of other settings. They give way to any seed within a cell of the coarse map. */
  private readonly outdated: Uint8Array;
  private readonly outdatedReach: number;
  private waiting: number[] = [];
  private started = 0;
  private front: number[] = [];
  /** A map is shown about square, whatever its pixel counts, so distances are measured that way. */
  private readonly rowWeight: number;

  /**
   * With `columnsOnly` a seed spreads only up and down. That is for seeds which come one after another along a row,
   * each of which would otherwise flood the rest of the map again.
   */
  constructor(
    private readonly width: number,
    height: number,
    private readonly columnsOnly = false,
    private readonly onUpdated: (pixel: number) => void = () => undefined,
  ) {
    this.seeds = new Uint32Array(width * height);
    this.outdated = new Uint8Array(width * height);
    this.outdatedReach = 0.6 * (width / (COARSE_SIDE - 1)) ** 2;
    this.rowWeight = (width / height) ** 2;
  }

  get bytes(): number {
    return this.seeds.byteLength + this.outdated.byteLength;
  }

  get settled(): boolean {
    return this.front.length === 0 && this.started === this.waiting.length;
  }

  /** -1 if no seed has reached the pixel. */
  source(pixel: number): number {
    return (this.seeds[pixel] ?? 0) - 1;
  }

  isOutdated(pixel: number): boolean {
    return this.outdated[pixel] === 1;
  }

  /** Lets the pixel show its own row until a seed comes near. False if it has something better. */
  holdOutdated(pixel: number): boolean {
    if (this.seeds[pixel] && !this.outdated[pixel]) return false;
    this.seeds[pixel] = pixel + 1;
    this.outdated[pixel] = 1;
    return true;
  }

  /** Makes the pixel a seed, to be spread later. */
  plant(pixel: number): void {
    this.seeds[pixel] = pixel + 1;
    this.waiting.push(pixel);
  }

  /** Lets the pixel borrow from the seed, if that is nearer than its present one. */
  offer(pixel: number, seed: number): boolean {
    if (this.outdated[pixel]) {
      if (this.distance(pixel, seed) > this.outdatedReach) return false;
      this.outdated[pixel] = this.seeds[pixel] = 0;
      this.onUpdated(pixel);
    }
    const present = this.seeds[pixel]! - 1;
    if (present === seed || present === pixel) return false;
    if (present >= 0 && this.distance(pixel, present) <= this.distance(pixel, seed)) return false;
    this.seeds[pixel] = seed + 1;
    return true;
  }

  /** Spreads the seeds over about this many pixels. */
  spread(work: number): void {
    const { width, seeds } = this;
    while (work > 0 && !this.settled) {
      if (this.front.length === 0) this.front = [this.waiting[this.started++]!];
      const seed = this.waiting[this.started - 1]!;
      const next: number[] = [];
      for (const pixel of this.front) {
        if (pixel >= width && this.offer(pixel - width, seed)) next.push(pixel - width);
        if (pixel + width < seeds.length && this.offer(pixel + width, seed)) next.push(pixel + width);
        if (this.columnsOnly) continue;
        const column = pixel % width;
        if (column > 0 && this.offer(pixel - 1, seed)) next.push(pixel - 1);
        if (column < width - 1 && this.offer(pixel + 1, seed)) next.push(pixel + 1);
      }
      work -= this.front.length;
      this.front = next;
    }
    if (this.settled) [this.waiting, this.started] = [[], 0];
  }

  private distance(a: number, b: number): number {
    const rows = ((a / this.width) | 0) - ((b / this.width) | 0);
    const columns = a - b - rows * this.width;
    return columns * columns + this.rowWeight * rows * rows;
  }
}
