import { both, type Pair } from './plane.ts';

/** Positions are shares of the surface, from its bottom left corner. */
export interface GestureListener {
  hover(at: Pair<number> | null): void;
  press(at: Pair<number>, event: PointerEvent): void;
  drag(from: Pair<number>, to: Pair<number>): void;
  /** What was at `from` is now at `to`, and so many times larger. */
  pinch(from: Pair<number>, to: Pair<number>, scale: number): void;
  /** A press ends in one of these three. */
  tap(at: Pair<number>): void;
  drop(): void;
  cancel(): void;
  zoom(steps: number, at: Pair<number>): void;
}

/** A press that strays further than this, in CSS pixels, is a drag. */
const TAP_SLOP = 5;
/** Each step doubles the scale, so a touchpad's stream of small turns is gathered, and steps are spaced. */
const WHEEL = { turn: 40, restMs: 220 };
/** A touchpad's pinch comes as small turns with Ctrl held. */
const TOUCHPAD_PINCH_GAIN = 2;

interface Finger {
  from: Pair<number>;
  at: Pair<number>;
}

/** Turns pointer and wheel events on a surface into gestures. Use it as the listener for all of them. */
export class Gestures {
  private readonly fingers = new Map<number, Finger>();
  private dragging = false;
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
    const { fingers, listener } = this;
    const finger = fingers.get(event.pointerId);
    if (event.type === 'pointerdown') {
      if (event.button > 1 || fingers.size === 2) return;
      surface.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, { from: at, at });
      this.dragging = fingers.size === 2;
      if (!this.dragging) return listener.press(at, event);
      for (const each of fingers.values()) each.from = each.at;
      listener.cancel();
    } else if (!finger) {
      if (fingers.size > 0) return;
      // A finger that is left over from a pinch does not hover.
      if (event.type === 'pointerleave') listener.hover(null);
      else if (event.type === 'pointermove' && event.pointerType !== 'touch') listener.hover(at);
    } else if (event.type === 'pointermove') {
      finger.at = at;
      this.onMove(box);
    } else if (event.type !== 'pointerleave') {
      fingers.clear();
      if (event.type !== 'pointerup') listener.cancel();
      else if (this.dragging) listener.drop();
      else listener.tap(at);
    }
  }

  private onMove({ width, height }: DOMRect): void {
    const apart = (a: Pair<number>, b: Pair<number>): number => Math.hypot((a.x - b.x) * width, (a.y - b.y) * height);
    const [first, second] = [...this.fingers.values()] as [Finger, Finger?];
    if (second) {
      const middle = (when: keyof Finger): Pair<number> => both((side) => (first[when][side] + second[when][side]) / 2);
      const gap = (when: keyof Finger): number => Math.max(TAP_SLOP, apart(first[when], second[when]));
      return this.listener.pinch(middle('from'), middle('at'), gap('at') / gap('from'));
    }
    this.dragging ||= apart(first.from, first.at) > TAP_SLOP;
    if (this.dragging) this.listener.drag(first.from, first.at);
  }

  private onWheel(event: WheelEvent, at: Pair<number>): void {
    event.preventDefault();
    if (this.fingers.size > 0 || event.timeStamp - this.steppedAt < WHEEL.restMs) return;
    const turn = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : WHEEL.turn * event.deltaY;
    this.turned += event.ctrlKey ? TOUCHPAD_PINCH_GAIN * turn : turn;
    if (Math.abs(this.turned) < WHEEL.turn) return;
    this.listener.zoom(-Math.sign(this.turned), at);
    [this.turned, this.steppedAt] = [0, event.timeStamp];
  }
}
