import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import temml from 'temml';
import type { Model } from '../../src/model/model.ts';
import { equationsAsTex } from '../../src/model/tex.ts';
import { PageElement } from '../element.ts';
import { text } from '../strings.ts';

/** The model's equations. Each term is a formula of its own, so that lines break between terms. */
@customElement('equation-list')
export class EquationList extends PageElement {
  @property({ attribute: false }) model!: Model;

  override render(): TemplateResult {
    return html`<div class="equations" role="group" aria-label=${text.equations} tabindex="0">
      ${equationsAsTex(this.model).map(
        ({ left, terms, label }) => html`
          <div class="left" title=${label}>${typeset(`${left} = {}`)}</div>
          <div class="terms">${terms.map((term, i) => typeset(i > 0 ? `{}${term}` : term))}</div>
        `,
      )}
    </div>`;
  }
}

function typeset(tex: string): HTMLElement {
  const holder = document.createElement('span');
  temml.render(`\\displaystyle ${tex}`, holder, { wrap: 'tex' });
  return holder;
}
