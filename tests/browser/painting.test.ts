import { expect, test } from 'vitest';
import { eventually, servedApp, type App } from './app.ts';
import { EMPTY, HYSTERESIS, opaque, SMALL } from './models.ts';

const open = servedApp();

async function painted(link = SMALL, options = {}): Promise<App> {
  const app = await open(`${link}&curves=none&plots=`, options);
  await app.painted();
  return app;
}

/** As "column,row". */
async function computedPixels(app: App): Promise<string[]> {
  return (await app.pixels()).flatMap((row, j) => row.flatMap((colour, i) => (opaque(colour) ? `${i},${j}` : [])));
}

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 9));

test('a brush has the pixels under it computed before any other, by pointer and by keys', async () => {
  const app = await painted();
  await app.control('Pause').click();
  await app.type('gamma', '0.7');
  await app.control('Brush: compute here first').click();
  await app.hoverPixel(1, 3);
  await app.page.mouse.down();
  await app.page.mouse.move(...(await app.centreOf(4, 3)), { steps: 2 });
  // The pointer is busy holding the brush.
  await app.control('Resume').dispatchEvent('click');
  await eventually(() => computedPixels(app)).toEqual(['1,3', '2,3', '3,3', '4,3']);
  await app.control('Pause').dispatchEvent('click');
  await app.page.mouse.up();

  await app.press('Shift+ArrowUp', 'Space', 'ArrowRight', 'ArrowDown');
  await app.control('Resume').dispatchEvent('click');
  await eventually(() => computedPixels(app)).toEqual(['1,3', '2,3', '3,3', '4,3', '5,7', '4,8', '5,8']);
  await app.press('Space');
  await app.painted();
});

test('finer pixels and longer runs are drawn, read out and opened', async () => {
  const app = await painted();
  await app.clickPixel(7, 2);
  await app.press('f', 'Space', 'Space');
  // Eight of the nine sub-pixels are new.
  await eventually(() => app.text('.progress')).toContain('All 89');
  await app.press('v');
  const [[x, y], [next]] = [await app.centreOf(7, 2), await app.centreOf(8, 2)];
  await app.page.mouse.click((x + next) / 2, y);
  await eventually(() => app.text('map-readout')).toMatch(/= 0\.64[^]*A finer pixel/);
  expect(await app.control('alpha').inputValue()).toBe('0.64');
  await eventually(() => app.text('verdict-card .basis')).toContain('map’s own run');

  await app.control('Brush: longer runs').click();
  await app.clickPixel(1, 1);
  await app.button('Run for longer').waitFor();
  await app.press('Escape');
  await app.clickPixel(1, 1);
  await eventually(() => app.text('verdict-card .basis')).toMatch(/t\s=\s3200/);
});

test('a spread carries the extinct state to where a cold start finds a torus', async () => {
  const app = await painted(HYSTERESIS.replace('size=5', 'size=3'));
  await app.control('Brush: spread an attractor').click();
  await app.drag(await app.centreOf(2, 0), await app.centreOf(1, 0));
  await eventually(() => app.text('map-tools')).toContain('In 2 pixels');
  await app.press('v');
  await app.clickPixel(1, 0);
  await eventually(() => app.text('verdict-card h2')).toContain('R extinct');
  await app.button('Clear').click();
  await eventually(() => app.text('verdict-card h2')).toBe('2-torus');
});

test('a box zoom keeps finished pixels, by pointer and by keys, and is undone and redone', async () => {
  const app = await painted();
  const before = await app.pixels();
  await app.control('Pause').click();
  await app.control('Zoom to a box').click();
  await app.drag(await app.centreOf(1, 2), await app.centreOf(5, 6));
  expect(await app.range()).toEqual(near(0.38, 0.54));
  await eventually(async () => (await computedPixels(app)).length).toBe(25);
  const zoomed = await app.pixels();
  expect([zoomed[0]![0], zoomed[8]![8]]).toEqual([before[2]![1], before[6]![5]]);
  expect(zoomed.flat()).not.toContain(EMPTY);

  await app.press('Control+z');
  expect([await app.range(), await app.pixels()]).toEqual([[0.34, 0.66], before]);
  await app.control('Redo').click();
  expect([await app.range(), await app.pixels()]).toEqual([near(0.38, 0.54), zoomed]);
  await app.control('Undo').click();
  expect(await app.control('Undo').isDisabled()).toBe(true);

  await app.page.locator('.surface').focus();
  await app.press('Shift+ArrowLeft', 'Shift+ArrowDown', 'Space', 'ArrowRight', 'ArrowRight', 'ArrowUp', 'Space');
  expect(await app.range()).toEqual(near(0.34, 0.42));
  await app.press('d');
  expect(await app.range()).toEqual(near(0.35, 0.43));
});

test('two fingers pinch, and one strokes', async () => {
  const app = await painted(SMALL, { hasTouch: true });
  await app.control('Pause').tap();
  const screen = await app.page.context().newCDPSession(app.page);
  const touch = async (type: 'touchStart' | 'touchMove' | 'touchEnd' | 'touchCancel', ...columns: number[]) => {
    const places = await Promise.all(columns.map((column) => app.centreOf(column, 4)));
    await screen.send('Input.dispatchTouchEvent', { type, touchPoints: places.map(([x, y], id) => ({ x, y, id })) });
  };
  await touch('touchStart', 3, 5);
  await touch('touchMove', 2.5, 5.5);
  await touch('touchMove', 2, 6);
  await touch('touchEnd');
  await eventually(() => app.range()).toEqual(near(0.42, 0.58));
  await eventually(() => app.computed()).toBe(25);

  await app.control('Brush: compute here first').tap();
  await touch('touchStart', 1);
  await touch('touchMove', 3);
  await app.control('Resume').dispatchEvent('click');
  await eventually(() => app.computed()).toBe(27);
  expect(await computedPixels(app)).toEqual(expect.arrayContaining(['1,4', '3,4']));
  await touch('touchCancel');
  await app.painted();
});

test('a dragged slider paints coarsely over the old picture, refines on release, and is one step to undo', async () => {
  const app = await painted(`${SMALL.replace('size=9', 'size=17')}&layer=mean-predator`);
  const before = await app.pixels();
  const { x, y, width } = (await app.control('gamma slider').boundingBox())!;
  await app.control('Pause').click();
  await app.page.mouse.move(x + 0.3 * width, y + 10);
  await app.page.mouse.down();
  await app.page.mouse.move(x + 0.6 * width, y + 10, { steps: 5 });
  await eventually(() => app.text('map-legend')).toContain('before the slider moved');
  expect((await app.pixels()).flat().filter((colour) => colour === EMPTY || opaque(colour))).toEqual([]);
  await app.control('Resume').dispatchEvent('click');
  await eventually(() => app.text('.progress')).toContain('81 of 289');
  await app.page.mouse.up();
  await eventually(() => app.text('.progress')).toContain('All 289');
  expect(await app.text('map-legend')).not.toContain('before the slider moved');
  await app.control('Undo').click();
  expect(await app.pixels()).toEqual(before);
});

test('pointing at, focusing or pressing an entry of the legend pales every other region', async () => {
  const app = await painted();
  const before = await app.pixels();
  const kept = async () => (await app.pixels()).map((row, j) => row.map((colour, i) => colour === before[j]![i]));
  const rest = before.map((row) => row.map((colour) => colour === before[0]![8]));
  const entry = app.button('Uniform equilibrium');
  await entry.hover();
  await eventually(kept).toEqual(rest);
  await app.page.mouse.move(0, 0);
  await eventually(() => app.pixels()).toEqual(before);
  await app.page.locator('.surface').press('Tab');
  await eventually(kept).toEqual(rest);
  await app.press('Enter', 'Shift+Tab');
  expect(await kept()).toEqual(rest);
  await app.press('Escape');
  await eventually(() => app.pixels()).toEqual(before);
});
