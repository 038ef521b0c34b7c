/** Milliseconds that a submission should take: long beside its overhead, short beside a frame's or a driver's patience. */
const SHORTEST_AIM = 40;
const LONGEST_AIM = 250;
const MOST_GROWTH = 2;
const FIRST_CROWD = 256;
const LEAST_CROWD = 16;

/** Work is counted in rounds of one vector: that of the busiest leg, and that of all legs together. */
export interface Work {
  readonly legs: number;
  readonly deepest: number;
  readonly total: number;
}

/**
 * Fits the length of submissions to the device. A GPU with room to spare takes as long as its busiest leg, and
 * a full one as long as all together. Both are held to what has been seen to be quick.
 */
export class Pacer {
  /**
   * The most legs in a submission, for a device on which even one round of each is slow. Fewer legs may be no
   * quicker, so it gives way only to submissions that are far too long.
   */
  crowd = FIRST_CROWD;
  private readonly aim: number;
  private allowed = { deepest: 1, total: 1 };

  /** `latency` is the wait for a submission with nothing in it. */
  constructor(latency: number) {
    this.aim = Math.min(LONGEST_AIM, Math.max(SHORTEST_AIM, 2 * latency));
  }

  /** How many rounds a leg may run beside this many others. Legs with fewer vectors get more. */
  rounds(legs: number, vectors: number): number {
    return Math.max(1, Math.round(Math.min(this.allowed.deepest, this.allowed.total / legs) / vectors));
  }

  note(done: Work, milliseconds: number): void {
    if (done.total === 0) return;
    if (milliseconds > 2 * LONGEST_AIM) this.crowd = Math.max(LEAST_CROWD, Math.ceil(done.legs / 2));
    else if (milliseconds < LONGEST_AIM) this.crowd = Math.max(this.crowd, MOST_GROWTH * done.legs);
    const factor = Math.min(MOST_GROWTH, this.aim / milliseconds);
    // A quick submission does not speak against a longer one: its legs may have ended early.
    const next = (key: 'deepest' | 'total'): number =>
      Math.max(factor * done[key], factor >= 1 ? this.allowed[key] : 1);
    this.allowed = { deepest: next('deepest'), total: next('total') };
  }
}
