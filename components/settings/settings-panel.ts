import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Model } from '../../src/model/model.ts';
import { translatedLabel } from '../../src/model/wording.ts';
import { editorNotes } from '../editor/editor-notes.ts';
import { editor } from '../editor/editor-state.ts';
import { Entrance } from '../entrance.ts';
import { modelOf } from '../state/view.ts';
import { text } from '../strings.ts';
import { editorText } from '../strings/editor.ts';
import './axis-settings.ts';
import './ends-setting.ts';
import './equation-list.ts';
import { notesOn } from './model-notes.ts';
import './parameter-list.ts';
import './run-settings.ts';
import './start-settings.ts';
import { ViewElement } from './view-element.ts';

/** How many come in at a time, and how many of them do so. */
const EQUATIONS = { step: 1, most: 8 };
const PARAMETERS = { step: 3, most: 30 };

/** The left side: what the model is, and everything that the map depends on. The editor opens at its top. */
@customElement('settings-panel')
export class SettingsPanel extends ViewElement {
  /** Empty, while the map comes first. */
  @property({ attribute: false }) held = false;
  private readonly entrance = new Entrance(this, () => this.emit('entered', null));
  private readonly redraw = (): void => this.requestUpdate();
  private seen = { editing: false, notice: editor.notice };

  override connectedCallback(): void {
    super.connectedCallback();
    editor.addEventListener('change', this.redraw);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    editor.removeEventListener('change', this.redraw);
  }

  override updated(): void {
    const { editing, notice } = editor;
    if (this.seen.editing && !editing) this.querySelector<HTMLElement>('.edit')?.focus();
    if (notice !== this.seen.notice) this.querySelector('.editor-notes')?.scrollIntoView({ block: 'nearest' });
    this.seen = { editing, notice };
  }

  override shouldUpdate(): boolean {
    return !this.held;
  }

  override render(): TemplateResult {
    const { store, view } = this;
    const model = modelOf(view.model);
    return html`${editor.editing ? html`<model-editor .store=${store} .view=${view}></model-editor>` : nothing}
      <div class="settings">${editorNotes(store)} ${keyed(model, this.settings(model))}</div>`;
  }

  private settings(model: Model): TemplateResult {
    const { store, view } = this;
    // The editor shows them itself.
    const notes = editor.editing ? [] : notesOn(view);
    const { equations, definitions } = model.syntax;
    const lines = this.entrance.admitsOf(
      Math.min(equations.length + definitions.length, EQUATIONS.most),
      EQUATIONS.step,
    );
    const part = (content: TemplateResult): TemplateResult | null => (this.entrance.admits() ? content : null);
    return html`
      <section class="about">
        <header ?hidden=${editor.editing}>
          <h2>${translatedLabel(model.title)}</h2>
          <button class="edit" aria-label=${editorText.editLabel} @click=${() => editor.edit(store)}>
            ${editorText.edit}
          </button>
        </header>
        <equation-list .model=${model} .entered=${lines}></equation-list>
        ${part(html`
          ${model.about && !editor.editing ? html`<p>${translatedLabel(model.about)}</p>` : nothing}
          ${model.sources.length > 0 && !editor.editing ? sources(model) : nothing}
          ${model.ring ? html`<ends-setting .store=${store} .view=${view}></ends-setting>` : nothing}
        `)}
      </section>
      ${this.parameters(model)} ${part(html`<axis-settings .store=${store} .view=${view}></axis-settings>`)}
      ${part(html`<start-settings .store=${store} .view=${view}></start-settings>`)}
      ${part(html`<run-settings .store=${store} .view=${view}></run-settings>`)}
      ${
        notes.length > 0
          ? part(html`<section role="status">${notes.map((note) => html`<p class="note">${note}</p>`)}</section>`)
          : nothing
      }
    `;
  }

  private parameters({ parameters }: Model): TemplateResult | null {
    const entered = this.entrance.admitsOf(Math.min(parameters.length, PARAMETERS.most), PARAMETERS.step);
    if (entered === 0) return null;
    return html`<parameter-list .store=${this.store} .view=${this.view} .entered=${entered}></parameter-list>`;
  }
}

function sources({ sources: all }: Model): TemplateResult {
  const cited = (source: string): TemplateResult => {
    const [, before = source, doi] = /^(.*)doi:(10\.\d+\/\S+)$/.exec(source) ?? [];
    const link = html`<a href="https://doi.org/${encodeURI(doi ?? '')}" target="_blank" rel="noreferrer"
      >doi:${doi}</a
    >`;
    return html`<li>${before}${doi ? link : nothing}</li>`;
  };
  return html`<ul class="sources" aria-label=${text.settings.sources(all.length)}>
    ${all.map(cited)}
  </ul>`;
}
