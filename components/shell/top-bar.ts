import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { BUILT_IN_MODELS } from '../../src/models/index.ts';
import type { Theme } from '../../src/study/layers.ts';
import { choice, iconButton } from '../controls.ts';
import { MUTABLE, PageElement } from '../element.ts';
import { formatDuration } from '../format.ts';
import logo from '../logo.svg';
import type { MapSession } from '../state/map-session.ts';
import type { Store } from '../state/store.ts';
import { saveTheme } from '../state/theme.ts';
import { ENGINE_CHOICES, modelDefaults, modelOf } from '../state/view.ts';
import { text } from '../strings.ts';

/** The model, the engine, and how far the painting has got. Emits `benchmark`. */
@customElement('top-bar')
export class TopBar extends PageElement {
  @property({ attribute: false }) store!: Store;
  @property(MUTABLE) maps!: MapSession;
  @property() theme: Theme = 'light';

  override render(): TemplateResult {
    const { store } = this;
    const { model, settingsOpen } = store.view;
    const other = this.theme === 'dark' ? 'light' : 'dark';
    return html`
      <h1><img src=${logo} alt="" width="22" height="22" /><span>${text.name}</span></h1>
      <div class="model">
        ${choice({
          label: text.bar.model,
          value: model,
          options: [...BUILT_IN_MODELS.keys()].map((id) => [id, modelOf(id).title]),
          choose: (id) => store.change(modelDefaults(id)),
        })}
      </div>
      ${this.progress()} ${this.engine()}
      <div class="tools">
        ${iconButton('gauge', text.benchmark.title, () => this.emit('benchmark', null))}
        ${iconButton('sidebar', settingsOpen ? text.bar.hideSettings : text.bar.showSettings, () =>
          store.change({ settingsOpen: !settingsOpen }),
        )}
        ${iconButton(other === 'dark' ? 'moon' : 'sun', text.bar.themes[other], () => {
          saveTheme(other);
          store.change({ theme: other });
        })}
      </div>
    `;
  }

  private progress(): TemplateResult {
    const { map, all, coarse, painter, paused, error } = this.maps;
    const counts = map ? painter.progress : { done: 0, total: 1, secondsLeft: null };
    const { done, secondsLeft } = counts;
    // Under a dragged slider the painter counts only its coarse pixels, and the map is not complete when they are.
    const total = coarse
      ? Math.max(
          counts.total,
          all.reduce((sum, { size }) => sum + size, 0),
        )
      : counts.total;
    const complete = done === total;
    const counted = complete ? text.bar.complete(total) : text.bar.pixels(done, total);
    const pace = secondsLeft ? text.bar.left(formatDuration(secondsLeft)) : '';
    const pause = (): void => {
      this.maps.setPaused(!paused);
      this.requestUpdate();
    };
    return html`<div class="progress">
      ${iconButton(paused ? 'play' : 'pause', paused ? text.bar.resume : text.bar.pause, pause)}
      <div class="meter">
        <span class="count">${map ? counted : error ? '' : text.bar.starting}</span>
        <span class="state">${error ? text.bar.stopped : paused ? text.bar.paused : pace}</span>
        <progress aria-label=${text.bar.progress} max=${total} value=${done}></progress>
      </div>
    </div>`;
  }

  private engine(): TemplateResult {
    const { engine } = this.maps;
    const chosen = this.store.view.engine;
    const { engines } = text.bar;
    const workers = engine && engine.kind !== 'gpu' ? `, ${text.bar.workers(engine.workers)}` : '';
    return html`<div class="engine">
      <div class="in-use" title=${[engine?.description, engine?.note].filter(Boolean).join('. ')}>
        <div>${engine && engines[engine.kind]}<span class="workers">${workers}</span></div>
        <div class="hint">${engine?.note ?? engine?.description}</div>
      </div>
      ${choice({
        label: text.bar.engine,
        value: chosen,
        options: ENGINE_CHOICES.map((kind) => [kind, engines[kind]]),
        choose: (kind) => this.store.change({ engine: kind }),
      })}
    </div>`;
  }
}
