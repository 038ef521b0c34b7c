import type { Brush, Stroke } from '../../src/sweep/brush/stroke.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import type { Painter } from '../../src/sweep/painter.ts';
import type { Axis } from '../../src/sweep/axis.ts';
import { footprint } from './footprint.ts';
import { pixelOf } from './pictures.ts';
import { both, positionOn, type Pair } from './plane.ts';

/** One stroke of a brush over a map. Places and radii are shares of the frame. */
export class Brushing {
  readonly trail: Pair<number>[] = [];
  private readonly stroke: Stroke;
  private readonly touched: Uint8Array;

  /** A spread that has no attractor yet takes the one under the brush. */
  constructor(
    painter: Painter,
    brush: Brush,
    readonly map: MapData,
    private readonly axes: Pair<Axis>,
    private readonly radii: Pair<number>,
    at: Pair<number>,
  ) {
    if (brush.kind === 'spread' && painter.spread?.over !== map) {
      painter.pickAttractor(pixelOf(map, axes, at), undefined, map);
    }
    this.stroke = painter.beginStroke(brush, map);
    this.touched = new Uint8Array(map.size);
    this.moveTo(at);
  }

  moveTo(at: Pair<number>): void {
    const { map, axes, touched } = this;
    const [from, to] = [positionOn(map, axes, this.trail.at(-1) ?? at), positionOn(map, axes, at)];
    const counts = both((side) => map.spec[side].count);
    const radii = both((side) => this.radii[side] * counts[side]);
    const fresh = footprint(counts, from, to, radii).filter((pixel) => !touched[pixel]);
    for (const pixel of fresh) touched[pixel] = 1;
    this.trail.push(at);
    if (fresh.length > 0) this.stroke.add(fresh);
  }

  end(): void {
    this.stroke.end();
  }
}
