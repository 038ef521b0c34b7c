import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Theme } from '../../src/study/layers.ts';
import { MUTABLE, PageElement } from '../element.ts';
import { formatOnAxis, sentence } from '../format.ts';
import type { MapSession } from '../state/map-session.ts';
import type { PointSession } from '../state/point-session.ts';
import type { Store } from '../state/store.ts';
import { modelOf, valueOf, type Range } from '../state/view.ts';
import { text } from '../strings.ts';
import { symbol } from '../symbol.ts';
import './point-plots.ts';
import './verdict-card.ts';

/** The right side: what happens at the selected point. */
@customElement('point-panel')
export class PointPanel extends PageElement {
  @property({ attribute: false }) store!: Store;
  @property({ attribute: false }) maps!: MapSession;
  @property(MUTABLE) point!: PointSession;
  @property() theme: Theme = 'light';

  override render(): TemplateResult {
    const { store, theme } = this;
    const { view } = store;
    const { basis, drill } = this.point;
    const legend = this.maps.layers[0]?.legend(theme);
    const coordinate = (range: Range): TemplateResult => {
      const value = formatOnAxis(valueOf(view, range.parameter), { ...range, count: view.size });
      return html`<span>${symbol(range.parameter)} = ${value}</span>`;
    };
    return html`
      <section class="verdict">
        <header>
          <h3>${text.point.title}</h3>
          <p class="coordinates">${coordinate(view.x)} ${coordinate(view.y)}</p>
        </header>
        ${basis && this.point.location.pixel === null ? html`<p class="hint">${text.point.outside}</p>` : nothing}
        ${
          basis
            ? html`<verdict-card
                .model=${modelOf(view.model)}
                .verdict=${drill.verdict}
                .basis=${basis}
                .nearby=${drill.verdict ? '' : this.nearby()}
                .failed=${drill.error !== null}
                .colours=${legend?.kind === 'categories' ? legend.entries : []}
              ></verdict-card>`
            : html`<p class="hint">${text.point.noMap}</p>`
        }
        ${basis && drill.error ? html`<p class="failure" role="alert">${sentence(drill.error)}</p>` : nothing}
      </section>
      ${basis ? html`<point-plots .store=${store} .drill=${drill} .theme=${theme}></point-plots>` : nothing}
    `;
  }

  private nearby(): string {
    const { pixel } = this.point.location;
    const regime = this.maps.layers[0];
    return pixel === null || !regime ? '' : regime.text(pixel);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'point-panel': PointPanel;
  }
}
