import { expect, test } from 'vitest';
import { eventually, servedApp, type App } from './app.ts';

const open = servedApp();

/** All chambers go round in step, as one chamber alone does, with the period 33.124. */
const CHAMBERS =
  'v=1&model=compartments&nodes=4&size=2&x=alpha:0.45:0.6&y=cv:0.1:0.2&set=cv:0.1&transient=1500&time=600&curves=none';
const PATCHES = 'v=1&model=patches&size=2&x=c1:0.004:0.012&y=a:0.1:0.2&curves=none';
const FAMILY = 'v=1&model=cosymmetric&nodes=6&size=2&transient=200&time=200&curves=none';

async function settled(link: string): Promise<App> {
  const app = await open(link);
  await app.painted();
  await eventually(() => app.control('Trajectory').inputValue()).toBe('attractor');
  return app;
}

async function readOut(app: App, id: string): Promise<string> {
  await (await app.view(id)).getByRole('img').hover();
  return app.text(`[plot=${id}] .plot-readout`);
}

const openViews = (app: App) =>
  app.page.locator('figure-card').evaluateAll((all) => all.map((card) => card.getAttribute('plot')));

test('the views follow the regime until one is chosen; any can be enlarged; float64 checks the map', async () => {
  const app = await settled(CHAMBERS);
  await eventually(() => openViews(app)).toEqual(['series', 'spacetime', 'phase', 'multipliers']);
  await eventually(() => app.text('.check')).toMatch(/^Float64 agrees: Cycle/);
  expect(await app.findings('multipliers')).toMatch(/Period 33\.12\d*; stable[^]*misses 1 by \de−\d/);
  expect(await readOut(app, 'spacetime')).toMatch(/^t\s+[\d.]+\s+i\s+\d\s+u\s+0\.\d+/);
  await app.clickPixel(1, 0);
  await eventually(() => openViews(app)).toEqual(['series', 'eigenvalues', 'dispersion']);
  expect(await app.findings('dispersion')).toBe('No wave grows.');
  // At u = alpha the uniform mode is damped at half the trace, alpha (1 - 2 alpha) / 2.
  expect((await app.marks('dispersion'))[0]!.ys[0]).toBeCloseTo(-0.06, 6);
  await app.control('Enlarge: Dispersion').click();
  await eventually(async () => (await app.page.locator('dialog canvas').boundingBox())!.width).toBeGreaterThan(900);
  await app.page.keyboard.press('Escape');
  await app.control('Close: Dispersion').click();
  await eventually(() => openViews(app)).toEqual(['series', 'eigenvalues']);
  await eventually(async () => app.page.url()).toContain('plots=series,eigenvalues');
});

test('uPlot draws the time series, which reads out under the cursor and zooms into a dragged span', async () => {
  const app = await settled(`${CHAMBERS}&plots=series`);
  await app.traced();
  expect(await readOut(app, 'series')).toMatch(/^t\s+(49|50)\.\d+\s+prey\s+0\.\d+/);
  const { x, y, width } = (await app.page.locator('[plot=series] .uplot').boundingBox())!;
  await app.drag([x + 0.25 * width, y + 30], [x + 0.5 * width, y + 30]);
  await eventually(() => readOut(app, 'series')).toMatch(/^t\s+3[678]\.\d+/);
  await app.page.getByRole('button', { name: 'Whole window' }).click();
  await eventually(async () => (await app.ticks('[plot=series]', 'x'))[0]).toBe(0);
});

test('float64 contradicts the map where float32 cannot hold the predator’s start', async () => {
  const app = await open(`${CHAMBERS}&init=u:0.9;v:1e-60&plots=`);
  await eventually(() => app.text('.check')).toMatch(/^Float64 differs from the map: Cycle/);
  expect(await app.text('verdict-card h2')).not.toMatch(/Cycle/);
});

test('portraits take any node, the solid one turns, and the ring plays and scrubs with the profile', async () => {
  const app = await settled(`${CHAMBERS}&plots=phase,phase3,ring,profile`);
  await app.view('phase');
  await app.choose('Phase portrait, vertical', 'v@1');
  await app.type('Phase portrait, vertical, node', '5');
  expect(await app.text('[plot=phase] .problem')).toContain('from 1 to 4');
  await app.type('Phase portrait, vertical, node', '3');
  expect(await readOut(app, 'phase')).toMatch(/prey[^]*v at node 3/);

  const [before] = await app.marks('phase3');
  await app.page.locator('[plot=phase3] canvas').press('ArrowRight');
  await eventually(async () => (await app.marks('phase3'))[0]!.xs[0]).not.toBe(before!.xs[0]);

  const [first] = await app.marks('profile');
  expect(first!.xs).toEqual([1, 2, 3, 4]);
  const ring = await app.view('ring');
  // The window is three periods.
  await ring.getByLabel('Moment').fill('167');
  await eventually(() => app.text('[plot=ring] .player span')).toContain('16.6');
  expect((await app.marks('profile'))[0]!.ys).not.toEqual(first!.ys);
  const outline = async () => (await app.marks('ring')).at(-1)!.ys;
  const still = await outline();
  await ring.getByLabel('Play').click();
  await eventually(outline).not.toEqual(still);
});

test('a cycle has one point in its section, one base frequency and a zero exponent', async () => {
  const app = await settled(`${CHAMBERS}&plots=section,spectrum,convergence`);
  expect(await app.findings('section')).toBe('4 crossings.');
  await app.choose('Poincaré section, horizontal', 'u1');
  await app.type('Section: level', 'alpah');
  await eventually(() => app.text('[plot=section] .failure')).toContain('Did you mean "alpha"');
  await app.type('Section: level', '0.5');
  expect((await app.marks('section'))[0]!.xs).toEqual(Array(4).fill(expect.closeTo(0.5, 8)));
  expect(await app.findings('spectrum')).toBe('One base frequency: f₁ = 0.03019.');
  expect(await readOut(app, 'spectrum')).toMatch(/power[^]*period/);
  const [band, line] = await app.marks('convergence');
  expect([band!.kind, line!.ys.at(-1)]).toEqual(['band', expect.closeTo(0, 3)]);
});

test('the equilibria of the patches are listed by name, and pins compare bursts', async () => {
  const app = await settled(`${PATCHES}&set=c1:0.004,m:0.0058&pins=c1:0.0028,m:0.0058&plots=series,eigenvalues`);
  await eventually(() => app.text('.pins')).toMatch(/Tonic cycle, x2 extinct[^]*1380/);
  await eventually(() => app.findings('series')).toMatch(/diamond burst of 23 spikes[^]*\(A\) Tonic/);
  expect(await app.marks('series')).toHaveLength(2);
  const list = await app.view('eigenvalues');
  expect(await list.locator('td button').allInnerTexts()).toEqual(['A0', 'A1', 'A2', 'A3', 'B1', 'B2']);
  await list.getByLabel('A0').click();
  await eventually(async () => (await app.marks('eigenvalues'))[0]!.xs.slice(0, 2)).toEqual([1, 1]);
  await app.control('Remove pin A').click();
  await app.control('Pin this point').click();
  await eventually(() => app.text('.pins')).toContain('Bursting cycle');
  expect(await app.page.locator('map-overlay .pinned').count()).toBe(1);
});

test('the Hopf curve lies at alpha = 1/2, and cuts by pointer and by keys cross it both ways', async () => {
  const app = await settled(
    'v=1&model=compartments&nodes=3&size=3&x=alpha:0.42:0.58&y=cv:0.05:0.09&transient=1500&time=300',
  );
  await app.page.locator('map-overlay .name', { hasText: 'Hopf (all present)' }).waitFor();
  const curve = (await app.page.locator('map-overlay .curve').first().boundingBox())!;
  expect(Math.abs(curve.x + curve.width / 2 - (await app.centreOf(1, 1))[0])).toBeLessThan(1.5);
  await app.choose('Bifurcation curves', 'none');
  await eventually(() => app.page.locator('map-overlay .curve').count()).toBe(0);

  await app.control('Draw a cut').click();
  await app.hoverPixel(0, 1);
  await app.page.mouse.down();
  await app.page.mouse.move(...(await app.centreOf(2, 1)), { steps: 3 });
  await app.page.mouse.up();
  await app.choose('Points along the cut', '9');
  for (const { xs, ys } of await app.marks('orbit')) expect(ys[xs.indexOf(0.58)]).toBeCloseTo(0.58, 3);
  for (const { xs } of await app.marks('cutPeriod')) {
    expect(xs).toContain(0.44);
    expect(Math.max(...xs)).toBeLessThan(0.51);
  }
  expect(await readOut(app, 'cutExponents')).toMatch(/regime[^]*followed/);

  await app.clickPixel(2, 0);
  for (const key of ['c', 'ArrowUp', 'ArrowLeft', 'c']) await app.page.keyboard.press(key);
  await eventually(async () => app.page.url()).toContain('cut=alpha:0.58,cv:0.05;alpha:0.5,cv:0.07');
  await app.control('Remove the cut').click();
  await eventually(() => app.page.locator('[plot=orbit]').count()).toBe(0);
});

test('bad initial data stay in their box with the reason; good ones change the run and the link', async () => {
  const app = await settled(`${CHAMBERS}&plots=series`);
  for (const [typed, reason] of [
    ['0.1*gama', 'Did you mean "gamma"'],
    ['1/(x - 1)', 'infinite or undefined'],
  ] as const) {
    await app.type('Initial v', typed);
    await eventually(() => app.text('start-settings .problem')).toContain(reason);
    expect(await app.control('Initial v').inputValue()).toBe(typed);
  }
  await app.type('Initial v', '0');
  await eventually(() => app.text('verdict-card h2')).toContain('v extinct');
  await eventually(async () => app.page.url()).toContain('init=v:0');
});

test('under cosymmetry a family of cycles circles unstable equilibria; without it one predator is driven out', async () => {
  const app = await settled(`${FAMILY}&set=l2:1.1&plots=family,familyPeriod`);
  expect(await app.text('.condition')).toContain('Cosymmetry holds');
  // A cycle has two edges. On so coarse a grid, a member at an end can be weakly unstable.
  const [, cycles, unstableCycles, rests, unstableRests] = (await app.marks('family')).map(({ xs }) => xs.length);
  expect([cycles! + unstableCycles!, rests, unstableRests]).toEqual([22, 0, 11]);
  expect(cycles).toBeGreaterThanOrEqual(20);
  const periods = (await app.marks('familyPeriod'))[0]!.ys;
  expect(periods).toEqual(periods.toSorted((a, b) => a - b));
  expect(periods.at(-1)! - periods[0]!).toBeGreaterThan(0.5);

  await app.page.getByRole('button', { name: 'Suggested' }).click();
  await app.type('k3', '0.12');
  await eventually(() => app.text('.condition')).toContain('fails');
  await eventually(() => openViews(app)).toContain('exclusion');
  expect(await app.findings('exclusion')).toMatch(/v is driven out/);
  const { ys } = (await app.marks('exclusion'))[1]!;
  expect(ys.at(-1)! / ys[0]!).toBeLessThan(0.01);
});
