import type { Lane } from './lane.ts';

/** A resting worker holds its members, so none rests for long. */
const TURN_MS = 400;

/** Which of a shift's workers run: none in a pause, and otherwise all but a few, who rest in turn. */
export class Rota {
  /** Whether each was last told to rest. */
  private readonly lanes = new Map<Lane, boolean | null>();
  private turn = 0;
  private turning: ReturnType<typeof setInterval> | undefined;

  constructor(
    private paused: boolean,
    private ceded: number,
  ) {}

  get all(): Iterable<Lane> {
    return this.lanes.keys();
  }

  add(lane: Lane): void {
    this.lanes.set(lane, null);
    this.post();
  }

  remove(lane: Lane): void {
    this.lanes.delete(lane);
    this.post();
  }

  /** Leaves `ceded` cores to other work, but keeps one. */
  set(paused: boolean, ceded: number): void {
    [this.paused, this.ceded] = [paused, ceded];
    this.post();
  }

  /** The workers are told no more. */
  close(): void {
    this.lanes.clear();
    this.post();
  }

  private post(): void {
    const { size } = this.lanes;
    const resting = this.paused ? size : Math.min(this.ceded, size - 1);
    [...this.lanes].forEach(([lane, told], k) => {
      const rests = (k + this.turn) % size < resting;
      if (rests !== told) lane.tell((host) => host.setPaused(rests));
      this.lanes.set(lane, rests);
    });
    if (resting > 0 && resting < size) this.turning ??= setInterval(() => this.next(), TURN_MS);
    else {
      clearInterval(this.turning);
      this.turning = undefined;
    }
  }

  private next(): void {
    this.turn++;
    this.post();
  }
}
