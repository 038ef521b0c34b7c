import { csvChunks } from '../../src/study/csv.ts';
import { npzChunks } from '../../src/study/npz.ts';
import { withChunks } from '../../src/study/png.ts';
import { settingsOf } from '../../src/study/settings.ts';
import type { Figure } from '../../src/study/svg-figure.ts';
import { zipChunks } from '../../src/study/zip.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import { exportText } from '../strings/export.ts';

export type FileKind = keyof typeof exportText.kinds;

const DOTS_PER_INCH = 600;
const CSS_PIXELS_PER_INCH = 96;
const SLICE_MS = 30;
/** A browser may ask where to save before it reads the address. */
const KEEP_MS = 600_000;

export function svgBlob({ svg }: Figure): Blob {
  return new Blob([svg], { type: 'image/svg+xml' });
}

/** `figure` is asked for only by the kinds that are pictures. */
export async function fileOf(kind: FileKind, map: MapData, layerId: string, figure: () => Figure): Promise<File> {
  const words = `${map.model.title} ${map.spec.x.parameter} ${map.spec.y.parameter}`;
  const stem =
    words
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(-80) ?? 'map';
  switch (kind) {
    case 'svg':
      return new File([svgBlob(figure())], `${stem}-${layerId}.svg`, { type: 'image/svg+xml' });
    case 'png':
      return new File([await pngBlob(figure())], `${stem}-${layerId}.png`, { type: 'image/png' });
    case 'npz':
      return new File([await gathered(npzChunks(map))], `${stem}.npz`, { type: 'application/octet-stream' });
    case 'csv': {
      // One archive, since browsers block a second download from one click.
      const chunks = zipChunks([
        [`${stem}.csv`, csvChunks(map)],
        [`${stem}.json`, [`${JSON.stringify(settingsOf(map), null, 2)}\n`]],
      ]);
      return new File([await gathered(chunks)], `${stem}-csv.zip`, { type: 'application/zip' });
    }
  }
}

export function download(file: File): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

/** Lets the page draw and take input. */
export function breathe(): Promise<void> {
  // A message, since timers are slowed to one a second in a hidden tab.
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

async function gathered(chunks: Iterable<Uint8Array>): Promise<Blob> {
  const parts = [];
  let since = performance.now();
  for (const chunk of chunks) {
    parts.push(chunk);
    if (performance.now() - since < SLICE_MS) continue;
    await breathe();
    since = performance.now();
  }
  return new Blob(parts as BlobPart[]);
}

async function pngBlob(figure: Figure): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svgBlob(figure)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const [width, height] = [figure.width, figure.height].map((side) =>
    Math.round((side * DOTS_PER_INCH) / CSS_PIXELS_PER_INCH),
  );
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  context?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = context && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
  if (!blob) throw new Error(exportText.noCanvas);
  const text = { Software: 'Ringmap', 'Ringmap figure': figure.settings };
  return new Blob(withChunks(new Uint8Array(await blob.arrayBuffer()), text, DOTS_PER_INCH) as BlobPart[]);
}
