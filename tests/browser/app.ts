import type { LitElement } from 'lit';
import {
  chromium,
  type Browser,
  type BrowserContext,
  type BrowserContextOptions,
  type Locator,
  type Page,
} from 'playwright-core';
import { preview, type PreviewServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import type { DataPlot } from '../../components/point/data-plot.ts';
import { findChromium } from '../../scripts/chromium.js';
import { freshBuild } from '../../scripts/fresh-build.js';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];
export const WEBGPU = ['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader'];
/** Only a bound on waiting for something that is broken. */
const PATIENCE = 90_000;

export function eventually<T>(read: () => Promise<T>) {
  return expect.poll(read, { timeout: PATIENCE, interval: 50 });
}

/** The page as a user sees and drives it. */
export class App {
  constructor(readonly page: Page) {}

  control(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  text(selector: string): Promise<string> {
    return this.page.locator(selector).innerText();
  }

  async type(label: string, typed: string): Promise<void> {
    const box = this.page.getByRole('textbox', { name: label, exact: true });
    await box.fill(typed);
    await box.press('Enter');
  }

  async choose(label: string, value: string): Promise<void> {
    await this.page.getByRole('combobox', { name: label, exact: true }).selectOption(value);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** The ends of the horizontal axis. */
  async range(): Promise<number[]> {
    return Promise.all(
      ['from', 'to'].map(async (end) => Number(await this.control(`Horizontal axis ${end}`).inputValue())),
    );
  }

  computed(): Promise<number> {
    return this.page.locator('progress').evaluate((bar: HTMLProgressElement) => bar.value);
  }

  /** Waits for the whole map, and fails at once if the page reports an error instead. */
  async painted(): Promise<void> {
    const failure = this.page.locator('.message.failed');
    await this.page.getByText('pixels computed').or(failure).waitFor();
    expect(await failure.allInnerTexts()).toEqual([]);
  }

  /** Plots are drawn in turn, and may be some frames behind the rest of the page. */
  async drawn(): Promise<void> {
    await eventually(() =>
      this.page.evaluate(async () => {
        for (const name of ['point-panel', 'figure-card'])
          for (const element of document.querySelectorAll<LitElement>(name)) await element.updateComplete;
        return [...document.querySelectorAll<DataPlot>('data-plot')].every((plot) => {
          const [{ width, height }, box] = [plot['size'], plot.getBoundingClientRect()];
          return Math.abs(width - box.width) < 1 && Math.abs(height - box.height) < 1;
        });
      }),
    ).toBe(true);
  }

  async traced(): Promise<void> {
    await this.drawn();
    await this.page.locator('point-plots[aria-busy=false]').waitFor();
    await this.view('series');
  }

  /** Scrolls to an open view, which starts it, and waits until it is complete. */
  async view(id: string): Promise<Locator> {
    const card = this.page.locator(`point-plots > [plot=${id}]`);
    await this.drawn();
    await eventually(() =>
      card.evaluate((element) => {
        element.scrollIntoView({ block: 'center' });
        return element.getAttribute('aria-busy');
      }),
    ).toBe('false');
    await this.drawn();
    return card;
  }

  /** The data that a view draws, without its guides and labels. */
  async marks(id: string): Promise<{ kind: string; xs: number[]; ys: number[] }[]> {
    return (await this.view(id))
      .locator('data-plot')
      .evaluate((plot) =>
        (plot as DataPlot).figure.marks
          .filter(({ kind }) => kind !== 'guide' && kind !== 'labels')
          .map(({ kind, xs, ys }) => ({ kind, xs: [...xs], ys: [...ys] })),
      );
  }

  async findings(id: string): Promise<string> {
    return (await this.view(id)).locator('.findings').innerText();
  }

  /** The map's canvas as "r,g,b,a", by row from the bottom, then column. */
  pixels(pane = 0): Promise<string[][]> {
    return this.page
      .locator('map-image.base .picture')
      .nth(pane)
      .evaluate((canvas: HTMLCanvasElement) => {
        const { width, height, data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        const at = (x: number, y: number) => data.slice(4 * (y * width + x), 4 * (y * width + x + 1)).join();
        return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => at(x, height - 1 - y)));
      });
  }

  /** How many different colours a plot's canvas holds. */
  async colours(id: string): Promise<number> {
    return (await this.view(id)).locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    });
  }

  ticks(plot: string, side: 'x' | 'y'): Promise<number[]> {
    const labels = this.page.locator(`${plot} .axes .${side} text`).allTextContents();
    return labels.then((all) => all.filter(Boolean).map((label) => Number(label.replaceAll('−', '-'))));
  }

  /** Where a pixel's centre is on the screen. */
  async centreOf(column: number, row: number, pane = 0): Promise<[number, number]> {
    const { x, y, width, height } = (await this.page.locator('map-view .surface').nth(pane).boundingBox())!;
    const size = (await this.pixels(pane)).length;
    return [x + ((column + 0.5) / size) * width, y + height - ((row + 0.5) / size) * height];
  }

  async clickPixel(column: number, row: number, pane = 0): Promise<void> {
    await this.page.mouse.click(...(await this.centreOf(column, row, pane)));
  }

  async drag(from: [number, number], to: [number, number]): Promise<void> {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.page.mouse.up();
  }

  async hoverPixel(column: number, row: number, pane = 0): Promise<void> {
    await this.page.mouse.move(...(await this.centreOf(column, row, pane)));
  }
}

export interface Visit extends BrowserContextOptions {
  /** Runs before the page is asked for. */
  readonly prepare?: (context: BrowserContext) => Promise<unknown>;
  /** Opens another tab of this page's browser, with the same storage. */
  readonly beside?: App;
  /** In place of the served page's. */
  readonly address?: string;
}

/** A site whose gallery has these studies, by id. */
export function withGallery(studies: Record<string, Buffer>): Visit['prepare'] {
  const entries = Object.keys(studies).map((id) => ({ id, title: { text: `Tour of ${id}` }, about: { text: '' } }));
  return (context) =>
    context.route('**/gallery/*', (route) => {
      const id = /([^/]+)\.ringmap$/.exec(route.request().url())?.[1];
      return route.fulfill(id ? { body: studies[id] } : { json: { version: 1, studies: entries } });
    });
}

/**
 * Serves the page on loopback for the tests of one file; all files share one build. A test also fails if its page throws, logs an
 * error, or asks any other origin for anything.
 */
export function servedApp(flags: string[] = [], base = '/'): (link: string, visit?: Visit) => Promise<App> {
  let server: PreviewServer;
  let browser: Browser;
  const faults: string[] = [];

  beforeAll(async () => {
    const outDir = await freshBuild('app');
    server = await preview({ base, logLevel: 'error', build: { outDir }, preview: { host: '127.0.0.1', port: 0 } });
    browser = await chromium.launch({ executablePath: findChromium(), args: [...QUIET, ...flags] });
  });

  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  return async (link, { prepare, beside, address, ...options } = {}) => {
    const origin = server.resolvedUrls!.local[0]!;
    const context =
      beside?.page.context() ?? (await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options }));
    await prepare?.(context);
    const page = await context.newPage();
    page.setDefaultTimeout(PATIENCE);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(origin)) faults.push(request.url());
    });
    await page.goto(`${address ?? origin}#${link}`);
    return new App(page);
  };
}
