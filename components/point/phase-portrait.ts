import { html, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { axes, BOTTOM_MARGIN, leftMargin, placed, scaleOf, yTicks, type Extent, type Frame } from '../drawing/axes.ts';
import { freshContext, themeColour } from '../drawing/canvas.ts';
import { extentOf } from '../drawing/extent.ts';
import { text } from '../strings.ts';
import { titled } from '../symbol.ts';
import { TracePlot } from './trace-plot.ts';

/** A canvas strokes many short paths much faster than a long one that crosses itself. */
const SEGMENTS_A_PATH = 64;

/** One observable against another. A dot marks the latest state, which is all there is to see at rest. */
@customElement('phase-portrait')
export class PhasePortrait extends TracePlot {
  @property({ type: Number }) x = 0;
  @property({ type: Number }) y = 0;
  @property({ type: Boolean }) log = false;
  @query('canvas') private canvas!: HTMLCanvasElement;
  private frame!: Frame;
  private across!: Extent;
  private up!: Extent;

  override willUpdate(): void {
    const extent = (index: number): Extent => {
      const signal = this.trace.observable(index);
      return extentOf([signal], this.log && signal.every((value) => value >= 0));
    };
    [this.across, this.up] = [extent(this.x), extent(this.y)];
    const height = Math.max(1, this.size.height - BOTTOM_MARGIN - 6);
    const left = leftMargin(yTicks(this.up, height));
    this.frame = { left, top: 6, width: Math.max(1, this.size.width - left - 14), height };
  }

  override render(): TemplateResult {
    const { observables } = this.model;
    return html`
      <canvas role="img" aria-label=${text.plots.phase} style=${placed(this.frame)}></canvas>
      ${axes(
        this.frame,
        { extent: this.across, title: titled(observables[this.x]!) },
        { extent: this.up, title: titled(observables[this.y]!) },
      )}
    `;
  }

  override updated(): void {
    const context = freshContext(this.canvas, this.frame.width, this.frame.height);
    const across = scaleOf(this.across, 0, this.canvas.width);
    const up = scaleOf(this.up, this.canvas.height, 0);
    const [xs, ys] = [this.trace.observable(this.x), this.trace.observable(this.y)];
    context.strokeStyle = themeColour('series-0');
    context.lineWidth = 1.2 * devicePixelRatio;
    context.lineJoin = 'round';

    let [lastX, lastY, segments] = [NaN, NaN, 0];
    context.beginPath();
    for (let i = 0; i < xs.length; i++) {
      const [x, y] = [across(xs[i]!), up(ys[i]!)];
      if (!Number.isFinite(x + y) || Math.abs(x - lastX) + Math.abs(y - lastY) < 1) continue;
      context.lineTo(x, y);
      [lastX, lastY] = [x, y];
      if (++segments % SEGMENTS_A_PATH > 0) continue;
      context.stroke();
      context.beginPath();
      context.moveTo(x, y);
    }
    context.stroke();

    context.beginPath();
    context.arc(lastX, lastY, 3.5 * devicePixelRatio, 0, 2 * Math.PI);
    context.fillStyle = themeColour('series-1');
    context.fill();
  }
}
