import type { Scale } from './axes.ts';
import { plotScale, putPixels, themeColour } from './canvas.ts';
import { RAMP, type Mark, type Numbers, type Raster } from './figure.ts';
import { corners } from './thinning.ts';
import { LabelPlacer } from '../../src/study/labels.ts';

/** A canvas strokes many short paths much faster than a long one that crosses itself. */
const SEGMENTS_A_PATH = 16;
const RGBA = RAMP.map((hex) => (parseInt(hex.slice(1), 16) << 8) | 0xff);

type Context = CanvasRenderingContext2D;

/** The scales give CSS pixels. */
export function paintMarks(context: Context, marks: readonly Mark[], across: Scale, up: Scale): void {
  // Drawn small and magnified, so that lines, dots and labels grow together.
  const k = plotScale();
  const placer = new LabelPlacer(across.range()[1]! / k, up.range()[0]! / k);
  context.setTransform(k * devicePixelRatio, 0, 0, k * devicePixelRatio, 0, 0);
  for (const mark of marks) {
    const [xs, ys] = [scaled(mark.xs, across, k), scaled(mark.ys, up, k)];
    context.strokeStyle = context.fillStyle = themeColour(mark.colour);
    if (mark.kind === 'line' || mark.kind === 'guide')
      strokeThrough(
        context,
        corners(xs, ys).map((i) => [xs[i]!, ys[i]!]),
        mark.size ?? (mark.kind === 'line' ? 1.3 : 1),
      );
    else if (mark.kind === 'band') fillBetween(context, xs, ys, scaled(mark.tops!, up, k));
    else if (mark.kind === 'labels') {
      [context.strokeStyle, context.lineWidth, context.lineJoin] = [themeColour('stage'), 3, 'round'];
      context.font = `11px ${getComputedStyle(document.body).fontFamily}`;
      mark.labels!.forEach((label, i) => {
        const at = placer.place(label, xs[i]!, ys[i]!, mark.centred);
        if (!at) return;
        context.strokeText(label, at.x, at.y);
        context.fillText(label, at.x, at.y);
      });
    } else dot(context, xs, ys, mark);
  }
  context.resetTransform();
}

export function paintRaster(canvas: HTMLCanvasElement, { values, rows, columns, levels }: Raster, width: number): void {
  const { low, high } = levels.extent;
  const across = Math.max(1, Math.round(width * devicePixelRatio));
  const pixels = new DataView(new ArrayBuffer(4 * across * rows));
  for (let x = 0; x < across; x++) {
    const first = rows * Math.floor(((x + 0.5) / across) * columns);
    for (let row = 0; row < rows && first < values.length; row++) {
      const shade = Math.round((255 * (values[first + row]! - low)) / (high - low));
      pixels.setInt32(4 * ((rows - 1 - row) * across + x), RGBA[shade] ?? 0);
    }
  }
  putPixels(canvas, new Uint8ClampedArray(pixels.buffer), across, rows);
}

/** In one plain loop, which is several times faster than calling the scale for each value. */
export function scaled(values: Numbers, scale: Scale, magnified = 1): Float64Array {
  const warp = 'base' in scale ? Math.log : Number;
  const [low, high] = scale.domain().map((end) => warp(end)) as [number, number];
  const [from, to] = scale.range().map((end) => end / magnified) as [number, number];
  const places = new Float64Array(values.length);
  for (let i = 0; i < places.length; i++) places[i] = from + ((warp(values[i]!) - low) * (to - from)) / (high - low);
  return places;
}

/** A point that is not finite breaks the line. */
export function strokeThrough(context: Context, points: readonly (readonly [number, number])[], width: number): void {
  context.lineWidth = width;
  context.lineJoin = context.lineCap = 'round';
  for (let first = 0; first < points.length - 1; first += SEGMENTS_A_PATH) {
    context.beginPath();
    let joined = false;
    for (const [x, y] of points.slice(first, first + SEGMENTS_A_PATH + 1)) {
      if (joined) context.lineTo(x, y);
      else context.moveTo(x, y);
      joined = Number.isFinite(x + y);
    }
    context.stroke();
  }
}

function fillBetween(context: Context, xs: Float64Array, bottoms: Float64Array, tops: Float64Array): void {
  context.beginPath();
  for (let i = 1; i < xs.length; i++) {
    if (!Number.isFinite(bottoms[i - 1]! + bottoms[i]! + tops[i - 1]! + tops[i]!)) continue;
    context.moveTo(xs[i - 1]!, bottoms[i - 1]!);
    context.lineTo(xs[i]!, bottoms[i]!);
    context.lineTo(xs[i]!, tops[i]!);
    context.lineTo(xs[i - 1]!, tops[i - 1]!);
  }
  context.globalAlpha = 0.2;
  context.fill();
  context.globalAlpha = 1;
}

function dot(context: Context, xs: Float64Array, ys: Float64Array, { kind, shades, size = 3 }: Mark): void {
  context.lineWidth = 1.2;
  xs.forEach((x, i) => {
    if (shades) context.fillStyle = RAMP[Math.round(255 * shades[i]!)] ?? 'transparent';
    context.beginPath();
    context.arc(x, ys[i]!, size, 0, 2 * Math.PI);
    if (kind === 'rings') context.stroke();
    else context.fill();
  });
}
