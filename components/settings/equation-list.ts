import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import temml from 'temml';
import type { Model } from '../../src/model/model.ts';
import { equationsAsTex } from '../../src/model/tex.ts';
import { PageElement } from '../element.ts';
import { text } from '../strings.ts';

/** A stretch of a formula from one sign to the next, and how many round brackets are open where it begins. */
interface Piece {
  readonly tex: string;
  readonly depth: number;
}

/** The model's equations. Lines break between terms, and inside brackets only where a term is too long. */
@customElement('equation-list')
export class EquationList extends PageElement {
  @property({ attribute: false }) model!: Model;

  override render(): TemplateResult {
    return html`<div class="equations" role="group" aria-label=${text.equations} tabindex="0">
      ${equationsAsTex(this.model).map(
        ({ left, terms, label }) => html`
          <div class="left" title=${label}>${typeset(`${left} = {}`)}</div>
          ${grouped(piecesOf(terms.join(' ')), 0)}
        `,
      )}
    </div>`;
  }
}

/** Brackets get a fixed size, so that a pair can be parted. Fractions, powers and moduli stay whole. */
function piecesOf(formula: string): Piece[] {
  const tex = formula
    .replaceAll('\\left(-', '\\left({-}')
    .replaceAll('\\left(', '\\Bigl(')
    .replaceAll('\\right)', '\\Bigr)');
  const starts = [{ index: 0, depth: 0 }];
  let [braces, depth] = [0, 0];
  for (const { 0: token, index } of tex.matchAll(/[{}()]|\\left\||\\right\|| [+-] /g)) {
    if (token === '{' || token === '\\left|') braces++;
    else if (token === '}' || token === '\\right|') braces--;
    else if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (braces === 0) starts.push({ index, depth });
  }
  // An empty group before a sign keeps the spacing of a binary operator.
  return starts.map((start, i) => ({
    tex: (i > 0 ? '{}' : '') + tex.slice(start.index, starts[i + 1]?.index),
    depth: start.depth,
  }));
}

/** Nested boxes that wrap: an outer one breaks before an inner one does. */
function grouped(pieces: readonly Piece[], depth: number): TemplateResult | HTMLElement {
  if (pieces.length === 1) return typeset(pieces[0]!.tex);
  const groups: Piece[][] = [];
  for (const piece of pieces) {
    if (groups.length === 0 || piece.depth <= depth) groups.push([]);
    groups.at(-1)!.push(piece);
  }
  return html`<span class="terms">${groups.map((group) => grouped(group, depth + 1))}</span>`;
}

function typeset(tex: string): HTMLElement {
  const holder = document.createElement('span');
  temml.render(`\\displaystyle ${tex}`, holder, { wrap: 'none' });
  return holder;
}
