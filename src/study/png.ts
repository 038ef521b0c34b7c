import { encode } from 'fast-png';
import type { MapData } from '../sweep/map-data.ts';
import type { Layer, Theme } from './layer.ts';
import { drawRows } from './raster.ts';

/** Each side is enlarged by a whole factor to at least this, so that viewers do not blur the pixels. */
const LEAST_SIDE = 768;

/**
 * One layer of the map as a PNG, y.high at the top. Text chunks hold the map's spec and the layer's legend as JSON,
 * and for a difference the spec of the map that it is `against`.
 */
export function encodePng(map: MapData, layer: Layer, theme: Theme = 'light', against?: MapData): Uint8Array {
  const pixels = new Uint32Array(map.size);
  drawRows(map, layer, new Uint8Array(pixels.buffer), { theme });
  const [across, down] = [Math.ceil(LEAST_SIDE / map.width), Math.ceil(LEAST_SIDE / map.height)];
  const [width, height] = [across * map.width, down * map.height];
  const enlarged = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y / down) * map.width;
    for (let x = 0; x < width; x++) enlarged[y * width + x] = pixels[row + Math.floor(x / across)]!;
  }
  const text = {
    Software: 'Ringmap',
    'Ringmap settings': asciiJson(map.spec),
    ...(against && { 'Ringmap compared with': asciiJson(against.spec) }),
    ...(map.longer > 0 && { 'Ringmap longer runs': String(map.longer) }),
    'Ringmap legend': asciiJson({ layer: layer.id, title: layer.title, ...layer.legend(theme) }),
  };
  return encode({ width, height, data: new Uint8Array(enlarged.buffer), channels: 4, text });
}

/** A text chunk holds only Latin-1, and models have Greek and Cyrillic in them. */
function asciiJson(value: unknown): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\u007f-\uffff]/g, escape);
}
