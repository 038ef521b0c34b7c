import type { Pair } from './plane.ts';

/** Even the smallest brush leaves an unbroken line. */
const LEAST_RADIUS = Math.SQRT1_2;

/** The pixels whose centres a brush covers on its way between two places. Places and radii are in pixels. */
export function footprint(counts: Pair<number>, from: Pair<number>, to: Pair<number>, radii: Pair<number>): number[] {
  const [rx, ry] = [Math.max(radii.x, LEAST_RADIUS), Math.max(radii.y, LEAST_RADIUS)];
  const [dx, dy] = [(to.x - from.x) / rx, (to.y - from.y) / ry];
  const span = (side: 'x' | 'y', radius: number): [number, number] => [
    Math.max(0, Math.ceil(Math.min(from[side], to[side]) - radius)),
    Math.min(counts[side] - 1, Math.max(from[side], to[side]) + radius),
  ];
  const [[left, right], [bottom, top]] = [span('x', rx), span('y', ry)];
  const pixels: number[] = [];
  for (let row = bottom; row <= top; row++) {
    for (let column = left; column <= right; column++) {
      const [x, y] = [(column - from.x) / rx, (row - from.y) / ry];
      const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      if ((x - along * dx) ** 2 + (y - along * dy) ** 2 <= 1) pixels.push(row * counts.x + column);
    }
  }
  return pixels;
}
