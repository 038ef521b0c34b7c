/** Gives a canvas one pixel for each of the screen's, cleared, with a context that counts in them. */
export function freshContext(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  const [across, down] = [width, height].map((length) => Math.max(1, Math.round(length * devicePixelRatio)));
  if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across!, down!];
  const context = canvas.getContext('2d')!;
  context.clearRect(0, 0, canvas.width, canvas.height);
  return context;
}

/** Makes RGBA bytes, top row first, the whole content of a canvas. */
export function putPixels(canvas: HTMLCanvasElement, rgba: Uint8ClampedArray, width: number, height: number): void {
  if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
  canvas.getContext('2d')!.putImageData(new ImageData(rgba as Uint8ClampedArray<ArrayBuffer>, width, height), 0, 0);
}

/** By theme and name. Reading a style in mid-render has the whole page styled and laid out early. */
const colours = new Map<string, string>();

/** The current value of one of the style sheet's colours. */
export function themeColour(name: string): string {
  const root = document.documentElement;
  const key = `${root.dataset.theme} ${name}`;
  if (!colours.get(key)) colours.set(key, getComputedStyle(root).getPropertyValue(`--${name}`).trim());
  return colours.get(key)!;
}

/** How many times larger than usual type and lines are drawn, as they are for an audience. */
export function plotScale(): number {
  // Reading a style in mid-render has the whole page styled early.
  if (!document.documentElement.classList.contains('presenting')) return 1;
  return Number(getComputedStyle(document.documentElement).getPropertyValue('--plot-scale')) || 1;
}
