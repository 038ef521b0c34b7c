import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { nextFrame } from './next-frame.ts';

/** Brings in an element's first drawing a part a frame. Code that runs for the first time is too slow for one task. */
export class Entrance implements ReactiveController {
  private admitted = 1;
  private asked = 0;
  private due = false;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  /** Asked in a render, once for each part and in their order. */
  admits(): boolean {
    return this.asked++ < this.admitted;
  }

  hostUpdate(): void {
    this.asked = 0;
  }

  hostUpdated(): void {
    if (this.asked <= this.admitted) this.admitted = Infinity;
    else if (!this.due) void this.admitNext();
  }

  private async admitNext(): Promise<void> {
    this.due = true;
    await nextFrame();
    this.due = false;
    this.admitted++;
    this.host.requestUpdate();
  }
}
