import { afterEach, expect } from 'vitest';
import type { MapData, MapSpec } from '../../src/sweep/map-data.ts';
import { Painter } from '../../src/sweep/painter.ts';
import { Pool } from '../../src/sweep/pool.ts';
import { pixelsOf, TestPlatform } from './fixtures.ts';

const painters: Painter[] = [];
afterEach(() => painters.splice(0).forEach((painter) => painter.close()));

export function open(platform = new TestPlatform(), workers?: number) {
  const painter = new Painter(new Pool(platform, workers));
  painters.push(painter);
  const painted = async (spec: MapSpec) => {
    const map = painter.paint(spec);
    await painter.finished();
    return map;
  };
  return { painter, painted, counts: platform.counts };
}

export function until(painter: Painter, condition: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const stop = painter.subscribe(() => {
      if (!condition()) return;
      stop();
      resolve();
    });
  });
}

export function expectOwnResults(map: MapData) {
  for (const pixel of pixelsOf(map)) {
    const [a, b, c] = map.parametersAt(pixel);
    expect(map.status(pixel)).toBe('computed');
    expect(map.verdict(pixel)!.means).toEqual([expect.closeTo(a! + c!, 3), expect.closeTo(b!, 3)]);
    expect(map.attractor(pixel)!.state[0]).toBeCloseTo(a! + c!, 3);
  }
}

export const everything = (map: MapData) => pixelsOf(map).map((pixel) => [map.verdict(pixel), map.attractor(pixel)]);
export const countWhere = (map: MapData, status: string) =>
  pixelsOf(map).filter((p) => map.status(p) === status).length;
