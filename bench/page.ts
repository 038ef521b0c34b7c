import type { AddressInfo } from 'node:net';
import { cpus } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { LOOPBACK, serveFolder } from '../src/cli/static-server.ts';
import { launchBare, type Send } from './bare-chromium.ts';
import { markLoaded, watch, type Watch } from './page-watch.ts';
import { Stalls, type Interval } from './stalls.ts';
import { figure } from './timing.ts';

const SIDE = 16;
const LONG_TASK_MS = 50;
const WATCHED_MS = 15_000;
const LONGEST_MS = 120_000;
const QUIET = { share: 0.9, forMs: 500, tries: 20 };
const CLICK_EVERY_MS = 4000;
/** Where the map is clicked, as shares of its width and height. */
const CLICKS = [
  [0.8, 0.2],
  [0.3, 0.7],
  [0.55, 0.4],
] as const;

/** The built page in Chromium without WebGPU: how soon it paints, and whether it stays responsive. */
export async function inThePage(models: readonly string[], visits: number): Promise<string[]> {
  const server = await serveFolder(process.env.RINGMAP_APP!, 0);
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  const browser = launchBare(process.env.CHROMIUM!);
  const stalls = new Stalls();
  const visit = (link: string, longestMs: number, meanwhile?: (send: Send) => Promise<void>): Promise<Watch> =>
    browser.inNewTab(async (send) => {
      await send('Page.enable');
      await send('Page.addScriptToEvaluateOnNewDocument', { source: `(${String(markLoaded)})()` });
      await quiet();
      await send('Page.navigate', { url: `${address}#v=1&${link}` });
      const [seen] = await Promise.all([inTab(send, watch, WATCHED_MS, longestMs), meanwhile?.(send)]);
      return seen;
    });
  try {
    const lines = [(await browser.send<{ product: string }>('Browser.getVersion')).product];
    // The browser's own first start is not the page's.
    await visit('model=compartments&size=5', WATCHED_MS);
    for (const model of models) {
      const full: Watch[] = [];
      while (full.length < visits) full.push(await visit(`model=${model}`, WATCHED_MS));
      const clicked = await visit(`model=${model}`, WATCHED_MS, clickAbout);
      const small = await visit(`model=${model}&size=${SIDE}`, LONGEST_MS);
      lines.push(`${model}: ${ofSmallMap(small)}`, ...ofVisits(full, clicked, stalls).map((line) => `  ${line}`));
    }
    return [...lines, `stalls of the machine: ${listed(stalls.seen.map(lengthOf))}`];
  } finally {
    await browser.close();
    server.close();
    stalls.close();
  }
}

function ofSmallMap({ computed, right, finished }: Watch): string {
  const complete = finished === null ? 'not complete' : `complete in ${figure(finished / 1000)} s`;
  return `${SIDE} x ${SIDE} after ${WATCHED_MS / 1000} s: ${computed} computed, ${Math.round(100 * right)}% final; ${complete}`;
}

function ofVisits(visits: readonly Watch[], clicked: Watch, stalls: Stalls): string[] {
  const seconds = visits.map(({ firstPixel }) => firstPixel / 1000).sort((a, b) => a - b);
  const counted = (tasks: readonly Interval[]): string => {
    const each = tasks.map((task) => {
      const stalled = Math.round(stalls.within(task));
      return `${lengthOf(task)} ms${stalled > 0 ? ` (the machine stalled for ${stalled})` : ''}`;
    });
    return each.join(', ') || 'none';
  };
  return [
    `first pixel in ${visits.length} visits: median ${figure(seconds[seconds.length >> 1]!)} s, worst ${figure(seconds.at(-1)!)} s`,
    `tasks over ${LONG_TASK_MS} ms while loading: ${listed(visits.flatMap((visit) => visit.loadingTasks).map(lengthOf))}`,
    `tasks over ${LONG_TASK_MS} ms while painting: ${counted(visits.flatMap((visit) => visit.paintingTasks))}`,
    `the same in one visit with ${CLICKS.length} clicks: ${counted(clicked.paintingTasks)}`,
  ];
}

function lengthOf([from, to]: Interval): number {
  return Math.round(to - from);
}

function listed(lengths: readonly number[]): string {
  return lengths.length > 0 ? `${lengths.length}, the longest ${Math.max(...lengths)} ms` : 'none';
}

/** Waits for an idle machine: the last tab's end and this one's start are the browser's work, not the page's. */
async function quiet(): Promise<void> {
  const idleMs = (): number => cpus().reduce((sum, { times }) => sum + times.idle, 0) / cpus().length;
  for (let k = 0; k < QUIET.tries; k++) {
    const before = idleMs();
    await delay(QUIET.forMs);
    if (idleMs() - before > QUIET.share * QUIET.forMs) return;
  }
}

async function clickAbout(send: Send): Promise<void> {
  for (const [across, down] of CLICKS) {
    await delay(CLICK_EVERY_MS);
    const box = await inTab(
      send,
      () => document.querySelector('map-panel .picture')!.getBoundingClientRect().toJSON() as DOMRect,
    );
    const at = { x: box.x + across * box.width, y: box.y + down * box.height };
    await send('Input.dispatchMouseEvent', { type: 'mouseMoved', ...at });
    for (const type of ['mousePressed', 'mouseReleased'])
      await send('Input.dispatchMouseEvent', { type, ...at, button: 'left', clickCount: 1 });
  }
}

async function inTab<A extends number[], R>(send: Send, run: (...args: A) => R, ...args: A): Promise<Awaited<R>> {
  const { result, exceptionDetails } = await send<{
    result: { value: Awaited<R>; description?: string };
    exceptionDetails?: object;
  }>('Runtime.evaluate', { expression: `(${String(run)})(${String(args)})`, awaitPromise: true, returnByValue: true });
  if (exceptionDetails) throw new Error(`in the page: ${result.description}`);
  return result.value;
}
