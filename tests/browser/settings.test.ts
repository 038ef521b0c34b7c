import { expect, test } from 'vitest';
import { eventually, servedApp } from './app.ts';

const open = servedApp();
const SMALL = 'v=1&model=compartments&nodes=3&size=5&transient=200&time=100&layer=mean-predator&curves=none&plots=';

test('a slider repaints the map, and going back shows the earlier one without computing', async () => {
  const app = await open(SMALL);
  await app.painted();
  const before = await app.pixels();
  await app.control('gamma slider').press('End');
  expect(await app.control('gamma').inputValue()).toBe('2');
  await app.painted();
  expect(await app.pixels()).not.toEqual(before);
  await app.control('Pause').click();
  await app.type('gamma', '1/2');
  expect(await app.pixels()).toEqual(before);
});

test('any two parameters can be the axes, linear or logarithmic', async () => {
  const app = await open(SMALL);
  await app.choose('Horizontal axis', 'cu');
  expect(await app.text('map-view .axis-title.x')).toContain('prey mobility');
  expect(await app.ticks('map-view', 'x')).toEqual(expect.arrayContaining([0.001, 0.01, 0.1, 1]));
  await app.control('Horizontal axis log scale').click();
  await app.type('Horizontal axis to', '0,5');
  expect(await app.ticks('map-view', 'x')).toEqual(expect.arrayContaining([0.1, 0.2, 0.3, 0.4, 0.5]));
  await app.choose('Horizontal axis', 'cv');
  expect(await app.control('Vertical axis').inputValue()).toBe('cu');
  await app.painted();
  await eventually(async () => app.page.url()).toContain('x=cv:0.01:10:log&y=cu:0.001:0.5&');
});

test('bad input is explained, stays in its box, and leaves the map alone', async () => {
  const app = await open(`${SMALL}&x=alpha:0:0.6`);
  await app.painted();
  const before = await app.pixels();
  await app.page.getByText('Numerical settings').click();
  for (const [label, typed, message] of [
    ['gamma', '<b>1</b>', '“<b>1</b>” is not a number'],
    ['gamma', '', 'Type a number'],
    ['gamma', '1/0', 'not a finite number'],
    ['Horizontal axis from', '0.7', 'from low to high'],
    ['Vertical axis from', '-1', 'above zero'],
    ['Nodes', '2.5', 'whole number'],
    ['Seed', '-1', 'whole number'],
    ['Time', '0', 'must be positive'],
  ] as const) {
    const box = app.page.getByRole('textbox', { name: label, exact: true });
    const good = await box.inputValue();
    await app.type(label, typed);
    expect(await app.text('.problem')).toContain(message);
    expect([await box.inputValue(), await box.getAttribute('aria-invalid')]).toEqual([typed, 'true']);
    await box.press('Escape');
    expect(await box.inputValue()).toBe(good);
  }
  await app.control('Horizontal axis log scale').click();
  expect(await app.text('.problem')).toContain('above zero');
  expect(await app.pixels()).toEqual(before);
});

test('a link’s bad parts are reported as text, its good parts are used, and notes are shown', async () => {
  const app = await open('v=1&model=patches&size=2&exponents=6&engine=<img src=x>');
  expect(await app.text('.notice')).toContain('engine=<img src=x>');
  await app.painted();
  expect(await app.text('settings-panel .note')).toContain('the system has only 4');
});

test('the theme follows the system until it is chosen, and the choice is remembered', async () => {
  const app = await open(SMALL, { colorScheme: 'dark' });
  const theme = () => app.page.locator('html').getAttribute('data-theme');
  await eventually(theme).toBe('dark');
  await app.control('Use the light theme').click();
  await app.page.reload();
  await eventually(theme).toBe('light');
});

test('on a phone, a projector and a wide screen nothing runs off the page and no equation is cut', async () => {
  const app = await open('v=1&size=2');
  await app.control('Pause').click();
  for (const model of ['taxis', 'patches', 'compartments', 'cosymmetric']) {
    await app.choose('Model', model);
    for (const [width, height] of [
      [360, 740],
      [1024, 768],
      [1920, 1080],
    ] as const) {
      await app.page.setViewportSize({ width, height });
      await app.page.locator('[plot=series]').scrollIntoViewIfNeeded();
      await app.page.locator('[plot=series] canvas').waitFor();
      await app.page.evaluate(() => document.fonts.ready);
      // Plots follow a new size a frame later.
      await eventually(() =>
        app.page
          .locator('html, top-bar, settings-panel, point-panel, map-tools, .equations')
          .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.tagName)),
      ).toEqual([]);
    }
    expect(await app.page.locator('.temml-error').count()).toBe(0);
  }
});
