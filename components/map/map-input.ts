import { partOfAxis, snapAxis, type Axis } from '../../src/sweep/axis.ts';
import { brushesFor } from '../../src/sweep/brush/stroke.ts';
import type { MapSession } from '../state/map-session.ts';
import type { Store } from '../state/store.ts';
import { isBrush, type Tool } from '../state/tools.ts';
import { Brushing } from './brushing.ts';
import type { GestureListener } from './gestures.ts';
import type { Line } from './map-overlay.ts';
import { axesOf, moveTo, named, panned, selectedOf, zoomBy } from './navigation.ts';
import { pictureAt, spotOf, type Pane } from './pictures.ts';
import { both, pixelAt, positionAt, valuesAt, type Pair } from './plane.ts';

interface Host {
  readonly store: Store;
  readonly maps: MapSession;
  readonly panes: readonly Pane[];
  requestUpdate(): void;
}

/** What the tool in hand makes of gestures. All linked maps share one, and so its cursor and its drafts. */
export class MapInput implements GestureListener {
  /** The cursor, in shares of the frame. */
  pointer: Pair<number> | null = null;
  /** The pane that has the pointer or the keys, and its width over its height. */
  over = { pane: 0, aspect: 1 };
  /** Where a drag or a pinch has carried the axes so far. */
  preview: Pair<Axis> | null = null;
  brushing: Brushing | null = null;
  /** The first corner of a box or end of a cut, in the parameters' values. */
  private anchor: Pair<number> | null = null;
  /** What the present press does, if not the tool's own work. */
  private instead: 'box' | 'pan' | 'pinch' | null = null;
  private context = '';

  constructor(readonly host: Host) {}

  get axes(): Pair<Axis> {
    return axesOf(this.host.store.view);
  }

  get action(): Tool | 'pan' | 'pinch' {
    return this.instead ?? this.host.store.view.tool;
  }

  /** The box or the cut that is being drawn. */
  get draft(): Line | null {
    const { anchor, pointer } = this;
    return anchor && { from: anchor, to: pointer ? this.markAt(pointer) : selectedOf(this.host.store.view) };
  }

  /** Drops what was begun with another tool or on another plane. Call it before each render. */
  follow(): void {
    const { tool, model, x, y } = this.host.store.view;
    const context = [tool, model, x.parameter, y.parameter].join();
    if (context !== this.context) this.reset();
    if (this.brushing && !this.host.maps.all.includes(this.brushing.map)) this.reset();
    this.context = context;
  }

  hover(at: Pair<number> | null): void {
    // With a key holding the brush down, the keys alone move it.
    if (!this.brushing) this.moveCursor(at);
  }

  press(at: Pair<number>, { shiftKey, button }: PointerEvent): void {
    this.lift();
    this.instead = button === 1 ? 'pan' : shiftKey ? 'box' : null;
    if (!this.instead) this.putDown(at);
    this.moveCursor(at);
  }

  drag(from: Pair<number>, to: Pair<number>): void {
    const { action } = this;
    if (action === 'select' || action === 'pan') {
      this.preview = panned(
        this.axes,
        both((side) => from[side] - to[side]),
      );
      return this.moveCursor(null);
    }
    if (action === 'box' || action === 'cut') this.anchor = this.markAt(from);
    this.moveCursor(to);
  }

  pinch(from: Pair<number>, to: Pair<number>, scale: number): void {
    const { axes } = this;
    const [before, now] = [positionAt(axes, from), positionAt(axes, to)];
    this.instead = 'pinch';
    this.preview = both((side) =>
      partOfAxis(axes[side], before[side] - now[side] / scale, 1 / scale, axes[side].count),
    );
    this.moveCursor(null);
  }

  tap(at: Pair<number>): void {
    const { store, panes } = this.host;
    if (this.instead || this.brushing) return this.cancel();
    if (this.action === 'box' || this.action === 'cut') return this.mark(this.markAt(at));
    const picture = pictureAt(panes[this.over.pane], at);
    const spot = picture && spotOf(picture, this.axes, at);
    const point = spot
      ? {
          x: spot.map.xValues[spot.pixel % spot.map.width]!,
          y: spot.map.yValues[Math.floor(spot.pixel / spot.map.width)]!,
        }
      : pixelAt(this.axes, at);
    store.setValues(named(store.view, point));
  }

  drop(): void {
    const { preview, draft, axes, action, host } = this;
    if (preview && action === 'pinch') {
      moveTo(
        host.store,
        both((side) => snapAxis(axes[side], preview[side].low, preview[side].high)),
      );
    } else if (preview) moveTo(host.store, preview);
    else if (draft) this.mark(draft.to);
    this.cancel();
  }

  cancel(): void {
    this.reset();
    this.host.requestUpdate();
  }

  zoom(steps: number, at: Pair<number>): void {
    zoomBy(this.host.store, steps, positionAt(this.axes, at));
  }

  moveCursor(at: Pair<number> | null): void {
    this.pointer = at;
    if (at) this.brushing?.moveTo(at);
    this.host.requestUpdate();
  }

  /** Begins a stroke, if the tool is a brush that the map takes. */
  putDown(at: Pair<number>): void {
    const { store, maps, panes } = this.host;
    const { tool, brush } = store.view;
    const map = pictureAt(panes[this.over.pane], at)?.map;
    if (!isBrush(tool) || !map || !brushesFor(map).includes(tool)) return;
    const radii = { x: brush.size / 200, y: (this.over.aspect * brush.size) / 200 };
    this.brushing = new Brushing(maps.painter, { kind: tool, fineness: brush.fineness }, map, this.axes, radii, at);
  }

  lift(): void {
    this.brushing?.end();
    this.brushing = null;
  }

  /** Sets the first corner or end, or finishes the box or the cut with the second. */
  mark(to: Pair<number>): void {
    const {
      anchor: from,
      axes,
      action,
      host: { store },
    } = this;
    this.host.requestUpdate();
    if (!from || (from.x === to.x && from.y === to.y)) return void (this.anchor = to);
    this.anchor = null;
    if (action === 'box')
      moveTo(
        store,
        both((side) => snapAxis(axes[side], from[side], to[side])),
      );
    else store.change({ tool: 'select', cut: { from: named(store.view, from), to: named(store.view, to) } });
  }

  /** A cut ends on pixels, and a box anywhere in the frame. */
  markAt(at: Pair<number>): Pair<number> {
    if (this.action === 'cut') return pixelAt(this.axes, at);
    return valuesAt(
      this.axes,
      both((side) => Math.min(1, Math.max(0, at[side]))),
    );
  }

  private reset(): void {
    this.lift();
    this.preview = this.anchor = this.instead = null;
  }
}
