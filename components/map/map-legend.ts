import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Layer, Theme } from '../../src/study/layers.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import { colourBar } from '../drawing/colour-bar.ts';
import { MUTABLE, PageElement } from '../element.ts';
import { text } from '../strings.ts';

/** What the colours of a layer mean. */
@customElement('map-legend')
export class MapLegend extends PageElement {
  @property(MUTABLE) map: MapData | null = null;
  @property({ attribute: false }) layer: Layer | null = null;
  @property() theme: Theme = 'light';

  override render(): TemplateResult | null {
    const { map, layer } = this;
    if (!map || !layer) return null;
    const legend = layer.legend(this.theme);
    const entry = (colour: string, label: string): TemplateResult =>
      html`<li><span class="swatch" style="background: ${colour}"></span>${label}</li>`;
    const unfinished = map.version > 0 && map.computed < map.size;
    const awaitsCompanions = layer.id === 'coexistence' && map.companions.some(({ computed }) => computed === 0);
    return html`<ul aria-label=${text.map.legend}>
      ${
        legend.kind === 'categories'
          ? legend.entries.map(({ colour, label }) => entry(colour, label))
          : html`<li class="bar">${colourBar(legend.stops, legend.ticks)}</li>
              ${entry(legend.missing, text.map.missing)}`
      }
      ${unfinished ? html`<li class="meaning"><span class="swatch hatched"></span>${text.map.filled}</li>` : nothing}
      ${awaitsCompanions ? html`<li class="meaning">${text.map.companions}</li>` : nothing}
    </ul>`;
  }
}
