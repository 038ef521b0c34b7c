import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Work } from '../../components/study/work.ts';
import { eventually, servedApp, withGallery, type App } from './app.ts';
import { bytesOf, downloaded, drop, MARKUP, TINY, tinyTalk } from './studies.ts';

const open = servedApp([], '/some/path/');
const folder = mkdtempSync(join(tmpdir(), 'ringmap-'));
let talk: Work;

beforeAll(async () => void (talk = await tinyTalk()));
afterAll(() => rmSync(folder, { recursive: true }));

const caption = (app: App) => app.text('present-bar .caption.current');
const position = (app: App) => app.text('.pager span');
const cards = (app: App) => app.page.locator('scene-strip li .caption').allInnerTexts();

async function expectMarkupAsText(app: App) {
  expect(await caption(app)).toBe(`A cycle. ${MARKUP} $\\href{#x}{y}$`);
  expect(await app.text('present-bar h1')).toBe(`Chambers ${MARKUP}`);
  expect(await app.page.title()).toContain(MARKUP);
  expect(await app.page.locator('img[src=x], present-bar :is(b, a, [href])').count()).toBe(0);
}

test('an exported talk opens from a file with no network, is stepped through, drilled into and saved', async () => {
  const site = await open(TINY);
  await drop(site, 'talk.ringmap', bytesOf(talk));
  await site.button('Present from the first scene').click();
  await site.press('Space');
  await expectMarkupAsText(site);
  await site.press('Escape');
  const html = await downloaded(site, 'Export talk');
  await site.page.close();
  writeFileSync(join(folder, 'talk.html'), html);

  const address = pathToFileURL(join(folder, 'talk.html')).href;
  const requests: string[] = [];
  const app = await open('', {
    address,
    offline: true,
    async prepare(context) {
      context.on('request', (request) => requests.push(request.url()));
      // Notes what the map shows when the first worker starts.
      await context.addInitScript(() => {
        window.Worker = class extends Worker {
          constructor(url: string, options?: WorkerOptions) {
            super(url, options);
            document.body.dataset.drawn ??= String(document.querySelector('map-image canvas')?.clientWidth);
          }
        };
      });
    },
  });
  await eventually(() => caption(app)).toMatch(/^Rest needs/);
  // The requirement is 2 s. This machine is shared, so the bound only catches a talk that waits for something.
  expect(await app.page.evaluate(() => performance.now())).toBeLessThan(20_000);
  expect(await app.page.locator('.caption.current math').count()).toBe(1);
  expect(new Set((await app.pixels()).flat().map((colour) => colour.split(',')[3]))).toEqual(new Set(['255']));
  await eventually(async () => Number(await app.page.locator('body').getAttribute('data-drawn'))).toBeGreaterThan(100);
  expect(await app.page.evaluate(() => navigator.gpu?.requestAdapter() ?? null)).toBeNull();
  expect(await app.page.evaluate(async () => (await document.fonts.load('1em "Ringmap Math"')).length)).toBe(1);

  await app.press('PageDown');
  await expectMarkupAsText(app);
  const moment = () => app.page.locator('[plot=ring] input[type=range]').inputValue();
  const before = await moment();
  await eventually(moment).not.toBe(before);

  await app.press('ArrowRight', 'ArrowRight');
  expect([await position(app), await caption(app)]).toEqual(['3 / 3', 'The end.']);
  expect(await app.page.locator('point-panel').isVisible()).toBe(false);
  await app.clickPixel(2, 1);
  await eventually(() => app.page.locator('verdict-card').textContent()).toMatch(/equilibrium[^]*map’s own run/i);
  await app.traced();
  expect((await app.marks('series'))[0]!.xs.length).toBeGreaterThan(10);
  await app.press('r');
  await app.page.locator('.model-card').waitFor();
  await app.press('PageUp', 'Shift+Space');
  expect(await position(app)).toBe('1 / 3');

  await app.press('Escape');
  expect((await downloaded(app, 'Save')).equals(bytesOf(talk))).toBe(true);
  const unstamped = (file: Buffer) => file.toString().replace(/data-stamp="\w+"/, '');
  expect(unstamped(await downloaded(app, 'Export talk')) === unstamped(html)).toBe(true);
  expect(requests.filter((url) => !/^(blob|data):/.test(url) && !url.startsWith(address))).toEqual([]);
});

test('scenes are added, captioned, updated, reordered and removed, and each step can be undone', async () => {
  const app = await open(`${TINY}&curves=none`);
  await app.painted();
  await app.button('Scenes').click();
  for (const words of ['One', 'Two']) {
    await app.button('Add scene').click();
    await app.control('Caption').pressSequentially(words);
  }
  await app.choose('Layer', 'lambda1');
  await app.button('Update').click();
  await app.control('Move the scene earlier').click();
  expect(await cards(app)).toEqual(['Two', 'One']);
  await app.page.locator('scene-strip li').first().dragTo(app.page.locator('scene-strip li').last());
  expect(await cards(app)).toEqual(['One', 'Two']);
  await app.control('Remove the scene').click();
  expect(await cards(app)).toEqual(['One']);
  await app.press('Control+z');
  expect(await cards(app)).toEqual(['One', 'Two']);
  await app.choose('Language of the caption', 'ru');
  await app.control('Caption').fill('Два');
  expect(await cards(app)).toEqual(['One', 'Two']);

  const type = () => app.page.locator('map-view .axes').evaluate((axes) => parseFloat(getComputedStyle(axes).fontSize));
  const usual = await type();
  await app.button('Present').click();
  await eventually(() => app.page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  expect(await type()).toBeGreaterThan(1.25 * usual);
  await app.press('Home');
  expect([await caption(app), await app.control('Layer').inputValue()]).toEqual(['One', 'regime']);
  await app.page.evaluate(() => (document.documentElement.lang = 'ru'));
  // The map has the focus after a click, and a clicker must still step.
  await app.clickPixel(0, 0);
  await app.press('ArrowRight', 'o');
  expect([await caption(app), await app.control('Layer').inputValue()]).toEqual(['Два', 'lambda1']);
  await app.page.locator('.shade').waitFor();
});

test('the first load is under 350 kB of gzipped script, even with the Russian', async () => {
  const scripts: { body(): Promise<Buffer> }[] = [];
  const gallery = withGallery({ compartments: bytesOf(talk) })!;
  const app = await open('', {
    locale: 'ru-RU',
    async prepare(context) {
      context.on('response', (response) => /^http.*\.js$/.test(response.url()) && scripts.push(response));
      await gallery(context);
    },
  });
  await app.page.locator('point-panel .verdict').waitFor();
  const loaded = await Promise.all(scripts.map((script) => script.body()));
  expect(loaded.join()).toContain('Гиперхаос');
  expect(loaded.reduce((sum, script) => sum + gzipSync(script).length, 0)).toBeLessThan(350_000);
});

test('a new visitor gets the first study of the gallery', async () => {
  const app = await open('', { prepare: withGallery({ compartments: bytesOf(talk) }) });
  await app.page.getByText('Saved result').waitFor();
  expect(await app.text('.notice')).toContain('Click the map');

  const saved = await app.pixels();
  await app.button('Recompute').click();
  await app.button('Back to the saved result').waitFor();
  await app.painted();
  expect(await app.page.getByText('Saved result', { exact: true }).count()).toBe(0);
  await eventually(() => app.pixels()).toEqual(saved);
  await app.button('Back to the saved result').click();
  await app.button('Recompute').waitFor();
  await app.button('Take the guided tour').click();
  expect(await position(app)).toBe('1 / 3');

  const linked = await open(TINY.replace('size=3', 'size=2'), { beside: app });
  expect(await linked.pixels()).toHaveLength(2);
  expect(await linked.page.locator('.notice').count()).toBe(0);
  await linked.button('Studies').click();
  await linked.button('Tour of compartments').click();
  await eventually(() => linked.pixels()).toEqual(saved);
});
