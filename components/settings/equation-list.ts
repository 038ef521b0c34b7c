import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import temml from 'temml';
import type { Model } from '../../src/model/model.ts';
import { equationsAsTex } from '../../src/model/tex.ts';
import { translatedLabel } from '../../src/model/wording.ts';
import { PageElement } from '../element.ts';
import { text } from '../strings.ts';
import { editorText } from '../strings/editor.ts';

/** A model made from arrays has hundreds of lines, which would push the sliders out of reach. */
const FIRST_LINES = 12;
const LONGEST_TEX = 10_000;

/** A stretch of a formula from one sign to the next, and how many round brackets are open where it begins. */
interface Piece {
  readonly tex: string;
  readonly depth: number;
}

/** The model's equations. Lines break between terms, and inside brackets only where a term is too long. */
@customElement('equation-list')
export class EquationList extends PageElement {
  @property({ attribute: false }) model!: Model;
  /** How many lines to show so far, while the page comes in. */
  @property({ attribute: false }) entered = Infinity;
  @state() private whole = false;

  override render(): TemplateResult {
    const { equations, definitions } = this.model.syntax;
    const count = equations.length + definitions.length;
    const lines = typesetLines(this.model, this.whole ? count : FIRST_LINES, this.entered);
    if (!lines) return html`<p class="hint">${editorText.tooLongToTypeset}</p>`;
    const more = html`<button class="quiet" @click=${() => (this.whole = true)}>
      ${editorText.allEquations(count)}
    </button>`;
    return html`<div class="equations" role="group" aria-label=${text.equations} tabindex="0">${lines}</div>
      ${lines.length < count && this.entered === Infinity ? more : nothing}`;
  }
}

/** Null if that would hold up the page. */
function typesetLines(model: Model, most: number, entered: number): TemplateResult[] | null {
  if (entered === 0) return [];
  try {
    const lines = equationsAsTex(model).slice(0, most);
    if (lines.some(({ terms }) => terms.join('').length > LONGEST_TEX)) return null;
    return lines.slice(0, entered).map(
      ({ left, terms, label }) => html`
        <div class="left" title=${translatedLabel(label)}>${guard([model], () => typeset(`${left} = {}`))}</div>
        ${guard([model], () => grouped(piecesOf(terms.join(' ')), 0))}
      `,
    );
  } catch (error) {
    // A product of thousands of factors is deeper than the stack.
    if (!(error instanceof RangeError)) throw error;
    return null;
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
