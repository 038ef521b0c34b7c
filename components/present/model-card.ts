import { html, type TemplateResult } from 'lit';
import type { Model } from '../../src/model/model.ts';
import { translatedLabel } from '../../src/model/wording.ts';
import { text } from '../strings.ts';
import { titled } from '../symbol.ts';

/** The equations for an audience, with what the fields mean. */
export function modelCard(model: Model): TemplateResult {
  return html`<section class="model-card" aria-label=${text.equations}>
    <h2>${translatedLabel(model.title)}</h2>
    <equation-list .model=${model}></equation-list>
    <ul>
      ${model.fields.filter(({ label }) => label).map((field) => html`<li>${titled(field)}</li>`)}
    </ul>
  </section>`;
}
