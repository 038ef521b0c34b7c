// A plot as plain data, in the values' own units, so that the screen and an export can draw the same thing.
import { interpolateViridis } from 'd3-scale-chromatic';
import type { Named } from '../symbol.ts';
import type { Extent } from './axes.ts';
import { extentOf } from './extent.ts';

export type Numbers = Float64Array | readonly number[];
export type Span = readonly [from: number, to: number];
/** A line of a read-out. */
export type Row = readonly [name: string, value: number | string];

export interface Mark {
  /** A `guide` is a faint line that is not data. A `band` fills from `ys` to `tops`. */
  readonly kind: 'line' | 'guide' | 'dots' | 'rings' | 'band' | 'labels';
  /** A value that is not finite breaks a line. */
  readonly xs: Numbers;
  readonly ys: Numbers;
  readonly tops?: Numbers;
  readonly labels?: readonly string[];
  /** Labels stand on their points, and not beside them. */
  readonly centred?: boolean;
  /** One of the style sheet's colours. */
  readonly colour: string;
  /** For each point, a place from 0 to 1 on the ramp, in place of the colour. */
  readonly shades?: Numbers;
  /** A line's width or a dot's radius. */
  readonly size?: number;
  /** What the read-out adds for one point. Only marks that have this are read. */
  readonly rows?: (index: number) => Row[];
}

export interface FigureAxis {
  readonly extent: Extent;
  readonly title: Named;
}

/** Values on a grid that fills the frame from its left edge: column after column, each from the bottom. */
export interface Raster {
  readonly values: Float64Array;
  readonly rows: number;
  /** How many columns the whole frame holds. */
  readonly columns: number;
  readonly levels: FigureAxis;
  readonly smooth: boolean;
}

export interface Figure {
  readonly x: FigureAxis;
  readonly y: FigureAxis;
  readonly marks: readonly Mark[];
  readonly raster?: Raster;
  /** A unit is as long across as up. */
  readonly square?: boolean;
  /** The marks carry their own scales, so no axes are drawn. */
  readonly bare?: boolean;
  /** The read-out follows the horizontal position alone. */
  readonly readAcross?: boolean;
}

export const RAMP = Array.from({ length: 256 }, (_, i) => interpolateViridis(i / 255));
const SERIES_COLOURS = 6;

export function seriesColour(index: number): string {
  return `series-${index % SERIES_COLOURS}`;
}

/** A title that is only words. */
export function worded(label: string): Named {
  return { name: '', label };
}

export function axisOver(title: Named, low: number, high: number, log = false): FigureAxis {
  return { title, extent: { low, high, log } };
}

/** An axis that holds what the marks have on one side. */
export function axisFor(title: Named, marks: readonly Mark[], side: 'xs' | 'ys', log = false): FigureAxis {
  const all = marks.flatMap((mark) => (side === 'ys' && mark.tops ? [mark.ys, mark.tops] : [mark[side]]));
  return {
    title,
    extent: extentOf(
      all.map((values) => (values instanceof Float64Array ? values : Float64Array.from(values))),
      log,
    ),
  };
}

export function guide(xs: Numbers, ys: Numbers): Mark {
  return { kind: 'guide', colour: 'edge', xs, ys };
}

export function circle(radius: number): Mark {
  const angles = Array.from({ length: 121 }, (_, i) => (Math.PI * i) / 60);
  return guide(
    angles.map((angle) => radius * Math.cos(angle)),
    angles.map((angle) => radius * Math.sin(angle)),
  );
}

/** Draws the line where the vertical value is zero under a figure's marks. */
export function withZero(figure: Figure): Figure {
  const { low, high } = figure.x.extent;
  return { ...figure, marks: [guide([low, high], [0, 0]), ...figure.marks] };
}
