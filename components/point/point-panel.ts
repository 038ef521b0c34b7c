import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { conditionsAt } from '../../src/model/annotations.ts';
import { translatedLabel } from '../../src/model/wording.ts';
import type { Theme } from '../../src/study/layers.ts';
import { setupFor } from '../../src/sweep/setups.ts';
import { ComparisonViews } from '../compare/load.ts';
import { iconButton, segments } from '../controls.ts';
import { seriesColour } from '../drawing/figure.ts';
import { MUTABLE, PageElement } from '../element.ts';
import { Entrance } from '../entrance.ts';
import { asSentence, formatNumber, formatOnAxis, sentence } from '../format.ts';
import type { MapSession } from '../state/map-session.ts';
import type { Sight } from '../state/point-session.ts';
import { pinColour, type PointSet } from '../state/point-set.ts';
import type { Store } from '../state/store.ts';
import { modelOf, MOST_PINS, pointOf, valueOf, type Range } from '../state/view.ts';
import { text } from '../strings.ts';
import { inEnglish } from '../strings/translatable.ts';
import { symbol } from '../symbol.ts';
import { syntaxText } from '../syntax-text.ts';
import type { Shown } from '../views/context.ts';
import { pinTable } from './pin-table.ts';
import './point-plots.ts';
import './verdict-card.ts';

/** The right side: what happens at the selected point. */
@customElement('point-panel')
export class PointPanel extends PageElement {
  @property({ attribute: false }) store!: Store;
  @property({ attribute: false }) maps!: MapSession;
  @property(MUTABLE) points!: PointSet;
  @property() theme: Theme = 'light';
  /** Empty, while the map comes first. */
  @property({ attribute: false }) held = false;

  protected override readonly apart = true;
  private readonly entrance = new Entrance(this);
  private readonly later = new ComparisonViews(this);

  override shouldUpdate(): boolean {
    return !this.held;
  }

  override render(): TemplateResult {
    const { store, theme } = this;
    const { view } = store;
    const comparing = view.compare?.inspected === null;
    const { sight, location, brushed } = this.points.selected;
    const isPinned = view.pins.some((values) => String(pointOf({ ...view, values })) === String(pointOf(view)));
    const legend = this.maps.layers[0]?.legend(theme);
    const coordinate = (range: Range, count: number): TemplateResult => {
      const value = formatOnAxis(valueOf(view, range.parameter), { ...range, count });
      return html`<span>${symbol(range.parameter)} = ${value}</span>`;
    };
    return html`
      <section class="verdict">
        <header>
          <h3>${text.point.title}</h3>
          <p class="coordinates">${coordinate(view.x, view.size)} ${coordinate(view.y, view.rows ?? view.size)}</p>
          ${iconButton('pin', text.pins.pin, () => this.pin(), isPinned || view.pins.length >= MOST_PINS)}
        </header>
        ${this.variants()}
        ${sight && location.pixel === null ? html`<p class="hint">${text.point.outside}</p>` : nothing}
        ${
          sight
            ? html`<verdict-card
                .model=${modelOf(view.model)}
                .verdict=${sight.verdict}
                .check=${sight.check}
                .basis=${sight.basis}
                .nearby=${sight.verdict ? '' : this.nearby()}
                .failed=${sight.error !== null}
                .colours=${legend?.kind === 'categories' ? legend.entries : []}
              ></verdict-card>`
            : html`<p class="hint" ?hidden=${comparing}>${store.dragging ? text.point.dragging : text.point.noMap}</p>`
        }
        ${sight && brushed && html`<p class="hint">${brushed === 'spread' ? text.brushed.reaches.reached : text.brushed.longerLong}</p>`}
        ${sight && this.conditions(sight)}
        ${view.pins.length > 0 && !comparing ? pinTable(store, this.points.pins) : nothing}
        ${sight?.error ? html`<p class="failure" role="alert">${sentence(sight.error)}</p>` : nothing}
      </section>
      ${comparing && this.later.get() ? html`<point-comparison .store=${store} .view=${view} .maps=${this.maps} .theme=${theme}></point-comparison>` : nothing}
      ${sight && this.entrance.admits() ? keyed(view.model, html`<point-plots .store=${store} .points=${this.shown(sight)} .theme=${theme}></point-plots>`) : nothing}
    `;
  }

  private variants(): TemplateResult | null {
    const { store, maps } = this;
    const { compare } = store.view;
    if (!compare) return null;
    return segments<number | null>({
      label: text.atPoint.shown,
      value: compare.inspected,
      options: [[null, text.atPoint.all], ...maps.labels.map((label, k) => [k, label] as const)],
      choose: (inspected) => store.setComparison({ inspected }),
    });
  }

  private pin(): void {
    const { view } = this.store;
    const onAxes = [view.x, view.y].map(({ parameter }) => [parameter, valueOf(view, parameter)]);
    this.store.change({ pins: [...view.pins, { ...Object.fromEntries(onAxes), ...view.values }] });
  }

  /** The selected point, then the other pins. A pinned point keeps its own name and colour when it is selected. */
  private shown(selected: Sight): Shown[] {
    const pins = this.points.pins.flatMap(({ sight }, k) =>
      sight ? { sight, name: text.pins.names[k]!, colour: pinColour(k) } : [],
    );
    const twin = pins.find(({ sight }) => String(sight.parameters) === String(selected.parameters));
    const first = { name: text.pins.selected, colour: seriesColour(0), ...twin, sight: selected };
    const all = [first, ...pins.filter((pin) => pin !== twin)];
    const { parameters } = modelOf(this.store.view.model);
    // In print a point is known by the parameters that set it apart.
    const apart = [...parameters.keys()].filter((p) =>
      all.some(({ sight }) => sight.parameters[p] !== selected.parameters[p]),
    );
    return all.map((point) => {
      const values = apart.flatMap((p, k) => [
        k > 0 ? ', ' : '',
        { name: parameters[p]!.name },
        ` = ${formatNumber(point.sight.parameters[p]!)}`,
      ]);
      return {
        ...point,
        series: {
          id: point === first && !twin ? inEnglish(() => text.pins.selected) : point.name,
          title: [point === first && !twin ? '' : `${point.name}: `, ...values],
        },
      };
    });
  }

  private conditions({ experiment, parameters }: Sight): TemplateResult[] {
    const { model, nodes } = setupFor(experiment).system;
    return conditionsAt(model, parameters, nodes).map(({ label, holds, left, right }, k) => {
      const relation = model.syntax.conditions[k]!.sides.map((side) => syntaxText(side)).join(' = ');
      const said = text.family.condition(
        translatedLabel(label),
        relation,
        holds,
        formatNumber(left, 6),
        formatNumber(right, 6),
      );
      return html`<p class="condition ${holds ? 'hint' : 'note'}">${asSentence(said)}</p>`;
    });
  }

  private nearby(): string {
    const { pixel } = this.points.selected.location;
    const regime = this.maps.layers[0];
    return pixel === null || !regime ? '' : regime.text(pixel);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'point-panel': PointPanel;
  }
}
