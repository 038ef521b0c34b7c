import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Parameter } from '../../src/model/model.ts';
import { translatedLabel } from '../../src/model/wording.ts';
import { scaleOf, type Extent } from '../drawing/axes.ts';
import { formatNumber } from '../format.ts';
import { modelOf, valueOf } from '../state/view.ts';
import { text } from '../strings.ts';
import { symbol } from '../symbol.ts';
import './number-box.ts';
import { ViewElement } from './view-element.ts';

const SLIDER_STEPS = 200;

/** A slider and a box for each parameter. Those on the axes move the selected point; the others move the plane. */
@customElement('parameter-list')
export class ParameterList extends ViewElement {
  /** How many to show so far, while the page comes in. */
  @property({ attribute: false }) entered = Infinity;

  override render(): TemplateResult {
    const untouched = Object.keys(this.view.values).length === 0;
    return html`<section>
      <header>
        <h3>${text.settings.parameters}</h3>
        <button
          class="quiet"
          aria-label=${text.settings.resetParameters}
          ?disabled=${untouched}
          @click=${() => this.store.change({ values: {} })}
        >
          ${text.settings.reset}
        </button>
      </header>
      ${modelOf(this.view.model)
        .parameters.slice(0, this.entered)
        .map((parameter) => this.row(parameter))}
    </section>`;
  }

  private row(parameter: Parameter): TemplateResult {
    const [name, label] = [parameter.name, translatedLabel(parameter.label)];
    const value = valueOf(this.view, name);
    const axis = (['x', 'y'] as const).find((key) => this.view[key].parameter === name);
    const extent: Extent = axis ? this.view[axis] : parameter;
    const scale = scaleOf(extent, 0, SLIDER_STEPS).clamp(true);
    const position = Math.round(scale(value)) || 0;
    const set = (next: number): void => this.store.setValues({ [name]: next });
    const slide = (event: Event): void => {
      const step = (event.target as HTMLInputElement).valueAsNumber;
      const exact = scale.invert(step);
      const width = Math.abs(scale.invert(step + (step > 0 ? -1 : 1)) - exact);
      set(roundWithin(exact, width));
    };
    const [hold, release] = [(): void => this.store.hold(), (): void => this.store.release()];
    const grab = (): void => {
      hold();
      // The pointer may be let go anywhere.
      addEventListener('pointerup', release, { once: true });
    };
    return html`<div class="parameter">
      <span class="name">${symbol(name)}</span>
      <span class="hint">${label}</span>
      <span class="track">
        <input
          type="range"
          max=${SLIDER_STEPS}
          style="--share: ${(100 * position) / SLIDER_STEPS}%"
          aria-label=${text.settings.slider(name)}
          aria-valuetext=${formatNumber(value)}
          .value=${live(String(position))}
          @input=${slide}
          @pointerdown=${grab}
          @keydown=${(event: KeyboardEvent) => event.repeat && hold()}
          @pointercancel=${release}
          @keyup=${release}
          @blur=${release}
        />
      </span>
      ${
        axis
          ? html`<span class="on-axis" title=${text.settings.movesPoint}>${text.settings.onAxis[axis]}</span>`
          : nothing
      }
      <number-box .label=${name} .value=${value} .commit=${set}></number-box>
    </div>`;
  }
}

/** The shortest decimal that the slider would still show at the same step. */
function roundWithin(value: number, step: number): number {
  if (Math.abs(value) < 0.4 * step) return 0;
  for (let digits = 1; digits < 15; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) < 0.4 * step) return rounded;
  }
  return value;
}
