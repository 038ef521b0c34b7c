import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { explain } from '../../src/analysis/explain.ts';
import { regimeLabel } from '../../src/study/category-layers.ts';
import type { Layer, Theme } from '../../src/study/layers.ts';
import { toCss } from '../../src/study/palette.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import { MUTABLE, PageElement } from '../element.ts';
import { asSentence, formatOnAxis } from '../format.ts';
import { text } from '../strings.ts';
import { symbol } from '../symbol.ts';

/** What the pixel under the pointer is, and why. */
@customElement('map-readout')
export class MapReadout extends PageElement {
  @property(MUTABLE) map!: MapData;
  @property({ attribute: false }) layer!: Layer;
  @property() theme: Theme = 'light';
  @property({ type: Number }) pixel = 0;

  override render(): TemplateResult {
    const { map, pixel } = this;
    const { x, y } = map.spec;
    const status = map.status(pixel);
    return html`
      <p class="coordinates">
        <span>${symbol(x.parameter)} = ${formatOnAxis(map.xValues[pixel % map.width]!, x)}</span>
        <span>${symbol(y.parameter)} = ${formatOnAxis(map.yValues[Math.floor(pixel / map.width)]!, y)}</span>
      </p>
      ${status === 'empty' ? html`<p class="hint">${text.map.empty}</p>` : this.finding()}
      ${
        status === 'filled'
          ? html`<p class="hint filled"><span class="swatch hatched"></span>${text.map.filledLong}</p>`
          : nothing
      }
    `;
  }

  private finding(): TemplateResult {
    const { map, layer, pixel } = this;
    const verdict = map.verdict(pixel)!;
    const colour = toCss(layer.colours(this.theme)(pixel));
    const isRegime = layer.id === 'regime';
    return html`
      <p class="finding">
        <span class="swatch" style="background: ${colour}"></span>
        ${isRegime ? nothing : `${layer.title}: `}${layer.text(pixel)}
      </p>
      <p class="hint">
        ${isRegime ? nothing : `${regimeLabel(verdict, map.model)}. `}${asSentence(explain(verdict, map.model))}
      </p>
    `;
  }
}
