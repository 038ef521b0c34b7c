import { expect, it } from 'vitest';
import { servedApp } from './app.ts';
import { TINY } from './studies.ts';

const open = servedApp();

it('has the panels compiled ahead but not the map, and makes no plot for an element that has gone', async () => {
  const scripts = new Map<string, Promise<string>>();
  const app = await open(TINY, {
    prepare: async (context) =>
      context.on('response', (got) => got.ok() && got.url().endsWith('.js') && scripts.set(got.url(), got.text())),
  });
  await app.painted();
  await app.traced();
  const isHinted = async (name: string) =>
    (await [...scripts].find(([url]) => url.includes(`/${name}-`))![1]).startsWith('//# allFunctionsCalledOnLoad\n');
  expect(await Promise.all(['ringmap-app', 'point-panel', 'temml'].map(isHinted))).toEqual([false, true, true]);

  const plots = await app.page.locator('time-lines').evaluate(async (shown) => {
    const gone = Object.assign(document.createElement('time-lines'), { figure: shown.figure });
    document.body.append(gone);
    gone.remove();
    await gone.updateComplete;
    return [shown, gone].map((element) => element.querySelectorAll('.uplot').length);
  });
  expect(plots).toEqual([1, 0]);
});
