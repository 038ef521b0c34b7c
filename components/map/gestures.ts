import type { Pair } from './plane.ts';

/** Positions and shifts are shares of the surface, from its bottom left corner. */
export interface GestureListener {
  hover(at: Pair<number> | null): void;
  tap(at: Pair<number>): void;
  /** Null if the drag was called off. */
  drag(shift: Pair<number> | null, at: Pair<number>): void;
  drop(): void;
  zoom(steps: number, at: Pair<number>): void;
}

/** A press that strays further than this, in CSS pixels, is a drag. */
const TAP_SLOP = 5;
/** Each step doubles the scale, so a touchpad's stream of small turns is gathered, and steps are spaced. */
const WHEEL = { turn: 40, restMs: 220 };

/** Turns pointer and wheel events on a surface into gestures. Use it as the listener for all of them. */
export class Gestures {
  private press: { x: number; y: number; dragging: boolean } | null = null;
  private turned = 0;
  private steppedAt = -Infinity;
  /** Lit passes this on to addEventListener: the wheel must not scroll the page. */
  readonly passive = false;

  constructor(private readonly listener: GestureListener) {}

  handleEvent(event: PointerEvent | WheelEvent): void {
    const surface = event.currentTarget as HTMLElement;
    const box = surface.getBoundingClientRect();
    const at = { x: (event.clientX - box.left) / box.width, y: (box.bottom - event.clientY) / box.height };
    if (event instanceof WheelEvent) return this.onWheel(event, at);
    if (!event.isPrimary) return;
    const { press, listener } = this;
    switch (event.type) {
      case 'pointerdown':
        if (event.button !== 0) return;
        this.press = { x: event.clientX, y: event.clientY, dragging: false };
        return surface.setPointerCapture(event.pointerId);
      case 'pointermove': {
        if (!press) return listener.hover(at);
        const [right, up] = [event.clientX - press.x, press.y - event.clientY];
        press.dragging ||= Math.hypot(right, up) > TAP_SLOP;
        if (press.dragging) listener.drag({ x: right / box.width, y: up / box.height }, at);
        return;
      }
      case 'pointerup':
        this.press = null;
        if (press?.dragging) listener.drop();
        else if (press) listener.tap(at);
        return;
      case 'pointercancel':
        this.press = null;
        return listener.drag(null, at);
      default:
        return listener.hover(null);
    }
  }

  private onWheel(event: WheelEvent, at: Pair<number>): void {
    event.preventDefault();
    if (this.press || event.timeStamp - this.steppedAt < WHEEL.restMs) return;
    this.turned += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : WHEEL.turn * event.deltaY;
    if (Math.abs(this.turned) < WHEEL.turn) return;
    this.listener.zoom(-Math.sign(this.turned), at);
    [this.turned, this.steppedAt] = [0, event.timeStamp];
  }
}
