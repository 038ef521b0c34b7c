import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { brushesFor } from '../../src/sweep/brush/stroke.ts';
import { choice, iconButton } from '../controls.ts';
import { MUTABLE, PageElement } from '../element.ts';
import { icon } from '../icons.ts';
import type { MapSession } from '../state/map-session.ts';
import type { Store } from '../state/store.ts';
import { BRUSH_SIZE, isBrush, TOOL_KEYS, TOOLS, type BrushSettings, type Tool } from '../state/tools.ts';
import { text } from '../strings.ts';
import { homeOf, zoomBy } from './navigation.ts';

const words = text.tools;

/** The tool bar: the tools, the options of the one in hand, undo and zoom. Emits `taken` when a tool is. */
@customElement('map-tools')
export class MapTools extends PageElement {
  @property({ attribute: false }) store!: Store;
  @property(MUTABLE) maps!: MapSession;

  override render(): TemplateResult {
    const { store } = this;
    const { view } = store;
    const atHome = JSON.stringify(homeOf(view)) === JSON.stringify({ x: view.x, y: view.y });
    return html`
      <div class="segments" role="group" aria-label=${words.title}>${TOOLS.map((tool) => this.button(tool))}</div>
      <div class="options">${isBrush(view.tool) ? this.brushOptions() : nothing} ${this.advice()}</div>
      <div class="tools">
        ${iconButton('undo', words.undo, () => store.undo(), !store.canUndo, words.undoKeys)}
        ${iconButton('redo', words.redo, () => store.redo(), !store.canRedo, words.redoKeys)}
        ${iconButton('plus', text.map.zoomIn, () => zoomBy(store, 1), false, '+')}
        ${iconButton('minus', text.map.zoomOut, () => zoomBy(store, -1), false, '−')}
        ${iconButton('frame', text.map.reset, () => store.change(homeOf(view)), atHome, '0')}
      </div>
    `;
  }

  private applies(tool: Tool): boolean {
    const { all } = this.maps;
    return !isBrush(tool) || all.length === 0 || all.some((map) => brushesFor(map).includes(tool));
  }

  private button(tool: Tool): TemplateResult {
    const inHand = this.store.view.tool === tool;
    const take = (): void => {
      this.store.change({ tool: inHand ? 'select' : tool });
      this.emit('taken', null);
    };
    const how = this.applies(tool) ? words.keys[tool] : words.notFiner;
    return html`<button
      class="tool-${tool}"
      aria-label=${words.names[tool]}
      aria-pressed=${inHand}
      title=${`${words.withKey(words.names[tool], TOOL_KEYS[tool])}\n${how}`}
      ?disabled=${!this.applies(tool)}
      @click=${take}
    >
      ${icon(tool)}
    </button>`;
  }

  private brushOptions(): TemplateResult {
    const { tool, brush } = this.store.view;
    const { least, most } = BRUSH_SIZE;
    const set = (patch: Partial<BrushSettings>): void => this.store.change({ brush: { ...brush, ...patch } });
    return html`<input
        type="range"
        min=${least}
        max=${most}
        style="--share: ${(100 * (brush.size - least)) / (most - least)}%"
        aria-label=${words.size}
        title=${words.withKey(words.size, words.sizeKeys)}
        .value=${live(String(brush.size))}
        @input=${(event: Event) => set({ size: (event.target as HTMLInputElement).valueAsNumber })}
      />
      ${
        tool === 'finer'
          ? choice({
              label: words.fineness,
              style: 'small',
              value: brush.fineness,
              options: ([2, 4] as const).map((n) => [n, words.times(n)] as const),
              choose: (fineness) => set({ fineness }),
            })
          : nothing
      }`;
  }

  /** A spread stays on the map under any tool, and so do its buttons. */
  private advice(): TemplateResult {
    const { painter, paused } = this.maps;
    const { tool } = this.store.view;
    const { spread } = painter;
    const { brushed } = text;
    const hint = !this.applies(tool) ? words.notFiner : paused && isBrush(tool) ? words.paused : words.hints[tool];
    if (!spread) return html`<span class="hint" title=${hint}>${hint}</span>`;
    return html`
      <button class="toggle" title=${brushed.everywhereHint} @click=${() => painter.spreadEverywhere()}>
        ${brushed.everywhere}
      </button>
      <button class="toggle" title=${brushed.clearHint} @click=${() => painter.clearSpread()}>${brushed.clear}</button>
      <span class="hint">${brushed.reached(spread.map.computed)}</span>
    `;
  }
}
