import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Model } from '../../src/model/model.ts';
import type { Layer, Theme } from '../../src/study/layers.ts';
import { axisValue, panAxis, zoomAxis, type Axis } from '../../src/sweep/axis.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import { axes, BOTTOM_MARGIN, leftMargin, placed, yTicks, type AxisDrawing, type Frame } from '../drawing/axes.ts';
import { MUTABLE, PageElement, Size } from '../element.ts';
import { text } from '../strings.ts';
import { titled } from '../symbol.ts';
import { Gestures } from './gestures.ts';
import './map-image.ts';
import type { Line, Overlay } from './map-overlay.ts';
import './map-overlay.ts';
import './map-readout.ts';
import { both, edgesOf, nearestIndex, positionOf, zoomCentre, type Pair } from './plane.ts';

const ARROWS: Record<string, Pair<number>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};
const ZOOM_KEYS: Record<string, number> = { '+': 1, '=': 1, '-': -1 };
const LONG_STRIDE = 8;
/** The map is never much taller than wide, or wider than tall. */
const ASPECT = { least: 0.7, most: 1.6 };

/**
 * One map in its axes. It changes nothing itself, so that several can show one view.
 * Emits `pick` (a point), `move` (new axes), `zoom` (steps), `home`, `cutting` (on or off) and `cut` (a line).
 */
@customElement('map-view')
export class MapView extends PageElement {
  @property({ attribute: false }) model!: Model;
  @property({ attribute: false }) axes!: Pair<Axis>;
  @property({ attribute: false }) point!: Pair<number>;
  @property(MUTABLE) map: MapData | null = null;
  @property({ attribute: false }) layer: Layer | null = null;
  @property() theme: Theme = 'light';
  @property({ attribute: false }) overlay: Overlay = { curves: [], pins: [], cut: null };
  /** Whether the pointer draws a line, in place of selecting and panning. */
  @property({ type: Boolean }) cutting = false;
  /** Where the line that is being drawn begins. */
  @state() private anchor: Pair<number> | null = null;
  /** In shares of the frame. */
  @state() private pointer: Pair<number> | null = null;
  /** How far a drag has carried the picture, in the map's pixels. */
  @state() private shift: Pair<number> | null = null;
  private readonly size = new Size(this);

  private readonly gestures = new Gestures({
    hover: (at) => (this.pointer = at),
    tap: (at) => (this.cutting ? this.markEnd(this.pointAt(at)) : this.pick(this.positionAt(at))),
    drag: (by, at) => {
      if (this.cutting) {
        this.anchor = by && this.pointAt(both((side) => at[side] - by[side]));
        this.pointer = at;
        return;
      }
      this.pointer = null;
      this.shift = by && both((side) => Math.round(by[side] * this.axes[side].count));
    },
    drop: () => {
      if (this.cutting) return this.markEnd(this.pointAt(this.pointer!));
      this.emit('move', this.shownAxes());
      this.shift = null;
    },
    zoom: (steps, at) => {
      const about = this.positionAt(at);
      this.emit(
        'move',
        both((side) => zoomAxis(this.axes[side], steps, about[side])),
      );
    },
  });

  override willUpdate(): void {
    if (!this.cutting) this.anchor = null;
  }

  override render(): TemplateResult {
    const { gestures, shift } = this;
    const shown = this.shownAxes();
    const frame = this.frame();
    const drawing = (axis: Axis): AxisDrawing => ({
      extent: edgesOf(axis),
      title: titled(this.model.parameters.find(({ name }) => name === axis.parameter)!),
    });
    const slide = shift && `translate: ${(100 * shift.x) / shown.x.count}% ${(-100 * shift.y) / shown.y.count}%`;
    return html`
      <div
        class="surface ${shift ? 'dragging' : ''}"
        style=${placed(frame)}
        tabindex="0"
        role="application"
        aria-label=${text.map.label(shown.x.parameter, shown.y.parameter)}
        @pointerdown=${gestures}
        @pointermove=${gestures}
        @pointerup=${gestures}
        @pointercancel=${gestures}
        @pointerleave=${gestures}
        @wheel=${gestures}
        @keydown=${this.onKey}
      >
        <map-image style=${slide ?? nothing} .map=${this.map} .layer=${this.layer} .theme=${this.theme}></map-image>
        <map-overlay
          .axes=${shown}
          .overlay=${{ ...this.overlay, cut: this.draft() ?? this.overlay.cut }}
        ></map-overlay>
        ${this.marker(shown)}
      </div>
      ${axes(frame, drawing(shown.x), drawing(shown.y))} ${this.readOut(frame)}
    `;
  }

  private frame(): Frame {
    const { width, height } = this.size;
    const room = Math.max(1, height - BOTTOM_MARGIN - 8);
    // From the settled axis, so that the frame holds still during a drag.
    const left = leftMargin(yTicks(edgesOf(this.axes.y), room));
    const across = Math.max(1, Math.min(width - left - 16, Math.round(room * ASPECT.most)));
    const up = Math.min(room, Math.round(across / ASPECT.least));
    return { left: left + Math.floor((width - left - 16 - across) / 2), top: 8, width: across, height: up };
  }

  private shownAxes(): Pair<Axis> {
    return both((side) => panAxis(this.axes[side], -(this.shift?.[side] ?? 0)));
  }

  private marker(shown: Pair<Axis>): TemplateResult | null {
    const position = positionOf(shown, this.point);
    if (!position) return null;
    const { x, y } = both((side) => (100 * (position[side] + 0.5)) / shown[side].count);
    return html`<div class="marker" style="left: ${x}%; bottom: ${y}%"></div>`;
  }

  private readOut({ left, top, width, height }: Frame): TemplateResult | null {
    const { pointer, map, layer } = this;
    if (!pointer || !map || !layer || this.cutting) return null;
    const position = this.positionAt(pointer);
    const { x, y } = both((side) => nearestIndex(this.axes[side], position[side]));
    return html`<map-readout
      .map=${map}
      .layer=${layer}
      .theme=${this.theme}
      .pixel=${y * map.width + x}
      class=${pointer.y < 0.35 ? 'above' : ''}
      style="--x: ${left + pointer.x * width}px; top: ${top + (1 - pointer.y) * height}px"
    ></map-readout>`;
  }

  private positionAt(at: Pair<number>): Pair<number> {
    return both((side) => at[side] * this.axes[side].count - 0.5);
  }

  private pixelAt(position: Pair<number>): Pair<number> {
    return both((side) => axisValue(this.axes[side], nearestIndex(this.axes[side], position[side])));
  }

  private pointAt(at: Pair<number>): Pair<number> {
    return this.pixelAt(this.positionAt(at));
  }

  private pick(position: Pair<number>): void {
    this.emit('pick', this.pixelAt(position));
  }

  private draft(): Line | null {
    return this.anchor && { from: this.anchor, to: this.pointer ? this.pointAt(this.pointer) : this.point };
  }

  private markEnd(to: Pair<number>): void {
    const from = this.anchor;
    if (from && (from.x !== to.x || from.y !== to.y)) return this.emit('cut', { from, to });
    this.anchor = to;
    this.cutting = true;
    this.emit('cutting', true);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, steps] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (arrow) {
      this.pointer = null;
      const from = zoomCentre(this.axes, this.point);
      this.pick(both((side) => from[side] + arrow[side] * (event.shiftKey ? LONG_STRIDE : 1)));
    } else if (steps) this.emit('zoom', steps);
    else if (event.key === '0') this.emit('home', null);
    else if (event.code === 'KeyC') this.markEnd(this.point);
    else if (event.key === 'Escape' && this.cutting) this.emit('cutting', false);
    else return;
    event.preventDefault();
  }
}
