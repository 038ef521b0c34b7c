import type { MapData } from '../sweep/map-data.ts';
import type { Layer, Theme } from './layer.ts';

export interface RasterOptions {
  readonly theme: Theme;
  /** The map's rows from `fromRow` up to but not including `toRow`. All of them by default. */
  readonly fromRow?: number;
  readonly toRow?: number;
  /** Draws pixels that are only filled in a little fainter. On by default. */
  readonly markFilled?: boolean;
}

const FILLED_ALPHA = 216;

/**
 * Colours some rows in `image`, which is RGBA for the whole map with the top row (y.high) first, as a canvas wants it.
 * Empty pixels are transparent.
 */
export function drawRows(
  map: MapData,
  layer: Layer,
  image: Uint8ClampedArray | Uint8Array,
  { theme, fromRow = 0, toRow = map.height, markFilled = true }: RasterOptions,
): void {
  const { width, height } = map;
  const colourOf = layer.colours(theme);
  const bytes = new DataView(image.buffer, image.byteOffset, image.byteLength);
  const filledAlpha = markFilled ? FILLED_ALPHA : 255;
  for (let row = fromRow; row < Math.min(toRow, height); row++) {
    let at = 4 * width * (height - 1 - row);
    for (let pixel = row * width; pixel < (row + 1) * width; pixel++, at += 4) {
      const status = map.status(pixel);
      bytes.setInt32(at, status === 'empty' ? 0 : (colourOf(pixel) << 8) | (status === 'filled' ? filledAlpha : 255));
    }
  }
}
