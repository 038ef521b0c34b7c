import { expect, test } from 'vitest';
import { eventually, servedApp, type App } from './app.ts';
import { EMPTY, HYSTERESIS, opaque, SMALL } from './models.ts';

const open = servedApp();

/** Curves and views take workers of their own, and these tests look at neither. */
const BARE = `${SMALL}&curves=none&plots=`;

async function painted(link = BARE): Promise<App> {
  const app = await open(link);
  await app.painted();
  return app;
}

test('the read-out gives the pixel’s place, regime and reason; arrows move the selection, and stop at the edge', async () => {
  const app = await painted();
  await app.hoverPixel(7, 2);
  await eventually(() => app.text('map-readout .finding')).toBe('Uniform equilibrium');
  expect(await app.text('map-readout .coordinates')).toMatch(/= 0\.62[^]*= 0\.03/);
  expect(await app.text('map-readout .hint')).toMatch(/rest/);
  expect(await app.text('map-legend')).toMatch(/Uniform equilibrium[^]*Cycle/);
  expect(await app.text('map-panel')).not.toMatch(/Filled in/);

  await app.clickPixel(7, 2);
  await app.press('ArrowRight', 'ArrowRight', 'ArrowDown');
  expect([await app.control('alpha').inputValue(), await app.control('cv').inputValue()]).toEqual(['0.66', '0.02']);
  expect(await app.computed()).toBe(81);
});

test('wheel zoom keeps finished pixels, marks the rest as filled in, and can be reset', async () => {
  const app = await painted();
  const before = await app.pixels();
  await app.control('Pause').click();
  await app.hoverPixel(4, 4);
  await app.page.mouse.wheel(0, -100);
  await eventually(() => app.computed()).toBe(25);
  await eventually(async () => (await app.pixels()).flat().includes(EMPTY)).toBe(false);
  const after = await app.pixels();
  for (let i = 0; i < 25; i++) {
    const [row, column] = [Math.floor(i / 5), i % 5];
    expect(after[2 * row]![2 * column]).toBe(before[row + 2]![column + 2]);
  }
  expect(after.flat().filter(opaque)).toHaveLength(25);
  await app.hoverPixel(1, 1);
  await eventually(() => app.text('map-readout')).toContain('Filled in');
  expect(await app.text('map-legend')).toContain('Filled in');

  await app.control('Resume').click();
  await app.painted();
  await app.control('Reset the view').click();
  expect(await app.control('Horizontal axis from').inputValue()).toBe('0.3');
});

test('a drag pans by whole pixels, keeps those still in view, and selects nothing', async () => {
  const app = await painted();
  const before = await app.pixels();
  await app.control('Pause').click();
  await app.hoverPixel(5, 4);
  await app.page.mouse.down();
  await app.page.mouse.move(...(await app.centreOf(3, 4)), { steps: 4 });
  await app.page.mouse.up();
  await eventually(() => app.computed()).toBe(63);
  expect(await app.control('Horizontal axis from').inputValue()).toBe('0.42');
  await eventually(async () => (await app.pixels())[0]!.slice(0, 7)).toEqual(before[0]!.slice(2));
  expect(await app.control('alpha').inputValue()).toBe('0.45');
});

test('every layer draws the map, with a legend or a colour bar', async () => {
  const app = await painted();
  const regimes = await app.pixels();
  const ids = await app
    .control('Layer')
    .locator('option')
    .evaluateAll((all) => all.map((o) => o.getAttribute('value')!));
  expect(ids).toEqual(expect.arrayContaining(['lambda1', 'lambda3', 'period', 'coexistence', 'swing-prey']));
  for (const id of ids.filter((each) => each !== 'regime' && each !== 'coexistence')) {
    await app.choose('Layer', id);
    const pixels = await app.pixels();
    expect(pixels.flat().every(opaque), id).toBe(true);
    expect(pixels, id).not.toEqual(regimes);
    expect(await app.page.locator('map-legend li').count(), id).toBeGreaterThan(0);
  }
  await app.choose('Layer', 'lambda1');
  await app.hoverPixel(8, 0);
  await eventually(() => app.text('map-readout .finding')).toMatch(/Exponent λ₁: [−-]0\.\d+/);
  expect(await app.page.locator('map-legend .colour-bar span').count()).toBeGreaterThan(1);
});

test('following upwards keeps prey that a cold start loses, and drill-down opens that attractor', async () => {
  const app = await painted(HYSTERESIS);
  await app.clickPixel(4, 0);
  await eventually(() => app.text('verdict-card h2')).toContain('R extinct');
  await app.choose('Starts', 'up');
  await app.painted();
  await eventually(() => app.text('verdict-card .basis')).toContain('map’s own run');
  expect(await app.text('verdict-card h2')).toMatch(/^(Cycle|Travelling wave)$/);
  await app.traced();
  await eventually(() => app.colours('spacetime')).toBeGreaterThan(50);
});

test('the coexistence layer paints the plane from other starts, and finds where they differ', async () => {
  const app = await painted(`${HYSTERESIS}&layer=coexistence&curves=none&plots=`);
  expect(await app.computed()).toBeGreaterThan(25);
  await app.hoverPixel(4, 0);
  await eventually(() => app.text('map-readout .finding')).toMatch(/differ/);
});

test('a pause holds the count until it is resumed, and a changed setting wipes the picture at once', async () => {
  const app = await open(BARE.replace('size=9', 'size=129'));
  await eventually(() => app.computed()).toBeGreaterThan(0);
  await app.control('Pause').click();
  expect(await app.text('.progress')).toContain('Paused');
  // Results already on their way still land.
  await app.page.waitForTimeout(1000);
  const held = await app.computed();
  await app.page.waitForTimeout(700);
  expect(await app.computed()).toBe(held);
  await app.control('Resume').click();
  await eventually(() => app.computed()).toBeGreaterThan(held);

  await app.control('Pause').click();
  await app.type('gamma', '1.5');
  expect(new Set((await app.pixels()).flat())).toEqual(new Set([EMPTY]));
});

test('rapid changes end in the very map that their link paints afresh', async () => {
  const app = await open(`${BARE}&layer=mean-predator`);
  const slider = app.control('gamma slider');
  for (const [step, engine] of ['f64', 'cpu', 'f64', 'auto'].entries()) {
    await eventually(() => app.computed()).toBeGreaterThan(0);
    await slider.fill(String(20 + 40 * step));
    await app.choose('Engine', engine);
    await slider.fill(String(30 + 40 * step));
  }
  await app.choose('Model', 'taxis');
  await app.choose('Model', 'patches');
  await app.page.evaluate((link) => (location.hash = link), `${BARE}&layer=mean-predator&set=gamma:0.9`);
  await eventually(() => app.computed()).toBeGreaterThan(0);
  const { x, y, width } = (await slider.boundingBox())!;
  await app.drag([x + 0.1 * width, y + 10], [x + 0.9 * width, y + 10]);
  await app.drag([x + 0.9 * width, y + 10], [x + 0.4 * width, y + 10]);
  const gamma = await app.control('gamma').inputValue();
  await eventually(async () => app.page.url()).toContain(`gamma:${gamma}`);
  await app.painted();
  const fresh = await painted(new URL(app.page.url()).hash.slice(1));
  expect(new Set((await fresh.pixels()).flat()).size).toBeGreaterThan(5);
  expect(await app.pixels()).toEqual(await fresh.pixels());
});
