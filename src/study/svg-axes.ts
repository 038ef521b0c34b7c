import type { Parameter } from '../model/model.ts';
import { symbolParts } from '../model/tex.ts';
import type { Axis } from '../sweep/axis.ts';
import type { MapData } from '../sweep/map-data.ts';
import { element, LINE_HEIGHT, wrapped, type Content, type Markup } from './svg-markup.ts';
import { DIGIT_WIDTH, edgesOf, scaleOf, xTicks, yTicks } from './ticks.ts';

const TITLE_LETTERS = 52;

/** The box, ticks and titles round a square at the origin, and the room that they take to its left and below. */
export function drawAxes({ spec, model }: MapData, side: number): { markup: Content; left: number; bottom: number } {
  const [x, y] = [edgesOf(spec.x), edgesOf(spec.y)];
  const [across, up] = [scaleOf(x, 0, side), scaleOf(y, side, 0)];
  const [horizontal, vertical] = [xTicks(x, side), yTicks(y, side)];
  const titleOf = ({ parameter }: Axis): Content[] =>
    titleLines(model.parameters.find(({ name }) => name === parameter)!);
  const [xTitle, yTitle] = [titleOf(spec.x), titleOf(spec.y)];
  const left =
    16 + DIGIT_WIDTH * Math.max(1, ...vertical.map(({ label }) => label.length)) + LINE_HEIGHT * yTitle.length;
  const title = (lines: Content[], transform: string): Markup =>
    element(
      'g',
      { transform, 'text-anchor': 'middle', 'font-size': 14 },
      lines.map((line, k) => element('text', { y: k * LINE_HEIGHT }, line)),
    );
  const markup = [
    element(
      'g',
      { fill: 'none', stroke: 'black', 'stroke-width': 0.8 },
      element('rect', { width: side, height: side }),
      horizontal.map(({ value, label }) =>
        element('line', { x1: across(value), x2: across(value), y1: side, y2: side + (label ? 5 : 3) }),
      ),
      vertical.map(({ value, label }) => element('line', { x1: 0, x2: label ? -5 : -3, y1: up(value), y2: up(value) })),
    ),
    element(
      'g',
      { class: 'x', 'text-anchor': 'middle' },
      horizontal.map(({ value, label }) => label !== '' && element('text', { x: across(value), y: side + 18 }, label)),
    ),
    element(
      'g',
      { class: 'y', 'text-anchor': 'end' },
      vertical.map(({ value, label }) => label !== '' && element('text', { x: -8, y: up(value) + 4 }, label)),
    ),
    title(xTitle, `translate(${side / 2} ${side + 39})`),
    title(yTitle, `translate(${11 - left} ${side / 2}) rotate(-90)`),
  ];
  return { markup, left, bottom: 30 + LINE_HEIGHT * xTitle.length };
}

/** What the parameter means, then its symbol: letters in italics, and words and digits upright. */
function titleLines({ name, label }: Parameter): Content[] {
  const { letter, subscript } = symbolParts(name);
  const style = (part: string): string | undefined => (/^\p{L}$/u.test(part) ? 'italic' : undefined);
  const symbol = [
    element('tspan', { 'font-style': style(letter) }, letter),
    subscript !== '' && element('tspan', { 'font-style': style(subscript), 'font-size': 10, dy: 3 }, subscript),
  ];
  const lines = wrapped(label, TITLE_LETTERS);
  const last = lines.pop();
  return [...lines, [last !== undefined && `${last}, `, symbol]];
}
