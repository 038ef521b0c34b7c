import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { layOutAhead, nextFrame } from './next-frame.ts';

/** Brings in an element's first drawing a part a frame. Code that runs for the first time is too slow for one task. */
export class Entrance implements ReactiveController {
  private admitted = 0;
  private asked = 0;
  private due = false;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly entered?: () => void,
  ) {
    host.addController(this);
  }

  /** Asked in a render, once for each part and in their order. */
  admits(): boolean {
    return this.asked++ < this.admitted;
  }

  /** The same for a list that comes in `step` items at a time: how many to show, or Infinity for all. */
  admitsOf(length: number, step: number): number {
    let shown = 0;
    while (this.admits()) if ((shown += step) >= length) return Infinity;
    return shown;
  }

  hostUpdate(): void {
    this.asked = 0;
  }

  hostUpdated(): void {
    if (this.due || this.admitted === Infinity) return;
    void layOutAhead();
    if (this.asked > this.admitted) return void this.admitNext();
    this.admitted = Infinity;
    this.entered?.();
  }

  private async admitNext(): Promise<void> {
    this.due = true;
    await nextFrame();
    this.due = false;
    this.admitted++;
    this.host.requestUpdate();
  }
}
