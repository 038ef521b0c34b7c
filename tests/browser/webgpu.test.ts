import { expect, test } from 'vitest';
import { eventually, servedApp, WEBGPU } from './app.ts';
import { paintAndDrill, TINY_MAPS } from './models.ts';

const open = servedApp(WEBGPU);

test.each(TINY_MAPS)('$model is painted through WebGPU, and a click gives its trajectory', async (tiny) => {
  const app = await open(`v=1&model=${tiny.model}&engine=gpu&size=2&${tiny.link}`);
  await paintAndDrill(app, tiny);
  expect(await app.text('.in-use')).toMatch(/^GPU[^]*swiftshader/i);
});

test('the automatic choice passes over a software adapter, and says so', async () => {
  const app = await open('v=1&model=patches&size=2');
  await eventually(() => app.text('.in-use')).toMatch(/^CPU[^]*is software/);
});
