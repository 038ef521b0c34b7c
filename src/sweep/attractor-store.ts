import type { Attractor } from './member.ts';

const BUDGET_BYTES = 64 * 2 ** 20;

/** End states in float32, for as many pixels as the budget holds. The first to come stay. */
export class AttractorStore {
  readonly capacity: number;
  /** For each pixel, its slot plus one. */
  private readonly slots: Uint32Array;
  private readonly states: Float32Array;
  private readonly times: Float64Array;
  private used = 0;

  constructor(
    pixels: number,
    private readonly size: number,
  ) {
    this.capacity = Math.min(pixels, Math.floor(BUDGET_BYTES / (4 * size + 8)));
    this.slots = new Uint32Array(pixels);
    this.states = new Float32Array(this.capacity * size);
    this.times = new Float64Array(this.capacity);
  }

  get bytes(): number {
    return this.slots.byteLength + this.states.byteLength + this.times.byteLength;
  }

  get(pixel: number): Attractor | null {
    const slot = (this.slots[pixel] ?? 0) - 1;
    if (slot < 0) return null;
    const state = new Float64Array(this.size);
    for (let k = 0; k < this.size; k++) state[k] = this.states[slot * this.size + k]!;
    return { state, time: this.times[slot]! };
  }

  /** Replaces what the pixel had. */
  keep(pixel: number, end: Attractor | null): void {
    if (!end) this.slots[pixel] = 0;
    if (!end || (!this.slots[pixel] && this.used === this.capacity)) return;
    const slot = (this.slots[pixel] ||= ++this.used) - 1;
    this.states.set(end.state, slot * this.size);
    this.times[slot] = end.time;
  }
}
