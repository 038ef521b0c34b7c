import type { Curve } from '../analysis/curves/curves.ts';
import type { MapData } from '../sweep/map-data.ts';
import { placeNames, type Spot } from './curve-names.ts';
import { inksFor, type Palette } from './inks.ts';
import type { Layer } from './layer.ts';
import { methodsOf } from './methods.ts';
import { asciiJson, settingsOf } from './settings.ts';
import { drawAxes } from './svg-axes.ts';
import { curveStyle, drawLegend } from './svg-legend.ts';
import { element, FONT_SIZE, LINE_HEIGHT, rounded, textLines, wrapped, type Content } from './svg-markup.ts';
import { drawPixels } from './svg-pixels.ts';
import { edgesOf, scaleOf } from './ticks.ts';

export interface FigureOptions {
  readonly palette?: Palette;
  readonly curves?: readonly Curve[];
  /** Printed under the figure, such as which curves are left out. */
  readonly notes?: readonly string[];
}

export interface Figure {
  readonly svg: string;
  /** In CSS pixels, 96 to the inch. */
  readonly width: number;
  readonly height: number;
  /** The JSON in its metadata. */
  readonly settings: string;
}

/** With a legend this is about the width of a journal's page, at which the type is 9 points. */
const SIDE = 400;
const MARGIN = 10;
const LEGEND_GAP = 22;
const NOTE_LETTERS = 84;

/** One layer of the map with its axes and legend, on white. */
export function mapFigure(
  map: MapData,
  layer: Layer,
  { palette = 'colour', curves = [], notes = [] }: FigureOptions = {},
): Figure {
  const meanings = layer.legend('light');
  const inkOf = inksFor(meanings, palette, layer.id === 'regime');
  const pixels = drawPixels(map, layer, inkOf, SIDE);
  const axes = drawAxes(map, SIDE);
  const legend = drawLegend(layer.title, meanings, inkOf, pixels, curves);
  const remarks = [
    ...(pixels.filled > 0
      ? [`Dotted pixels (${pixels.filled} of ${map.size}) are not computed: they are filled in from a neighbour.`]
      : []),
    ...(map.longer > 0 ? [`Run for longer than the rest: ${map.longer} of ${map.size} pixels.`] : []),
    ...notes,
  ].flatMap((note) => wrapped(note, NOTE_LETTERS));
  const below = Math.max(SIDE + axes.bottom, legend.height);
  const width = Math.ceil(2 * MARGIN + axes.left + SIDE + LEGEND_GAP + legend.width);
  const height = Math.ceil(2 * MARGIN + below + (remarks.length > 0 ? 4 + LINE_HEIGHT * remarks.length : 0));
  const settings = asciiJson({ ...settingsOf(map), layer: layer.id, palette });
  const root = element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      'xmlns:xlink': 'http://www.w3.org/1999/xlink',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      'font-family': 'Helvetica, Arial, sans-serif',
      'font-size': FONT_SIZE,
    },
    element('title', {}, `${map.model.title}: ${layer.title}`),
    element('desc', {}, methodsOf(map)),
    element('metadata', {}, settings),
    element('rect', { width, height, fill: 'white' }),
    element(
      'g',
      { transform: `translate(${MARGIN + axes.left} ${MARGIN})` },
      pixels.markup,
      drawCurves(map, curves),
      axes.markup,
      element('g', { class: 'legend', transform: `translate(${SIDE + LEGEND_GAP} 0)` }, legend.markup),
      textLines(remarks, 0, below + LINE_HEIGHT, { 'font-size': 10 }),
    ),
  );
  return { svg: `<?xml version="1.0" encoding="UTF-8"?>\n${root.xml}\n`, width, height, settings };
}

/** Lines and names have a white edge, to show on any colour. It is drawn apart, as editors ignore paint-order. */
function drawCurves({ spec }: MapData, curves: readonly Curve[]): Content {
  const [across, up] = [scaleOf(edgesOf(spec.x), 0, SIDE), scaleOf(edgesOf(spec.y), SIDE, 0)];
  const drawn = curves
    .map((curve) => ({
      curve,
      spots: curve.points
        .map(([x, y]): Spot => [rounded(across(x)), rounded(up(y))])
        .filter(([x, y]) => Number.isFinite(x + y)),
    }))
    .filter(({ spots }) => spots.length > 1);
  const edge = { stroke: 'white', 'stroke-linejoin': 'round' };
  return [
    drawn
      .toReversed()
      .map(({ curve: { bounding }, spots }) => [
        element('polyline', { points: spots.join(' '), fill: 'none', ...edge, 'stroke-width': bounding ? 3 : 2 }),
        element('polyline', { points: spots.join(' '), ...curveStyle(bounding) }),
      ]),
    placeNames(drawn, ({ name }) => name, SIDE, SIDE).map(({ name, x, y, spot: [cx, cy] }) => [
      // Where curves run close, the dot tells which one is named.
      element('circle', { cx, cy, r: 2.2, ...edge, 'stroke-width': 0.8 }),
      element('text', { x, y, 'font-size': 11, fill: 'white', ...edge, 'stroke-width': 3 }, name),
      element('text', { x, y, 'font-size': 11 }, name),
    ]),
  ];
}
