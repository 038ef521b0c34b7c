import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import uPlot from 'uplot';
import { axes, BOTTOM_MARGIN, leftMargin, placed, yTicks, type Extent, type Frame } from '../drawing/axes.ts';
import { themeColour } from '../drawing/canvas.ts';
import { extentOf } from '../drawing/extent.ts';
import { formatNumber } from '../format.ts';
import { text } from '../strings.ts';
import { symbol, titled } from '../symbol.ts';
import { TracePlot } from './trace-plot.ts';

const SERIES_COLOURS = 6;

export function seriesColour(index: number): string {
  return `series-${index % SERIES_COLOURS}`;
}

/** uPlot thins dense data to whole pixels, which leaves steps in a smooth curve. Up to here every sample is drawn. */
const MOST_UNTHINNED = 4000;
const thinnedPath = uPlot.paths.linear!();

function linePath(plot: uPlot, series: number, first: number, last: number): uPlot.Series.Paths | null {
  const [times, values] = [plot.data[0], plot.data[series]!];
  if (last - first > MOST_UNTHINNED) return thinnedPath(plot, series, first, last);
  const stroke = new Path2D();
  let joined = false;
  for (let i = first; i <= last; i++) {
    const value = values[i] ?? NaN;
    const known = Number.isFinite(value);
    if (known)
      stroke[joined ? 'lineTo' : 'moveTo'](plot.valToPos(times[i]!, 'x', true), plot.valToPos(value, 'y', true));
    joined = known;
  }
  return { stroke };
}

/** Observables against time. uPlot draws the lines and the cursor; the axes are those of every other plot. */
@customElement('time-series')
export class TimeSeries extends TracePlot {
  /** Indices of observables. */
  @property({ attribute: false, hasChanged: (now, before) => String(now) !== String(before) }) shown: number[] = [];
  @property({ type: Boolean }) log = false;
  @state() private cursor: number | null = null;
  @query('.lines') private holder!: HTMLElement;
  private plot?: uPlot;
  private frame!: Frame;
  private extent!: Extent;
  private linesKey = '';

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.plot?.destroy();
    this.plot = undefined;
  }

  override willUpdate(): void {
    const height = Math.max(1, this.size.height - BOTTOM_MARGIN - 6);
    this.extent = extentOf(this.signals(), this.log);
    const left = leftMargin(yTicks(this.extent, height));
    this.frame = { left, top: 6, width: Math.max(1, this.size.width - left - 14), height };
  }

  override render(): TemplateResult {
    const { observables } = this.model;
    const only = this.shown.length === 1 ? observables[this.shown[0]!] : undefined;
    return html`
      <div class="lines" role="img" aria-label=${text.plots.series} style=${placed(this.frame)}></div>
      ${axes(
        this.frame,
        { extent: { low: 0, high: this.trace.span, log: false }, title: titled({ name: 't', label: text.plots.time }) },
        {
          extent: this.extent,
          title: only ? symbol(only.name) : html`<span class="meaning">${text.plots.value}</span>`,
        },
      )}
      ${this.readOut()}
    `;
  }

  override updated(changed: PropertyValues): void {
    const { width, height } = this.frame;
    const key = [this.shown, this.theme, width, height].join();
    if (this.size.width === 0 || (changed.size === 1 && changed.has('cursor') && key === this.linesKey)) return;
    if (!this.plot || key !== this.linesKey) {
      this.plot?.destroy();
      this.plot = new uPlot(this.options(), [], this.holder);
      this.linesKey = key;
    }
    // uPlot's own logarithmic scale does not reach 1e-84, so it is given logarithms.
    const lines = this.signals().map((signal) =>
      this.extent.log ? Array.from(signal, (value) => (value > 0 ? Math.log10(value) : null)) : signal,
    );
    this.plot.setData([this.trace.times(), ...lines]);
  }

  private signals(): Float64Array[] {
    return this.shown.map((index) => this.trace.observable(index));
  }

  private options(): uPlot.Options {
    const level = (value: number): number => (this.extent.log ? Math.log10(value) : value);
    return {
      width: this.frame.width,
      height: this.frame.height,
      padding: [0, 0, 0, 0],
      legend: { show: false },
      axes: [{ show: false }, { show: false }],
      cursor: { y: false, drag: { x: false, y: false } },
      scales: {
        x: { time: false, range: () => [0, this.trace.span] },
        y: { range: () => [level(this.extent.low), level(this.extent.high)] },
      },
      series: [
        {},
        ...this.shown.map((index) => ({
          stroke: themeColour(seriesColour(index)),
          width: 1.4,
          pxAlign: 0,
          paths: linePath,
          points: { show: false },
        })),
      ],
      hooks: { setCursor: [({ cursor }) => (this.cursor = cursor.idx ?? null)] },
    };
  }

  private readOut(): TemplateResult | null {
    const { cursor, trace } = this;
    if (cursor === null || cursor >= trace.count) return null;
    const time = cursor * trace.shape.interval;
    const side = time > trace.span / 2 ? `left: ${this.frame.left + 6}px` : 'right: 20px';
    return html`<div class="plot-readout" style=${side}>
      <span>${symbol('t')}</span><span>${formatNumber(time)}</span>
      ${this.shown.map(
        (index) =>
          html`<span>${symbol(this.model.observables[index]!.name)}</span>
            <span>${formatNumber(trace.observable(index)[cursor]!)}</span>`,
      )}
    </div>`;
  }
}
