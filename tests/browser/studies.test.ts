import { beforeAll, expect, test } from 'vitest';
import { specOf } from '../../components/state/view.ts';
import { studyOf, type Work } from '../../components/study/work.ts';
import { writeStudy, type Study } from '../../src/study/file/study.ts';
import { eventually, servedApp, type App } from './app.ts';
import { opaque } from './models.ts';
import { bytesOf, downloaded, drop, paintedMap, relabelled, TINY, tinyTalk, viewAt } from './studies.ts';

const open = servedApp();
const OTHER = `${TINY.replace('size=3', 'size=2')}&curves=none`;
let talk: Work;

beforeAll(async () => void (talk = await tinyTalk()));

const cards = (app: App) => app.page.locator('scene-strip li .caption').allInnerTexts();
const bare = (maps: Study['maps']) => writeStudy({ title: '', view: null, scenes: [], maps });

async function addScene(app: App, caption: string) {
  await showScenes(app);
  await app.button('Add scene').click();
  await app.control('Caption').fill(caption);
}

async function showScenes(app: App) {
  if ((await app.button('Scenes').getAttribute('aria-pressed')) === 'false') await app.button('Scenes').click();
  await app.button('Add scene').waitFor();
}

/** Waits until the browser's store has a caption, and a map with it. */
function autosaved(app: App, caption: string) {
  const read = async (caption: string) => {
    const answer = <T>(request: IDBRequest<T>) =>
      new Promise<T>((done) => (request.onsuccess = () => done(request.result)));
    // Opening it before the page does would make an empty one.
    if ((await indexedDB.databases()).length === 0) return false;
    const database = await answer(indexedDB.open('ringmap'));
    const all = (name: string) => answer(database.transaction(name).objectStore(name).getAll());
    const [works, parts] = [await all('works'), await all('parts')];
    database.close();
    const work = works.find(({ head }) => new TextDecoder().decode(head).includes(caption));
    return parts.some((part) => part.work === work?.id && part.stamp === work.pixels);
  };
  return eventually(() => app.page.evaluate(read, caption)).toBe(true);
}

test('a bad file gets a clear message and the open work is untouched; a good one keeps it within reach', async () => {
  const app = await open(OTHER);
  await app.painted();
  await addScene(app, 'Mine');
  const before = await downloaded(app, 'Save');
  const good = bytesOf(talk);
  const study = studyOf(talk);
  const newer = Buffer.from(writeStudy({ ...study, view: { version: 2 } }));
  const badScene = writeStudy({ ...study, scenes: [...study.scenes, { caption: '', view: { size: 'large' } }] });
  for (const [name, bytes, cause] of [
    ['cut.ringmap', good.subarray(0, good.length / 2), 'cut short'],
    ['photo.ringmap', Buffer.from('GIF89a, and so on'), 'not a Ringmap study'],
    ['future.ringmap', newer, 'newer Ringmap'],
    ['odd.ringmap', badScene, 'scene 4 cannot be shown: “size” is malformed'],
  ] as const) {
    await drop(app, name, bytes);
    await eventually(() => app.text('.notice[role=alert]')).toMatch(new RegExp(`${name}.*${cause}`));
  }
  expect((await downloaded(app, 'Save')).equals(before)).toBe(true);

  await drop(app, 'good.ringmap', good);
  await eventually(() => cards(app)).toHaveLength(3);
  expect((await downloaded(app, 'Save')).equals(good)).toBe(true);
  await app.button('Back to the earlier work').click();
  await eventually(() => cards(app)).toEqual(['Mine']);
  expect((await downloaded(app, 'Save')).equals(before)).toBe(true);
});

test('a study of the command line opens as it is, even a GPU’s, and an unfinished one goes on', async () => {
  const map = await paintedMap(specOf(viewAt(`${TINY}&rows=2&set=cu:0.02`), 'cpu'));
  const app = await open(OTHER);
  await drop(app, 'gpu.ringmap', bare([relabelled(map, 'gpu')]));
  await app.page.getByText('All 6 pixels computed').waitFor();
  expect(await app.text('.in-use')).toMatch(/^GPU/);
  expect((await app.pixels()).map((row) => row.filter(opaque).length)).toEqual([3, 3]);

  await drop(app, 'begun.ringmap', bare([relabelled(map, 'gpu', 2)]));
  expect(await app.text('.stranded')).toContain('begun on a GPU');
  expect([await app.computed(), await app.page.locator('.message.failed').count()]).toEqual([2, 0]);
  await app.button('Recompute').click();
  await app.painted();
  expect(await app.text('.in-use')).toMatch(/^CPU/);

  await drop(app, 'half.ringmap', bare([relabelled(map, 'cpu', 3)]));
  await app.button('Recompute').waitFor();
  await app.painted();

  await drop(
    app,
    'own.ring',
    Buffer.from("title <b>Own</b>\nparam a = 1 in 1..2\nparam b = 1 in 1..2\nu' = a - b*u\ninit u = 1\n"),
  );
  await eventually(() => app.control('Model').locator('option:checked').textContent()).toContain('<b>Own</b>');
});

test('work survives a reload, a duplicated tab keeps its own, and earlier work is reopened and deleted', async () => {
  const app = await open(OTHER);
  await app.painted();
  await addScene(app, 'First');
  await autosaved(app, 'First');
  await app.page.reload();
  await app.page.getByText('Saved result').waitFor();
  await showScenes(app);
  expect([await cards(app), await app.computed()]).toEqual([['First'], 4]);

  // A duplicate begins with its original's session storage.
  const session = await app.page.evaluate(() => ({ ...sessionStorage }));
  const twin = await open(OTHER, {
    beside: app,
    prepare: (context) =>
      context.addInitScript((items) => void (sessionStorage.length || Object.assign(sessionStorage, items)), session),
  });
  await addScene(twin, 'Twin');
  await autosaved(twin, 'Twin');
  await app.page.reload();
  await showScenes(app);
  expect([await cards(app), await cards(twin)]).toEqual([['First'], ['First', 'Twin']]);
  await twin.page.close();

  await app.button('Studies').click();
  await app.page.getByRole('button', { name: /2 scenes, 4 pixels/ }).click();
  await eventually(() => cards(app)).toEqual(['First', 'Twin']);
  await app.button('Studies').click();
  await eventually(() => app.page.locator('.earlier li').count()).toBe(2);
  await app.page.getByRole('button', { name: /^Delete “/ }).click();
  await app.button('Delete for good').click();
  await eventually(() => app.page.locator('.earlier li').count()).toBe(1);
});

test.each([
  ['QuotaExceededError', 'storage is full'],
  ['SecurityError', 'does not let the page store'],
])('a store that throws %s is reported, and earlier work is kept in memory', async (name, message) => {
  const refuse = (name: string) => {
    const fail = () => {
      throw new DOMException('Refused.', name);
    };
    if (name === 'SecurityError') IDBFactory.prototype.open = fail;
    else IDBObjectStore.prototype.put = fail;
  };
  const app = await open(OTHER, { prepare: (context) => context.addInitScript(refuse, name) });
  expect(await app.text('.notice[role=alert]')).toContain(message);
  await addScene(app, 'Mine');
  await drop(app, 'good.ringmap', bytesOf(talk));
  await app.button('Back to the earlier work').click();
  await eventually(() => cards(app)).toEqual(['Mine']);
});
