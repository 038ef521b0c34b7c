import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { expect, it, onTestFinished } from 'vitest';
import { PLOT_IDS } from '../../components/state/plots.ts';
import { eventually, servedApp, type App } from './app.ts';
import { englishWords, flawsOfLayout } from './flaws.ts';
import { bytesOf, downloaded, drop, TINY, tinyTalk } from './studies.ts';

const open = servedApp();

const AT_CYCLE = `${TINY.replace('time=300', 'time=1500')}&set=alpha:0.36,cv:0.05`;

const languageOf = ({ page }: App) => page.locator('html').getAttribute('lang');

it('shows a Russian browser no English, from the first frame, and keeps data files English', async () => {
  const app = await open(
    `${AT_CYCLE}&curves=all&pins=alpha:0.64,cv:0.05&cut=alpha:0.62;alpha:0.64&plots=${PLOT_IDS.join()}`,
    {
      locale: 'ru-RU',
      viewport: { width: 1024, height: 768 },
      prepare: (context) =>
        context.addInitScript(() => {
          new MutationObserver((_, observer) => {
            const first = document.querySelector('ringmap-app')?.textContent.trim();
            if (!first) return;
            document.body.dataset.first = first;
            observer.disconnect();
          }).observe(document, { childList: true, subtree: true });
        }),
    },
  );
  await app.page.getByText('Готово: 9 пикселей').waitFor();
  expect(await languageOf(app)).toBe('ru');
  expect(await app.page.locator('body').getAttribute('data-first')).toMatch(/^Открываем|Из статей|Проекты/);
  for (const card of await app.page.locator('point-plots > [plot]').all())
    await app.view((await card.getAttribute('plot'))!);
  // The pin is an equilibrium on the plane of the section.
  expect(await app.findings('section')).toContain('(A) Траектория не пересекает');
  expect(await app.findings('spectrum')).toContain('(A) На аттракторе этот сигнал постоянен');
  await app.page.getByText('Численный метод').click();
  await app.button('Кисть: мельче пиксели').click();
  expect([...(await englishWords(app)), ...(await flawsOfLayout(app))]).toEqual([]);

  await app.view('eigenvalues');
  await app.button('Экспорт: Равновесия').click();
  const file = async (name: string): Promise<Buffer> => {
    const button = app.page.getByRole('dialog').getByRole('button', { name });
    const [download] = await Promise.all([app.page.waitForEvent('download'), button.click()]);
    return readFileSync(await download.path());
  };
  expect(String(await file('SVG'))).toMatch(/Решение рассчитано[^]*вещественная часть/);
  const [, table] = Object.entries(unzipSync(await file('CSV'))).find(([name]) => name.endsWith('.csv'))!;
  expect(String(Buffer.from(table))).toMatch(/^series,state,real part,imaginary part\s+selected,/);
});

it('loads Russian only when asked, switches without losing work, and remembers the choice', async () => {
  const scripts: { body(): Promise<Buffer> }[] = [];
  const app = await open(`${AT_CYCLE}&highlight=Cycle`, {
    prepare: async (context) =>
      context.on('response', (got) => got.ok() && got.url().endsWith('.js') && scripts.push(got)),
  });
  await app.painted();
  await app.traced();
  const loaded = await Promise.all(scripts.map((script) => script.body()));
  expect(loaded.join()).not.toContain('Гиперхаос');
  // The workers ask for one script several times.
  const sizes = [...new Set(loaded.map(String))].map((script) => gzipSync(script).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(350_000);

  const state = async () => [app.page.url(), await app.pixels(), await app.marks('series')];
  const before = await state();
  await app.button('RU: русский').click();
  await app.page.getByRole('heading', { name: 'Цикл', exact: true }).waitFor();
  expect(await englishWords(app)).toEqual([]);
  expect(await state()).toEqual(before);

  await app.button('Правка уравнений').click();
  await app.page.locator('.cm-content').press('Control+End');
  await app.page.keyboard.insertText('\nobserve total = mean(alpa)');
  await app.page.getByText('«alpa» — не параметр').waitFor();
  await app.button('EN: English').click();
  await app.page.getByText('"alpa" is not a parameter').waitFor();
  await app.button('RU: русский').click();
  await eventually(() => languageOf(app)).toBe('ru');
  await app.page.reload();
  await app.page.getByText('Ваш незаконченный текст').waitFor();
});

it('switches the captions of an exported talk, offline', async () => {
  const work = await tinyTalk();
  const scenes = [{ ...work.talk.scenes[0]!, caption: { text: 'Rest.', translations: { ru: 'Покой.' } } }];
  const author = await open(TINY);
  await drop(author, 'talk.ringmap', bytesOf({ ...work, talk: { ...work.talk, scenes } }));
  await author.page.getByText('Opened').waitFor();
  const folder = mkdtempSync(join(tmpdir(), 'ringmap-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'talk.html'), await downloaded(author, 'Export talk'));

  // A borrowed laptop does not change the language of a talk.
  const address = pathToFileURL(join(folder, 'talk.html')).href;
  const app = await open('', { address, offline: true, locale: 'ru-RU' });
  await eventually(() => app.text('.caption.current')).toBe('Rest.');
  await app.page.locator('present-bar .language').click();
  await eventually(() => app.text('.caption.current')).toBe('Покой.');
  expect(await app.text('map-legend')).toContain('Однородное равновесие');
});
