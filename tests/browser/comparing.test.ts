import { expect, test } from 'vitest';
import { eventually, servedApp } from './app.ts';
import { opaque, SMALL } from './models.ts';

const open = servedApp();

/** On 24 nodes the corner at kappa 4, Nmean 0.4 is chaotic, which is false. */
const FALSE_CHAOS =
  'v=1&model=taxis&engine=cpu&size=2&x=Nmean:0.01:0.4&y=kappa:0.1:4&set=Nmean:0.4,kappa:4&curves=none&plots=';

test('linked maps share their zoom, cursor and selection, and can be swiped', async () => {
  const app = await open(`${SMALL}&curves=none&compare=nodes:3,4`);
  await app.painted();
  expect(await app.text('compare-bar')).toContain('different habitat');
  await app.hoverPixel(7, 2, 1);
  await eventually(() => app.page.locator('.captions').allInnerTexts()).toEqual([
    '3 nodes Uniform equilibrium',
    '4 nodes Uniform equilibrium',
  ]);
  const centre = async (selector: string) => {
    const { x, y, width, height } = (await app.page.locator(selector).first().boundingBox())!;
    return [x + width / 2, y + height / 2];
  };
  const inFirst = (await app.centreOf(7, 2)).map((place) => expect.closeTo(place, -0.5));
  expect(await centre('.cross')).toEqual(inFirst);
  await app.clickPixel(7, 2, 1);
  expect(await centre('.marker')).toEqual(inFirst);
  await eventually(() => app.text('point-comparison .conclusion')).toMatch(
    /^Same regime[^]*habitat[^]*4 nodes\s+Uniform/,
  );

  await app.control('Pause').click();
  await app.hoverPixel(4, 4, 1);
  await app.page.mouse.wheel(0, -100);
  for (const pane of [0, 1]) {
    await eventually(async () => (await app.pixels(pane)).flat().filter(opaque).length).toBe(25);
    const ticks = await app.ticks(`map-view:nth-of-type(${pane + 1})`, 'x');
    expect(ticks.every((tick) => tick > 0.4 && tick < 0.6)).toBe(true);
  }

  await app.button('Swipe').click();
  await app.control('Divider').press('ArrowLeft');
  expect(await app.page.locator('.swiped').getAttribute('style')).toContain('45%');
  await eventually(async () => app.page.url()).toContain('compare=nodes:3,4&layout=swipe');
  await app.type('Variant 2', '3');
  expect(await app.text('compare-bar .problem')).toContain('all different');
});

test('the comparison shows the false chaos of taxis on 24 nodes, at the point and on the map', async () => {
  const app = await open(`${FALSE_CHAOS}&compare=nodes:24,48&layout=difference`);
  await eventually(() => app.text('point-comparison h2')).toBe('Not converged');
  expect(await app.text('point-comparison .runs')).toMatch(/24 nodes\s+(C|Hyperc)haos[^]*48 nodes\s+2-torus/);
  expect(await app.page.locator('point-comparison data-plot').count()).toBe(3);
  await app.painted();
  expect(await app.text('map-agreement')).toMatch(/75% agree[^]*haos\s+2-torus\s+1/);
  await app.hoverPixel(1, 1);
  await eventually(() => app.text('map-readout .finding')).toMatch(/haos → 2-torus/);
  await app.button('48 nodes').click();
  await eventually(() => app.text('verdict-card h2')).toBe('2-torus');
});

test('a single map warns of the under-resolved pixel, and a recheck finds its true regime', async () => {
  const app = await open(`${FALSE_CHAOS}&nodes=24&layer=under-resolved`);
  await app.painted();
  await app.hoverPixel(1, 1);
  await eventually(() => app.text('map-readout .finding')).toMatch(/Negative density|shortest waves/);
  await app.button('Recheck on 48 nodes').click();
  await eventually(() => app.text('map-agreement')).toMatch(/haos\s+2-torus\s+1/);
});

test('a model with no ring is offered no nodes, and a variant that cannot run says why', async () => {
  const app = await open('v=1&model=patches&size=2&curves=none');
  await app.control('Pause').click();
  await app.page.getByRole('button', { name: /^Compare/ }).click();
  await eventually(() => app.control('What to compare').inputValue()).toBe('size');
  expect(await app.control('What to compare').innerText()).not.toContain('Nodes');
  await eventually(async () => (await app.pixels(2)).length).toBe(129);

  await app.choose('What to compare', 'engine');
  await app.choose('Variant 1', 'gpu');
  await app.control('Resume').click();
  expect(await app.text('.message.failed')).toMatch(/WebGPU/);
  expect(await app.text('point-comparison .failure')).toMatch(/WebGPU/);
  await app.control('Undo').click();
  await eventually(() => app.page.locator('.message.failed').count()).toBe(0);
});
