import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Model } from '../../src/model/model.ts';
import type { Theme } from '../../src/study/layers.ts';
import type { Drill } from '../../src/sweep/drill-client.ts';
import type { Trace } from '../../src/sweep/drill-trace.ts';
import { choice, iconButton, toggle, type Option } from '../controls.ts';
import { MUTABLE, PageElement } from '../element.ts';
import { formatNumber } from '../format.ts';
import type { Store } from '../state/store.ts';
import { modelOf, type Plots } from '../state/view.ts';
import { text } from '../strings.ts';
import { plainTitle, symbol, type Named } from '../symbol.ts';
import './phase-portrait.ts';
import './space-time.ts';
import { seriesColour } from './time-series.ts';

const STRETCH = { least: 1 / 8, most: 16 };
const words = text.plots;

/** The plots of the selected point's trajectory, with their choices. */
@customElement('point-plots')
export class PointPlots extends PageElement {
  @property({ attribute: false }) store!: Store;
  @property(MUTABLE) drill!: Drill;
  @property() theme: Theme = 'light';

  /** Stays, faded, until the next trace begins: building the plots anew for each click is slow, and flickers. */
  private latest: { trace: Trace; model: Model } | null = null;

  private get model(): Model {
    return modelOf(this.store.view.model);
  }

  private get plots(): Plots {
    return this.store.view.plots;
  }

  override willUpdate(): void {
    const { trace, ending, error } = this.drill;
    this.setAttribute('aria-busy', String(!ending && !error));
    this.classList.toggle('waiting', !trace);
    if (trace || error || this.latest?.model !== this.model) this.latest = trace && { trace, model: this.model };
  }

  override render(): TemplateResult {
    const drawn = this.latest?.trace.count ? this.latest.trace : null;
    return html`
      ${this.toolbar()} ${this.series(drawn)} ${this.model.ring ? this.spaceTime(drawn) : nothing} ${this.phase(drawn)}
    `;
  }

  private toolbar(): TemplateResult {
    const { store, drill } = this;
    const { cold, stretch, log } = this.plots;
    const stretchBy = (factor: number) => () => store.setPlots({ stretch: stretch * factor });
    const escapedAt = drill.ending === 'escaped' ? formatNumber(drill.trace!.duration) : null;
    return html`<section class="trajectory">
      <header>
        ${choice({
          label: words.origin,
          style: 'small',
          value: drill.cold ? 'cold' : 'attractor',
          options: [
            ['attractor', words.origins.attractor],
            ['cold', words.origins.cold],
          ],
          choose: (origin) => store.setPlots({ cold: origin === 'cold' }),
        })}
        <span class="window">
          ${iconButton('minus', words.shorter, stretchBy(0.5), stretch <= STRETCH.least)}
          <span class="hint">${words.window}</span>
          ${iconButton('plus', words.longer, stretchBy(2), stretch >= STRETCH.most)}
        </span>
        ${toggle(words.log, words.logarithmic, log, (on) => store.setPlots({ log: on }))}
      </header>
      ${escapedAt ? html`<p class="note">${words.escaped(escapedAt)}</p>` : nothing}
      ${drill.cold && !cold && drill.verdict && !escapedAt ? html`<p class="hint">${words.stillCold}</p>` : nothing}
    </section>`;
  }

  private series(trace: Trace | null): TemplateResult {
    const { observables } = this.model;
    const names = this.plots.series ?? observables.map(({ name }) => name);
    const show = (name: string, on: boolean): void => {
      const series = on ? [...names, name] : names.filter((other) => other !== name);
      this.store.setPlots({ series: series.length > 0 ? series : null });
    };
    const keys = observables.map((observable, j) =>
      toggle(
        html`<span class="line" style="background: var(--${seriesColour(j)})"></span>${symbol(observable.name)}`,
        plainTitle(observable),
        names.includes(observable.name),
        (on) => show(observable.name, on),
      ),
    );
    return figure(
      words.series,
      html`<div class="series-keys">${keys}</div>`,
      trace &&
        html`<time-series
          .model=${this.model}
          .trace=${trace}
          .samples=${trace.count}
          .theme=${this.theme}
          .log=${this.plots.log}
          .shown=${observables.flatMap(({ name }, j) => (names.includes(name) ? [j] : []))}
        ></time-series>`,
    );
  }

  private phase(trace: Trace | null): TemplateResult {
    const { observables } = this.model;
    const [x = 0, y = 0] = this.plots.phase?.map((name) => indexOf(observables, name)) ?? trace?.livelyPair() ?? [];
    const pick = (label: string, value: number, pair: (chosen: number) => [number, number]): TemplateResult =>
      choice({
        label,
        value,
        style: 'small',
        options: observables.map(({ name }, j) => [j, name]),
        choose: (chosen) => {
          const [first, second] = pair(chosen);
          this.store.setPlots({ phase: [observables[first]!.name, observables[second]!.name] });
        },
      });
    return figure(
      words.phase,
      html`<div class="choices">
        ${pick(words.phaseY, y, (chosen) => [x, chosen])}<span class="hint">${words.against}</span>
        ${pick(words.phaseX, x, (chosen) => [chosen, y])}
      </div>`,
      trace &&
        html`<phase-portrait
          .model=${this.model}
          .trace=${trace}
          .samples=${trace.count}
          .theme=${this.theme}
          .log=${this.plots.log}
          .x=${x}
          .y=${y}
        ></phase-portrait>`,
    );
  }

  private spaceTime(trace: Trace | null): TemplateResult {
    const { fields } = this.model;
    const field = indexOf(fields, this.plots.field);
    return figure(
      words.spaceTime,
      choice({
        label: words.field,
        style: 'small',
        value: field,
        options: fields.map((each, j): Option<number> => [j, plainTitle(each)]),
        choose: (j) => this.store.setPlots({ field: fields[j]!.name }),
      }),
      trace &&
        html`<space-time
          .model=${this.model}
          .trace=${trace}
          .samples=${trace.count}
          .theme=${this.theme}
          .field=${field}
        ></space-time>`,
    );
  }
}

function indexOf(items: readonly Named[], wanted: string | null): number {
  return Math.max(
    0,
    items.findIndex(({ name }) => name === wanted),
  );
}

function figure(title: string, choices: TemplateResult, plot: TemplateResult | null): TemplateResult {
  return html`<section class="figure">
    <header>
      <h3>${title}</h3>
      ${choices}
    </header>
    <div class="plot">${plot}</div>
  </section>`;
}
