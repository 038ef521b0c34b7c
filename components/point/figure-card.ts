import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { iconButton } from '../controls.ts';
import type { Figure } from '../drawing/figure.ts';
import { PageElement } from '../element.ts';
import '../export/plot-button.ts';
import { sentence } from '../format.ts';
import { turnToDraw } from '../next-frame.ts';
import { Asker } from '../state/asker.ts';
import { comparesPoints, isCutPlot, type PlotId } from '../state/plots.ts';
import type { Store } from '../state/store.ts';
import { modelOf, type View } from '../state/view.ts';
import { text } from '../strings.ts';
import { plotTitle, type Drawing, type PlotView, type Shown } from '../views/context.ts';
import { phase, series, spacetime } from '../views/trajectory.ts';
import './data-plot.ts';

/** The views of a first click. The others are loaded when one of them is opened. */
const views: Partial<Record<PlotId, PlotView>> = { series, phase, spacetime };

function differ(now: readonly Shown[], before?: readonly Shown[]): boolean {
  return (
    now.length !== before?.length ||
    now.some(({ sight, name }, k) => sight !== before[k]!.sight || name !== before[k]!.name)
  );
}

/** One view: its title, choices, plot and findings. It starts computing for a point once it is scrolled into sight. */
@customElement('figure-card')
export class FigureCard extends PageElement {
  @property({ reflect: true }) plot: PlotId = 'series';
  @property({ attribute: false }) store!: Store;
  @property({ attribute: false }) view!: View;
  @property({ attribute: false, hasChanged: differ }) points: readonly Shown[] = [];
  @property() theme = '';
  @property({ type: Boolean }) enlarged = false;
  /** A new function comes with each render of the parent, and is no reason to redraw. */
  @property({ attribute: false, hasChanged: () => false }) close?: () => void;
  @state() private failure: unknown = null;
  private readonly asker = new Asker(this);
  /** Stays, faded, until the next figure begins, so that the panel does not flicker from click to click. */
  private latest: Figure | null = null;
  private zoom: Drawing['zoom'];
  private frame = 0;
  @state() private inSight = false;
  /** The point for which it was last in sight. */
  private seenAt = '';
  private readonly observer = new IntersectionObserver((entries) => (this.inSight = entries.at(-1)!.isIntersecting));

  override connectedCallback(): void {
    super.connectedCallback();
    this.observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.observer.disconnect();
  }

  /** Plots are drawn in turn, so that a panel full of them never holds up input. */
  protected override async scheduleUpdate(): Promise<void> {
    await turnToDraw();
    await super.scheduleUpdate();
  }

  override render(): TemplateResult {
    const { plot, store, enlarged } = this;
    const title = plotTitle(plot, this.points[0]!.sight);
    const drawing = this.draw();
    const error = this.failure ?? this.asker.error;
    const busy = !error && (Boolean(drawing.waiting) || this.asker.busy);
    if (drawing.figure || !busy) [this.latest, this.zoom] = [drawing.figure ?? null, drawing.zoom];
    this.setAttribute('aria-busy', String(busy));
    cancelAnimationFrame(this.frame);
    if (drawing.moving && this.inSight && this.isConnected)
      this.frame = requestAnimationFrame(() => this.requestUpdate());
    const { figure } = drawing;
    const request =
      figure && !busy && !error ? { id: plot, title, figure, drawing, view: this.view, points: this.points } : null;
    return html`<section class="figure" aria-label=${title}>
      <header>
        <h3>${title}</h3>
        <div class="tools">
          <plot-button .name=${title} .request=${request}></plot-button>
          ${enlarged ? nothing : iconButton('enlarge', text.views.enlarge(title), () => store.setPlots({ enlarged: plot }))}
          ${this.close ? iconButton('close', enlarged ? text.close : text.views.hide(title), () => this.close!()) : nothing}
        </div>
        <div class="choices">${drawing.choices}</div>
      </header>
      ${drawing.above} ${this.pointKeys()}
      <div
        class="plot ${drawing.figure ? '' : 'stale'} ${this.latest?.square ? 'tall' : ''}"
        ?hidden=${!this.latest && !busy}
      >
        ${this.latest ? html`<data-plot .figure=${this.latest} .label=${title} .turn=${drawing.turn} .zoom=${this.zoom}></data-plot>` : html`<p class="hint">${text.views.working}</p>`}
      </div>
      ${drawing.below}
      ${drawing.notes?.length ? html`<div class="hint findings">${drawing.notes.map((note) => html`<p>${note}</p>`)}</div>` : nothing}
      ${error ? html`<p class="failure" role="alert">${sentence(error)}</p>` : nothing}
    </section>`;
  }

  /** Beside the map, the list of pins is the key. An enlarged view covers it. */
  private pointKeys(): TemplateResult | null {
    const { enlarged, points, latest } = this;
    const drawn = points.filter(({ colour }) => latest?.marks.some((mark) => mark.colour === colour));
    if (!enlarged || drawn.length < 2 || !comparesPoints(this.plot)) return null;
    return html`<div class="series-keys">
      ${drawn.map(({ name, colour }) => html`<span class="line" style="background: var(--${colour})"></span><span class="hint">${name}</span>`)}
    </div>`;
  }

  private draw(): Drawing {
    const { plot, store, view, points, asker } = this;
    // A cut is asked for by drawing it, and goes on wherever the panel is scrolled.
    const point = String(points[0]!.sight.parameters);
    if (this.inSight || isCutPlot(plot)) this.seenAt = point;
    if (this.seenAt !== point) return { waiting: true };
    const draw = views[plot];
    if (draw)
      return draw({
        id: plot,
        store,
        view,
        plots: view.plots,
        model: modelOf(view.model),
        points,
        sight: points[0]!.sight,
        asker,
      });
    if (!this.failure) void this.load();
    return { waiting: true };
  }

  private async load(): Promise<void> {
    try {
      Object.assign(views, (await import('../views/later.ts')).LATER_VIEWS);
      this.requestUpdate();
    } catch (error) {
      this.failure = error;
    }
  }
}
