import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import temml from 'temml';
import type { Model } from '../../src/model/model.ts';
import { equationsAsTex } from '../../src/model/tex.ts';
import { PageElement } from '../element.ts';
import { text } from '../strings.ts';

/** The model's equations. Lines break between terms, and inside brackets only where a term is too long. */
@customElement('equation-list')
export class EquationList extends PageElement {
  @property({ attribute: false }) model!: Model;

  override render(): TemplateResult {
    return html`<div class="equations" role="group" aria-label=${text.equations} tabindex="0">
      ${equationsAsTex(this.model).map(
        ({ left, terms, label }) => html`
          <div class="left" title=${label}>${typeset(`${left} = {}`)}</div>
          <div class="terms">
            ${terms.map((term, i) => html`<span class="term">${pieces(term).map((piece, j) => typeset(i + j > 0 ? `{}${piece}` : piece))}</span>`)}
          </div>
        `,
      )}
    </div>`;
  }
}

/** A term, cut before each sign within its round brackets. Brackets get a fixed size, so a pair can be parted. */
function pieces(term: string): string[] {
  const tex = term
    .replaceAll('\\left(-', '\\left({-}')
    .replaceAll('\\left(', '\\Bigl(')
    .replaceAll('\\right)', '\\Bigr)');
  const found: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: token, index } of tex.matchAll(/[{}]|\\left\||\\right\|| [+-] /g)) {
    if (token === '{' || token === '\\left|') depth++;
    else if (token === '}' || token === '\\right|') depth--;
    else if (depth === 0) {
      found.push(tex.slice(from, index));
      from = index;
    }
  }
  return [...found, tex.slice(from)];
}

function typeset(tex: string): HTMLElement {
  const holder = document.createElement('span');
  temml.render(`\\displaystyle ${tex}`, holder, { wrap: 'none' });
  return holder;
}
