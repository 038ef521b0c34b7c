import { html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { translatedLabel } from '../../src/model/wording.ts';
import { PageElement, rewordPage } from '../element.ts';
import { sentence } from '../format.ts';
import '../map/map-panel.ts';
import { modelCard } from '../present/model-card.ts';
import { onPresentKey } from '../present/present-keys.ts';
import { chooseLanguage, otherLanguage } from '../state/language.ts';
import { PointSet } from '../state/point-set.ts';
import { said } from '../state/talk.ts';
import { systemDark, themeInUse } from '../state/theme.ts';
import { modelOf } from '../state/view.ts';
import { text } from '../strings.ts';
import { presentText } from '../strings/present.ts';
import { studyText } from '../strings/study.ts';
import { acceptDrops, chooseFile } from './file-drop.ts';
import { Page } from './page.ts';
import { onShortcut } from './shortcuts.ts';
import './top-bar.ts';

/** Loaded when they are first shown, and empty until then. */
const ON_DEMAND = {
  'present-bar': () => import('../present/present-bar.ts'),
  'scene-strip': () => import('../present/scene-strip.ts'),
};

/** Lays out the panels, and takes the keys and the files that are meant for the whole page. */
export class RingmapApp extends PageElement {
  @state() private scenesOpen = false;
  @state() private dropping = false;
  private readonly requested = new Set<string>();
  private readonly page = new Page(() => this.requestUpdate());
  private readonly points = new PointSet(() => this.querySelector('point-panel')?.requestUpdate());

  override connectedCallback(): void {
    super.connectedCallback();
    const { store } = this.page;
    const open = (files: File[]): void => void this.page.withStudies((studies) => studies.openFiles(files));
    const shortcuts = {
      undo: () => store.undo(),
      redo: () => store.redo(),
      save: () => this.page.withStudies((studies) => studies.save('study')),
      open: () => chooseFile(open),
    };
    addEventListener('keydown', (event) => onPresentKey(this.page.presenter, event), true);
    addEventListener('keydown', (event) => onShortcut(event, shortcuts));
    acceptDrops((over) => (this.dropping = over), open);
    systemDark.addEventListener('change', () => this.requestUpdate());
    void this.page.begin();
  }

  override willUpdate(): void {
    const { view, talk } = this.page.store;
    const root = document.documentElement;
    root.dataset.theme = themeInUse(view.theme);
    root.classList.toggle('presenting', this.page.presenter.on);
    this.classList.toggle('assembling', this.page.shows('map') && !this.page.assembled);
    if (this.page.presenter.on) this.page.notices.clear('welcome');
    const title = `${said(talk.title) || translatedLabel(modelOf(view.model).title)} · ${text.name}`;
    if (document.title !== title) document.title = title;
    if (this.page.presenter.on) this.define('present-bar');
    if (this.scenesOpen) this.define('scene-strip');
    if (this.page.shows('point')) this.points.show(view, this.page.maps);
  }

  override render(): TemplateResult | null {
    if (!this.page.opened) return html`<p class="opening" role="status">${studyText.opening}</p>`;
    if (!this.page.shows('map')) return null;
    const { store, maps, presenter } = this.page;
    const { view } = store;
    const theme = themeInUse(view.theme);
    const layout = presenter.on ? presenter.layout : null;
    const classes = {
      'settings-closed': !(presenter.on ? presenter.tools : view.settingsOpen),
      bare: presenter.on && !presenter.tools,
      'suggested-plots': view.plots.open === null && !view.cut,
      [`beside-${layout}`]: layout !== null,
    };
    return html`
      <top-bar
        role="banner"
        .store=${store}
        .maps=${maps}
        .theme=${theme}
        .scenesOpen=${this.scenesOpen}
        @benchmark=${this.openBenchmark}
        @studies=${() => this.page.withStudies((studies) => studies.showDialog())}
        @scenes=${() => (this.scenesOpen = !this.scenesOpen)}
        @language=${this.switchLanguage}
        @present=${() => presenter.start()}
      ></top-bar>
      ${this.page.notices.render()}
      <main class=${classMap(classes)}>
        <settings-panel
          role="region"
          aria-label=${text.settings.title}
          .store=${store}
          .view=${view}
          .held=${!this.page.shows('settings')}
          @entered=${this.page.settingsEntered.give}
        ></settings-panel>
        ${layout === 'model' ? modelCard(modelOf(view.model)) : nothing}
        <map-panel role="region" aria-label=${text.map.title} .store=${store} .maps=${maps} .theme=${theme}></map-panel>
        <point-panel
          role="region"
          aria-label=${text.point.title}
          .store=${store}
          .maps=${maps}
          .points=${this.points}
          .held=${!this.page.shows('point')}
          .theme=${theme}
        ></point-panel>
      </main>
      ${presenter.on ? html`<present-bar role="contentinfo" .presenter=${presenter} @language=${this.switchLanguage}></present-bar>` : this.sceneStrip()}
      ${this.dropping ? html`<div class="drop-zone"><p>${studyText.drop}</p></div>` : nothing}
    `;
  }

  private define(name: keyof typeof ON_DEMAND): void {
    if (this.requested.has(name)) return;
    this.requested.add(name);
    ON_DEMAND[name]().catch((error: unknown) => this.page.notices.report('file', sentence(error)));
  }

  private sceneStrip(): TemplateResult | null {
    if (!this.scenesOpen) return null;
    return html`<scene-strip
      role="region"
      aria-label=${presentText.scenes}
      .store=${this.page.store}
      .maps=${this.page.maps}
      .theme=${themeInUse(this.page.store.view.theme)}
      @closed=${() => (this.scenesOpen = false)}
    ></scene-strip>`;
  }

  private async switchLanguage(): Promise<void> {
    if (await chooseLanguage(otherLanguage())) rewordPage();
    else this.page.notices.report('file', text.bar.noLanguage);
  }

  private async openBenchmark(): Promise<void> {
    try {
      const { BenchmarkDialog } = await import('./benchmark-dialog.ts');
      if (document.querySelector('benchmark-dialog')) return;
      const dialog = new BenchmarkDialog();
      dialog.addEventListener('closed', () => this.page.maps.hold(false));
      this.page.maps.hold(true);
      document.body.append(dialog);
    } catch (error) {
      this.page.notices.report('file', sentence(error));
    }
  }
}
