import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { InputError } from '../../src/model/errors.ts';
import { choice, iconButton, toggle } from '../controls.ts';
import { sentence } from '../format.ts';
import { fullRange, modelOf, parameterOf, type Range } from '../state/view.ts';
import { text } from '../strings.ts';
import { plainTitle } from '../symbol.ts';
import './number-box.ts';
import { ViewElement } from './view-element.ts';

type Side = 'x' | 'y';

/** Which two parameters the map spans, over what ranges. */
@customElement('axis-settings')
export class AxisSettings extends ViewElement {
  @state() private refusal: { side: Side; message: string } | null = null;

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('view')) this.refusal = null;
  }

  override render(): TemplateResult {
    return html`<section>
      <header>
        <h3>${text.settings.plane}</h3>
        ${iconButton('swap', text.settings.swap, () => this.swap())}
      </header>
      ${this.axis('x')} ${this.axis('y')}
    </section>`;
  }

  private axis(side: Side): TemplateResult {
    const range = this.view[side];
    const label = text.settings.axis[side];
    const change = (patch: Partial<Range>): void =>
      this.store.change({ [side]: { ...this.store.view[side], ...patch } });
    return html`<div class="axis">
      <span class="side" style=${side === 'x' ? 'rotate: 90deg' : ''} aria-hidden="true">↑</span>
      ${choice({
        label,
        value: range.parameter,
        options: modelOf(this.view.model).parameters.map((parameter) => [parameter.name, plainTitle(parameter)]),
        choose: (name) => this.choose(side, name),
      })}
      <span></span>
      <number-box .label=${text.settings.from(label)} .value=${range.low} .commit=${(low: number) => change({ low })}>
      </number-box>
      <span class="hint" aria-hidden="true">–</span>
      <number-box .label=${text.settings.to(label)} .value=${range.high} .commit=${(high: number) => change({ high })}>
      </number-box>
      ${toggle(text.settings.log, text.settings.logarithmic(label), range.log, (log) => {
        try {
          change({ log });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          this.refusal = { side, message: log && range.low <= 0 ? text.settings.needsPositive : sentence(error) };
        }
      })}
      ${this.refusal?.side === side ? html`<p class="problem" role="alert">${this.refusal.message}</p>` : nothing}
    </div>`;
  }

  private choose(side: Side, name: string): void {
    if (this.view[side === 'x' ? 'y' : 'x'].parameter === name) this.swap();
    else this.store.change({ [side]: fullRange(parameterOf(this.view, name)) });
  }

  private swap(): void {
    this.store.change({ x: this.view.y, y: this.view.x });
  }
}
