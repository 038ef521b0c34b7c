import { expect } from 'vitest';
import { eventually, type App } from './app.ts';

/** Cycles below alpha = 1/2 and rest above, on pixels 0.04 by 0.01 apart. */
export const SMALL = 'v=1&model=compartments&nodes=3&size=9&x=alpha:0.34:0.66&y=cv:0.01:0.09&transient=500&time=300';
/** From a cold start the prey is lost in the right columns, where a wave that is carried there keeps it. */
export const HYSTERESIS = 'v=1&model=taxis&nodes=32&size=5&x=Nmean:0.94:1.1&y=kappa:2:2.04&transient=200&time=100';

export const EMPTY = '0,0,0,0';
/** Only a computed pixel is. */
export const opaque = (colour: string) => colour.endsWith(',255');

/** Maps of 2 by 2 that a software adapter can finish. One column is `moving`, and the other is at rest. */
export const TINY_MAPS = [
  { model: 'taxis', link: 'nodes=12&x=Nmean:0.02:0.2&y=kappa:2:2.1&transient=120&time=40', moving: 1, ring: true },
  { model: 'patches', link: 'x=a:0.15:0.24&y=c1:0.005:0.006&transient=4000&time=4000', moving: 0, ring: false },
  {
    model: 'compartments',
    link: 'nodes=4&x=alpha:0.45:0.6&y=cv:0.05:0.1&transient=600&time=300',
    moving: 0,
    ring: true,
  },
  { model: 'cosymmetric', link: 'nodes=6&x=l2:1:1.6&y=k3:0.24:0.48&transient=400&time=200', moving: 0, ring: true },
];

export async function paintAndDrill(app: App, { moving, ring }: (typeof TINY_MAPS)[number]): Promise<void> {
  await app.painted();
  const [bottom] = await app.pixels();
  expect(bottom!.map((colour) => colour.split(',')[3])).toEqual(['255', '255']);
  expect(bottom![0]).not.toBe(bottom![1]);

  await app.clickPixel(1 - moving, 0);
  await eventually(() => app.text('verdict-card .basis')).toContain('map’s own run');
  expect(await app.text('verdict-card h2')).toMatch(/equilibrium/i);

  await app.clickPixel(moving, 0);
  await eventually(() => app.text('verdict-card h2')).toMatch(/cycle|wave/i);
  await app.traced();
  expect(await app.control('Trajectory').inputValue()).toBe('attractor');
  expect(await app.page.locator('.exponents tr').count()).toBeGreaterThanOrEqual(3);
  expect((await app.marks('series'))[0]!.xs.length).toBeGreaterThan(300);
  await eventually(() => app.colours('series')).toBeGreaterThan(20);
  if (ring) await eventually(() => app.colours('spacetime')).toBeGreaterThan(50);
  else expect(await app.page.locator('[plot=spacetime]').count()).toBe(0);
}
