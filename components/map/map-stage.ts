import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Theme } from '../../src/study/layers.ts';
import { MUTABLE, PageElement } from '../element.ts';
import type { MapSession } from '../state/map-session.ts';
import type { Store } from '../state/store.ts';
import { MapInput } from './map-input.ts';
import type { Overlay } from './map-overlay.ts';
import './map-view.ts';
import type { Pane } from './pictures.ts';

/** The frames, which share one input. Only this is redrawn as the pointer moves. */
@customElement('map-stage')
export class MapStage extends PageElement {
  @property({ attribute: false }) store!: Store;
  @property(MUTABLE) maps!: MapSession;
  @property({ attribute: false }) panes: readonly Pane[] = [];
  @property({ attribute: false }) overlay!: Overlay;
  @property({ attribute: false }) highlight: string | null = null;
  @property() theme: Theme = 'light';
  private readonly input = new MapInput(this);

  override willUpdate(): void {
    this.input.follow();
  }

  override render(): TemplateResult {
    return html`${this.panes.map(
      (pane, index) =>
        html`<map-view
          .input=${this.input}
          .pane=${pane}
          .index=${index}
          .overlay=${this.overlay}
          .highlight=${this.highlight}
          .theme=${this.theme}
        ></map-view>`,
    )}`;
  }
}
