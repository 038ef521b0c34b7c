import type { MapData } from '../sweep/map-data.ts';

/** The pixels that are not empty, of an even grid of at most `side` by `side`. Legends must be quick on any map. */
export function samplePixels(map: MapData, side: number): number[] {
  const spread = (count: number): number[] => {
    const length = Math.min(side, count);
    return Array.from({ length }, (_, k) => Math.round((k * (count - 1)) / Math.max(1, length - 1)));
  };
  const columns = spread(map.width);
  const pixels: number[] = [];
  for (const row of spread(map.height)) {
    for (const column of columns) if (map.source(row * map.width + column) >= 0) pixels.push(row * map.width + column);
  }
  return pixels;
}
