import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Model } from '../../src/model/model.ts';
import { setupFor } from '../../src/sweep/setups.ts';
import { sentence } from '../format.ts';
import { experimentOf, modelOf } from '../state/view.ts';
import { text } from '../strings.ts';
import './axis-settings.ts';
import './equation-list.ts';
import './parameter-list.ts';
import './run-settings.ts';
import './start-settings.ts';
import { ViewElement } from './view-element.ts';

/** The left side: what the model is, and everything that the map depends on. */
@customElement('settings-panel')
export class SettingsPanel extends ViewElement {
  override render(): unknown {
    const { store, view } = this;
    const model = modelOf(view.model);
    const { notes } = setupFor(experimentOf(view));
    return keyed(
      model,
      html`
        <section class="about">
          <h2>${model.title}</h2>
          <equation-list .model=${model}></equation-list>
          <p>${model.about}</p>
          ${sources(model)}
        </section>
        <parameter-list .store=${store} .view=${view}></parameter-list>
        <axis-settings .store=${store} .view=${view}></axis-settings>
        <start-settings .store=${store} .view=${view}></start-settings>
        <run-settings .store=${store} .view=${view}></run-settings>
        ${
          notes.length > 0
            ? html`<section role="status">${notes.map((note) => html`<p class="note">${sentence(note)}</p>`)}</section>`
            : nothing
        }
      `,
    );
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
