import type { Curve } from '../analysis/curves/curves.ts';
import { withMinus } from './figures.ts';
import type { Ink } from './inks.ts';
import type { BarLegend, Legend } from './layer.ts';
import { toCss } from './palette.ts';
import { element, LETTER_WIDTH, LINE_HEIGHT, textLines, wrapped, type Content, type Markup } from './svg-markup.ts';
import { FILLED_PATTERN, patternOf, type Pixels } from './svg-pixels.ts';

const SWATCH = { width: 20, height: 13 };
const INDENT = SWATCH.width + 7;
const LETTERS = 28;
const BAR_HEIGHT = 240;
const OUTLINE = { stroke: 'black', 'stroke-width': 0.5 };

export function curveStyle(bounding: boolean): Record<string, string | number | undefined> {
  return {
    fill: 'none',
    stroke: 'black',
    'stroke-width': bounding ? 1.3 : 0.8,
    'stroke-dasharray': bounding ? undefined : '4 3',
  };
}

/** A column that explains all that is on the map and nothing else. Its top left corner is the origin. */
export function drawLegend(
  title: string,
  legend: Legend,
  inkOf: (css: string) => Ink,
  pixels: Pixels,
  curves: readonly Curve[],
): { markup: Content; width: number; height: number } {
  const markup: Content[] = [];
  let [width, y] = [0, 0];
  const write = (label: string, x: number, bold = false): void => {
    const lines = wrapped(label, LETTERS);
    markup.push(textLines(lines, x, y + 11, { 'font-weight': bold ? 'bold' : undefined }));
    width = Math.max(width, ...lines.map((line) => x + (bold ? 1.1 : 1) * LETTER_WIDTH * line.length));
    y += LINE_HEIGHT * lines.length + 5;
  };
  const swatch = (label: string, colour: string, pattern: string | null): void => {
    const box = (fill: string): Markup => element('rect', { y, ...SWATCH, fill, ...OUTLINE });
    markup.push(box(colour), pattern !== null && box(`url(#${pattern})`));
    write(label, INDENT);
  };
  const entry = (label: string, css: string): void => {
    if (pixels.colours.has(css)) swatch(label, toCss(inkOf(css).colour), patternOf(inkOf(css)));
  };

  write(title, 0, true);
  if (legend.kind === 'categories') {
    for (const { label, colour } of legend.entries) entry(label, colour);
  } else {
    if (legend.ticks.length > 0) {
      markup.push(element('g', { transform: `translate(0 ${y + 6})` }, colourBar(legend, inkOf)));
      width = Math.max(width, ...legend.ticks.map(({ label }) => INDENT + 7 * label.length));
      y += BAR_HEIGHT + 22;
    }
    entry('Does not apply', legend.missing);
  }
  y += 8;
  if (pixels.filled > 0) swatch('Filled in, not computed', 'white', FILLED_PATTERN);
  if (pixels.empty > 0) swatch('No result', 'white', null);
  for (const bounding of new Set(curves.map((curve) => curve.bounding))) {
    markup.push(element('path', { d: `M0 ${y + 7}h${SWATCH.width}`, ...curveStyle(bounding) }));
    write(bounding ? 'Stability boundary' : 'Bifurcation of an unstable state', INDENT);
  }
  return { markup, width, height: y };
}

function colourBar({ stops, ticks }: BarLegend, inkOf: (css: string) => Ink): Content {
  const stop = (css: string, k: number): Markup =>
    element('stop', { offset: `${(100 * k) / (stops.length - 1)}%`, 'stop-color': toCss(inkOf(css).colour) });
  // Figures that are pasted into one document share their ids.
  const id = `bar-${inkOf(stops[0]!).colour.toString(16)}`;
  return [
    element('linearGradient', { id, x1: 0, y1: 1, x2: 0, y2: 0 }, stops.map(stop)),
    element('rect', { width: SWATCH.width, height: BAR_HEIGHT, fill: `url(#${id})`, ...OUTLINE }),
    ticks.map(({ position, label }) => {
      const y = BAR_HEIGHT * (1 - position);
      return [
        element('line', { x1: SWATCH.width, x2: SWATCH.width + 4, y1: y, y2: y, ...OUTLINE }),
        element('text', { x: INDENT, y: y + 4 }, withMinus(label)),
      ];
    }),
  ];
}
