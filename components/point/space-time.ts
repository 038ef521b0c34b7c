import { interpolateViridis } from 'd3-scale-chromatic';
import { html, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { axes, BOTTOM_MARGIN, leftMargin, placed, scaleOf, xTicks, yTicks, type Extent } from '../drawing/axes.ts';
import { putPixels } from '../drawing/canvas.ts';
import { colourBar } from '../drawing/colour-bar.ts';
import { extentOf } from '../drawing/extent.ts';
import { text } from '../strings.ts';
import { symbol, titled } from '../symbol.ts';
import { TracePlot } from './trace-plot.ts';

const SHADES = Array.from({ length: 256 }, (_, i) => interpolateViridis(i / 255));
const RGBA = SHADES.map((hex) => (parseInt(hex.slice(1), 16) << 8) | 0xff);
const STOPS = SHADES.filter((_, i) => i % 15 === 0);
const BAR_ROOM = 30;

/** One field round the ring, against time. */
@customElement('space-time')
export class SpaceTime extends TracePlot {
  @property({ type: Number }) field = 0;
  @query('canvas') private canvas!: HTMLCanvasElement;
  private values: Float64Array = new Float64Array();
  private levels!: Extent;

  override willUpdate(): void {
    this.values = this.trace.field(this.field);
    this.levels = extentOf([this.values], false, 0);
  }

  override render(): TemplateResult {
    const { nodes, spacing } = this.trace.shape;
    const continuous = this.model.ring?.continuous;
    const round = { low: spacing / 2, high: (nodes + 0.5) * spacing, log: false };
    const height = Math.max(1, this.size.height - BOTTOM_MARGIN - BAR_ROOM);
    const left = leftMargin(yTicks(round, height));
    const frame = { left, top: BAR_ROOM, width: Math.max(1, this.size.width - left - 14), height };
    const position = scaleOf(this.levels, 0, 1);
    const ticks = xTicks(this.levels, frame.width).map(({ value, label }) => ({ position: position(value), label }));
    return html`
      <div class="levels" style=${placed({ left: 0, top: 0, width: left - 8, height: 16 })}>
        ${symbol(this.model.fields[this.field]!.name)}
      </div>
      <div class="levels" style=${placed({ ...frame, top: 2, height: BAR_ROOM })}>${colourBar(STOPS, ticks)}</div>
      <canvas
        role="img"
        aria-label=${text.plots.spaceTime}
        class=${continuous ? '' : 'stepped'}
        style=${placed(frame)}
      ></canvas>
      ${axes(
        frame,
        { extent: { low: 0, high: this.trace.span, log: false }, title: titled({ name: 't', label: text.plots.time }) },
        {
          extent: round,
          title: titled(continuous ? { name: 'x', label: text.plots.position } : { name: 'i', label: text.plots.node }),
        },
      )}
    `;
  }

  override updated(): void {
    const { trace, values } = this;
    const { nodes, interval } = trace.shape;
    const { low, high } = this.levels;
    const columns = Math.max(1, Math.round(this.size.width * devicePixelRatio));
    const pixels = new DataView(new ArrayBuffer(4 * columns * nodes));
    for (let column = 0; column < columns; column++) {
      const sample = Math.round((((column + 0.5) / columns) * trace.span) / interval);
      for (let node = 0; node < nodes && sample < trace.count; node++) {
        const shade = Math.round((255 * (values[sample * nodes + node]! - low)) / (high - low));
        pixels.setInt32(4 * ((nodes - 1 - node) * columns + column), RGBA[shade] ?? 0);
      }
    }
    putPixels(this.canvas, new Uint8ClampedArray(pixels.buffer), columns, nodes);
  }
}
