import { encode } from 'fast-png';
import { gzipSync, strToU8 } from 'fflate';
import type { MapData } from '../sweep/map-data.ts';
import type { Layer, Theme } from './layer.ts';
import { drawRows } from './raster.ts';
import { asciiJson } from './settings.ts';

/** Each side is enlarged by a whole factor to at least this, so that viewers do not blur the pixels. */
const LEAST_SIDE = 768;

/**
 * One layer of the map as a PNG, y.high at the top. Text chunks hold the map's spec and the layer's legend as JSON,
 * and for a difference the spec of the map that it is `against`.
 */
export function encodePng(map: MapData, layer: Layer, theme: Theme = 'light', against?: MapData): Uint8Array {
  const pixels = new Uint32Array(map.size);
  drawRows(map, layer, new Uint8Array(pixels.buffer), { theme });
  const text = {
    Software: 'Ringmap',
    'Ringmap settings': asciiJson(map.spec),
    ...(against && { 'Ringmap compared with': asciiJson(against.spec) }),
    ...(map.longer > 0 && { 'Ringmap longer runs': String(map.longer) }),
    'Ringmap legend': asciiJson({ layer: layer.id, title: layer.title, ...layer.legend(theme) }),
  };
  return enlargedPng(map, pixels, text);
}

/** `pixels` holds the bytes R, G, B, A of each, top row first. */
export function enlargedPng(map: MapData, pixels: Uint32Array, text?: Record<string, string>): Uint8Array {
  const [across, down] = [Math.ceil(LEAST_SIDE / map.width), Math.ceil(LEAST_SIDE / map.height)];
  const [width, height] = [across * map.width, down * map.height];
  const enlarged = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y / down) * map.width;
    for (let x = 0; x < width; x++) enlarged[y * width + x] = pixels[row + Math.floor(x / across)]!;
  }
  return encode({ width, height, data: new Uint8Array(enlarged.buffer), channels: 4, text });
}

/** The signature and the header chunk, which every PNG begins with. */
const HEAD_BYTES = 33;
const METRES_PER_INCH = 0.0254;

/** Adds ASCII text and a resolution to a finished PNG, such as a canvas gives, without compressing it again. */
export function withChunks(png: Uint8Array, text: Record<string, string>, dotsPerInch: number): Uint8Array[] {
  const density = new DataView(new ArrayBuffer(9));
  for (const at of [0, 4]) density.setUint32(at, Math.round(dotsPerInch / METRES_PER_INCH));
  density.setUint8(8, 1);
  return [
    png.subarray(0, HEAD_BYTES),
    chunk('pHYs', new Uint8Array(density.buffer)),
    ...Object.entries(text).map(([key, value]) => chunk('tEXt', strToU8(`${key}\0${value}`))),
    png.subarray(HEAD_BYTES),
  ];
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(12 + data.length);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(strToU8(type), 4);
  bytes.set(data, 8);
  // Neither library exports its CRC-32, but a gzip stream ends with that and a length.
  const gzip = gzipSync(bytes.subarray(4, -4), { level: 0 });
  bytes.set(gzip.slice(-8, -4).reverse(), 8 + data.length);
  return bytes;
}
