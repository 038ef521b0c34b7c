import { nextTask } from '../../src/engine/next-task.ts';
import { withChunks } from '../../src/study/png.ts';
import type { SvgFigure } from '../../src/study/svg-document.ts';
import { zipChunks, type ZipEntry } from '../../src/study/zip.ts';
import { exportText } from '../strings/export.ts';

const DOTS_PER_INCH = 600;
const CSS_PIXELS_PER_INCH = 96;
const SLICE_MS = 12;
/** A picture is drawn in bands of so many rows of dots. */
const BAND = 128;
/** A browser may ask where to save before it reads the address. */
const KEEP_MS = 600_000;
const LONGEST_STEM = 80;

/** Letters and digits alone, so that a user's title cannot name a folder. */
export function stemOf(words: string): string {
  const letters = [...(words.match(/[\p{L}\p{N}]+/gu)?.join('-') ?? 'ringmap')];
  return letters.slice(-LONGEST_STEM).join('').replace(/^-/, '');
}

export function svgFile(stem: string, { svg }: SvgFigure): File {
  return new File([svg], `${stem}.svg`, { type: 'image/svg+xml' });
}

export async function pngFile(stem: string, figure: SvgFigure): Promise<File> {
  const image = await imageOf(figure);
  const [width, height] = [figure.width, figure.height].map((side) =>
    Math.round((side * DOTS_PER_INCH) / CSS_PIXELS_PER_INCH),
  ) as [number, number];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (context) await inSlices(paintingBands(context, image));
  const blob = context && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
  if (!blob) throw new Error(exportText.noCanvas);
  const text = { Software: 'Ringmap', 'Ringmap figure': figure.settings };
  const parts = withChunks(new Uint8Array(await blob.arrayBuffer()), text, DOTS_PER_INCH);
  return new File(parts as BlobPart[], `${stem}.png`, { type: 'image/png' });
}

export async function npzFile(stem: string, chunks: Iterable<Uint8Array>): Promise<File> {
  return new File(await inSlices(gathering(chunks)), `${stem}.npz`, { type: 'application/octet-stream' });
}

/** One archive, since browsers block a second download from one click. */
export async function zipFile(stem: string, entries: Iterable<ZipEntry>): Promise<File> {
  return new File(await inSlices(gathering(zipChunks(entries))), `${stem}.zip`, { type: 'application/zip' });
}

/** A table, and its settings beside it. */
export function csvEntries(stem: string, csv: Iterable<string>, settings: object): ZipEntry[] {
  return [
    [`${stem}.csv`, csv],
    [`${stem}.json`, [`${JSON.stringify(settings, null, 2)}\n`]],
  ];
}

export async function imageOf(figure: SvgFigure): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svgFile('', figure)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return image;
}

export function download(file: File): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

/** Does the work, and gives way between its pieces. Rejects once the signal is aborted. */
export async function inSlices<T>(work: Generator<unknown, T>, signal?: AbortSignal): Promise<T> {
  for (let since = performance.now(); ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - since < SLICE_MS) continue;
    await nextTask();
    signal?.throwIfAborted();
    since = performance.now();
  }
}

function* gathering(chunks: Iterable<Uint8Array>): Generator<void, BlobPart[]> {
  const parts: BlobPart[] = [];
  for (const chunk of chunks) {
    if (chunk.length > 0) parts.push(new Blob([chunk as BlobPart]));
    yield;
  }
  return parts;
}

function* paintingBands(context: CanvasRenderingContext2D, image: HTMLImageElement): Generator<void> {
  const { width, height } = context.canvas;
  for (let top = 0; top < height; top += BAND) {
    context.save();
    context.beginPath();
    context.rect(0, top, width, BAND);
    context.clip();
    context.drawImage(image, 0, 0, width, height);
    context.restore();
    // A canvas puts off its drawing until it is read.
    context.getImageData(0, top, 1, 1);
    yield;
  }
}
