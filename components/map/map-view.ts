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
 * Emits `pick` (a point), `move` (new axes), `zoom` (steps) and `home`.
 */
@customElement('map-view')
export class MapView extends PageElement {
  @property({ attribute: false }) model!: Model;
  @property({ attribute: false }) axes!: Pair<Axis>;
  @property({ attribute: false }) point!: Pair<number>;
  @property(MUTABLE) map: MapData | null = null;
  @property({ attribute: false }) layer: Layer | null = null;
  @property() theme: Theme = 'light';
  /** In shares of the frame. */
  @state() private pointer: Pair<number> | null = null;
  /** How far a drag has carried the picture, in the map's pixels. */
  @state() private shift: Pair<number> | null = null;
  private readonly size = new Size(this);

  private readonly gestures = new Gestures({
    hover: (at) => (this.pointer = at),
    tap: (at) => this.pick(this.positionAt(at)),
    drag: (by) => {
      this.pointer = null;
      this.shift = by && both((side) => Math.round(by[side] * this.axes[side].count));
    },
    drop: () => {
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
    if (!pointer || !map || !layer) return null;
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

  private pick(position: Pair<number>): void {
    const point = both((side) => axisValue(this.axes[side], nearestIndex(this.axes[side], position[side])));
    this.emit('pick', point);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, steps] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (arrow) {
      const from = zoomCentre(this.axes, this.point);
      this.pick(both((side) => from[side] + arrow[side] * (event.shiftKey ? LONG_STRIDE : 1)));
    } else if (steps) this.emit('zoom', steps);
    else if (event.key === '0') this.emit('home', null);
    else return;
    event.preventDefault();
  }
}
