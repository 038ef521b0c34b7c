import { html, svg, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { DIGIT_WIDTH, scaleOf, xTicks, yTicks, type Extent, type Tick } from '../../src/study/ticks.ts';

export { scaleOf, ticksOf, xTicks, yTicks, type Extent, type Scale } from '../../src/study/ticks.ts';

/** Where the data are drawn within an element, in CSS pixels. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const TITLE_ROOM = 34;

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
