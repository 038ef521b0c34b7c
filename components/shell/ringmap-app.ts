import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { browserPlatform } from '../../src/sweep/browser-platform.ts';
import { Painter } from '../../src/sweep/painter.ts';
import { Pool } from '../../src/sweep/pool.ts';
import { iconButton } from '../controls.ts';
import { PageElement } from '../element.ts';
import { sentence } from '../format.ts';
import '../map/map-panel.ts';
import '../point/point-panel.ts';
import '../settings/settings-panel.ts';
import { followAddressBar } from '../state/address-bar.ts';
import { inquiries } from '../state/asker.ts';
import { readLink } from '../state/link.ts';
import { MapSession } from '../state/map-session.ts';
import { PointSet } from '../state/point-set.ts';
import { Store } from '../state/store.ts';
import { savedTheme, systemDark, themeInUse } from '../state/theme.ts';
import { modelOf } from '../state/view.ts';
import { text } from '../strings.ts';
import './top-bar.ts';

/** Results arrive far more often than the eye needs them. */
const REDRAW_MS = 120;
/** On a first visit the point and the curves wait for this many pixels, or this long, since they share its cores. */
const HEAD_START = { pixels: 4, ms: 3000 };

/** The page: joins the view to the painter and the drill, and lays out the panels. */
@customElement('ringmap-app')
export class RingmapApp extends PageElement {
  private readonly link = readLink(location.hash);
  @state() private problems = this.link.problems;
  private readonly store = new Store({ ...this.link.view, theme: savedTheme() });
  private readonly maps = new MapSession(new Painter(new Pool(browserPlatform())), () => this.redrawSoon());
  private readonly points = new PointSet(() => this.querySelector('point-panel')?.requestUpdate());
  private starting = true;
  private redraw: ReturnType<typeof setTimeout> | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    inquiries.rest(true);
    setTimeout(() => this.endHeadStart(), HEAD_START.ms);
    this.store.subscribe(() => {
      this.endHeadStart();
      this.showView();
    });
    followAddressBar(this.store, (problems) => (this.problems = problems));
    addEventListener('keydown', (event) => this.onKey(event));
    systemDark.addEventListener('change', () => this.requestUpdate());
    this.showView();
  }

  override willUpdate(): void {
    const { view } = this.store;
    document.documentElement.dataset.theme = themeInUse(view.theme);
    const title = `${modelOf(view.model).title} · ${text.name}`;
    if (document.title !== title) document.title = title;
    if ((this.maps.map?.computed ?? 0) >= HEAD_START.pixels) this.endHeadStart();
    if (!this.starting) this.points.show(view, this.maps);
  }

  override render(): TemplateResult {
    const { store, maps, points } = this;
    const { view } = store;
    const theme = themeInUse(view.theme);
    return html`
      <top-bar role="banner" .store=${store} .maps=${maps} .theme=${theme} @benchmark=${this.openBenchmark}></top-bar>
      ${this.problems.length > 0 ? this.notice() : nothing}
      <main class=${view.settingsOpen ? '' : 'settings-closed'}>
        <settings-panel role="region" aria-label=${text.settings.title} .store=${store} .view=${view}></settings-panel>
        <map-panel role="region" aria-label=${text.map.title} .store=${store} .maps=${maps} .theme=${theme}></map-panel>
        <point-panel
          role="region"
          aria-label=${text.point.title}
          .store=${store}
          .maps=${maps}
          .points=${points}
          .theme=${theme}
        ></point-panel>
      </main>
    `;
  }

  private notice(): TemplateResult {
    return html`<div class="notice note" role="alert">
      <div>${this.problems.map((problem) => html`<p>${problem}</p>`)}</div>
      ${iconButton('close', text.dismiss, () => (this.problems = []))}
    </div>`;
  }

  /** A box that is being typed in has an undo of its own. */
  private onKey(event: KeyboardEvent): void {
    const { ctrlKey, metaKey, shiftKey, altKey, key, code, target } = event;
    if (!(ctrlKey || metaKey) || altKey || (target as Element).matches('input[type=text], textarea')) return;
    // A keyboard with no Latin letters goes by the key's place.
    const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
    if (letter === 'Y' || (letter === 'Z' && shiftKey)) this.store.redo();
    else if (letter === 'Z') this.store.undo();
    else return;
    event.preventDefault();
  }

  private endHeadStart(): void {
    if (!this.starting) return;
    this.starting = false;
    inquiries.rest(false);
    this.requestUpdate();
  }

  private showView(): void {
    this.maps.show(this.store.view, this.store.dragging);
    this.requestUpdate();
  }

  private redrawSoon(): void {
    // Legends look at every pixel, so a large map is redrawn less often.
    const wait = Math.max(REDRAW_MS, this.maps.all.reduce((sum, { size }) => sum + size, 0) / 2000);
    this.redraw ??= setTimeout(() => {
      this.redraw = undefined;
      this.requestUpdate();
    }, wait);
  }

  private async openBenchmark(): Promise<void> {
    try {
      const { BenchmarkDialog } = await import('./benchmark-dialog.ts');
      if (document.querySelector('benchmark-dialog')) return;
      const dialog = new BenchmarkDialog();
      dialog.addEventListener('closed', () => this.maps.hold(false));
      this.maps.hold(true);
      document.body.append(dialog);
    } catch (error) {
      this.problems = [sentence(error)];
    }
  }
}
