// Autosave writes a map in parts, each a study of its own, so that none holds up the page.
import type { Band } from '../../src/study/file/save-map.ts';
import { readStudy, writeStudy } from '../../src/study/file/study.ts';
import { MapData } from '../../src/sweep/map-data.ts';

const PART_BYTES = 2 ** 18;
/** Each part is read into a blank map, so a huge map has few. */
const BLANK_PIXELS = 4e6;

export interface Part {
  /** Differs once the part has more to save. */
  readonly stamp: number;
  readonly band: Band;
}

/** Bands of whole rows, then the finer pixels. */
export function partsOf(map: MapData): Part[] {
  const { width, height, size, setup, verdicts } = map;
  const bytes = verdicts.numbers.byteLength + 4 * size * setup.system.size;
  const rows = Math.ceil(height / Math.max(1, Math.min(bytes / PART_BYTES, BLANK_PIXELS / size)));
  const bands = Array.from({ length: Math.ceil(height / rows) }, (_, k) => {
    const [from, to] = [k * rows, Math.min(height, (k + 1) * rows)];
    let stamp = 0;
    for (let pixel = from * width; pixel < to * width; pixel++) {
      if (map.status(pixel) === 'computed') stamp += map.ranLonger(pixel) ? 2 : 1;
    }
    return { stamp, band: { first: from, end: to, patches: false } };
  });
  const finer = [...map.patches.values()].reduce((sum, patch) => sum + patch.map.computed, 0);
  return [...bands, { stamp: finer, band: { first: 0, end: 0, patches: true } }];
}

/** From at least one part. Throws InputError. */
export function joinParts(parts: readonly Uint8Array[]): MapData {
  let map: MapData | undefined;
  for (const bytes of parts) {
    const part = mapIn(bytes);
    map ??= new MapData(part.spec);
    copyRows(map, part);
    copyPatches(map, part);
  }
  // The reader knows how to ready an unfinished map for filling in.
  return map!.computed === map!.size ? map! : mapIn(bytesOf(map!));
}

/** A copy for writing, in which a cold map has the attractors of only these pixels. A cold start finds the others. */
export function thinned(map: MapData, pixels: ReadonlySet<number>): MapData {
  if (map.spec.start !== 'cold') return map;
  const copy = new MapData(map.spec);
  for (let pixel = 0; pixel < map.size; pixel++) {
    if (pixels.has(pixel) || map.ranLonger(pixel)) copy.takeOver(pixel, map, pixel);
    else if (map.status(pixel) === 'computed') copy.adopt(pixel, map.verdicts, pixel, null);
  }
  copyPatches(copy, map);
  return copy;
}

function copyRows(to: MapData, from: MapData): void {
  for (let pixel = 0; pixel < to.size; pixel++) to.takeOver(pixel, from, pixel);
  for (const [row, tip] of from.tips) to.tips.set(row, tip);
}

function copyPatches(to: MapData, from: MapData): void {
  for (const [key, patch] of from.patches) to.patches.set(key, patch);
}

export function bytesOf(map: MapData, band?: Band): Uint8Array {
  return writeStudy({ title: '', view: null, scenes: [], maps: [map] }, { compress: false, band });
}

function mapIn(bytes: Uint8Array): MapData {
  return readStudy(bytes).maps[0]!;
}
