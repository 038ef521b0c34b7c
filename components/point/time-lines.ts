import type { PropertyValues } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { scaleOf } from '../drawing/axes.ts';
import { themeColour } from '../drawing/canvas.ts';
import type { Figure, Mark } from '../drawing/figure.ts';
import { scaled, strokeThrough } from '../drawing/paint.ts';
import { corners, envelope } from '../drawing/thinning.ts';
import { PageElement } from '../element.ts';

/** A shorter drag, in CSS pixels, is a slip of the hand. */
const LEAST_DRAG = 6;

/**
 * A figure's lines against time. uPlot draws them, the cursor and the dragged span; the axes are those of every other
 * plot. Emits `cursor` (CSS pixels, or null) and `span` (two times, or null for the whole window).
 */
@customElement('time-lines')
export class TimeLines extends PageElement {
  @property({ attribute: false }) figure!: Figure;
  @property({ type: Number }) width = 1;
  @property({ type: Number }) height = 1;
  /** Of the lines' width. */
  @property({ type: Number }) scale = 1;
  private plot?: uPlot;
  private strokes = '';

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.plot?.destroy();
    this.plot = undefined;
  }

  override updated(changed: PropertyValues): void {
    // An update that was due may come after the removal, and uPlot's listeners would then hold the element for good.
    if (!this.isConnected) return;
    const { figure, width, height } = this;
    const strokes = figure.marks.map(({ colour }) => themeColour(colour));
    if (!this.plot || String(strokes) !== this.strokes || changed.has('scale')) {
      this.plot?.destroy();
      this.plot = new uPlot(this.options(strokes), [], this);
      this.strokes = String(strokes);
    } else if (changed.has('width') || changed.has('height')) this.plot.setSize({ width, height });
    // Each line keeps times of its own, so they are joined on all.
    const tables = figure.marks.map((mark) => this.thinned(mark));
    this.plot.setData(tables.length > 0 ? uPlot.join(tables) : [[]]);
    this.plot.setScale('x', { min: figure.x.extent.low, max: figure.x.extent.high });
  }

  /** uPlot would thin dense data to whole pixels, which leaves steps in a smooth curve. */
  private thinned({ xs, ys }: Mark): uPlot.AlignedData {
    const [width, height] = [this.width * devicePixelRatio, this.height * devicePixelRatio];
    const { x, y } = this.figure;
    const outline = envelope(xs, ys, x.extent, width, y.extent.log ? 0 : -Infinity);
    const [times, values] = [outline.map((i) => xs[i]!), outline.map((i) => ys[i]!)];
    const kept = corners(scaled(times, scaleOf(x.extent, 0, width)), scaled(values, scaleOf(y.extent, 0, height)));
    return [kept.map((k) => times[k]!), kept.map((k) => this.level(values[k]!))];
  }

  /** uPlot's own logarithmic scale does not reach 1e-84, so it is given logarithms. Null breaks a line. */
  private level(value: number): number | null {
    const level = this.figure.y.extent.log ? Math.log10(value) : value;
    return Number.isFinite(level) ? level : null;
  }

  private options(strokes: readonly string[]): uPlot.Options {
    const wholeWindow = (): null => (this.emit('span', null), null);
    return {
      width: this.width,
      height: this.height,
      padding: [0, 0, 0, 0],
      legend: { show: false },
      axes: [{ show: false }, { show: false }],
      cursor: {
        y: false,
        points: { show: false },
        drag: { x: true, y: false, setScale: false, dist: LEAST_DRAG },
        bind: { dblclick: () => wholeWindow },
      },
      scales: {
        x: { time: false, range: () => [this.figure.x.extent.low, this.figure.x.extent.high] },
        y: { range: () => [this.level(this.figure.y.extent.low), this.level(this.figure.y.extent.high)] },
      },
      series: [{}, ...strokes.map(() => ({ paths: () => null, points: { show: false } }))],
      hooks: {
        drawSeries: [(plot, series) => drawLine(plot, series, strokes[series - 1]!, 1.3 * this.scale)],
        setCursor: [({ cursor: { left = -1, top = 0 } }) => this.emit('cursor', left < 0 ? null : [left, top])],
        setSelect: [(plot) => this.onSelect(plot)],
      },
    };
  }

  private onSelect(plot: uPlot): void {
    const { left, width } = plot.select;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    if (width >= LEAST_DRAG) this.emit('span', [plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x')]);
  }
}

/** In place of uPlot's one long path. */
function drawLine(plot: uPlot, series: number, colour: string, width: number): void {
  const points: [number, number][] = [];
  plot.data[series]!.forEach((value, i) => {
    // This time belongs to another line.
    if (value === undefined) return;
    points.push([plot.valToPos(plot.data[0][i]!, 'x', true), value === null ? NaN : plot.valToPos(value, 'y', true)]);
  });
  plot.ctx.strokeStyle = colour;
  strokeThrough(plot.ctx, points, width * devicePixelRatio);
}
