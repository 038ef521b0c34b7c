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

/** By theme, all read at once. Reading a style in mid-render has the whole page styled and laid out early. */
const palettes = new Map<string | undefined, Map<string, string>>();

/** The current value of one of the style sheet's colours. */
export function themeColour(name: string): string {
  const root = document.documentElement;
  const wanted = `--${name}`;
  if (!palettes.get(root.dataset.theme)?.get(wanted)) {
    const style = getComputedStyle(root);
    // Older browsers do not list custom properties.
    const known = palettes.get(root.dataset.theme)?.keys() ?? [...style].filter((each) => each.startsWith('--'));
    const names = [...known, wanted];
    palettes.set(root.dataset.theme, new Map(names.map((each) => [each, style.getPropertyValue(each).trim()])));
  }
  return palettes.get(root.dataset.theme)!.get(wanted)!;
}

/** How many times larger than usual type and lines are drawn, as they are for an audience. */
export function plotScale(): number {
  // Reading a style in mid-render has the whole page styled early.
  if (!document.documentElement.classList.contains('presenting')) return 1;
  return Number(getComputedStyle(document.documentElement).getPropertyValue('--plot-scale')) || 1;
}
