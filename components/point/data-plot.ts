import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import {
  axes,
  bottomMargin,
  leftMargin,
  placed,
  scaleOf,
  xTicks,
  yTicks,
  type AxisDrawing,
  type Extent,
  type Frame,
  type Scale,
} from '../drawing/axes.ts';
import { freshContext, plotScale } from '../drawing/canvas.ts';
import { colourBar } from '../drawing/colour-bar.ts';
import { RAMP, squared, type Figure, type FigureAxis, type Raster, type Span } from '../drawing/figure.ts';
import { paintMarks, paintRaster } from '../drawing/paint.ts';
import { readFigure } from '../drawing/reading.ts';
import { PageElement, Size } from '../element.ts';
import { formatNumber } from '../format.ts';
import { turnToDraw } from '../next-frame.ts';
import { symbol, titled } from '../symbol.ts';
import './time-lines.ts';

const STOPS = RAMP.filter((_, i) => i % 15 === 0);
const BAR_ROOM = 30;
/** In CSS pixels of dragging. */
const KEY_TURNS: Record<string, [number, number]> = {
  ArrowLeft: [-15, 0],
  ArrowRight: [15, 0],
  ArrowUp: [0, -15],
  ArrowDown: [0, 15],
};

/** Draws any figure, with a read-out under the pointer. */
@customElement('data-plot')
export class DataPlot extends PageElement {
  @property({ attribute: false }) figure!: Figure;
  @property() label = '';
  /** With this, drags and arrow keys are passed on, in CSS pixels. */
  @property({ attribute: false }) turn?: (right: number, down: number) => void;
  /** With this the figure is a time series, and a span that is dragged over it is passed on. */
  @property({ attribute: false }) zoom?: (span: Span | null) => void;
  @state() private pointer: readonly [number, number] | null = null;
  @query('canvas') private canvas!: HTMLCanvasElement;
  private readonly size = new Size(this, turnToDraw);
  private frame!: Frame;
  private across!: Scale;
  private up!: Scale;

  override shouldUpdate(): boolean {
    return this.hasUpdated || this.size.width > 0;
  }

  override render(): TemplateResult {
    const { figure } = this;
    const { raster, bare } = figure;
    const scale = plotScale();
    const top = Math.round(scale * (raster ? BAR_ROOM : 6));
    const height = Math.max(1, this.size.height - top - (bare ? 0 : bottomMargin()));
    const left = bare ? 0 : leftMargin(yTicks(figure.y.extent, height));
    const width = Math.max(1, this.size.width - left - (bare ? 0 : Math.round(14 * scale)));
    const frame = (this.frame = { left, top, width, height });
    const [x, y] = figure.square ? squared(figure, width, height) : [figure.x.extent, figure.y.extent];
    [this.across, this.up] = [scaleOf(x, 0, width), scaleOf(y, height, 0)];
    const drawing = ({ title }: FigureAxis, extent: Extent): AxisDrawing => ({ extent, title: titled(title) });
    return html`
      ${raster ? this.levels(raster) : nothing} ${this.zoom ? this.timeLines() : this.ownCanvas()}
      ${bare ? nothing : axes(frame, drawing(figure.x, x), drawing(figure.y, y))} ${this.readOut()}
    `;
  }

  override updated(changed: PropertyValues): void {
    const { width, height } = this.frame;
    const onlyPointer = changed.size === 1 && changed.has('pointer');
    if (this.zoom || this.size.width === 0) return;
    if (onlyPointer && this.canvas.width === Math.round(width * devicePixelRatio)) return;
    const { raster, marks } = this.figure;
    if (raster) paintRaster(this.canvas, raster, width);
    else paintMarks(freshContext(this.canvas, width, height), marks, this.across, this.up);
  }

  private timeLines(): TemplateResult {
    const { figure, frame } = this;
    return html`<time-lines
      role="img"
      aria-label=${this.label}
      style=${placed(frame)}
      .figure=${figure}
      .scale=${plotScale()}
      .width=${frame.width}
      .height=${frame.height}
      @cursor=${({ detail }: CustomEvent<[number, number] | null>) => (this.pointer = detail)}
      @span=${({ detail }: CustomEvent<Span | null>) => this.zoom!(detail)}
    ></time-lines>`;
  }

  private ownCanvas(): TemplateResult {
    const {
      figure: { raster, bare },
      turn,
      frame,
    } = this;
    return html`<canvas
      role=${turn ? 'application' : 'img'}
      tabindex=${turn ? 0 : nothing}
      aria-label=${this.label}
      class="${raster?.smooth === false ? 'stepped' : ''} ${turn ? 'turnable' : ''} ${bare ? 'bare' : ''}"
      style=${placed(frame)}
      @pointerdown=${this.onPointer}
      @pointermove=${this.onPointer}
      @pointerleave=${() => (this.pointer = null)}
      @keydown=${this.onKey}
    ></canvas>`;
  }

  private onPointer(event: PointerEvent): void {
    const turning = this.turn && event.buttons === 1;
    this.pointer = turning ? null : [event.offsetX, event.offsetY];
    if (!turning) return;
    if (event.type === 'pointerdown') this.canvas.setPointerCapture(event.pointerId);
    else this.turn!(event.movementX, event.movementY);
  }

  private onKey(event: KeyboardEvent): void {
    const step = KEY_TURNS[event.key];
    if (!step) return;
    event.preventDefault();
    this.turn?.(...step);
  }

  private levels({ levels: { extent, title } }: Raster): TemplateResult {
    const { frame } = this;
    const position = scaleOf(extent, 0, 1);
    const ticks = xTicks(extent, frame.width).map(({ value, label }) => ({ position: position(value), label }));
    return html`
      <div class="levels" style=${placed({ left: 0, top: 0, width: frame.left - 8, height: 16 * plotScale() })}>
        ${symbol(title.name)}
      </div>
      <div class="levels" style=${placed({ ...frame, top: 2, height: frame.top })}>${colourBar(STOPS, ticks)}</div>
    `;
  }

  private readOut(): TemplateResult | null {
    const { pointer, frame } = this;
    const reading = pointer && readFigure(this.figure, this.across, this.up, pointer);
    if (!reading) return null;
    const side =
      pointer[0] > frame.width / 2
        ? `left: ${frame.left + 6}px`
        : `right: ${this.size.width - frame.left - frame.width + 6}px`;
    const inside = reading.spots.filter(([x, y]) => x >= 0 && x <= frame.width && y >= 0 && y <= frame.height);
    return html`
      ${inside.map(([x, y]) => html`<span class="spot" style="left: ${frame.left + x}px; top: ${frame.top + y}px"></span>`)}
      <div class="plot-readout" style="${side}; top: ${frame.top + 6}px">
        ${reading.rows.map(([name, value]) => html`<span class="meaning">${name}</span><span>${typeof value === 'number' ? formatNumber(value, 5) : value}</span>`)}
      </div>
    `;
  }
}
