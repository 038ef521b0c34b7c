/**
 * Nested sets of the indices along one axis. Level 0 is the two ends, each level halves the stride of the one
 * before, and from `depth` on every index is in.
 */
export class Lattice {
  readonly depth: number;
  private readonly last: number;

  constructor(count: number) {
    this.last = count - 1;
    this.depth = Math.ceil(Math.log2(Math.max(1, this.last)));
  }

  stride(level: number): number {
    return 1 << Math.max(0, this.depth - level);
  }

  count(level: number): number {
    return Math.ceil(this.last / this.stride(level)) + 1;
  }

  /** The level's k-th index. */
  at(level: number, k: number): number {
    return Math.min(k * this.stride(level), this.last);
  }

  /** The first level that has the index. */
  levelOf(index: number): number {
    if (index === 0 || index === this.last) return 0;
    return this.depth - (31 - Math.clz32(index & -index));
  }

  /** The level's index `steps` places on from one of its own, or -1 past the ends. */
  step(level: number, index: number, steps: number): number {
    const k = Math.ceil(index / this.stride(level)) + steps;
    return k < 0 || k >= this.count(level) ? -1 : this.at(level, k);
  }
}
