/**
 * Finds the peaks of a signal that stand out by a given prominence, and keeps the latest. A peak is a row of
 * numbers, its time first. It counts once the signal has risen to it and fallen from it by the prominence.
 */
export class PeakFinder {
  /** The row of the best peak so far in this rise. Fill it when `improves` says so. */
  readonly candidate: number[];
  private readonly rows: number[] = [];
  private rising = false;
  /** The best peak's height while rising, and the lowest value while falling. */
  private extreme = Infinity;
  private written = 0;

  constructor(
    private readonly prominence: number,
    width: number,
    private readonly capacity: number,
  ) {
    this.candidate = new Array<number>(width).fill(NaN);
  }

  /** Call with each sample, before offering a peak from the step that led to it. */
  noteRise(value: number): void {
    if (this.rising) return;
    if (value < this.extreme) this.extreme = value;
    if (value > this.extreme + this.prominence) [this.rising, this.extreme] = [true, -Infinity];
  }

  improves(height: number): boolean {
    if (!this.rising || !(height > this.extreme)) return false;
    this.extreme = height;
    return true;
  }

  /** Call with each sample, after offering. */
  noteFall(value: number): void {
    if (!this.rising || !(value < this.extreme - this.prominence)) return;
    const limit = this.capacity * this.candidate.length;
    for (const entry of this.candidate) this.rows[this.written++ % limit] = entry;
    [this.rising, this.extreme] = [false, value];
  }

  /** The kept rows, oldest first. */
  result(): Float64Array {
    const { rows } = this;
    const peaks = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) peaks[i] = rows[(this.written + i) % rows.length]!;
    return peaks;
  }
}
