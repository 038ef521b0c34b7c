import type { Attractor } from './member.ts';

const BUDGET_BYTES = 64 * 2 ** 20;
/** Room is made a block at a time. Many maps stay nearly empty, and large buffers bring on full garbage collections. */
const BLOCK_BYTES = 2 ** 17;

interface Block {
  readonly states: Float32Array;
  readonly times: Float64Array;
}

/** End states in float32, for as many pixels as the budget holds. The first to come stay. */
export class AttractorStore {
  readonly capacity: number;
  /** What it takes when full. */
  readonly bytes: number;
  /** For each pixel, its slot plus one. */
  private readonly slots: Uint32Array;
  private readonly blocks: Block[] = [];
  private readonly slotsABlock: number;
  private used = 0;

  constructor(
    pixels: number,
    private readonly size: number,
  ) {
    const slotBytes = 4 * size + 8;
    this.capacity = Math.min(pixels, Math.floor(BUDGET_BYTES / slotBytes));
    this.slots = new Uint32Array(pixels);
    this.slotsABlock = Math.min(this.capacity, Math.ceil(BLOCK_BYTES / slotBytes));
    this.bytes = this.slots.byteLength + this.capacity * slotBytes;
  }

  get(pixel: number): Attractor | null {
    const { size, slotsABlock } = this;
    const slot = (this.slots[pixel] ?? 0) - 1;
    if (slot < 0) return null;
    const { states, times } = this.blocks[Math.floor(slot / slotsABlock)]!;
    const place = slot % slotsABlock;
    const state = new Float64Array(size);
    for (let k = 0; k < size; k++) state[k] = states[place * size + k]!;
    return { state, time: times[place]! };
  }

  /** Replaces what the pixel had. */
  keep(pixel: number, end: Attractor | null): void {
    const { size, slotsABlock } = this;
    if (!end) this.slots[pixel] = 0;
    if (!end || (!this.slots[pixel] && this.used === this.capacity)) return;
    const slot = (this.slots[pixel] ||= ++this.used) - 1;
    const { states, times } = (this.blocks[Math.floor(slot / slotsABlock)] ??= {
      states: new Float32Array(slotsABlock * size),
      times: new Float64Array(slotsABlock),
    });
    const place = slot % slotsABlock;
    states.set(end.state, place * size);
    times[place] = end.time;
  }
}
