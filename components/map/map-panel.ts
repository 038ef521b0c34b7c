import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Theme } from '../../src/study/layers.ts';
import { zoomAxis, type Axis } from '../../src/sweep/axis.ts';
import { choice, iconButton, toggle } from '../controls.ts';
import { MUTABLE, PageElement } from '../element.ts';
import { sentence } from '../format.ts';
import { icon } from '../icons.ts';
import { Asker } from '../state/asker.ts';
import type { MapSession } from '../state/map-session.ts';
import type { Store } from '../state/store.ts';
import {
  CURVE_CHOICES,
  fullRange,
  modelOf,
  parameterOf,
  rangeOf,
  valueOf,
  type Range,
  type Values,
} from '../state/view.ts';
import { text } from '../strings.ts';
import './map-legend.ts';
import { overlayOf, type Line } from './map-overlay.ts';
import './map-view.ts';
import { zoomCentre, type Pair } from './plane.ts';

/** The centre: the choice of layer, the map and its legend. It turns what is done on the map into changes of view. */
@customElement('map-panel')
export class MapPanel extends PageElement {
  @property({ attribute: false }) store!: Store;
  @property(MUTABLE) maps!: MapSession;
  @property() theme: Theme = 'light';
  @state() private cutting = false;
  private readonly asker = new Asker(this);

  private get axes(): Pair<Axis> {
    const { x, y, size: count } = this.store.view;
    return { x: { ...x, count }, y: { ...y, count } };
  }

  private get point(): Pair<number> {
    const { view } = this.store;
    return { x: valueOf(view, view.x.parameter), y: valueOf(view, view.y.parameter) };
  }

  override render(): TemplateResult {
    const { view } = this.store;
    const { map, layer } = this.maps;
    const { x, y } = view;
    const found =
      map && view.curves !== 'none'
        ? this.asker.ask('curves', map.spec.experiment, { parameters: map.spec.parameters, x, y })
        : null;
    const notes = found?.error ? [sentence(found.error)] : (found?.value?.notes ?? []);
    const overlay = overlayOf(view, found?.value?.curves ?? []);
    const atHome = JSON.stringify(this.home()) === JSON.stringify({ x: view.x, y: view.y });
    return html`
      <header>
        ${this.layerChoice()}
        <span class="hint">${text.map.hint}</span>
        <div class="tools">
          ${choice({
            label: text.curves.title,
            style: 'small',
            value: view.curves,
            options: CURVE_CHOICES.map((each) => [each, text.curves.choices[each]]),
            choose: (curves) => this.store.change({ curves }),
          })}
          ${toggle(html`${icon('cut')}${text.cut.tool}`, text.cut.draw, this.cutting, (on) => this.setCutting(on))}
          ${iconButton('plus', text.map.zoomIn, () => this.zoom(1))}
          ${iconButton('minus', text.map.zoomOut, () => this.zoom(-1))}
          ${iconButton('frame', text.map.reset, () => this.store.change(this.home()), atHome)}
        </div>
      </header>
      <div class="stage">
        <map-view
          .model=${modelOf(view.model)}
          .axes=${this.axes}
          .point=${this.point}
          .map=${map}
          .layer=${layer}
          .theme=${this.theme}
          .overlay=${overlay}
          .cutting=${this.cutting}
          @cutting=${({ detail }: CustomEvent<boolean>) => this.setCutting(detail)}
          @cut=${({ detail }: CustomEvent<Line>) => this.cut(detail)}
          @pick=${({ detail }: CustomEvent<Pair<number>>) => this.store.setValues(this.named(detail))}
          @move=${({ detail }: CustomEvent<Pair<Axis>>) => this.move(detail)}
          @zoom=${({ detail }: CustomEvent<number>) => this.zoom(detail)}
          @home=${() => this.store.change(this.home())}
        ></map-view>
        ${this.message()} ${this.cutting ? html`<p class="prompt" role="status">${text.cut.how}</p>` : nothing}
      </div>
      <map-legend .map=${map} .layer=${layer} .theme=${this.theme}></map-legend>
      <p class="hint curve-notes" title=${notes.join(' ')}>
        ${found && !found.done ? text.curves.busy : found && overlay.curves.length === 0 ? text.curves.none : nothing}
        ${notes.join(' ')}
      </p>
    `;
  }

  private named({ x, y }: Pair<number>): Values {
    const { view } = this.store;
    return { [view.x.parameter]: x, [view.y.parameter]: y };
  }

  private setCutting(on: boolean): void {
    this.cutting = on;
    this.querySelector<HTMLElement>('.surface')!.focus({ preventScroll: true });
  }

  private cut({ from, to }: Line): void {
    this.cutting = false;
    this.store.change({ cut: { from: this.named(from), to: this.named(to) } });
  }

  private layerChoice(): TemplateResult {
    const { layers, layer } = this.maps;
    const groups = [...new Set(layers.map(({ group }) => group))];
    return html`<select
      class="title"
      aria-label=${text.map.layer}
      ?disabled=${!layer}
      @change=${(event: Event) => this.store.change({ layer: (event.target as HTMLSelectElement).value })}
    >
      ${layer ? nothing : html`<option>${text.map.layer}</option>`}
      ${groups.map(
        (group) =>
          html`<optgroup label=${text.map.groups[group]}>
            ${layers
              .filter((each) => each.group === group)
              .map((each) => html`<option value=${each.id} .selected=${live(each === layer)}>${each.title}</option>`)}
          </optgroup>`,
      )}
    </select>`;
  }

  private message(): TemplateResult | null {
    const { map, error, paused } = this.maps;
    if (error) {
      return html`<div class="message failed" role="alert">
        <h2>${text.map.failed}</h2>
        <p>${sentence(error)}</p>
        <div class="actions">
          <button @click=${() => this.maps.retry()}>${text.map.retry}</button>
          <button ?hidden=${this.store.view.engine === 'auto'} @click=${() => this.store.change({ engine: 'auto' })}>
            ${text.map.useAuto}
          </button>
        </div>
      </div>`;
    }
    if (map && map.version > 0) return null;
    return html`<div class="message waiting">${paused ? text.bar.paused : text.map.waiting}</div>`;
  }

  private home(): Pair<Range> {
    const { view } = this.store;
    return { x: fullRange(parameterOf(view, view.x.parameter)), y: fullRange(parameterOf(view, view.y.parameter)) };
  }

  private zoom(steps: number): void {
    const { axes } = this;
    const about = zoomCentre(axes, this.point);
    this.move({ x: zoomAxis(axes.x, steps, about.x), y: zoomAxis(axes.y, steps, about.y) });
  }

  private move({ x, y }: Pair<Axis>): void {
    this.store.change({ x: rangeOf(x), y: rangeOf(y) });
  }
}
