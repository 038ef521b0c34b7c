import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { checkStart } from '../../src/sweep/member.ts';
import { setupFor } from '../../src/sweep/setups.ts';
import { experimentOf, modelOf, pointOf } from '../state/view.ts';
import { text } from '../strings.ts';
import { symbol } from '../symbol.ts';
import { syntaxText } from '../syntax-text.ts';
import './text-box.ts';
import { ViewElement } from './view-element.ts';

/** The initial data, a box for each field. An emptied box goes back to the model's own. */
@customElement('start-settings')
export class StartSettings extends ViewElement {
  override render(): TemplateResult {
    const { fields, ring } = modelOf(this.view.model);
    return html`<section>
      <header>
        <h3>${text.settings.initial}</h3>
        <button
          class="quiet"
          aria-label=${text.settings.resetInitial}
          ?disabled=${Object.keys(this.view.init).length === 0}
          @click=${() => this.store.change({ init: {} })}
        >
          ${text.settings.reset}
        </button>
      </header>
      ${fields.map(({ name }) => this.row(name))}
      <p class="hint">${text.settings.initialHint(ring !== null)}</p>
    </section>`;
  }

  private row(name: string): TemplateResult {
    const given = modelOf(this.view.model).syntax.initial.find((binding) => binding.name === name);
    const own = given ? syntaxText(given.value) : '0';
    const set = (expression: string): void => {
      const others = Object.entries(this.view.init).filter(([field]) => field !== name);
      const init = Object.fromEntries(expression === own ? others : [...others, [name, expression]]);
      checkStart(setupFor(experimentOf({ ...this.view, init })), pointOf(this.view));
      this.store.change({ init });
    };
    const value = Object.hasOwn(this.view.init, name) ? this.view.init[name]! : own;
    return html`<div class="start" title=${value}>
      <span>${symbol(name)} =</span>
      <text-box
        .label=${text.settings.initialOf(name)}
        .value=${value}
        .commit=${set}
        .clear=${() => set(own)}
      ></text-box>
    </div>`;
  }
}
