import { chromium, type Page } from 'playwright-core';
import { preview } from 'vite';
import { figure } from './timing.ts';

const SIDE = 16;
const WATCHED_MS = 15_000;
const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--no-first-run'];

interface Watch {
  /** Milliseconds since the page was asked for. */
  readonly firstPixel: number;
  readonly finished: number | null;
  readonly computed: number;
  readonly longestTask: number;
}

/** The built page in Chromium without WebGPU: how soon it paints, and whether it stays responsive. */
export async function inThePage(models: readonly string[]): Promise<string[]> {
  const server = await preview({
    logLevel: 'error',
    build: { outDir: process.env.RINGMAP_APP },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: QUIET });
  const visit = async (link: string): Promise<Watch> => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(`${server.resolvedUrls!.local[0]}#v=1&${link}`, { waitUntil: 'commit' });
    return watch(page).finally(() => page.close());
  };
  const lines = [`Chromium ${browser.version()}`];
  try {
    // The browser's own first start is not the page's.
    await visit('model=compartments&size=16');
    for (const model of models) {
      const full = await visit(`model=${model}`);
      const small = await visit(`model=${model}&size=${SIDE}`);
      const done =
        small.finished === null
          ? `${small.computed} pixels computed in ${WATCHED_MS / 1000} s`
          : `complete in ${figure(small.finished / 1000)} s`;
      const tasks = full.longestTask > 0 ? `longest task ${Math.round(full.longestTask)} ms` : 'no task over 50 ms';
      lines.push(
        `${model}: first pixel in ${figure(full.firstPixel / 1000)} s; ${SIDE} x ${SIDE} ${done}; ${tasks} while painting`,
      );
    }
  } finally {
    await browser.close();
    await server.close();
  }
  return lines;
}

async function watch(page: Page): Promise<Watch> {
  const progress = await page.locator('progress').elementHandle();
  return progress!.evaluate(async (bar: HTMLProgressElement, watched: number): Promise<Watch> => {
    let [firstPixel, longestTask] = [Infinity, 0];
    new PerformanceObserver((list) => {
      for (const task of list.getEntries())
        if (task.startTime > firstPixel) longestTask = Math.max(longestTask, task.duration);
    }).observe({ type: 'longtask' });
    const complete = (): boolean => bar.value > 0 && bar.value >= bar.max;
    while (performance.now() < watched && !complete()) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      if (bar.value > 0) firstPixel = Math.min(firstPixel, performance.now());
    }
    return { firstPixel, finished: complete() ? performance.now() : null, computed: bar.value, longestTask };
  }, WATCHED_MS);
}
