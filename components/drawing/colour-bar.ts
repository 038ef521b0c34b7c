import { html, type TemplateResult } from 'lit';
import type { BarLegend } from '../../src/study/layers.ts';

export function colourBar(stops: BarLegend['stops'], ticks: BarLegend['ticks']): TemplateResult {
  return html`<div class="colour-bar" style="--stops: ${stops.join(', ')}">
    ${ticks.map(({ position, label }) => html`<span style="left: ${100 * position}%">${label}</span>`)}
  </div>`;
}
