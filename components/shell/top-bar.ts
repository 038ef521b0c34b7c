import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { translated, translatedLabel } from '../../src/model/wording.ts';
import { BUILT_IN_MODELS, EXAMPLE_IDS } from '../../src/models/index.ts';
import type { Theme } from '../../src/study/layers.ts';
import { countOnCpu } from '../../src/sweep/stand-in.ts';
import { choice, iconButton, labelledIcon } from '../controls.ts';
import { MUTABLE, PageElement } from '../element.ts';
import { formatDuration } from '../format.ts';
import logo from '../logo.svg?raw';
import type { MapSession } from '../state/map-session.ts';
import type { Store } from '../state/store.ts';
import { saveTheme } from '../state/theme.ts';
import { ENGINE_CHOICES, isModelText, modelDefaults, modelOf } from '../state/view.ts';
import { text } from '../strings.ts';
import { presentText } from '../strings/present.ts';
import { recoveryText } from '../strings/recovery.ts';
import { studyText } from '../strings/study.ts';
import { languageButton } from './language-button.ts';

const CUSTOM = 'custom';

/** Read from the text, since compiling every built-in model for its title would delay the first picture. */
function titleOf(model: string): string {
  return /^title\s+(.+)$/m.exec(BUILT_IN_MODELS.get(model) ?? '')?.[1] ?? modelOf(model).title;
}

/** The model, the engine, and how far the painting has got. Emits `benchmark`, `studies`, `scenes`, `present` and `language`. */
@customElement('top-bar')
export class TopBar extends PageElement {
  @property({ attribute: false }) store!: Store;
  @property(MUTABLE) maps!: MapSession;
  @property() theme: Theme = 'light';
  @property({ type: Boolean }) scenesOpen = false;
  protected override readonly apart = true;
  /** The user's own model stays on offer after another is chosen. */
  private custom: string | null = null;

  override render(): TemplateResult {
    const { store } = this;
    const { settingsOpen } = store.view;
    const other = this.theme === 'dark' ? 'light' : 'dark';
    return html`
      <h1><i class="logo" aria-hidden="true" .innerHTML=${logo}></i><span>${text.name}</span></h1>
      <div class="model">${this.models()}</div>
      ${this.progress()} ${this.engine()} ${this.study()}
      <div class="tools">
        ${iconButton('gauge', text.benchmark.title, () => this.emit('benchmark', null))}
        ${iconButton('sidebar', settingsOpen ? text.bar.hideSettings : text.bar.showSettings, () =>
          store.change({ settingsOpen: !settingsOpen }),
        )}
        ${languageButton(() => this.emit('language', null))}
        ${iconButton(other === 'dark' ? 'moon' : 'sun', text.bar.themes[other], () => {
          saveTheme(other);
          store.change({ theme: other });
        })}
      </div>
    `;
  }

  private models(): TemplateResult {
    const { model } = this.store.view;
    if (isModelText(model)) this.custom = model;
    const { custom } = this;
    const ids = [...BUILT_IN_MODELS.keys()];
    const option = (each: string): TemplateResult =>
      html`<option value=${each === custom ? CUSTOM : each} .selected=${live(each === model)}>
        ${translatedLabel(titleOf(each))}
      </option>`;
    const choose = ({ target }: Event): void => {
      const { value } = target as HTMLSelectElement;
      this.store.change(modelDefaults(value === CUSTOM ? custom! : value));
    };
    return html`<select aria-label=${text.bar.model} @change=${choose}>
      ${custom ? html`<optgroup label=${text.bar.models.own}>${option(custom)}</optgroup>` : nothing}
      <optgroup label=${text.bar.models.papers}>${ids.filter((id) => !EXAMPLE_IDS.has(id)).map(option)}</optgroup>
      <optgroup label=${text.bar.models.examples}>${ids.filter((id) => EXAMPLE_IDS.has(id)).map(option)}</optgroup>
    </select>`;
  }

  private study(): TemplateResult {
    const { length } = this.store.talk.scenes;
    return html`<div class="study">
      <button aria-haspopup="dialog" title=${studyText.studiesHint} @click=${() => this.emit('studies', null)}>
        ${labelledIcon('folder', studyText.studies)}
      </button>
      <button aria-pressed=${this.scenesOpen} title=${presentText.scenesHint} @click=${() => this.emit('scenes', null)}>
        ${labelledIcon('scenes', presentText.scenes)}
        <span class="tally" aria-hidden="true" ?hidden=${length === 0}>${length}</span>
      </button>
      <button class="primary" title=${presentText.presentHint} @click=${() => this.emit('present', null)}>
        ${labelledIcon('screen', presentText.present)}
      </button>
    </div>`;
  }

  private progress(): TemplateResult {
    const { map, all, coarse, painter, paused, stranded, error } = this.maps;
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
        <span class="state"
          >${error ? text.bar.stopped : paused || (stranded && !complete) ? text.bar.paused : pace}</span
        >
        <progress aria-label=${text.bar.progress} max=${total} value=${done}></progress>
      </div>
    </div>`;
  }

  private engine(): TemplateResult {
    const { engine, map, saved } = this.maps;
    const chosen = this.store.view.engine;
    const { engines } = text.bar;
    const workers = engine && engine.kind !== 'gpu' ? `, ${text.bar.workers(engine.workers)}` : '';
    const onCpu = map ? countOnCpu(map) : 0;
    const isSaved = map && saved.includes(map);
    const name = isSaved ? engines[map.spec.engine] : engine && engines[engine.kind];
    const hint = isSaved ? studyText.savedEngine : translated(engine?.note ?? engine?.description ?? '');
    const title = isSaved ? nothing : [engine?.description, translated(engine?.note ?? '')].filter(Boolean).join('. ');
    const inUse = html`<div class="in-use" title=${title}>
      <div>
        ${onCpu > 0 ? recoveryText.bothEngines : html`${name}<span class="workers">${isSaved ? '' : workers}</span>`}
      </div>
      <div class="hint">${onCpu > 0 ? recoveryText.onCpu(onCpu) : hint}</div>
    </div>`;
    return html`<div class="engine">
      ${inUse}
      ${choice({
        label: text.bar.engine,
        value: chosen,
        options: ENGINE_CHOICES.map((kind) => [kind, engines[kind]]),
        choose: (kind) => this.store.change({ engine: kind }),
      })}
    </div>`;
  }
}
