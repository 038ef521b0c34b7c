import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { PageElement } from '../element.ts';
import { icon } from '../icons.ts';
import type { Store } from '../state/store.ts';
import { text } from '../strings.ts';

const KEY_MOVES: Record<string, number> = { ArrowLeft: -0.05, ArrowRight: 0.05, Home: -1, End: 1 };

/** The line between the two maps of a swipe. It fills the frame, and only its handle takes the pointer. */
@customElement('swipe-divider')
export class SwipeDivider extends PageElement {
  @property({ attribute: false }) store!: Store;
  @property({ type: Number }) at = 0.5;

  override render(): TemplateResult {
    return html`<div
      role="slider"
      tabindex="0"
      aria-label=${text.compare.divider}
      aria-valuenow=${Math.round(100 * this.at)}
      style="left: ${100 * this.at}%"
      @pointerdown=${this.onPointer}
      @pointermove=${this.onPointer}
      @keydown=${this.onKey}
    >
      ${icon('swipe')}
    </div>`;
  }

  private onPointer({ type, pointerId, clientX, currentTarget }: PointerEvent): void {
    const handle = currentTarget as HTMLElement;
    const { left, width } = this.getBoundingClientRect();
    if (type === 'pointerdown') handle.setPointerCapture(pointerId);
    else if (handle.hasPointerCapture(pointerId)) this.moveTo((clientX - left) / width);
  }

  private onKey(event: KeyboardEvent): void {
    const move = KEY_MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    this.moveTo(this.at + move);
  }

  private moveTo(at: number): void {
    this.store.setComparison({ swipe: Math.min(1, Math.max(0, at)) });
  }
}
