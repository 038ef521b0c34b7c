/**
 * Which pixel each pixel borrows from: the nearest seed. A new seed floods outwards for as long as it is the nearer
 * one. The flood is done in instalments, because on a large map the first seeds reach millions of pixels.
 */
export class Fill {
  /** For each pixel, its seed plus one. */
  private readonly seeds: Uint32Array;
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
  ) {
    this.seeds = new Uint32Array(width * height);
    this.rowWeight = (width / height) ** 2;
  }

  get bytes(): number {
    return this.seeds.byteLength;
  }

  get settled(): boolean {
    return this.front.length === 0 && this.started === this.waiting.length;
  }

  /** -1 if no seed has reached the pixel. */
  source(pixel: number): number {
    return (this.seeds[pixel] ?? 0) - 1;
  }

  /** Makes the pixel a seed, to be spread later. */
  plant(pixel: number): void {
    this.seeds[pixel] = pixel + 1;
    this.waiting.push(pixel);
  }

  /** Lets the pixel borrow from the seed, if that is nearer than its present one. */
  offer(pixel: number, seed: number): boolean {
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
