import { join } from 'node:path';
import { expect, it } from 'vitest';
import { eventually, servedApp, withGallery, type App } from './app.ts';
import { englishWords, flawsOfLayout, violations } from './flaws.ts';
import { bytesOf, TINY, tinyTalk } from './studies.ts';

const open = servedApp();

const SCREENS = [
  { width: 1024, height: 768 },
  { width: 1920, height: 1080 },
  { width: 390, height: 844 },
];
/** A folder for a picture of each state, for whoever wants to look. */
const PICTURES = process.env.RINGMAP_PICTURES;

/** Presses a control of the top bar, even from under a dialog or a talk. */
async function toggle(app: App, button: string, attribute: string): Promise<void> {
  const { page } = app;
  const read = () => page.locator('html').getAttribute(attribute);
  const before = await read();
  await page.locator(`top-bar :is(${button})`).dispatchEvent('click');
  await eventually(read).not.toBe(before);
  await app.drawn();
}

async function settled(app: App): Promise<void> {
  await app.drawn();
  await app.page.evaluate(async () => {
    await document.fonts.ready;
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
  await app.drawn();
}

/** Opens a dialog by the button with one of these names, and waits for its contents. */
interface Dialog {
  readonly button: RegExp;
  readonly ready: string;
}

/** A theme moves nothing, so the themes take turns: each size and each language is seen in both. */
async function flawsOf(app: App, state: string, dialog?: Dialog): Promise<string[]> {
  const { page } = app;
  const found: string[] = [];
  for (const language of ['en', 'ru']) {
    await page.setViewportSize(SCREENS[0]!);
    if (dialog) {
      await page.getByRole('button', { name: dialog.button }).click();
      await page.locator(`dialog:modal ${dialog.ready}`).first().waitFor();
    }
    if (language === 'ru') found.push(...(await englishWords(app)).map((word) => `${state}: in English: ${word}`));
    for (const screen of SCREENS) {
      await page.setViewportSize(screen);
      await settled(app);
      const name = `${state}-${screen.width}-${language}`;
      const audited = screen === SCREENS[language === 'en' ? 0 : 2];
      const flaws = [...(await flawsOfLayout(app)), ...(audited ? await violations(page) : [])];
      found.push(...flaws.map((flaw) => `${name}: ${flaw}`));
      if (PICTURES) await page.screenshot({ path: join(PICTURES, `${name}.png`), fullPage: !dialog });
      await toggle(app, '.moon, .sun', 'data-theme');
    }
    if (dialog) await app.press('Escape');
    await toggle(app, '.language', 'lang');
  }
  await page.setViewportSize(SCREENS[0]!);
  return found;
}

it('clips and overlaps nothing, and passes axe-core, in every part, size, theme and language', async () => {
  const work = await tinyTalk();
  const talk = { ...work.talk, title: { text: 'Chambers', translations: { ru: 'Камеры' } } };
  const prepare = withGallery({ chambers: bytesOf({ ...work, talk }) });
  const app = await open('', { prepare, viewport: SCREENS[0], reducedMotion: 'reduce' });
  const { page } = app;
  const found: string[] = [];
  const look = async (state: string, dialog?: Dialog) => found.push(...(await flawsOf(app, state, dialog)));

  await app.painted();
  await app.clickPixel(0, 1);
  await app.traced();
  await look('point');

  await look('map-export', { button: /^(Export|Экспорт)$/, ready: 'img' });
  await look('plot-export', { button: /^(Export: Time series|Экспорт: Временной ряд)$/, ready: 'img' });
  await look('studies', { button: /^(Studies|Проекты)$/, ready: 'li' });

  await app.button('Scenes').click();
  await app.button('Add scene').waitFor();
  await look('scenes');
  await app.button('Present').click();
  await app.press('ArrowRight');
  await app.view('ring');
  await look('present');
  await app.button('Stop presenting: Esc').click();
  await app.button('Scenes').click();

  await page.evaluate((link) => (location.hash = link), `${TINY}&set=alpha:0.36,cv:0.05&compare=nodes:3,4`);
  await page.locator('point-comparison .trends').waitFor();
  await app.painted();
  await look('comparison');

  await page.evaluate((link) => (location.hash = link), TINY);
  await app.button('Edit the equations').click();
  await page.locator('.cm-content').press('Control+End');
  await page.keyboard.insertText('\nobserve total = mean(u + alpa)');
  await app.button('Change to alpha').waitFor();
  await look('editor');

  expect(found).toEqual([]);
}, 600_000);

it('would notice each kind of flaw', async () => {
  const app = await open(TINY);
  const { page } = app;
  await page.locator('parameter-list').waitFor();
  await page.addStyleTag({
    content: `top-bar { min-width: 2000px; } .study .primary { margin-left: -40px; }
      .about h2 { max-width: 30px; overflow: hidden; white-space: nowrap; } .about p { color: var(--rule); }`,
  });
  const flaws = await flawsOfLayout(app);
  for (const flaw of [/^spills sideways: html/, /^clipped: h2/, /^overlap: .*Scenes.*Present/])
    expect(flaws).toContainEqual(expect.stringMatching(flaw));
  expect(await violations(page, ['color-contrast'])).not.toEqual([]);
});
