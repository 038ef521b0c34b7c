import { translated } from '../../src/model/wording.ts';
import { browserPlatform } from '../../src/sweep/browser-platform.ts';
import { Painter } from '../../src/sweep/painter.ts';
import { Pool } from '../../src/sweep/pool.ts';
import { signal } from '../../src/sweep/signal.ts';
import { assemble } from '../assembly.ts';
import { sentence } from '../format.ts';
import { nextFrame } from '../next-frame.ts';
import { Presenter } from '../present/presenter.ts';
import { followAddressBar } from '../state/address-bar.ts';
import { drillWorkers, inquiries } from '../state/asker.ts';
import { readLink } from '../state/link.ts';
import { MapSession, type Mishap } from '../state/map-session.ts';
import { Store } from '../state/store.ts';
import { savedTheme } from '../state/theme.ts';
import { recoveryText } from '../strings/recovery.ts';
import { embedded, tabsWork } from '../study/origins.ts';
import type { Studies } from '../study/studies.ts';
import { Notices } from './notices.ts';

/** Results arrive far more often than the eye needs them. */
const REDRAW_MS = 120;
/** The first drawing waits for the first members to go out, or this long. */
const DISPATCH_MS = 150;
/** The side panels wait for the map's first pixel, or this long. */
const PIXEL_FIRST_MS = 700;
/** The point waits for the settings to come in, or this long. */
const SETTINGS_MS = 800;

/** In the order in which they come in. */
const PARTS = ['map', 'settings', 'point'] as const;
type Part = (typeof PARTS)[number];

/** What the page holds: the view, joined to the painter, the presenter and the studies. */
export class Page {
  /** Whether it is known what to show. */
  opened = false;
  /** Whether the first parts are fit to be seen. */
  assembled = false;
  readonly store: Store;
  readonly maps: MapSession;
  readonly notices: Notices;
  readonly presenter: Presenter;
  readonly settingsEntered = signal();
  private readonly link = readLink(location.hash);
  private latestPart: Part | null = null;
  private readonly dispatched = signal();
  private readonly firstDrawn = signal();
  private readonly firstPixels = signal();
  private readonly settled = signal();
  private studies: Promise<Studies> | undefined;
  private redraw: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly changed: () => void) {
    const pool = new Pool(browserPlatform(this.settled.given.then(() => drillWorkers.turnToStart())));
    pool.onDispatch = this.dispatched.give;
    drillWorkers.onLoad = (cores) => pool.cede(cores);
    this.store = new Store({ ...this.link.view, theme: savedTheme() });
    this.maps = new MapSession(new Painter(pool), () => this.redrawSoon(), this.firstDrawn.given);
    this.notices = new Notices(changed);
    this.maps.onIncident = (incident) => this.tellOf(incident);
    this.presenter = new Presenter(this.store, changed);
  }

  /** A link in a new tab is painted at once. Anything else may have a study to show, which takes a moment to find. */
  async begin(): Promise<void> {
    const { store, notices } = this;
    const link = location.hash.length > 1 ? location.hash : null;
    notices.report('link', ...this.link.problems);
    store.subscribe(() => this.showView());
    followAddressBar(store, (problems) => notices.report('link', ...problems));
    if (link && !tabsWork() && !embedded('study')) await this.reveal();
    await this.withStudies((studies) => studies.begin(link));
    await this.reveal();
  }

  /** Loads the code for studies, and reports whatever goes wrong. */
  async withStudies(use: (studies: Studies) => unknown): Promise<void> {
    this.studies ??= import('../study/studies.ts').then(({ Studies }) => new Studies(this));
    try {
      await use(await this.studies);
    } catch (error) {
      this.notices.report('file', sentence(error));
    }
  }

  shows(part: Part): boolean {
    return this.latestPart !== null && PARTS.indexOf(part) <= PARTS.indexOf(this.latestPart);
  }

  /** The map has the machine to itself until its first pixel. Its last worker starts after those of the point. */
  private async reveal(): Promise<void> {
    if (this.opened) return;
    this.opened = true;
    inquiries.rest(true);
    this.showView();
    // A worker is set going in several exchanges with this thread, which a drawing would hold up.
    if (!this.maps.map) await Promise.race([this.dispatched.given, delay(DISPATCH_MS)]);
    await assemble(() => void this.bringIn('map'));
    this.assembled = true;
    await this.bringIn('map');
    this.firstDrawn.give();
    if (!this.hasPixels) await Promise.race([this.firstPixels.given, delay(PIXEL_FIRST_MS)]);
    await this.bringIn('map');
    await this.bringInPanels().catch((error: unknown) => this.notices.report('file', sentence(error)));
    inquiries.rest(false);
    this.settled.give();
  }

  private async bringInPanels(): Promise<void> {
    await import('../settings/settings-panel.ts');
    await nextFrame();
    await this.bringIn('settings');
    await Promise.race([this.settingsEntered.given, delay(SETTINGS_MS)]);
    await import('../point/point-panel.ts');
    await nextFrame();
    await this.bringIn('point');
  }

  private bringIn(part: Part): Promise<void> {
    this.latestPart = part;
    this.changed();
    return nextFrame();
  }

  private get hasPixels(): boolean {
    return (this.maps.map?.computed ?? 0) > 0;
  }

  private showView(): void {
    if (!this.opened) return;
    const { view, dragging, talk } = this.store;
    const scenes = talk.scenes.map((scene) => scene.view);
    this.maps.show(view, dragging, scenes);
    this.changed();
  }

  private tellOf(mishap: Mishap | null): void {
    if (!mishap) return this.notices.clear('engine');
    const { cause, remedy } = mishap;
    const onCpu = remedy === 'cpu' || remedy === 'instead';
    this.notices.post('engine', () => ({
      lines: [translated(cause), recoveryText.remedies[remedy]],
      actions: onCpu ? [[recoveryText.tryGpu, () => this.maps.retry()]] : [],
    }));
  }

  private redrawSoon(): void {
    if (this.hasPixels) this.firstPixels.give();
    drillWorkers.leaveCore(this.maps.painter.state === 'painting');
    // Legends look at every pixel, so a large map is redrawn less often.
    const wait = Math.max(REDRAW_MS, this.maps.all.reduce((sum, { size }) => sum + size, 0) / 2000);
    this.redraw ??= setTimeout(() => {
      this.redraw = undefined;
      this.changed();
    }, wait);
  }
}

function delay(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
