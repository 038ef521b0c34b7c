import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale';
import { html, svg, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { formatNumber } from '../format.ts';

export type Scale = ScaleContinuousNumeric<number, number>;

export interface Extent {
  readonly low: number;
  readonly high: number;
  readonly log: boolean;
}

/** Where the data are drawn within an element, in CSS pixels. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Tick {
  readonly value: number;
  /** Empty for a minor tick. */
  readonly label: string;
}

export function scaleOf({ low, high, log }: Extent, from: number, to: number): Scale {
  return (log ? scaleLog() : scaleLinear()).domain([low, high]).range([from, to]);
}

/** About `count` labelled ticks. */
export function ticksOf({ low, high, log }: Extent, count: number): Tick[] {
  const tick = (value: number, labelled = true): Tick => ({ value, label: labelled ? formatNumber(value, 12) : '' });
  const decades = log ? Math.log10(high) - Math.log10(low) : 0;
  if (decades < 1) return evenTicks(low, high, count);
  if (decades > count) {
    const powers = scaleLinear([Math.log10(low), Math.log10(high)], [0, 1]).ticks(count);
    return powers.filter(Number.isInteger).map((power) => tick(Number(`1e${power}`)));
  }
  const labelled = 3 * decades <= count + 1 ? '125' : '1';
  return scaleLog([low, high], [0, 1])
    .ticks(Math.ceil(decades) + 10)
    .map((value) => tick(value, labelled.includes(value.toExponential(0)[0]!)));
}

/** Plain labels all have the same number of decimals. */
function evenTicks(low: number, high: number, count: number): Tick[] {
  const values = scaleLinear([low, high], [0, 1]).ticks(count);
  const labels = values.map((value) => formatNumber(value, 12));
  const decimals = Math.max(0, ...labels.map((label) => label.split('.')[1]?.length ?? 0));
  const plain = labels.every((label) => !label.includes('e'));
  return values.map((value, i) => ({
    value,
    label: plain && value !== 0 ? value.toFixed(decimals).replace('-', '−') : labels[i]!,
  }));
}

const DIGIT_WIDTH = 7;
const LABEL_GAP = 10;
const TITLE_ROOM = 34;

/** A long axis gets more ticks than a short one, and further apart. */
function tickCount(length: number): number {
  return Math.max(3, Math.round(Math.sqrt(length) / 3));
}

export function xTicks(extent: Extent, width: number): Tick[] {
  for (let count = tickCount(width); ; count--) {
    const ticks = ticksOf(extent, count);
    const widths = ticks.filter(({ label }) => label).map(({ label }) => DIGIT_WIDTH * label.length + LABEL_GAP);
    if (count === 1 || widths.length * Math.max(0, ...widths) <= width) return ticks;
  }
}

export function yTicks(extent: Extent, height: number): Tick[] {
  return ticksOf(extent, tickCount(height));
}

/** The room that a vertical axis needs for its labels and title. */
export function leftMargin(ticks: readonly Tick[]): number {
  return TITLE_ROOM + DIGIT_WIDTH * Math.max(4, ...ticks.map(({ label }) => label.length));
}

export const BOTTOM_MARGIN = 46;

export function placed({ left, top, width, height }: Frame): ReturnType<typeof styleMap> {
  return styleMap({ left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
}

export interface AxisDrawing {
  readonly extent: Extent;
  readonly title: unknown;
}

/** The box, ticks and titles round a frame. */
export function axes(frame: Frame, x: AxisDrawing, y: AxisDrawing): TemplateResult {
  const { left, top, width, height } = frame;
  const [across, up] = [scaleOf(x.extent, 0, width), scaleOf(y.extent, height, 0)];
  const vertical = yTicks(y.extent, height);
  const crisp = (position: number): number => Math.round(position - 0.5) + 0.5;
  return html`
    <svg class="axes" style=${placed(frame)} aria-hidden="true">
      <rect x="-0.5" y="-0.5" width=${width + 1} height=${height + 1} />
      ${xTicks(x.extent, width).map(
        ({ value, label }) => svg`<g class="x" transform="translate(${crisp(across(value))} ${height})">
          <line y2=${label ? 6 : 3} /><text y="19">${label}</text></g>`,
      )}
      ${vertical.map(
        ({ value, label }) => svg`<g class="y" transform="translate(0 ${crisp(up(value))})">
          <line x2=${label ? -6 : -3} /><text x="-9" y="4">${label}</text></g>`,
      )}
    </svg>
    <div class="axis-title x" style=${placed({ left, top: top + height + 24, width, height: 22 })}>${x.title}</div>
    <div
      class="axis-title y"
      style=${placed({ left: left - leftMargin(vertical), top: top + height, width: height, height: 22 })}
    >
      ${y.title}
    </div>
  `;
}
